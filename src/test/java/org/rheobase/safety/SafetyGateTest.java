package org.rheobase.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;
import org.rheobase.units.Nanos;

class SafetyGateTest {
    private static final long MS = Nanos.PER_MS;

    private final SafetyGate gate = new SafetyGate(List.of(Bench.outlet("rate: 5 Hz")), 200 * MS, 200 * MS);
    private final ApprovedTrain single = gate.approve(0, Train.single(Bench.PULSE));

    private Verdict ask(ApprovedTrain train, long nowMs) {
        gate.sawSample(0, nowMs * MS);
        gate.sawSample(1, nowMs * MS);
        return gate.request(train, nowMs * MS, nowMs * MS);
    }

    @Test
    void startsDisarmed() {
        assertThat(ask(single, 0)).isEqualTo(Verdict.DISARMED);
        gate.arm();
        assertThat(ask(single, 1)).isEqualTo(Verdict.GRANTED);
        gate.disarm();
        assertThat(ask(single, 100)).isEqualTo(Verdict.DISARMED);
    }

    @Test
    void neitherFreshDataNorArmingClearsALatch() {
        gate.arm();
        gate.latch();
        gate.arm();
        assertThat(ask(single, 5000)).isEqualTo(Verdict.LATCHED);
    }

    @Test
    void everySourceAndTheEvidenceMustBeFresh() {
        gate.arm();
        gate.sawSample(0, 0);
        assertThat(gate.request(single, 0, 0)).as("one source has sent nothing").isEqualTo(Verdict.STALE);
        gate.sawSample(1, 0);
        gate.sawSample(0, 201 * MS);
        assertThat(gate.request(single, 201 * MS, 201 * MS)).as("one is old").isEqualTo(Verdict.STALE);
        gate.sawSample(1, 201 * MS);
        assertThat(gate.request(single, 201 * MS, 0)).as("the evidence is old").isEqualTo(Verdict.STALE);
        assertThat(gate.request(single, 201 * MS, MS)).isEqualTo(Verdict.GRANTED);
    }

    @Test
    void aTrainIsNeverStartedOverAnother() {
        gate.arm();
        assertThat(ask(gate.approve(0, new Train(Bench.PULSE, 3, 10_000)), 0)).isEqualTo(Verdict.GRANTED);
        assertThat(ask(single, 29)).isEqualTo(Verdict.BUSY);
        assertThat(ask(single, 30)).isEqualTo(Verdict.GRANTED);
    }

    @Test
    void aPermitPlaysOnceAndOnlyIfGranted() {
        gate.arm();
        ask(single, 0);
        assertThat(gate.permit().redeem()).isSameAs(single);
        assertThatThrownBy(gate.permit()::redeem).isInstanceOf(IllegalStateException.class);
        ask(single, 10);
        assertThat(ask(single, 10)).isEqualTo(Verdict.BUSY);
        assertThatThrownBy(gate.permit()::redeem).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void refusesWhatAnotherGateApproved() {
        ApprovedTrain foreign = new SafetyGate(List.of(Bench.outlet("{}"))).approve(0, Train.single(Bench.PULSE));
        gate.arm();
        assertThatThrownBy(() -> ask(foreign, 0)).hasMessageContaining("another gate");
    }

    @Property(tries = 60, seed = "7")
    void noSecondEverHoldsMorePulsesThanTheLimit(@ForAll long seed) {
        SafetyGate own = new SafetyGate(List.of(Bench.outlet("rate: 20 Hz")));
        own.arm();
        SplittableRandom random = new SplittableRandom(seed);
        List<Long> pulsesNs = new ArrayList<>();
        for (long nowNs = 0; nowNs < 10_000 * MS; nowNs += random.nextLong(40 * MS)) {
            Train train = new Train(Bench.PULSE, random.nextInt(1, 9), random.nextInt(1, 20) * 1000);
            if (own.request(own.approve(0, train), nowNs, nowNs) == Verdict.GRANTED) {
                for (int n = 0; n < train.count(); n++) {
                    pulsesNs.add(nowNs + (long) (n * train.periodUs() * 1000));
                }
            }
        }
        assertThat(pulsesNs).hasSizeGreaterThan(120).isSorted();
        for (int n = 20; n < pulsesNs.size(); n++) {
            assertThat(pulsesNs.get(n) - pulsesNs.get(n - 20)).isGreaterThanOrEqualTo(1000 * MS);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            device range     | {}                           | CC | -3321e-6 | 20   | 3321e-6 | 20  | 1    | 1000
            device range     | {}                           | CV | -14.95   | 20   | 14.95   | 20  | 1    | 1000
            device range     | {}                           | CC | -50e-6   | 19   | 50e-6   | 19  | 1    | 1000
            device range     | {}                           | CC | -0.4e-6  | 100  | 0.4e-6  | 100 | 1    | 1000
            compliance       | {}                           | CC | -3000e-6 | 2000 | 3000e-6 | 2000| 1    | 9000
            charge per phase | {charge_per_phase: 4 nC}     | CC | -41e-6   | 100  | 41e-6   | 100 | 1    | 1000
            charge per phase | {charge_per_phase: 4 nC}     | CC | -40.6e-6 | 99   | 40.6e-6 | 99  | 1    | 1000
            charge per phase | {charge_per_phase: 40 nC}    | CV | -0.5     | 100  | 0.5     | 100 | 1    | 1000
            charge density   | {}                           | CC | -1510e-6 | 100  | 1510e-6 | 100 | 1    | 1000
            charge balance   | {}                           | CC | -100e-6  | 100  | 98e-6   | 100 | 1    | 1000
            charge balance   | {}                           | CC | -10e-6   | 100  | 3.33e-6 | 300 | 1    | 1000
            charge balance   | {}                           | CV | -0.1     | 100  | 0       | 0   | 1    | 1000
            train length     | {}                           | CC | -50e-6   | 100  | 50e-6   | 100 | 51   | 20000
            rate             | {}                           | CC | -50e-6   | 100  | 50e-6   | 100 | 101  | 1000
            """)
    void approvalJudgesWhatTheDeviceWouldOutput(
            String limit,
            String limits,
            Drive drive,
            double first,
            double firstUs,
            double second,
            double secondUs,
            int pulses,
            double periodUs) {
        Train train = new Train(new Pulse(drive, first, firstUs, 0, second, secondUs), pulses, periodUs);
        assertThatThrownBy(() -> new SafetyGate(List.of(Bench.outlet(limits))).approve(0, train))
                .hasMessageStartingWith(limit + ":");
    }

    @Test
    void aPulseExactlyAtItsLimitPassesInTheDevicesSteps() {
        SafetyGate tight = new SafetyGate(List.of(Bench.outlet("charge_per_phase: 4 nC")));
        Train approved = tight.approve(0, Train.single(Pulse.balanced(Drive.CC, -40.2e-6, 100.3, 0, 1)))
                .train();
        assertThat(approved.pulse()).isEqualTo(Pulse.balanced(Drive.CC, -40e-6, 100, 0, 1));
    }
}
