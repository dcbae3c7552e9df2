package org.rheobase.signal;

/**
 * What a reference channel says about a signal channel, in logs, since bleaching and movement both multiply. Its slow
 * part is shared one for one. Its fast part is scaled by a regression on the quickest changes of the two, where
 * movement is strong and calcium is weak.
 */
final class Isosbestic {
    private static final double SLOW_SECONDS = 2;
    private static final double QUICK_SECONDS = 0.2;
    private static final double MEMORY_SECONDS = 60;
    private static final double MAX_SLOPE = 5;

    private final double slowGain;
    private final double quickGain;
    private final double memoryGain;
    private double slow = Double.NaN;
    private double slowStep;
    private double recentSignal;
    private double recentReference;
    private double covariance;
    private double variance;

    Isosbestic(double stepSeconds) {
        slowGain = stepSeconds / (stepSeconds + SLOW_SECONDS);
        quickGain = stepSeconds / (stepSeconds + QUICK_SECONDS);
        memoryGain = stepSeconds / (stepSeconds + MEMORY_SECONDS);
    }

    /** The log signal less what it shares with the log reference. */
    double correct(double signal, double reference) {
        if (Double.isNaN(slow)) {
            slow = reference;
            recentSignal = signal;
            recentReference = reference;
        }
        double quickSignal = signal - recentSignal;
        double quickReference = reference - recentReference;
        recentSignal += quickGain * quickSignal;
        recentReference += quickGain * quickReference;
        covariance += memoryGain * (quickSignal * quickReference - covariance);
        variance += memoryGain * (quickReference * quickReference - variance);
        slowStep = slowGain * (reference - slow);
        slow += slowStep;
        double slope = variance > 0 ? Math.max(0, Math.min(MAX_SLOPE, covariance / variance)) : 0;
        return signal - slow - slope * (reference - slow);
    }

    /** The latest change of the reference's slow part. */
    double slowStep() {
        return slowStep;
    }
}
