package org.rheobase.biomarker;

import org.rheobase.units.Nanos;

/**
 * A Kalman filter for G/A, modelled as a random walk. It follows G/A and not g_eff, because spike counts enter that
 * linearly: a window with no spike is an ordinary measurement. Variances are relative and never depend on the value
 * just measured, which would favour low counts.
 */
final class RatioFilter {
    private final double driftVariancePerSecond;
    private final double stepSeconds;
    private double estimate;
    private double variance = Double.POSITIVE_INFINITY;
    private double inverseExposure;
    private boolean settled;
    private long lastNs;

    RatioFilter(double driftPerRootSecond, double stepSeconds) {
        driftVariancePerSecond = driftPerRootSecond * driftPerRootSecond;
        this.stepSeconds = stepSeconds;
    }

    /** Takes a measurement with its relative variance, and the counting time that it adds. */
    void update(long timeNs, double ratio, double noiseVariance, double exposureSeconds) {
        double predicted = variance + driftVariancePerSecond * Math.max(stepSeconds, Nanos.toSeconds(timeNs - lastNs));
        double gain = 1 / (1 + noiseVariance / predicted);
        lastNs = timeNs;
        estimate += gain * (ratio - estimate);
        variance = gain * noiseVariance;
        inverseExposure = (1 - gain) * (1 - gain) * inverseExposure + gain * gain / exposureSeconds;
        settled = variance <= 2 * Math.sqrt(driftVariancePerSecond * noiseVariance * stepSeconds);
    }

    /** NaN while the variance is over twice its steady value, as at the start and after a long gap. */
    double estimate() {
        return settled ? estimate : Double.NaN;
    }

    /** The length of a plain count that would be as precise as the estimate. */
    double exposureSeconds() {
        return 1 / inverseExposure;
    }
}
