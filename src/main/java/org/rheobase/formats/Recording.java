package org.rheobase.formats;

import org.rheobase.signal.StreamInfo;

/** A file read as a regular stream of frames, in constant memory. Damage is an InputException that names the place. */
public interface Recording extends AutoCloseable {
    StreamInfo info();

    /** Fills one frame of raw values, NaN where a sample is missing. Returns false at the end. */
    boolean next(double[] raw);

    /** Passes over frames, and returns how many there were. Formats that can seek do it without reading. */
    default long skip(long frames) {
        double[] ignored = new double[info().width()];
        long skipped = 0;
        while (skipped < frames && next(ignored)) {
            skipped++;
        }
        return skipped;
    }

    @Override
    void close();
}
