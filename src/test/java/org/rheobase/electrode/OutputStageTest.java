package org.rheobase.electrode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class OutputStageTest {
    private static final OutputStage STAGE =
            new OutputStage(Map.of(Drive.CC, new OutputStage.Amplitudes(3e-3, 1e-6, 1e-7)), 10, 5, 20, true);

    @Test
    void everyWholeNumberOfStepsIsTheDoubleThatAFileWouldGive() {
        for (int microamps = -3000; microamps <= 3000; microamps++) {
            double literal = Double.parseDouble(microamps + "e-6");
            Pulse rounded = STAGE.round(new Pulse(Drive.CC, literal + 0.3e-6, 100, 0, 0, 0));
            assertThat(rounded.firstAmplitude()).isEqualTo(literal);
        }
    }

    @Test
    void roundsTimesAndAmplitudesEvenIfThatUnbalancesThePulse() {
        assertThat(STAGE.round(Pulse.balanced(Drive.CC, -10e-6, 101, 22, 3)))
                .isEqualTo(new Pulse(Drive.CC, -10e-6, 100, 20, 3e-6, 305));
    }

    @Test
    void groundingBetweenPulsesStopsAnImbalanceFromBuildingUp() {
        Train train = new Train(new Pulse(Drive.CC, -100e-6, 200, 100, 95e-6, 200), 50, 1000);
        Randles load = new Randles(1e3, 100e-9, 1e6);
        OutputStage open = new OutputStage(STAGE.drives(), 10, 5, 20, false);

        assertThat(Delivery.of(train, STAGE, load).mostNegativeVolts()).isBetween(-0.201, -0.199);
        assertThat(Delivery.of(train, open, load).mostNegativeVolts()).isBetween(-0.58, -0.55);
    }
}
