package org.rheobase.signal;

/**
 * How much of a change in log fluorescence is bleaching: a Kalman filter whose states are the true mean level, the loss
 * so far, its rate, and how much faster than the reference the channel fades. Whatever the filter cannot explain counts
 * as noise, so the livelier the real signal, the less of it is mistaken for bleaching.
 */
final class Bleaching {
    private static final int LEVEL = 0;
    private static final int LOSS = 1;
    private static final int RATE = 2;
    private static final int EXCESS = 3;
    private static final int STATES = 4;

    private static final double EXCESS_SD = 0.3;

    /** With a reference to follow, little is left for a trend in time to explain. */
    private static final double TREND_SHARE_WITH_REFERENCE = 0.1;

    /** Real activity is taken to give one independent value in this time. */
    private static final double ACTIVITY_SECONDS = 20;

    private static final double FIRST_ACTIVITY_SD = 0.1;
    private static final double FIRST_ACTIVITY_WEIGHT_SECONDS = 2;

    /** Bleaching is gradual, so a sudden departure is taken for a real event this many times its size, and teaches little. */
    private static final double EVENT_FACTOR = 3;

    private final double timeConstantSeconds;
    private final double rateVariance;
    private final double[] state = new double[STATES];
    private final double[][] covariance = new double[STATES][STATES];
    private final double[] withObserved = new double[STATES];
    private double activityVariance = FIRST_ACTIVITY_SD * FIRST_ACTIVITY_SD;
    private double observedSeconds;

    Bleaching(double timeConstantSeconds, boolean hasReference) {
        this.timeConstantSeconds = timeConstantSeconds;
        double rateSd = (hasReference ? TREND_SHARE_WITH_REFERENCE : 1) / timeConstantSeconds;
        rateVariance = rateSd * rateSd;
        covariance[LEVEL][LEVEL] = 1;
        covariance[RATE][RATE] = rateVariance;
        covariance[EXCESS][EXCESS] = EXCESS_SD * EXCESS_SD;
    }

    /** Moves on in time, over which the log of the reference changed by {@code referenceStep}. */
    void advance(double seconds, double referenceStep) {
        state[LOSS] += seconds * state[RATE] + referenceStep * state[EXCESS];
        for (int i = 0; i < STATES; i++) {
            covariance[LOSS][i] += seconds * covariance[RATE][i] + referenceStep * covariance[EXCESS][i];
        }
        for (double[] row : covariance) {
            row[LOSS] += seconds * row[RATE] + referenceStep * row[EXCESS];
        }
        covariance[RATE][RATE] += rateVariance * seconds / timeConstantSeconds;
    }

    /** Learns from a value that stands for this much time, and returns it with the loss put back. */
    double correct(double logFluorescence, double seconds) {
        if (observedSeconds == 0) {
            state[LEVEL] = logFluorescence;
        }
        observedSeconds += seconds;
        double surprise = logFluorescence - state[LEVEL] - state[LOSS];
        double memorySeconds = Math.min(observedSeconds + FIRST_ACTIVITY_WEIGHT_SECONDS, timeConstantSeconds + seconds);
        activityVariance += (surprise * surprise - activityVariance) * seconds / memorySeconds;
        for (int i = 0; i < STATES; i++) {
            withObserved[i] = covariance[i][LEVEL] + covariance[i][LOSS];
        }
        double eventSd = EVENT_FACTOR * surprise;
        double noise = Math.max(activityVariance, eventSd * eventSd) * Math.max(1, ACTIVITY_SECONDS / seconds);
        double total = withObserved[LEVEL] + withObserved[LOSS] + noise;
        for (int i = 0; i < STATES; i++) {
            state[i] += withObserved[i] / total * surprise;
            for (int j = 0; j < STATES; j++) {
                covariance[i][j] -= withObserved[i] * withObserved[j] / total;
            }
        }
        return logFluorescence - state[LOSS];
    }
}
