package org.rheobase.api;

/** What a plug-in will be fed. Rheobase implements this, and may add methods. */
public interface Input {
    /** The nominal number of frames or values a second. */
    double rateHz();

    /** The number of values in a frame; 1 for a signal. */
    int channels();

    /** The values' unit, such as {@code uV}; empty for a pure number. */
    String unit();

    /** The run time at which the baseline ends; 0 if there is none. */
    long baselineNs();
}
