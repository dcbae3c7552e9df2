package org.rheobase.signal;

/**
 * One column of a stream. Its value in {@code unit} is {@code raw * scale + offset}. The unit is a voltage unit such
 * as {@code uV}, one of the constants here, or empty if unknown.
 */
public record Channel(String name, String unit, double scale, double offset) {
    /** Converter counts whose size in volts is not known. */
    public static final String COUNTS = "counts";

    /** The number of spikes in the frame. */
    public static final String SPIKES = "spikes";

    /** A logic level, 0 or 1. Such channels are left out when a whole stream is selected. */
    public static final String DIGITAL = "digital";

    /** A channel whose raw values are already in its unit. */
    public static Channel of(String name, String unit) {
        return new Channel(name, unit, 1, 0);
    }
}
