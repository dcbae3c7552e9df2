package org.rheobase.experiment;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheobase.calibration.ElectrodeTracker;
import org.rheobase.electrode.Delivery;
import org.rheobase.electrode.Pulse;
import org.rheobase.journal.Offer;
import org.rheobase.loop.Wiring;
import org.rheobase.safety.Outlet;
import org.rheobase.safety.Usage;
import org.rheobase.signal.Signal;
import org.rheobase.signal.StreamInfo;

/** What {@code check} finds: the parts of a valid experiment, and the most that it could deliver. */
public record Review(List<Source> sources, Map<String, Signal> signals, List<Dose> doses, List<String> warnings) {
    /** A source and what it streams. */
    public record Source(String name, String kind, StreamInfo stream) {}

    /**
     * One stimulator's worst case: every rule asking for its strongest stimulus as often as it and the gate allow.
     *
     * @param coulombsPerSecond counts one phase of each pulse
     * @param limits the most that any waveform takes of each fixed limit
     */
    public record Dose(
            Outlet outlet,
            int waveforms,
            double peakAmperes,
            double phaseCoulombs,
            double pulsesPerSecond,
            double coulombsPerSecond,
            List<Usage> limits) {}

    /** Does all that a run does before it opens a port. */
    public static Review of(Experiment experiment, LocalDate today) {
        Assembly assembly = Assembly.plan(experiment);
        Wiring wiring = assembly.wiring();
        List<Source> sources = new ArrayList<>();
        for (int n = 0; n < experiment.sources.size(); n++) {
            SourceSpec spec = experiment.sources.get(n);
            sources.add(new Source(
                    spec.name(), spec.kind(), wiring.sources().get(n).stream().info()));
        }
        List<Dose> doses = IntStream.range(0, experiment.stimulators.size())
                .mapToObj(n -> dose(experiment, wiring, n))
                .toList();
        return new Review(
                sources, wiring.signals(), doses, warnings(experiment, assembly, experiment.durationNs(), today));
    }

    static List<String> warnings(Experiment experiment, Assembly assembly, Optional<Long> durationNs, LocalDate today) {
        List<String> warnings = new ArrayList<>();
        for (int n = 0; n < experiment.stimulators.size(); n++) {
            warnings.addAll(experiment.stimulators.get(n).warnings(today, pulses(assembly.wiring(), n)));
        }
        experiment.threshold.ifPresent(threshold -> warnings.addAll(threshold.warnings(today)));
        for (MonitorSpec monitor : assembly.monitors()) {
            double rateHz = assembly.wiring().sources().get(monitor.source()).stream()
                    .info()
                    .rateHz();
            pulses(assembly.wiring(), monitor.stimulator()).stream()
                    .flatMap(pulse -> ElectrodeTracker.objection(rateHz, pulse).stream())
                    .findFirst()
                    .ifPresent(why -> warnings.add(
                            experiment.stimulators.get(monitor.stimulator()).name()
                                    + ": its monitor cannot follow every waveform: " + why));
        }
        if (!experiment.rules.isEmpty()
                && durationNs.filter(ns -> ns <= experiment.baselineNs()).isPresent()) {
            warnings.add(
                    "the run ends within its baseline, so no rule will act. Lengthen it, or shorten the baseline.");
        }
        if (experiment
                .protocol
                .endNs()
                .filter(endNs -> endNs > durationNs.orElse(endNs))
                .isPresent()) {
            warnings.add("the run ends before its protocol does. Leave out 'duration' to run every block.");
        }
        warnings.addAll(experiment.protocol.warnings());
        return warnings;
    }

    private static List<Pulse> pulses(Wiring wiring, int stimulator) {
        return wiring.gate().approved(stimulator).stream()
                .map(approved -> approved.delivered().pulse())
                .toList();
    }

    private static Dose dose(Experiment experiment, Wiring wiring, int stimulator) {
        Outlet outlet = experiment.stimulators.get(stimulator).outlet();
        double peakAmperes = 0;
        double phaseCoulombs = 0;
        Map<Integer, Double> pulsesPerSecondByRule = new TreeMap<>();
        Map<String, Usage> limits = new LinkedHashMap<>();
        for (Offer offer : wiring.offers()) {
            if (offer.stimulator() == stimulator) {
                outlet.usage(offer.train()).forEach(usage -> limits.merge(usage.limit(), usage, Usage::larger));
                Delivery delivery = outlet.deliver(offer.train());
                peakAmperes = Math.max(peakAmperes, delivery.peakAmperes());
                phaseCoulombs = Math.max(phaseCoulombs, delivery.phaseCoulombs());
                double requests = experiment.rules.get(offer.rule()).mostRequestsPerSecond();
                pulsesPerSecondByRule.put(offer.rule(), requests * offer.train().count());
            }
        }
        double pulsesPerSecond = Math.min(
                outlet.limits().pulsesPerSecond(),
                pulsesPerSecondByRule.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum());
        int waveforms = wiring.gate().approved(stimulator).size();
        return new Dose(
                outlet,
                waveforms,
                peakAmperes,
                phaseCoulombs,
                pulsesPerSecond,
                pulsesPerSecond * phaseCoulombs,
                List.copyOf(limits.values()));
    }
}
