package org.rheobase.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheobase.Allocation;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;
import org.rheobase.safety.ApprovedTrain;
import org.rheobase.safety.TestPermits;
import org.rheobase.sim.emulator.EmulatedLink;
import org.rheobase.sim.emulator.Emulator;
import org.rheobase.sim.emulator.PlayedPulse;

/** What every driver promises the loop. */
class DriverContractTest {
    /** Counts, and so allocates nothing itself. */
    private static final class Tally implements SourceDriver.Sink, StimulatorDriver.Sink {
        int good;
        int faults;

        @Override
        public void frame(double[] raw) {
            good++;
        }

        @Override
        public void lost(long frames) {}

        @Override
        public void staged(int channel, int slot) {}

        @Override
        public void started(int channel, int slot) {
            good++;
        }

        @Override
        public void finished(int channel, int pulses, double firstReading, double secondReading) {
            good++;
        }

        @Override
        public void stopConfirmed() {
            good++;
        }

        @Override
        public void fault(String reason) {
            faults++;
        }
    }

    private static final Train PULSE = Train.single(Pulse.balanced(Drive.CC, -50e-6, 100, 20, 1));

    static Set<String> sources() {
        return Devices.sources().keySet();
    }

    @ParameterizedTest
    @MethodSource("sources")
    void aSourceAllocatesNothingFromItsEmulatorToTheSink(String device) {
        Setup setup = Setup.of(device, "");
        SourceDriver driver = setup.source();
        EmulatedLink link = new EmulatedLink("sim", setup.emulator(Setup.steady(1)), 0);
        driver.connect(link);
        driver.start(link);
        Tally tally = new Tally();
        byte[] buffer = new byte[256];
        assertThat(Allocation.steadyBytes(() -> {
                    for (int i = 0; i < 1000; i++) {
                        driver.decode(buffer, link.read(buffer), tally);
                    }
                }))
                .isZero();
        assertThat(tally.good).isGreaterThan(4000);
    }

    @Test
    void theStimJimAllocatesNothingToFireStopAndReadTheReplies() {
        Setup setup = Setup.of("stimjim", "");
        StimulatorDriver driver = setup.stimulator();
        Emulator emulator = setup.emulator(Setup.ELECTRODE, pulse -> {});
        Wire wire = new Wire(emulator);
        ApprovedTrain train = TestPermits.approve(0, PULSE);
        driver.connect(wire);
        driver.load(wire, 0, List.of(train));
        String summary = wire.exchange("T1\n", 1);
        driver.stop(wire);
        byte[] replies = Handshake.bytes(summary + wire.exchange("", 1));
        Link unpolled = new EmulatedLink("sim", emulator, wire.nowNs());
        Tally tally = new Tally();
        assertThat(Allocation.steadyBytes(() -> {
                    for (int i = 0; i < 50; i++) {
                        driver.fire(unpolled, 0, TestPermits.permit(train));
                        driver.stop(unpolled);
                        driver.decode(replies, replies.length, tally);
                    }
                }))
                .isZero();
        assertThat(tally.good).isEqualTo(5 * 50 * 3);
        assertThat(tally.faults).isZero();
    }

    @Property(tries = 60, seed = "1")
    void everySourceRecoversFromNoise(@ForAll @Size(max = 300) byte[] noise) {
        for (String device : sources()) {
            Setup setup = Setup.of(device, "");
            SourceDriver driver = setup.source();
            Wire wire = new Wire(setup.emulator(Setup.steady(1)));
            driver.connect(wire);
            driver.start(wire);
            double[] clean = Heard.from(driver, wire.listen(0.1)).frames.get(0);
            Heard.from(driver, noise, wire.listen(0.1));
            Heard after = Heard.from(driver, wire.listen(0.1));
            assertThat(after.frames).isNotEmpty().containsOnly(clean);
            assertThat(after.events).isEmpty();
        }
    }

    @Property(tries = 60, seed = "2")
    void whatTheStimJimPlaysIsWithinOneConverterStepOfTheRequest(@ForAll long seed) {
        Random random = new Random(seed);
        Setup setup = Setup.of("stimjim", "channel: " + random.nextInt(2));
        StimulatorDriver driver = setup.stimulator();
        Drive drive = random.nextBoolean() ? Drive.CC : Drive.CV;
        OutputStage.Amplitudes range = driver.output().drives().get(drive);
        Pulse wished = Pulse.balanced(
                drive, random.nextDouble(-1, 1) * range.largest(), random.nextInt(20, 500), 20 * random.nextInt(3), 2);
        Train train = driver.output().round(new Train(wished, random.nextInt(1, 20), random.nextInt(1700, 50_000)));
        List<PlayedPulse> played = new ArrayList<>();
        Wire wire = new Wire(setup.emulator(Setup.ELECTRODE, played::add));
        ApprovedTrain approved = TestPermits.approve(random.nextInt(driver.slots()), train);
        driver.connect(wire);
        driver.load(wire, 0, List.of(approved));
        driver.fire(wire, 0, TestPermits.permit(approved));
        wire.listen(2);
        assertThat(played)
                .hasSize(train.count())
                .allSatisfy(pulse -> assertThat(pulse.asPulse().orElseThrow())
                        .usingRecursiveComparison()
                        .withEqualsForType((a, b) -> Math.abs(a - b) <= range.converterStep(), Double.class)
                        .isEqualTo(train.pulse()));
    }
}
