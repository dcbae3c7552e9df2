package org.rheobase.planning;

import java.util.Arrays;

/** The fraction of a group that fires at each amplitude, from the thresholds at some of its diameters. */
public final class RecruitmentCurve {
    private final double[] ascending;

    /** The diameters ascend and span the group. A threshold of NaN means that those fibres never fire. */
    public RecruitmentCurve(FibreGroup group, double[] diametersUm, double[] thresholds) {
        ascending = Arrays.stream(group.sampleUm())
                .map(diameterUm -> interpolate(diametersUm, thresholds, diameterUm))
                .sorted()
                .toArray();
    }

    public double fractionAt(double amplitude) {
        return Arrays.stream(ascending)
                        .filter(threshold -> threshold <= amplitude)
                        .count()
                / (double) ascending.length;
    }

    /** The least amplitude that recruits this fraction, or NaN if none does. */
    public double amplitudeFor(double fraction) {
        return ascending[Nerve.fibresFor(fraction) - 1];
    }

    private static double interpolate(double[] diametersUm, double[] thresholds, double diameterUm) {
        int below = 0;
        while (below + 1 < diametersUm.length && diametersUm[below + 1] <= diameterUm) {
            below++;
        }
        if (below + 1 == diametersUm.length || diametersUm[below] == diameterUm) {
            return thresholds[below];
        }
        double share =
                Math.log(diameterUm / diametersUm[below]) / Math.log(diametersUm[below + 1] / diametersUm[below]);
        return thresholds[below] * Math.pow(thresholds[below + 1] / thresholds[below], share);
    }
}
