package org.rheobase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheobase.experiment.Experiment;
import org.rheobase.experiment.Run;
import org.rheobase.experiment.RunOptions;
import org.rheobase.experiment.Tampering;
import org.rheobase.safety.Verdict;
import org.rheobase.sim.emulator.Load;
import org.rheobase.units.Nanos;

class OperatorKeysTest {
    @TempDir
    Path folder;

    @Test
    void anyWordButArmStopsAndArmResumes() {
        Map<Long, String> typed = Map.of(5L, "stpo\n", 10L, "\n", 15L, " ARM \n");
        List<Long> pulseSeconds = new ArrayList<>();
        AtomicReference<Run> run = new AtomicReference<>();
        Tampering operator = new Tampering() {
            private long second;

            @Override
            public Load load(String stimulator, Load load) {
                return Load.of(load.circuit(), pulse -> pulseSeconds.add(second));
            }

            @Override
            public void poll(long runNs) {
                second = runNs / Nanos.PER_SECOND;
                if (runNs % Nanos.PER_SECOND == 0 && typed.containsKey(second)) {
                    OperatorKeys.read(
                            run.get(),
                            new java.io.ByteArrayInputStream(typed.get(second).getBytes(StandardCharsets.UTF_8)));
                }
            }
        };
        RunOptions options = new RunOptions(
                true,
                true,
                false,
                false,
                Map.of(),
                Map.of(),
                Optional.of(20 * Nanos.PER_SECOND),
                Optional.empty(),
                Optional.of(folder),
                "test");
        run.set(new Run(Experiment.read(Path.of("examples/threshold-trigger.yaml"), List.of()), options, operator));
        run.get().execute(() -> {});
        assertThat(pulseSeconds)
                .anyMatch(second -> second < 5)
                .anyMatch(second -> second >= 15)
                .noneMatch(second -> second >= 5 && second < 15);
        assertThat(run.get().tally().count(Verdict.DISARMED)).isPositive();
        assertThat(Cli.run("replay", folder, "--json").json().get("identical").asBoolean())
                .isTrue();
    }
}
