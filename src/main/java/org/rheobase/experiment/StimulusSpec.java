package org.rheobase.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Suggestion;
import org.rheobase.config.Value;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;
import org.rheobase.experiment.plans.Plans;
import org.rheobase.journal.Offer;
import org.rheobase.planning.Choice;
import org.rheobase.planning.Plan;
import org.rheobase.planning.PulseKeys;
import org.rheobase.planning.Target;
import org.rheobase.safety.ApprovedTrain;
import org.rheobase.safety.Outlet;
import org.rheobase.safety.SafetyGate;
import org.rheobase.units.Dimension;

/** What a rule asks for: a share of the fibres or an explicit waveform, once or as a train, and from which device. */
final class StimulusSpec {
    private static final Key<String> STIMULATOR = Key.text(
                    "stimulator", "the stimulator to use; without it the planner chooses among all")
            .optional();
    private static final Key<Pulse> WAVEFORM = Key.section(
                    "waveform", PulseKeys.KEYS, "an explicit balanced pulse, in place of 'recruit'")
            .map(PulseKeys::read)
            .optional();
    private static final Key<Integer> PULSES = Key.integer("pulses", 2, 10_000, "the number of pulses");
    private static final Key<Double> PULSE_RATE =
            Key.quantity("rate", Dimension.FREQUENCY, "1 Hz to 2 kHz", "their rate, as in 100 Hz");
    private static final Key<Section> TRAIN = Key.section(
                    "train", List.of(PULSES, PULSE_RATE), "makes each stimulus a train of pulses")
            .optional();

    static final List<Key<?>> KEYS = List.of(STIMULATOR, WAVEFORM, TRAIN);

    private final Section entry;
    private final Value asked;
    private final List<Outlet> all;
    private final List<Outlet> outlets;

    StimulusSpec(Section entry, Key<?> recruit, List<StimulatorSpec> stimulators) {
        this.entry = entry;
        asked = entry.value(Variants.oneOf(entry, recruit, WAVEFORM));
        all = stimulators.stream().map(StimulatorSpec::outlet).toList();
        if (all.isEmpty()) {
            throw entry.error("a rule needs a stimulator. Add one under 'stimulators'");
        }
        boolean named = entry.has(STIMULATOR) || (!planned() && all.size() > 1);
        outlets = all.stream()
                .filter(outlet -> !named || outlet.name().equals(entry.get(STIMULATOR)))
                .toList();
        if (outlets.isEmpty()) {
            throw entry.value(STIMULATOR)
                    .error("no stimulator has this name. " + Suggestion.among(entry.get(STIMULATOR), names()));
        }
    }

    boolean planned() {
        return !entry.has(WAVEFORM);
    }

    Plan plan(Optional<Target> target, List<Double> demands) {
        Target fibres = target.orElseThrow(() -> asked.error(
                "to plan a waveform the file needs a target, as in 'target: {fibres: 5.7-16 um, distance: 0.5 mm}'"));
        return Plans.plan(fibres, outlets, demands);
    }

    List<Offer> offers(int rule, Optional<Target> target, List<Double> demands) {
        if (!planned()) {
            int stimulator = names().indexOf(outlets.get(0).name());
            return demands.stream()
                    .map(share -> new Offer(rule, share, false, stimulator, train(explicit(share), outlets.get(0))))
                    .toList();
        }
        List<Offer> offers = new ArrayList<>();
        for (Choice choice : plan(target, demands).choices()) {
            if (!choice.reached()) {
                throw asked.error(choice.reason() + " Ask for less, or see 'rheobase plan'");
            }
            int stimulator = names().indexOf(choice.outletName());
            offers.add(new Offer(rule, choice.demand(), true, stimulator, train(choice.pulse(), all.get(stimulator))));
        }
        return offers;
    }

    /** Has the gate approve one of this rule's offers; a refusal is an error at the key that asked for it. */
    ApprovedTrain approve(SafetyGate gate, Offer offer) {
        Outlet outlet = all.get(offer.stimulator());
        boolean pulseAlone = outlet.check(Train.single(offer.train().pulse())).isEmpty();
        Value blamed = pulseAlone && entry.has(TRAIN) ? entry.value(TRAIN) : asked;
        return blamed.checked(() -> gate.approve(offer.stimulator(), offer.train()));
    }

    /** The waveform as written, or a share of it that stays balanced in the device's steps. */
    private Pulse explicit(double share) {
        Pulse full = entry.get(WAVEFORM);
        OutputStage.Amplitudes steps = outlets.get(0).output().drives().get(full.drive());
        if (share == 1 || steps == null) {
            return full;
        }
        double second = Math.max(steps.commandStep(), steps.round(Math.abs(full.secondAmplitude()) * share));
        return full.scaled(Math.min(1, second / Math.abs(full.secondAmplitude())));
    }

    private Train train(Pulse pulse, Outlet outlet) {
        return entry.find(TRAIN)
                .map(train -> entry.value(TRAIN)
                        .checked(() -> outlet.output()
                                .round(new Train(pulse, train.get(PULSES), 1e6 / train.get(PULSE_RATE)))))
                .orElseGet(() -> outlet.output().round(Train.single(pulse)));
    }

    private List<String> names() {
        return all.stream().map(Outlet::name).toList();
    }
}
