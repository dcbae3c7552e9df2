package org.rheobase.loop;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rheobase.control.Rule;
import org.rheobase.electrode.Train;
import org.rheobase.journal.Event;
import org.rheobase.journal.Records;
import org.rheobase.safety.ApprovedTrain;
import org.rheobase.safety.SafetyGate;
import org.rheobase.safety.Verdict;
import org.rheobase.signal.Signal;
import org.rheobase.units.Dimension;
import org.rheobase.units.Nanos;

/**
 * The handler: from events to signals, rules, the gate and the stimulators. What it does depends on the events alone,
 * so live, simulated and replayed runs share it. One thread calls it.
 */
public final class Controller {
    /** How long after the baseline every source has surely passed its end. */
    private static final long BASELINE_SETTLED_NS = Nanos.PER_SECOND;

    private final Wiring wiring;
    private final SafetyGate gate;
    private final Records records;
    private final Stimulators stimulators;
    private final boolean sham;
    private final Blanking blanking = new Blanking();
    private final SourceInput[] inputs;
    private final StimulatorWatch[] watches;
    private final Rule[] rules;
    private final boolean[] reportedStale;
    private final Set<String> faults = new HashSet<>();
    private long nowNs;
    private boolean baselineChecked;
    private boolean deciding = true;
    private boolean ending;
    private volatile boolean finished;

    /** In a sham run the gate's grants are recorded and blanked, but nothing is sent. */
    public Controller(Wiring wiring, Records records, Stimulators stimulators, boolean sham) {
        this.wiring = wiring;
        this.gate = wiring.gate();
        this.records = records;
        this.stimulators = stimulators;
        this.sham = sham;
        inputs = wiring.sources().stream()
                .map(source -> new SourceInput(source.stream(), blanking.new Cursor(source.recoveryNs())))
                .toArray(SourceInput[]::new);
        reportedStale = new boolean[inputs.length];
        watches = new StimulatorWatch[wiring.stimulators().size()];
        Arrays.setAll(watches, n -> new StimulatorWatch(wiring.stimulators().get(n), gate.approved(n), blanking));
        // Before the rules subscribe, so that a value is in the record ahead of the decision that it causes.
        List<Signal> signals = List.copyOf(wiring.signals().values());
        for (int n = 0; n < signals.size(); n++) {
            int number = n;
            signals.get(n).subscribe((timeNs, value) -> records.signal(timeNs, number, value));
        }
        rules = new Rule[wiring.rules().size()];
        Arrays.setAll(rules, n -> wiring.rules().get(n).apply(new RuleActions(n)));
    }

    public void onEvent(Event event) {
        records.event(event);
        // Threads stamp events before they publish them, so neighbours can be slightly out of order.
        nowNs = Math.max(nowNs, event.timeNs);
        checkFreshness();
        switch (event.kind) {
            case TICK -> {}
            case SAMPLES -> gate.sawSample(event.device, event.frameNs(event.count - 1));
            case ARM -> gate.arm();
            case END -> end();
            case FAULT -> fault(event.text);
            case STARTED -> watches[event.device].started(event.count, nowNs);
            case FINISHED -> fault(watches[event.device].checkReadBack(event.values[0], event.values[1]));
            case STOPPED -> watches[event.device].stopConfirmed();
        }
        boolean awaitingStop = false;
        for (StimulatorWatch watch : watches) {
            fault(watch.checkDeadlines(nowNs));
            awaitingStop |= watch.awaitingStop();
        }
        if (deciding) {
            decide(event);
        }
        if (ending && !awaitingStop) {
            finished = true;
        }
    }

    /** Whether the run has ended and every stimulator has confirmed its stop or been reported. Any thread may ask. */
    public boolean finished() {
        return finished;
    }

    /** Blanks a train that this controller did not ask for, such as one in a recording that it is replaying. */
    void blank(Train train) {
        blanking.answered(blanking.add(train, nowNs), nowNs);
    }

    /** Stands in for the answer to a stimulus that a replay asked for and the recorded run did not. */
    void assumeStarted(int stimulator) {
        watches[stimulator].started(-1, nowNs);
    }

    /** The alarm for a stimulator that may not have stopped. */
    public static String unconfirmedStop(String stimulator) {
        return stimulator + " DID NOT CONFIRM THE STOP. Its last train ends by itself, but disconnect it now";
    }

    private void decide(Event event) {
        try {
            if (event.kind == Event.Kind.SAMPLES) {
                inputs[event.device].emit(event);
            }
            for (Rule rule : rules) {
                rule.onTime(nowNs);
            }
            if (!baselineChecked && nowNs > wiring.baselineNs() + BASELINE_SETTLED_NS) {
                baselineChecked = true;
                wiring.baselineWarnings().get().forEach(text -> records.warning(nowNs, text));
            }
        } catch (RuntimeException | Error e) {
            // Signals and rules are in an unknown state now, but the raw samples are still worth recording.
            deciding = false;
            fault("a signal or rule failed (" + e + "), which is a bug in Rheobase. Raw data is still recorded");
        }
    }

    private void checkFreshness() {
        for (int n = 0; n < inputs.length && !ending; n++) {
            if (!reportedStale[n] && gate.stale(n, nowNs)) {
                reportedStale[n] = true;
                Wiring.Source source = wiring.sources().get(n);
                fault("the data from " + source.name() + " is stale: nothing newer than "
                        + Dimension.TIME.format(Nanos.toSeconds(source.staleAfterNs()))
                        + " has arrived. Check its cable, battery and radio");
            }
        }
    }

    private void end() {
        if (!ending) {
            ending = true;
            deciding = false;
            gate.disarm();
            stopAll();
        }
    }

    private void fault(@Nullable String reason) {
        if (reason == null) {
            return;
        }
        boolean first = !gate.latched();
        gate.latch();
        if (first) {
            stopAll();
        }
        if (faults.add(reason)) {
            records.fault(nowNs, reason);
        }
    }

    private void stopAll() {
        for (int n = 0; n < watches.length; n++) {
            stimulators.stop(n);
            watches[n].stopSent(nowNs);
        }
    }

    private void request(int offer, double demand, long evidenceNs) {
        ApprovedTrain train = wiring.trains().get(offer);
        StimulatorWatch watch = watches[train.outlet()];
        Verdict verdict = gate.armed() && watch.awaitingStart() ? Verdict.BUSY : gate.request(train, nowNs, evidenceNs);
        records.decision(nowNs, offer, demand, verdict);
        if (verdict != Verdict.GRANTED) {
            return;
        }
        if (sham) {
            blank(train.train());
        } else {
            stimulators.fire(train.outlet(), gate.permit());
            watch.fired(train.train(), nowNs);
        }
    }

    /** Turns one rule's levels into the run's offers, which are listed rule by rule. */
    private final class RuleActions implements Rule.Actions {
        private final int firstOffer;
        private final String prefix;
        private String lastText = "";
        private String lastWarning = "";

        RuleActions(int rule) {
            firstOffer = (int) wiring.offers().stream()
                    .filter(offer -> offer.rule() < rule)
                    .count();
            prefix = "rule " + (rule + 1) + ": ";
        }

        @Override
        public void request(int level, double demand, long evidenceNs) {
            Controller.this.request(firstOffer + level, demand, evidenceNs);
        }

        @Override
        public void end(String reason) {
            if (!ending) {
                records.warning(nowNs, prefix + reason);
                Controller.this.end();
            }
        }

        @Override
        public void warn(String text) {
            if (!text.equals(lastText)) {
                lastText = text;
                lastWarning = prefix + text;
            }
            records.warning(nowNs, lastWarning);
        }
    }
}
