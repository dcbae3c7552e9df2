package org.rheobase.planning;

import java.util.Arrays;

/** The gain on one waveform at which each fibre of a nerve fires. */
final class ThresholdCurve {
    private final double[] logAtKnots;
    private final double[] logByFibre;
    private final double[] logAscending;

    ThresholdCurve(double[] logAtKnots, double[] logByFibre) {
        this.logAtKnots = logAtKnots;
        this.logByFibre = logByFibre;
        logAscending = logByFibre.clone();
        Arrays.sort(logAscending);
    }

    double logGainAtKnot(int knot) {
        return logAtKnots[knot];
    }

    /** The logarithm of the least gain that recruits so many fibres. */
    double logGain(int fibres) {
        return logAscending[fibres - 1];
    }

    double gain(int fibres) {
        return StrictMath.exp(logGain(fibres));
    }

    /** The last to fire of so many fibres. */
    int marginalFibre(int fibres) {
        int fibre = 0;
        while (logByFibre[fibre] != logGain(fibres)) {
            fibre++;
        }
        return fibre;
    }
}
