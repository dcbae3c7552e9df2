package org.rheobase.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Curves on a pair of axes. Each curve has its own x values, in any order, and NaN breaks a line. Curves of one name
 * share a colour and an entry in the legend.
 */
public final class Plot {
    /** Longer lines are thinned, keeping their peaks, so that a page of hours of data stays small. */
    private static final int MAX_LINE_POINTS = 8_000;

    private static final MathContext DIGITS = new MathContext(8);

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Map<String, Object>> curves = new ArrayList<>();
    private boolean equalAspect;

    public Plot(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public Plot line(String name, double[] xs, double[] ys) {
        return add(name, "line", xs, ys);
    }

    public Plot dashed(String name, double[] xs, double[] ys) {
        return add(name, "dashed", xs, ys);
    }

    public Plot points(String name, double[] xs, double[] ys) {
        return add(name, "points", xs, ys);
    }

    /** Gives a unit the same length on both axes, which must be linear, as a Nyquist plot needs. */
    public Plot equalAspect() {
        equalAspect = true;
        return this;
    }

    String title() {
        return title;
    }

    /** What the page's script draws. */
    Map<String, Object> data() {
        return new TreeMap<>(Map.of("x", x, "y", y, "equalAspect", equalAspect, "curves", curves));
    }

    private Plot add(String name, String style, double[] xs, double[] ys) {
        if (xs.length != ys.length) {
            throw new IllegalArgumentException(name + " has " + xs.length + " x values and " + ys.length + " y values");
        }
        boolean thin = !style.equals("points")
                && xs.length > MAX_LINE_POINTS
                && IntStream.range(1, xs.length).allMatch(i -> xs[i] >= xs[i - 1]);
        int[] kept = thin ? peaksAndGaps(ys) : IntStream.range(0, xs.length).toArray();
        curves.add(
                new TreeMap<>(Map.of("name", name, "style", style, "x", shown(xs, kept, x), "y", shown(ys, kept, y))));
        return this;
    }

    /** From each stretch of the line: its lowest point, its highest, and one missing one. */
    private static int[] peaksAndGaps(double[] ys) {
        int stretch = ys.length / (MAX_LINE_POINTS / 3) + 1;
        IntStream.Builder kept = IntStream.builder().add(0).add(ys.length - 1);
        for (int start = 0; start < ys.length; start += stretch) {
            int low = start;
            int high = start;
            int missing = -1;
            for (int i = start; i < Math.min(ys.length, start + stretch); i++) {
                missing = Double.isNaN(ys[i]) ? i : missing;
                low = ys[i] < ys[low] || Double.isNaN(ys[low]) ? i : low;
                high = ys[i] > ys[high] || Double.isNaN(ys[high]) ? i : high;
            }
            kept.add(low).add(high).add(missing < 0 ? low : missing);
        }
        return kept.build().sorted().distinct().toArray();
    }

    private static List<@Nullable BigDecimal> shown(double[] values, int[] kept, Axis axis) {
        List<@Nullable BigDecimal> shown = new ArrayList<>();
        for (int i : kept) {
            boolean drawable = Double.isFinite(values[i]) && (values[i] > 0 || !axis.logarithmic());
            shown.add(drawable ? new BigDecimal(values[i], DIGITS).stripTrailingZeros() : null);
        }
        return shown;
    }
}
