package org.rheobase.sim.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.device.Handshake;
import org.rheobase.device.Heard;
import org.rheobase.device.Setup;
import org.rheobase.device.Wire;

/** The expected bytes, ticks and flaws were recorded from the real firmware, compiled for a PC. */
class PulsePalEmulatorTest {
    /** Output 1: -1 V then +1 V, 200 us each with 100 us between, at 100 Hz for 20 ms. */
    private static final String TWO_PULSES = "D5 4A 01 01 01 D5 4A 02 01 33 73 D5 4A 03 01 CD 8C"
            + " D5 4A 04 01 04 00 00 00 D5 4A 05 01 02 00 00 00 D5 4A 06 01 04 00 00 00"
            + " D5 4A 07 01 BE 00 00 00 D5 4A 0A 01 90 01 00 00";

    private static final String CUSTOM = "D5 4B 03 00 00 00 00 00 00 00 14 00 00 00 64 00 00 00 CD 8C 00 A0 33 73";
    private static final String TRIGGER = "D5 4D 01";
    private static final long TICK_NS = 50_000;

    private final List<PlayedPulse> played = new ArrayList<>();
    private final PulsePalEmulator device =
            (PulsePalEmulator) Setup.of("pulsepal", "").emulator(Setup.ELECTRODE, played::add);
    private final Wire wire = new Wire(device);

    private String send(String hex, double seconds) {
        String text = hex.isEmpty() ? "" : new String(Heard.hex(hex), StandardCharsets.ISO_8859_1);
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(Handshake.bytes(wire.exchange(text, seconds)));
    }

    private void program(String more) {
        send(TWO_PULSES + more, 0.01);
    }

    /** Each change of level as "tick:code", counted from the tick that reads the trigger, to the converter's 12 bits. */
    private List<String> changesAfterTrigger() {
        long readNs = wire.nowNs() + TICK_NS;
        send(TRIGGER, 1);
        List<String> changes = new ArrayList<>();
        for (PlayedPulse pulse : played) {
            long tick = (pulse.timeNs() - readNs) / TICK_NS;
            for (PlayedPulse.Stage stage : pulse.stages()) {
                changes.add(tick + ":" + Math.round((stage.amplitude() + 10) * 4096 / 20));
                tick += Math.round(stage.us() / 50);
            }
            changes.add(tick + ":2048");
        }
        return changes;
    }

    private static List<String> changes(int... ticksAndCodes) {
        return IntStream.range(0, ticksAndCodes.length / 2)
                .mapToObj(i -> ticksAndCodes[2 * i] + ":" + (ticksAndCodes[2 * i + 1] >> 4))
                .toList();
    }

    private PlayedPulse.Stage lastStage() {
        List<PlayedPulse.Stage> stages = played.get(played.size() - 1).stages();
        return stages.get(stages.size() - 1);
    }

    @Test
    void answersTheHandshakeAfterSkippingStrayBytesAndUnknownOpcodes() {
        assertThat(send("39 0A D5 01 D5 48", 0.01)).isEqualTo("4B 15 00 00 00");
    }

    @Test
    void holdsAFixedVoltage() {
        assertThat(send("D5 4F 02 00 A0", 1)).isEqualTo("01");
        assertThat(played.get(0).channel()).isEqualTo(2);
        assertThat(lastStage().amplitude()).isEqualTo(2.5);
        assertThat(lastStage().us()).isGreaterThan(999_000);
    }

    @Test
    void playsATrainAtTheRecordedTicks() {
        assertThat(send(TWO_PULSES, 0.01)).isEqualTo("01 01 01 01 01 01 01 01");
        assertThat(changesAfterTrigger())
                .isEqualTo(changes(
                        2, 29491, 6, 32768, 8, 36045, 12, 32768, 202, 29491, 206, 32768, 208, 36045, 212, 32768));
    }

    @Test
    void playsACustomTrainWithMirroredSecondPhases() {
        assertThat(send(CUSTOM, 0.01)).isEqualTo("01");
        program(" D5 4A 0E 01 01");
        assertThat(changesAfterTrigger())
                .filteredOn(change -> !change.endsWith(":2048"))
                .isEqualTo(changes(2, 36045, 8, 29491, 22, 40960, 28, 24576, 102, 29491, 108, 36045));
    }

    @Test
    void takesTheVendorClientsDefaultProgram() {
        String times = " 14 00 00 00".repeat(3) + " C8 00 00 00" + " 00".repeat(8) + " 20 4E 00 00" + " 00".repeat(4);
        String program = "D5 49" + times.repeat(4) + " 00 C0 00 40 00 80".repeat(4) + " 00".repeat(16) + " 01".repeat(4)
                + " 00".repeat(6);
        assertThat(send(program, 0.01)).isEqualTo("01");
        send("D5 4D 08", 2);
        assertThat(played).hasSize(91).allMatch(pulse -> pulse.channel() == 4);
        assertThat(lastStage()).isEqualTo(new PlayedPulse.Stage(5, 1000));
    }

    @Test
    void afterPowerUpAnEdgeGivesFiveVoltsOnEveryOutputOneTickLater() {
        device.trigger(0, true, 0);
        send("", 2);
        assertThat(played).extracting(PlayedPulse::channel).containsOnly(1, 2, 3, 4);
        assertThat(played.get(0).timeNs()).isEqualTo(2 * TICK_NS);
        assertThat(played.get(0).stages()).containsExactly(new PlayedPulse.Stage(5, 100));
    }

    @ParameterizedTest
    @CsvSource({"D5 4D 01 00 00 D5 4D 01, 4", "D5 4D 01 D5 50, 2", "D5 52 01 01 D5 50 D5 4D 01, 101"})
    void triggersAndLoopsOutliveATrainAndAnAbort(String commands, int pulses) {
        program("");
        send(commands, 1);
        assertThat(played).hasSize(pulses);
    }

    @Test
    void twoAbortsLeaveABlipUnlessThereIsADelay() {
        program("");
        send(TRIGGER + " D5 50 D5 50", 1);
        assertThat(played).hasSize(1);
        assertThat(lastStage().us()).isLessThan(50);
        send("D5 4A 0B 01 14 00 00 00 " + TRIGGER + " D5 50 D5 50", 1);
        assertThat(played).hasSize(1);
    }

    @Test
    void aTruncatedCommandGivesMinusTenVoltsAndDeafnessUntilTheJoystickIsClicked() {
        assertThat(send("D5 4F 01", 0.49)).isEmpty();
        assertThat(send("", 0.1)).isEqualTo("01");
        assertThat(send("D5 50 D5 48", 1)).isEmpty();
        assertThat(lastStage().amplitude()).isEqualTo(-10);
        device.clickJoystick(wire.nowNs());
        send("D5 50 " + TRIGGER, 2);
        assertThat(lastStage().amplitude()).isEqualTo(5);
    }

    @Test
    void aDisplayCommandStretchesThePulseInProgress() {
        program("");
        send(TRIGGER + " 00 00 D5 4E 01 41", 1);
        assertThat(played.get(0).stages().get(0).us()).isGreaterThan(1000);
    }

    @ParameterizedTest
    @CsvSource({
        "D5 4A 0A 01 CC 00 00 00, 2, -1, 200",
        "D5 4A 04 01 00 00 00 00, 1, -1, 20000",
        "D5 4A 06 01 00 00 00 00, 1, 1, 19700",
        "D5 4A 01 01 00 D5 4A 07 01 00 00 00 00, 1, -1, 200",
        "D5 4A 02 05 00 A0, 2, 2.5, 200"
    })
    void takesHarmfulParametersWithoutComplaint(String change, int pulses, double lastVolts, double lastUs) {
        program(" " + change);
        send(TRIGGER, 1);
        assertThat(played).hasSize(pulses);
        assertThat(lastStage().amplitude()).isCloseTo(lastVolts, within(0.005));
        assertThat(lastStage().us()).isEqualTo(lastUs);
    }

    @Test
    void anUnknownParameterIsAcknowledgedAndATrainOfNoLengthGivesNothing() {
        assertThat(send("D5 4A 30 01 D5 4A 0A 01 00 00 00 00 " + TRIGGER, 1)).isEqualTo("01 01");
        assertThat(played).isEmpty();
    }

    @Test
    void aRestingVoltageWaitsForTheNextAbort() {
        send("D5 4A 11 01 00 A0", 1);
        assertThat(played).isEmpty();
        send("D5 50", 1);
        assertThat(lastStage().amplitude()).isEqualTo(2.5);
    }

    @Test
    void choosingACustomTrainAloneLeavesTheBurstsOn() {
        program(" D5 4A 08 01 0E 00 00 00 D5 4A 09 01 00 04 00 00 " + CUSTOM + " D5 4A 0E 01 01");
        send(TRIGGER, 0.02);
        assertThat(played).hasSize(1);
        send("D5 50 D5 4A 01 01 01 " + TRIGGER, 0.02);
        assertThat(played).hasSize(4);
    }

    @Test
    void theJoystickAbortsATrainAndBlocksTheDevice() {
        program("");
        send(TRIGGER, 0.005);
        device.clickJoystick(wire.nowNs());
        assertThat(send("D5 48", 0.9)).isEmpty();
        assertThat(send("", 0.2)).startsWith("4B");
        assertThat(played).hasSize(1);
    }
}
