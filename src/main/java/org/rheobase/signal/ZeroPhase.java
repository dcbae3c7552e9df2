package org.rheobase.signal;

import java.util.Arrays;

/** Runs a band-pass forwards and then backwards over a whole series, so that it shifts no phase. */
public final class ZeroPhase {
    private ZeroPhase() {}

    /** Each end is first extended by {@code pad} samples of point reflection, so the series must be longer than that. */
    public static double[] filter(FilterDesign bandPass, double[] series, int pad) {
        int last = series.length - 1;
        double[] padded = new double[series.length + 2 * pad];
        System.arraycopy(series, 0, padded, pad, series.length);
        for (int k = 1; k <= pad; k++) {
            padded[pad - k] = 2 * series[0] - series[k];
            padded[pad + last + k] = 2 * series[last] - series[last - k];
        }
        pass(bandPass, padded, 0, 1);
        pass(bandPass, padded, padded.length - 1, -1);
        return Arrays.copyOfRange(padded, pad, pad + series.length);
    }

    /** Starts as if the first value had always been there. A band-pass answers a constant with zero. */
    private static void pass(FilterDesign bandPass, double[] values, int start, int step) {
        double offset = values[start];
        for (Biquad section : bandPass.sections()) {
            run(section, values, start, step, offset);
            offset = 0;
        }
    }

    private static void run(Biquad section, double[] values, int start, int step, double offset) {
        double b0 = section.b0();
        double b1 = section.b1();
        double b2 = section.b2();
        double a1 = section.a1();
        double a2 = section.a2();
        double first = 0;
        double second = 0;
        for (int t = start; t >= 0 && t < values.length; t += step) {
            double in = values[t] - offset;
            double out = b0 * in + first;
            first = b1 * in - a1 * out + second;
            second = b2 * in - a2 * out;
            values[t] = out;
        }
    }
}
