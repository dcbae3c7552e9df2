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

    /** The filter rings after a spike, for a cycle of its low edge and at less than this share of the spike's height. */
    private static final double RINGING_SHARE = 0.6;

    private static final double DISARMED = Double.NEGATIVE_INFINITY;

    private final SampleStream output;
    private final Frame out;
    private final Threshold threshold;
    private final NoiseFloor noise;
    private final long deadFrames;
    private final double[] limits;

    /** Nothing happens while a channel stays below this: its limit while it is armed, else {@link #DISARMED}. */
    private final double[] quietBelow;

    private final long ringingFrames;
    private final long[] lastSpike;
    private final double[] lastHeight;

    /** The only channels whose count in the last frame may not be 0. */
    private final int[] active;

    private int activeCount;
    private long frameCount;

    private SpikeDetector(
            StreamInfo info, FilterDesign band, Threshold threshold, double deadSeconds, long baselineNs) {
        output = countsLike(info);
        out = new Frame(info.width());
        this.threshold = threshold;
        noise = new NoiseFloor(info, baselineNs);
        deadFrames = Math.round(deadSeconds * info.rateHz());
        ringingFrames = Math.round(info.rateHz() / band.lowEdgeHz());
        limits = new double[info.width()];
        Arrays.fill(limits, threshold.inNoiseSds() ? Double.NaN : Math.abs(threshold.level()));
        quietBelow = new double[info.width()];
        Arrays.fill(quietBelow, DISARMED);
        lastSpike = new long[info.width()];
        Arrays.fill(lastSpike, Integer.MIN_VALUE);
        lastHeight = new double[info.width()];
        active = new int[info.width()];
    }

    /** Filters each channel and counts its threshold crossings. The noise is measured until the baseline ends. */
    public static SampleStream crossings(
            SampleStream input, FilterDesign band, Threshold threshold, double deadSeconds, long baselineNs) {
        SpikeDetector detector = new SpikeDetector(input.info(), band, threshold, deadSeconds, baselineNs);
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
            Arrays.fill(quietBelow, DISARMED);
        } else {
            if (threshold.inNoiseSds() && noise.wants(frameCount, frame.timeNs)) {
                learnLimits(frame);
            }
            detect(frame.values);
        }
        out.follow(frame);
        output.emit(out);
    }

    /** Spikes and their ringing are left out, or a busy channel would get a higher threshold than a quiet one. */
    private void learnLimits(Frame frame) {
        for (int c = 0; c < limits.length; c++) {
            if (frameCount - lastSpike[c] > ringingFrames) {
                noise.add(c, frame.timeNs, frame.values[c]);
                limits[c] = Math.abs(threshold.level()) * noise.sd(c);
                quietBelow[c] = quietBelow[c] == DISARMED ? DISARMED : limits[c];
            }
        }
    }

    private void detect(double[] values) {
        double direction = Math.signum(threshold.level());
        while (activeCount > 0) {
            out.values[active[--activeCount]] = 0;
        }
        for (int c = nextActive(values, direction, 0); c < values.length; c = nextActive(values, direction, c + 1)) {
            active[activeCount++] = c;
            double excursion = direction * values[c];
            // Coming back to half the threshold re-arms, so noise on a spike's flank cannot count it twice.
            if (excursion < limits[c] / 2) {
                quietBelow[c] = limits[c];
            } else if (excursion >= limits[c]) {
                out.values[c] = startsSpike(c, excursion) ? 1 : 0;
            } else if (Double.isNaN(excursion + limits[c])) {
                out.values[c] = Double.NaN;
                quietBelow[c] = DISARMED;
            }
        }
    }

    /** Nearly every sample ends here, at the cost of one comparison. */
    private int nextActive(double[] values, double direction, int from) {
        int c = from;
        while (c < values.length && direction * values[c] < quietBelow[c]) {
            c++;
        }
        return c;
    }

    private boolean startsSpike(int channel, double excursion) {
        long since = frameCount - lastSpike[channel];
        if (quietBelow[channel] == DISARMED || since < deadFrames) {
            quietBelow[channel] = DISARMED;
            lastHeight[channel] = Math.max(lastHeight[channel], excursion);
            return false;
        }
        if (since < ringingFrames && excursion < RINGING_SHARE * lastHeight[channel]) {
            return false;
        }
        quietBelow[channel] = DISARMED;
        lastSpike[channel] = frameCount;
        lastHeight[channel] = excursion;
        return true;
    }

    private static SampleStream countsLike(StreamInfo info) {
        return new SampleStream(new StreamInfo(
                info.rateHz(),
                info.channels().stream()
                        .map(channel -> Channel.of(channel.name(), Channel.SPIKES))
                        .toList()));
    }
}
