package org.rheobase.signal;

import java.util.Arrays;

/** Turns wide-band or logic channels into channels of spike counts. */
public final class SpikeDetector {
    /**
     * A level to cross; its sign is the direction.
     *
     * @param inNoiseSds whether the level counts noise SDs, and not the channel's unit
     */
    public record Threshold(double level, boolean inNoiseSds) {}

    /** The rest of a spike that began inside a blank must not be counted after it. */
    private static final double RECOVERY_SECONDS = 1e-3;

    private final SampleStream output;
    private final Frame out;
    private final Threshold threshold;
    private final NoiseFloor noise;
    private final long deadFrames;
    private final double[] limits;
    private final boolean[] armed;
    private final long[] deadUntil;
    private long frameCount;

    private SpikeDetector(StreamInfo info, Threshold threshold, double deadSeconds, long baselineNs) {
        output = countsLike(info);
        out = new Frame(info.width());
        this.threshold = threshold;
        noise = new NoiseFloor(info, baselineNs);
        deadFrames = Math.round(deadSeconds * info.rateHz());
        limits = new double[info.width()];
        Arrays.fill(limits, Math.abs(threshold.level()));
        armed = new boolean[info.width()];
        deadUntil = new long[info.width()];
    }

    /** Filters each channel and counts its threshold crossings. The noise is measured until the baseline ends. */
    public static SampleStream crossings(
            SampleStream input, FilterDesign band, Threshold threshold, double deadSeconds, long baselineNs) {
        SpikeDetector detector = new SpikeDetector(input.info(), threshold, deadSeconds, baselineNs);
        int recoveryFrames = (int) Math.ceil(RECOVERY_SECONDS * input.info().rateHz());
        new StreamFilter(input, FilterDesign.NONE, band, recoveryFrames)
                .output()
                .subscribe(detector::onFrame);
        return detector.output;
    }

    /** Counts rises through 0.5, as from a window discriminator. */
    public static SampleStream risingEdges(SampleStream input) {
        SampleStream output = countsLike(input.info());
        Frame out = new Frame(input.info().width());
        boolean[] wasLow = new boolean[out.values.length];
        input.subscribe(frame -> {
            for (int c = 0; c < wasLow.length; c++) {
                double value = frame.values[c];
                boolean rose = wasLow[c] && value > 0.5 && !frame.afterGap;
                out.values[c] = Double.isNaN(value) ? Double.NaN : rose ? 1 : 0;
                wasLow[c] = value <= 0.5 && !frame.blanked;
            }
            out.follow(frame);
            output.emit(out);
        });
        return output;
    }

    private void onFrame(Frame frame) {
        frameCount++;
        if (frame.blanked) {
            Arrays.fill(armed, false);
        } else {
            if (threshold.inNoiseSds() && noise.learn(frame)) {
                for (int c = 0; c < limits.length; c++) {
                    limits[c] = Math.abs(threshold.level()) * noise.sd(c);
                }
            }
            detect(frame.values);
        }
        out.follow(frame);
        output.emit(out);
    }

    private void detect(double[] values) {
        double direction = Math.signum(threshold.level());
        for (int c = 0; c < values.length; c++) {
            double excursion = direction * values[c];
            double count = 0;
            // Coming back to half the threshold re-arms, so noise on a spike's flank cannot count it twice.
            if (excursion < limits[c] / 2) {
                armed[c] = true;
            } else if (excursion >= limits[c]) {
                if (armed[c] && frameCount >= deadUntil[c]) {
                    count = 1;
                    deadUntil[c] = frameCount + deadFrames;
                }
                armed[c] = false;
            } else if (Double.isNaN(excursion + limits[c])) {
                count = Double.NaN;
                armed[c] = false;
            }
            out.values[c] = count;
        }
    }

    private static SampleStream countsLike(StreamInfo info) {
        return new SampleStream(new StreamInfo(
                info.rateHz(),
                info.channels().stream()
                        .map(channel -> Channel.of(channel.name(), Channel.SPIKES))
                        .toList()));
    }
}
