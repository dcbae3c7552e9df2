package org.rheobase.analysis;

/** Compares two samples by their empirical distribution functions. */
public final class KolmogorovSmirnov {
    private KolmogorovSmirnov() {}

    /** The largest difference between the two functions. Each sample must be sorted, and hold no NaN. */
    public static double distance(double[] first, double[] second) {
        long largest = 0;
        int i = 0;
        int j = 0;
        while (i < first.length && j < second.length) {
            double value = Math.min(first[i], second[j]);
            if (Double.isNaN(value)) {
                return Double.NaN;
            }
            while (i < first.length && first[i] == value) {
                i++;
            }
            while (j < second.length && second[j] == value) {
                j++;
            }
            largest = Math.max(largest, Math.abs((long) i * second.length - (long) j * first.length));
        }
        return largest / ((double) first.length * second.length);
    }
}
