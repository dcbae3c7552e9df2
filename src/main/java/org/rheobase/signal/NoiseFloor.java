package org.rheobase.signal;

/**
 * Each channel's noise SD from the median of its magnitude, which spikes barely move. The median is found by steps that
 * shrink as samples come in, so nothing is stored or sorted. It is then frozen: a threshold that rose with the firing
 * rate would hide the very changes that are being measured.
 */
final class NoiseFloor {
    private static final double MEDIAN_OF_UNIT_NORMAL = 0.6744897501960817;
    private static final double FIRST_GUESS_SECONDS = 0.02;
    private static final double USABLE_SECONDS = 0.25;
    private static final double LEAST_LEARNING_SECONDS = 2;
    private static final double STEP = 3;

    /** Filtered samples that are closer together than this repeat each other, so faster streams are thinned. */
    private static final double AMPLE_RATE_HZ = 7500;

    private final long baselineNs;
    private final long stride;
    private final double firstGuessSamples;
    private final double usableSamples;
    private final long leastSamples;
    private final double[] medians;
    private final long[] samples;
    private int channelsLearnt;

    NoiseFloor(StreamInfo info, long baselineNs) {
        this.baselineNs = baselineNs;
        stride = (long) Math.max(1, info.rateHz() / AMPLE_RATE_HZ);
        double rateHz = info.rateHz() / stride;
        firstGuessSamples = Math.max(20, FIRST_GUESS_SECONDS * rateHz);
        usableSamples = Math.max(250, USABLE_SECONDS * rateHz);
        leastSamples = Math.round(Math.max(usableSamples + 1, LEAST_LEARNING_SECONDS * rateHz));
        medians = new double[info.width()];
        samples = new long[info.width()];
    }

    /** Whether to learn from this frame. Never once the baseline is over and every channel has had enough samples. */
    boolean wants(long frame, long timeNs) {
        return (timeNs < baselineNs || channelsLearnt < samples.length) && frame % stride == 0;
    }

    /** NaN until the channel has shown enough noise, which a flat one never does. */
    double sd(int channel) {
        return samples[channel] < usableSamples ? Double.NaN : medians[channel] / MEDIAN_OF_UNIT_NORMAL;
    }

    /** Takes a filtered sample. */
    void add(int channel, long timeNs, double value) {
        double magnitude = Math.abs(value);
        if (magnitude > 0 && (timeNs < baselineNs || samples[channel] < leastSamples)) {
            if (++samples[channel] == leastSamples) {
                channelsLearnt++;
            }
            double count = (double) samples[channel];
            if (count <= firstGuessSamples) {
                medians[channel] += (magnitude - medians[channel]) / count;
            } else {
                // A branch here would be guessed wrong half of the time.
                medians[channel] *= 1 - Math.copySign(STEP, medians[channel] - magnitude) / count;
            }
        }
    }
}
