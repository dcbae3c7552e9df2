package org.rheobase.units;

/** Conversions for the loop's time base, which is whole nanoseconds. */
public final class Nanos {
    public static final long PER_US = 1_000;
    public static final long PER_MS = 1_000_000;
    public static final long PER_SECOND = 1_000_000_000;

    private Nanos() {}

    public static long ofSeconds(double seconds) {
        return Math.round(seconds * PER_SECOND);
    }

    public static double toSeconds(long nanos) {
        return nanos / (double) PER_SECOND;
    }
}
