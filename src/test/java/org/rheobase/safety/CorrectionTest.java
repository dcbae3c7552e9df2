package org.rheobase.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rheobase.electrode.Correction;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;

class CorrectionTest {
    private static Outlet outlet(String limits, double gain, double offsetAmperes) {
        Outlet exact = Bench.outlet(limits);
        Correction error = new Correction(Map.of(Drive.CC, new Correction.Line(gain, offsetAmperes)));
        return new Outlet("stim", exact.output(), exact.electrode(), exact.limits(), error);
    }

    private static Train pulse(double microamps, double widthUs) {
        return Train.single(Pulse.balanced(Drive.CC, microamps / 1e6, widthUs, 0, 1));
    }

    @Test
    void theDriverIsSentWhatMakesTheWishedCurrent() {
        ApprovedTrain train = new SafetyGate(List.of(outlet("{}", 1.07, 3.21e-6))).approve(0, pulse(-107, 100));
        assertThat(train.train().pulse()).isEqualTo(new Pulse(Drive.CC, -103e-6, 100, 0, 97e-6, 100));
        assertThat(train.delivered().pulse().firstAmplitude()).isCloseTo(-107e-6, within(1e-12));
        assertThat(train.delivered().pulse().secondAmplitude()).isCloseTo(107e-6, within(1e-12));
    }

    @Test
    void rangesAreJudgedOnTheCommandAndChargeOnTheOutput() {
        assertThat(outlet("{}", 0.9, 0).check(pulse(-3100, 20)).map(Violation::limit))
                .contains("device range");
        assertThat(outlet("{}", 1.1, 0).check(pulse(-3500, 20))).isEmpty();
        assertThat(outlet("charge_per_phase: 10 nC", 0.5, 0).check(pulse(-100, 100)))
                .isEmpty();
        assertThat(outlet("charge_per_phase: 10 nC", 2, 0)
                        .check(pulse(-102, 100))
                        .map(Violation::limit))
                .contains("charge per phase");
    }
}
