package org.rheobase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheobase.TestData;

/** The packaged program against a rig written in C, which shares no code with it and judges by the bytes alone. */
@Timeout(120)
class BlackBoxRigIT {
    private static final int STEPS = 100;

    @TempDir
    Path folder;

    private JsonNode drive(String fault, String flags) throws Exception {
        Path rig = folder.resolve("rig");
        Path source = Path.of("benchmarks/latency/rig.c").toAbsolutePath();
        assertThat(Launched.start(folder, TestData.program("gcc"), "-O2", source, "-o", rig, "-lm", "-lutil")
                        .finish()
                        .exitCode())
                .isZero();
        String command = "'%s' run '%s' --port eeg=$EEG --port stim=$STIM --out run %s"
                .formatted(
                        Launched.LAUNCHER,
                        Path.of("examples/threshold-trigger.yaml").toAbsolutePath(),
                        flags);
        try (Launched launched = Launched.start(folder, rig, fault, STEPS, command)) {
            return launched.finish().json();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"term", "kill", "silence", "garble"})
    void answersEveryStepAndFailsSafe(String fault) throws Exception {
        JsonNode seen = drive(fault, "--arm");
        assertThat(seen.get("answered").asInt()).as(seen.toString()).isEqualTo(STEPS);
        assertThat(seen.get("spurious").asInt()).isZero();
        assertThat(seen.get("unbalanced").asInt()).isZero();
        assertThat(seen.get("triggers_after_fault").asInt()).isZero();
        assertThat(seen.get("exited").asBoolean()).isTrue();
        if (!fault.equals("kill")) {
            assertThat(seen.get("stop_ms").asDouble()).isNotNegative();
        }
        if (fault.equals("silence")) {
            assertThat(seen.get("stop_ms").asDouble())
                    .as("stopped during the silence, not at the exit")
                    .isLessThan(2000);
        }
        JsonNode replay = Cli.run("replay", folder.resolve("run"), "--json").json();
        assertThat(replay.get("identical").asBoolean()).isTrue();
        assertThat(replay.get("stimuli")).isEqualTo(seen.get("triggers"));
        assertThat(replay.get("closed").asBoolean()).isEqualTo(!fault.equals("kill"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--arm --sham"})
    void staysSilentWhenNotArmedOrInSham(String flags) throws Exception {
        assertThat(drive("term", flags).get("triggers").asInt()).isZero();
        assertThat(Cli.run("replay", folder.resolve("run"), "--json")
                        .json()
                        .get("identical")
                        .asBoolean())
                .isTrue();
    }
}
