package org.rheobase.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheobase.loop.Wiring;
import org.rheobase.signal.Signal;

class WarmUpTest {
    /** The ports in these files do not exist, so a warm-up that touched one would fail. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "examples/threshold-trigger.yaml",
                "examples/blind-protocol.yaml",
                "examples/ignition-trigger.yaml"
            })
    void stimulatesEmulatorsAloneAndLeavesTheRealGateUntouched(String file) {
        Experiment experiment = Experiment.read(Path.of(file), List.of());
        Wiring real = Assembly.plan(experiment).wiring();
        assertThat(WarmUp.run(experiment, real.offers())).isPositive();
        assertThat(real.gate().armed()).isFalse();
        assertThat(real.signals().values()).noneMatch(Signal::valid);
    }
}
