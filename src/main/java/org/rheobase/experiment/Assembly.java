package org.rheobase.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rheobase.control.Conditional;
import org.rheobase.control.Rule;
import org.rheobase.experiment.signals.SignalGraph;
import org.rheobase.journal.Offer;
import org.rheobase.loop.Wiring;
import org.rheobase.safety.ApprovedTrain;
import org.rheobase.safety.SafetyGate;
import org.rheobase.signal.SampleStream;
import org.rheobase.signal.Signal;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Nanos;
import org.rheobase.units.Range;

/** An experiment's decision path, wired for one run or replay: streams, signals, rules, offers and the gate. */
record Assembly(Wiring wiring, List<Optional<Range>> windows) {
    /** A slow source is not stale merely for being between two samples. */
    private static final double LEAST_STALE_PERIODS = 2.5;

    static Assembly plan(Experiment experiment) {
        return of(experiment, source -> source.stream(experiment.documents), Optional.empty());
    }

    /** Recorded offers spare a replay from planning, and so from any later change to the models. */
    static Assembly of(
            Experiment experiment, Function<SourceSpec, StreamInfo> streams, Optional<List<Offer>> recorded) {
        List<Wiring.Source> sources = new ArrayList<>();
        Map<String, SampleStream> byName = new LinkedHashMap<>();
        for (SourceSpec spec : experiment.sources) {
            SampleStream stream = new SampleStream(streams.apply(spec));
            long staleAfterNs = Math.max(
                    experiment.staleAfterNs,
                    Nanos.ofSeconds(LEAST_STALE_PERIODS / stream.info().rateHz()));
            sources.add(new Wiring.Source(spec.name(), stream, spec.recoveryNs(), staleAfterNs));
            byName.put(spec.name(), stream);
        }
        SignalGraph graph = SignalGraph.build(experiment.signals, byName, experiment.baselineNs());
        List<Function<Rule.Actions, Rule>> rules = experiment.rules.stream()
                .map(rule -> bind(rule, graph, experiment.baselineNs()))
                .toList();
        // Planning takes a moment, so it comes after every check that could find a typo.
        List<Offer> offers = recorded.orElseGet(() -> offers(experiment));
        SafetyGate gate = new SafetyGate(
                experiment.stimulators.stream().map(StimulatorSpec::outlet).toList(),
                sources.stream().mapToLong(Wiring.Source::staleAfterNs).toArray());
        List<ApprovedTrain> trains = offers.stream()
                .map(offer -> experiment.rules.get(offer.rule()).approve(gate, offer))
                .toList();
        requireRoom(experiment, gate);
        Wiring wiring = new Wiring(
                sources,
                graph.signals(),
                experiment.stimulators.stream().map(StimulatorSpec::name).toList(),
                gate,
                offers,
                trains,
                rules,
                experiment.baselineNs(),
                graph::warnings);
        return new Assembly(
                wiring, graph.signals().keySet().stream().map(graph::window).toList());
    }

    private static Function<Rule.Actions, Rule> bind(RuleSpec rule, SignalGraph graph, long baselineNs) {
        Function<Rule.Actions, Rule> maker = rule.bind(graph, baselineNs);
        if (!rule.entry().has(RuleSpec.WHILE)) {
            return maker;
        }
        Signal condition = RuleSpec.signal(rule.entry(), RuleSpec.WHILE, graph);
        return actions -> maker.apply(new Conditional(condition, actions));
    }

    private static List<Offer> offers(Experiment experiment) {
        List<Offer> offers = new ArrayList<>();
        for (int n = 0; n < experiment.rules.size(); n++) {
            offers.addAll(experiment.rules.get(n).offers(n, experiment.target, experiment.outlets()));
        }
        return offers;
    }

    private static void requireRoom(Experiment experiment, SafetyGate gate) {
        for (int n = 0; n < experiment.stimulators.size(); n++) {
            StimulatorSpec stimulator = experiment.stimulators.get(n);
            int slots = stimulator.newDriver().slots();
            if (gate.approved(n).size() > slots) {
                throw stimulator
                        .device()
                        .settings()
                        .error("the rules need " + gate.approved(n).size()
                                + " different waveforms, and this device stores " + slots + ". Use fewer rules");
            }
        }
    }
}
