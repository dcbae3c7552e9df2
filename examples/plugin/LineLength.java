package mylab;

import java.util.Map;
import org.rheobase.api.Input;
import org.rheobase.api.Settings;
import org.rheobase.api.SignalPlugin;

/** The mean step from one sample to the next, a cheap marker of sharp waves. */
public final class LineLength implements SignalPlugin {
    @Override
    public String type() {
        return "mylab.line-length";
    }

    @Override
    public Map<String, String> keys() {
        return Map.of("smoothing", "the time constant of the average, as in 100 ms");
    }

    @Override
    public Processor create(Settings settings, Input input) {
        double seconds = settings.quantity("smoothing", "s", 0.001, 60);
        double weight = 1 - StrictMath.exp(-1 / (seconds * input.rateHz()));
        return new Processor() {
            private final double[] last = new double[input.channels()];
            private double average;
            private long frames;

            @Override
            public double onFrame(long timeNs, double[] values) {
                double step = 0;
                for (int c = 0; c < last.length; c++) {
                    step += Math.abs(values[c] - last[c]) / last.length;
                    last[c] = values[c];
                }
                average = frames++ == 0 ? 0 : average + weight * (step - average);
                return frames > 3 * seconds * input.rateHz() ? average : Double.NaN; // not valid until it has settled
            }

            @Override
            public void onGap() {
                frames = 0;
            }

            @Override
            public String unit() {
                return input.unit();
            }

            @Override
            public double delaySeconds() {
                return seconds;
            }
        };
    }
}
