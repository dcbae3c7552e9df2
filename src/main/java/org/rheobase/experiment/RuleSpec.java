package org.rheobase.experiment;

import java.util.List;
import java.util.function.Function;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Suggestion;
import org.rheobase.control.Rule;
import org.rheobase.experiment.signals.SignalGraph;
import org.rheobase.signal.Signal;

/** One entry under {@code rules}. */
interface RuleSpec {
    Key<String> SIGNAL = Key.text("signal", "the signal that the rule watches");

    StimulusSpec stimulus();

    /** The fractions that the rule may ask for, rising: of the fibres, or of an explicit waveform's amplitude. */
    List<Double> demands();

    double mostRequestsPerSecond();

    /** Checks the rule against its signal, and returns its maker. */
    Function<Rule.Actions, Rule> bind(SignalGraph graph, long baselineNs);

    static Signal signal(Section entry, SignalGraph graph) {
        Signal signal = graph.signals().get(entry.get(SIGNAL));
        if (signal == null) {
            throw entry.value(SIGNAL)
                    .error("no signal with one value has this name. "
                            + Suggestion.among(
                                    entry.get(SIGNAL), graph.signals().keySet()));
        }
        return signal;
    }
}
