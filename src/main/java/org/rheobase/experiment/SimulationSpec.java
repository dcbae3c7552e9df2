package org.rheobase.experiment;

import java.util.List;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.sim.Hidden;
import org.rheobase.sim.TwoVariable;

/** The {@code simulation} section. */
record SimulationSpec(TwoVariable.Settings model, Hidden hidden, long seed) {
    private static final Key<String> PREPARATION = Key.choice(
                    "preparation", List.of("two-variable"), "the simulated tissue")
            .orElse("two-variable");
    private static final Key<Integer> SEED = Key.integer(
                    "seed", 0, Integer.MAX_VALUE, "the random seed, unless --seed is given")
            .orElse("1");

    static final List<Key<?>> KEYS = Variants.join(List.of(PREPARATION, SEED), TwoVariable.Settings.KEYS, Hidden.KEYS);

    static SimulationSpec read(Section section) {
        section.get(PREPARATION);
        return new SimulationSpec(TwoVariable.Settings.read(section), new Hidden(section), section.get(SEED));
    }
}
