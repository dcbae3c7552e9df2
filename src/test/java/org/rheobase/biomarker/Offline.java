package org.rheobase.biomarker;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.rheobase.TestData;
import org.rheobase.signal.FilterBank;
import org.rheobase.signal.FilterDesign;
import org.rheobase.signal.Moments;
import org.rheobase.units.Range;

/** The published offline phases and crossings, as the judge of the online estimators. Arrays are [frame][node]. */
public record Offline(double[][] phases, boolean[][] crossings) {
    private static final int PAD = 12;
    private static final FastFourierTransformer FFT = new FastFourierTransformer(DftNormalization.STANDARD);

    public static Offline of(double[][] samples, Range bandHz, double rateHz) {
        int frames = samples.length;
        int nodes = samples[0].length;
        FilterDesign band = FilterDesign.bandPass(2, bandHz, rateHz);
        Offline result = new Offline(new double[frames][nodes], new boolean[frames][nodes]);
        Complex[] kernel = spectrum(hilbertKernel(frames), frames);
        for (int j = 0; j < nodes; j++) {
            int node = j;
            double[] filtered = bothWays(
                    detrend(Arrays.stream(samples).mapToDouble(row -> row[node]).toArray()), band);
            double mean = Arrays.stream(filtered).average().orElseThrow();
            double[] level = detrend(filtered);
            Moments moments = new Moments();
            Arrays.stream(level).forEach(moments::add);
            double threshold = moments.mean() + moments.sd();
            Complex[] product = spectrum(filtered, frames);
            Arrays.setAll(product, k -> product[k].multiply(kernel[k]));
            Complex[] quadrature = FFT.transform(product, TransformType.INVERSE);
            for (int t = 0; t < frames; t++) {
                result.phases[t][node] = Math.atan2(quadrature[frames + t].getReal(), filtered[t] - mean);
                result.crossings[t][node] = level[t] > threshold && (t == 0 || level[t - 1] <= threshold);
            }
        }
        return result;
    }

    public double[] integration() {
        int nodes = phases[0].length;
        PhaseIntegration integration = new PhaseIntegration(nodes);
        return Arrays.stream(phases)
                .mapToDouble(frame -> integration.curveSum(frame) / (100.0 * nodes))
                .toArray();
    }

    /** A table of numbers under one header line. */
    public static double[][] table(String file) throws IOException {
        return Files.readAllLines(TestData.file(file)).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Padded to a power of two that holds two periods. */
    private static Complex[] spectrum(double[] series, int period) {
        return FFT.transform(Arrays.copyOf(series, 4 * Integer.highestOneBit(period)), TransformType.FORWARD);
    }

    /** Two periods of the circular convolution that equals a Hilbert transform by a DFT of exactly this length. */
    private static double[] hilbertKernel(int length) {
        double[] kernel = new double[2 * length];
        for (int n = 1; n < length; n++) {
            double angle = Math.PI * n / length;
            double sign = n % 2 == 0 ? 1 : -1;
            double numerator = length % 2 == 0 ? Math.cos(angle) * (1 - sign) : Math.cos(angle) - sign;
            kernel[n] = numerator / (length * Math.sin(angle));
            kernel[length + n] = kernel[n];
        }
        return kernel;
    }

    private static double[] detrend(double[] series) {
        SimpleRegression line = new SimpleRegression();
        for (int t = 0; t < series.length; t++) {
            line.addData(t, series[t]);
        }
        return IntStream.range(0, series.length)
                .mapToDouble(t -> series[t] - line.predict(t))
                .toArray();
    }

    private static double[] bothWays(double[] series, FilterDesign band) {
        int last = series.length - 1;
        double[] padded = new double[series.length + 2 * PAD];
        System.arraycopy(series, 0, padded, PAD, series.length);
        for (int k = 1; k <= PAD; k++) {
            padded[PAD - k] = 2 * series[0] - series[k];
            padded[PAD + last + k] = 2 * series[last] - series[last - k];
        }
        return Arrays.copyOfRange(filterAndReverse(filterAndReverse(padded, band), band), PAD, PAD + series.length);
    }

    private static double[] filterAndReverse(double[] series, FilterDesign band) {
        FilterBank bank = new FilterBank(band, 1);
        bank.restart(0, series[0]);
        double[] reversed = new double[series.length];
        for (int t = 0; t < series.length; t++) {
            double[] value = {series[t]};
            bank.apply(value);
            reversed[series.length - 1 - t] = value[0];
        }
        return reversed;
    }
}
