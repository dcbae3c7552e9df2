package org.rheobase.axon;

import java.util.List;

/** Thresholds against ascending phase widths; NaN where the fibre did not fire. */
public record StrengthDuration(List<Double> widthsUs, List<Double> microamps) {
    /** The threshold at the longest width. */
    public double rheobaseMicroamps() {
        return microamps.get(microamps.size() - 1);
    }

    /** The width at which the threshold is twice the rheobase, interpolated in logarithms; NaN if it never is. */
    public double chronaxieUs() {
        double twice = 2 * rheobaseMicroamps();
        for (int i = microamps.size() - 2; i >= 0; i--) {
            if (microamps.get(i) >= twice) {
                double share = Math.log(microamps.get(i) / twice) / Math.log(microamps.get(i) / microamps.get(i + 1));
                return widthsUs.get(i) * Math.pow(widthsUs.get(i + 1) / widthsUs.get(i), share);
            }
        }
        return Double.NaN;
    }
}
