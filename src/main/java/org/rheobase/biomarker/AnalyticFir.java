package org.rheobase.biomarker;

import java.util.Arrays;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Range;

/**
 * The faithful estimator: the impulse response of the offline method (a second-order Butterworth band-pass run both
 * ways, then the Hilbert transform), cut to 1.5 / bandwidth on each side with a Tukey taper.
 */
final class AnalyticFir implements AnalyticFilter {
    private static final long MAX_STORED_SAMPLES = 1 << 22;
    private static final int MAX_TAPS = 100_000;
    private static final int STEPS_PER_BANDWIDTH = 32;

    /** This far from the band the gain is below 1e-5. */
    private static final int BANDWIDTHS_OF_SKIRT = 20;

    private final double[] realTaps;
    private final double[] imaginaryTaps;
    private final double[][] history;
    private final double delaySeconds;
    private int newest;

    AnalyticFir(StreamInfo info, Range bandHz) {
        double rateHz = info.rateHz();
        long half = Math.round(1.5 * rateHz / (bandHz.high() - bandHz.low()));
        long taps = 2 * half + 1;
        if (taps > MAX_TAPS || taps * info.width() > MAX_STORED_SAMPLES) {
            throw new IllegalArgumentException("the faithful estimator would need " + taps + " taps on each of "
                    + info.width() + " channels, and the limit is " + MAX_TAPS + " taps or " + MAX_STORED_SAMPLES
                    + " in all. Widen the band, or use 'estimator: fast'");
        }
        realTaps = new double[(int) taps];
        imaginaryTaps = new double[(int) taps];
        history = new double[(int) taps][info.width()];
        delaySeconds = half / rateHz;
        design(bandHz.low() / rateHz, bandHz.high() / rateHz, (int) half);
    }

    /** Sums the response over positive frequencies, which are in cycles a sample. */
    private void design(double low, double high, int half) {
        double warpedLow = StrictMath.tan(Math.PI * low);
        double warpedHigh = StrictMath.tan(Math.PI * high);
        double step = (high - low) / STEPS_PER_BANDWIDTH;
        double start = Math.max(0, low - BANDWIDTHS_OF_SKIRT * (high - low));
        double end = Math.min(0.5, high + BANDWIDTHS_OF_SKIRT * (high - low));
        for (double frequency = start + step / 2; frequency < end; frequency += step) {
            double warped = StrictMath.tan(Math.PI * frequency);
            double off = (warped * warped - warpedLow * warpedHigh) / ((warpedHigh - warpedLow) * warped);
            double turnCos = StrictMath.cos(2 * Math.PI * frequency);
            double turnSin = StrictMath.sin(2 * Math.PI * frequency);
            double real = 2 * step / (1 + off * off * off * off);
            double imaginary = 0;
            for (int lag = 0; lag <= half; lag++) {
                realTaps[half + lag] += real;
                imaginaryTaps[half + lag] += imaginary;
                double turned = real * turnCos - imaginary * turnSin;
                imaginary = real * turnSin + imaginary * turnCos;
                real = turned;
            }
        }
        for (int lag = 1; lag <= half; lag++) {
            double taper = 2 * lag <= half ? 1 : (1 - StrictMath.cos(2 * Math.PI * lag / half)) / 2;
            realTaps[half + lag] *= taper;
            imaginaryTaps[half + lag] *= taper;
            realTaps[half - lag] = realTaps[half + lag];
            imaginaryTaps[half - lag] = -imaginaryTaps[half + lag];
        }
    }

    @Override
    public void add(double[] samples) {
        newest = (newest + 1) % history.length;
        System.arraycopy(samples, 0, history[newest], 0, samples.length);
    }

    @Override
    public void read(double[] real, double[] imaginary) {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (int age = 0; age < history.length; age++) {
            double[] samples = history[age <= newest ? newest - age : newest - age + history.length];
            double realTap = realTaps[age];
            double imaginaryTap = imaginaryTaps[age];
            for (int c = 0; c < samples.length; c++) {
                real[c] += realTap * samples[c];
                imaginary[c] += imaginaryTap * samples[c];
            }
        }
    }

    @Override
    public void restart() {
        // Nothing to forget: the whole history is overwritten while the filter settles.
    }

    @Override
    public int settlingSamples() {
        return history.length;
    }

    @Override
    public double delaySeconds() {
        return delaySeconds;
    }
}
