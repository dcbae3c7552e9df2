package org.rheobase.control;

/** The mean and SD of a signal's valid values before the baseline period ends. */
final class Baseline {
    private final long endNs;
    private long count;
    private double mean;
    private double squaredDeviations;

    Baseline(long endNs) {
        this.endNs = endNs;
    }

    /** Takes the value if it belongs to the baseline, and says whether it did. */
    boolean absorb(long timeNs, double value) {
        if (timeNs >= endNs) {
            return false;
        }
        if (!Double.isNaN(value)) {
            double fromOldMean = value - mean;
            count++;
            mean += fromOldMean / count;
            squaredDeviations += fromOldMean * (value - mean);
        }
        return true;
    }

    double mean() {
        return count < 2 ? Double.NaN : mean;
    }

    double deviation() {
        return count < 2 ? Double.NaN : Math.sqrt(squaredDeviations / (count - 1));
    }
}
