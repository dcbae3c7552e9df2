package org.rheobase.report;

import java.util.Arrays;
import org.rheobase.console.Envelope;
import org.rheobase.control.Condition;
import org.rheobase.journal.RunHeader;
import org.rheobase.units.Nanos;
import org.rheobase.units.Range;

/** One signal or true value over a run: its thinned line, and its statistics in each arm. */
final class Series {
    final RunHeader.Column column;
    final Envelope line;

    private final Arms arms;
    private final double low;
    private final double high;
    private final SerialMean[] means;
    private final SerialMean[] shares;

    private int block;
    private long values;
    private long valid;
    private long inside;
    private double sum;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    Series(RunHeader.Column column, Arms arms, int stretches) {
        this.column = column;
        this.arms = arms;
        line = new Envelope(stretches);
        low = column.window().map(Range::low).orElse(Double.NaN);
        high = column.window().map(Range::high).orElse(Double.NaN);
        means = new SerialMean[arms.size()];
        shares = new SerialMean[hasWindow() ? arms.size() : 0];
        Arrays.setAll(means, arm -> new SerialMean());
        Arrays.setAll(shares, arm -> new SerialMean());
    }

    void add(long timeNs, double value) {
        line.add(Nanos.toSeconds(timeNs), value);
        block = arms.blockAt(timeNs, block);
        int arm = arms.of(block);
        boolean opening = block == 0 && arms.get(arm).condition() == Condition.BASELINE;
        if (Double.isFinite(value)) {
            means[arm].add(block, value);
            if (!opening) {
                valid++;
                sum += value;
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        values += opening ? 0 : 1;
        if (hasWindow()) {
            boolean within = value >= low && value <= high;
            shares[arm].add(block, within ? 1 : 0);
            inside += within && !opening ? 1 : 0;
        }
    }

    String name() {
        return column.name();
    }

    /** Whether the user named it, as opposed to a side output such as {@code g_eff.zeta}. */
    boolean primary() {
        return !name().contains(".");
    }

    boolean hasWindow() {
        return !Double.isNaN(low);
    }

    boolean everValid(int arm) {
        return !means[arm].isEmpty();
    }

    /** Of the valid values. */
    Estimate mean(int arm) {
        return means[arm].estimate();
    }

    /** Time that was not valid counts as outside. */
    Estimate inWindow(int arm) {
        return shares[arm].estimate();
    }

    /** This and the figures below leave out the opening baseline, as the run's summary does. */
    double inWindowShare() {
        return hasWindow() ? inside / (double) values : Double.NaN;
    }

    double validShare() {
        return valid / (double) values;
    }

    double least() {
        return least;
    }

    double overallMean() {
        return sum / (double) valid;
    }

    double most() {
        return most;
    }
}
