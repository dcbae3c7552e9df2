package org.rheobase.experiment;

import java.util.List;
import java.util.function.Function;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.control.Metronome;
import org.rheobase.control.Rule;
import org.rheobase.experiment.signals.SignalGraph;
import org.rheobase.units.Nanos;

/** The stimulus of an {@code open-loop} block. */
final class OpenLoopSpec extends StimulusSpec {
    static final List<Key<?>> KEYS = Variants.join(List.of(RegulatorSpec.RATE, TriggerSpec.RECRUIT), STIMULUS_KEYS);

    private final double rateHz;

    OpenLoopSpec(Section entry, List<StimulatorSpec> stimulators) {
        super(entry, TriggerSpec.RECRUIT, stimulators);
        rateHz = entry.get(RegulatorSpec.RATE);
    }

    @Override
    List<Double> demands() {
        return List.of(entry.find(TriggerSpec.RECRUIT).orElse(1.0));
    }

    @Override
    public double mostRequestsPerSecond() {
        return rateHz;
    }

    @Override
    public Function<Rule.Actions, Rule> bind(SignalGraph graph, long baselineNs) {
        return actions -> new Metronome(Nanos.ofSeconds(1 / rateHz), demands().get(0), actions);
    }
}
