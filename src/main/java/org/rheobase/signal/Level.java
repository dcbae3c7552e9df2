package org.rheobase.signal;

/** The level of a stream, averaged over its channels. */
public final class Level {
    /** What is taken over a window. */
    public enum Measure {
        MEAN,
        RMS,
        POWER
    }

    private Level() {}

    /** Publishes every frame that is not blanked, at once. */
    public static Signal instant(SampleStream input, double inputDelaySeconds) {
        Signal level = new Signal(unit(input), input.info().rateHz(), inputDelaySeconds);
        input.subscribe(frame -> {
            if (!frame.blanked) {
                level.publish(frame.timeNs, mean(frame.values));
            }
        });
        return level;
    }

    public static Signal windowed(SampleStream input, double inputDelaySeconds, Window window, Measure measure) {
        String unit = unit(input);
        Signal level =
                window.signal(measure == Measure.POWER && !unit.isEmpty() ? unit + "^2" : unit, inputDelaySeconds);
        SlidingMeans sliding = new SlidingMeans(
                window,
                input.info().rateHz(),
                1,
                (endNs, means, frames) ->
                        level.publish(endNs, measure == Measure.RMS ? Math.sqrt(means[0]) : means[0]));
        double[] term = new double[1];
        input.subscribe(frame -> {
            term[0] = measure == Measure.MEAN ? mean(frame.values) : meanSquare(frame.values);
            sliding.add(frame, term);
        });
        return level;
    }

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    private static double meanSquare(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum / values.length;
    }

    private static String unit(SampleStream input) {
        return input.info().channels().get(0).unit();
    }
}
