package org.rheobase.loop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rheobase.control.Block;
import org.rheobase.control.Condition;
import org.rheobase.journal.Event;
import org.rheobase.journal.Offer;
import org.rheobase.journal.Records;
import org.rheobase.journal.RunHeader;
import org.rheobase.safety.Verdict;
import org.rheobase.units.Nanos;
import org.rheobase.units.Range;

/** What the signals, the true state and the dose were under each name of block. It allocates only for a new plan. */
public final class Outcomes implements Records {
    /** One name's share of a run. A measure is NaN if it had no value. */
    public record Outcome(
            String name,
            Condition condition,
            double seconds,
            long stimuli,
            long shamStimuli,
            double coulombs,
            Map<Measure, Double> measures) {}

    /** The mean of a signal or of a true value, or the share of time that it spent in its window. */
    public record Measure(boolean truth, String name, String unit, boolean inWindow) {
        /** Its place in the JSON of a run. */
        public String key() {
            return (truth ? "truth." : "signals.") + name + (inWindow ? ".in_window" : ".mean");
        }

        public String label() {
            return (truth ? "true " : "") + name + (inWindow ? " in window" : "");
        }
    }

    private static final class Sums {
        private final Block first;
        private final long[] updates;
        private final long[] valid;
        private final long[] inside;
        private final double[] totals;
        private long elapsedNs;
        private long stimuli;
        private long shamStimuli;
        private double coulombs;

        private Sums(Block first, int columns) {
            this.first = first;
            updates = new long[columns];
            valid = new long[columns];
            inside = new long[columns];
            totals = new double[columns];
        }
    }

    private final List<RunHeader.Column> columns = new ArrayList<>();
    private final int signals;
    private final @Nullable Range[] windows;
    private final Map<String, Sums> byName = new TreeMap<>();
    private final Sums[] byBlock;
    private final ToDoubleFunction<Offer> charge;
    private final double[] offerCoulombs;
    private Sums now;
    private long nowNs;
    private boolean ended;

    /** Takes the charge of one phase of all of an offer's pulses. */
    public Outcomes(RunHeader header, ToDoubleFunction<Offer> charge) {
        this.charge = charge;
        signals = header.signals().size();
        columns.addAll(header.signals());
        columns.addAll(header.truths());
        windows = columns.stream().map(column -> column.window().orElse(null)).toArray(Range[]::new);
        byBlock = header.blocks().stream()
                .map(block -> byName.computeIfAbsent(block.name(), name -> new Sums(block, columns.size())))
                .toArray(Sums[]::new);
        offerCoulombs = header.offers().stream().mapToDouble(charge).toArray();
        now = byBlock[0];
    }

    @Override
    public void block(long timeNs, int block) {
        now = byBlock[block];
    }

    @Override
    public void event(Event event) {
        if (!ended && event.timeNs > nowNs) {
            now.elapsedNs += event.timeNs - nowNs;
            nowNs = event.timeNs;
        }
        ended |= event.kind == Event.Kind.END;
        if (event.kind == Event.Kind.TRUTH) {
            for (int column = signals; column < windows.length; column++) {
                add(column, event.values[column - signals]);
            }
        }
    }

    @Override
    public void signal(long timeNs, int signal, double value) {
        add(signal, value);
    }

    @Override
    public void offer(long timeNs, int number, Offer offer) {
        offerCoulombs[number] = charge.applyAsDouble(offer);
    }

    @Override
    public void decision(long timeNs, int offer, double demand, Verdict verdict) {
        if (verdict == Verdict.GRANTED) {
            now.stimuli++;
            now.coulombs += offerCoulombs[offer];
        } else if (verdict == Verdict.SHAM) {
            now.shamStimuli++;
        }
    }

    /** Those that were reached, in the order of their conditions and then of their names. */
    public List<Outcome> all() {
        return byName.values().stream()
                .filter(sums -> sums.elapsedNs > 0)
                .sorted(Comparator.comparing(sums -> sums.first.condition()))
                .map(this::outcome)
                .toList();
    }

    private void add(int column, double value) {
        if (ended) {
            return;
        }
        now.updates[column]++;
        if (!Double.isNaN(value)) {
            Range window = windows[column];
            now.valid[column]++;
            now.totals[column] += value;
            now.inside[column] += window != null && window.contains(value) ? 1 : 0;
        }
    }

    private Outcome outcome(Sums sums) {
        Map<Measure, Double> measures = new LinkedHashMap<>();
        for (int n = 0; n < columns.size(); n++) {
            RunHeader.Column column = columns.get(n);
            // Side outputs, such as g_eff.zeta, say the same again.
            if (n >= signals || !column.name().contains(".")) {
                if (column.window().isPresent()) {
                    double share = sums.valid[n] == 0 ? Double.NaN : sums.inside[n] / (double) sums.updates[n];
                    measures.put(new Measure(n >= signals, column.name(), "", true), share);
                }
                measures.put(
                        new Measure(n >= signals, column.name(), column.unit(), false),
                        sums.totals[n] / (double) sums.valid[n]);
            }
        }
        return new Outcome(
                sums.first.name(),
                sums.first.condition(),
                Nanos.toSeconds(sums.elapsedNs),
                sums.stimuli,
                sums.shamStimuli,
                sums.coulombs,
                measures);
    }
}
