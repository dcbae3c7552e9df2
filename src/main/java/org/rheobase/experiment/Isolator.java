package org.rheobase.experiment;

import java.util.List;
import org.rheobase.config.Key;
import org.rheobase.electrode.Train;
import org.rheobase.planning.PulseKeys;
import org.rheobase.units.Dimension;

/** A bench isolator: a TTL edge starts it, and its dials alone say what it plays. */
final class Isolator {
    private static final Key<Integer> PULSES =
            Key.integer("pulses", 1, 10_000, "pulses for each trigger").orElse("1");
    private static final Key<Double> RATE = Key.quantity(
                    "rate", Dimension.FREQUENCY, "1 Hz to 2 kHz", "their rate, if there are several")
            .optional();

    static final Key<Train> DIALS = Key.section(
                    "dials", Variants.join(PulseKeys.KEYS, List.of(PULSES, RATE)), "what the isolator is set to play")
            .map(dials -> dials.get(PULSES) == 1
                    ? Train.single(PulseKeys.read(dials))
                    : new Train(PulseKeys.read(dials), dials.get(PULSES), 1e6 / dials.get(RATE)));

    private Isolator() {}
}
