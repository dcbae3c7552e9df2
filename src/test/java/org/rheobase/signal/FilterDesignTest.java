package org.rheobase.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.rheobase.units.Range;

class FilterDesignTest {
    /** Samples 0, 1, 5, 20 and 60 of the impulse response of scipy.signal.butter or iirnotch, through sosfilt. */
    @Test
    void impulseResponsesMatchSciPy() {
        check(
                FilterDesign.bandPass(2, new Range(0.04, 0.07), 0.5),
                2.785976611714e-02,
                7.595107327334e-02,
                -1.541611920066e-01,
                1.775030243783e-02,
                -2.493657187336e-04);
        check(
                FilterDesign.bandPass(3, new Range(300, 3000), 10_000),
                1.998809068011e-01,
                4.261130241150e-01,
                -2.241732966901e-02,
                2.519884090977e-02,
                2.547583010109e-04);
        check(
                FilterDesign.bandPass(4, new Range(8, 12), 250),
                5.616562286381e-06,
                4.214526670485e-05,
                1.077373843891e-03,
                -3.038439514061e-03,
                -2.741012640957e-02);
        check(
                FilterDesign.lowPass(5, 30, 250),
                2.766927576647e-03,
                2.095785862878e-02,
                2.692874363528e-01,
                -6.663106690867e-03,
                1.631039738468e-08);
        check(
                FilterDesign.highPass(1, 2, 250),
                9.754783907505e-01,
                -4.784059985856e-02,
                -3.912368340319e-02,
                -1.840142404596e-02,
                -2.461969264829e-03);
        check(
                FilterDesign.highPass(4, 300, 30_000),
                9.211709934999e-01,
                -1.512327498292e-01,
                -1.047247515689e-01,
                -3.547083138753e-03,
                1.984553286744e-03);
        check(
                FilterDesign.mains(50, 1000),
                9.632270059130e-01,
                -5.613575345188e-02,
                2.166811923186e-02,
                -5.867789045807e-02,
                -3.549648242114e-02);
    }

    @Test
    void aNarrowBandAtAHighRateHasUnitGain() {
        FilterDesign design = FilterDesign.bandPass(8, new Range(9, 11), 30_000);
        FilterBank bank = new FilterBank(design, 1);
        double[] value = new double[1];
        double peak = 0;
        for (int i = 0; i < 2 * design.settlingFrames(); i++) {
            value[0] = Math.sin(2 * Math.PI * 10 * i / 30_000);
            bank.apply(value);
            peak = i > design.settlingFrames() ? Math.max(peak, value[0]) : 0;
        }
        assertThat(peak).isCloseTo(1, within(0.01));
    }

    private static void check(FilterDesign design, double... expected) {
        FilterBank bank = new FilterBank(design, 1);
        double[] response = new double[61];
        for (int i = 0; i < response.length; i++) {
            double[] value = {i == 0 ? 1 : 0};
            bank.apply(value);
            response[i] = value[0];
        }
        assertThat(new double[] {response[0], response[1], response[5], response[20], response[60]})
                .containsExactly(expected, within(1e-12));
    }
}
