package org.rheobase.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.config.InputException;

class TargetTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fibres: 0-16 um, distance: 1 mm                                      | 2 um to 16 um",
                "fibres: 16-5 um, distance: 1 mm                                      | Swap",
                "fibres: 10 um, distance: -1 mm                                       | 20 um to 5 mm",
                "fibres: 10 um, distance: NaN mm                                      | distance",
                "fibres: 10 um                                                        | 'distance' is missing",
                "fibres: 3-10 um, distance: 1 mm, model: simplified                   | 5.7 to 16",
                "fibres: 10 um, distance: 1 mm, minimize: charge                      | minimise",
                "fibres: 10 um, distance: 1 mm, minimise: spared                      | spare: {",
                "fibres: 10 um, distance: 1 mm, modes: [cc, ac]                       | cc, cv",
                "fibres: 5-9 um, distance: 1 mm, distribution: {mean: 12 um, sd: 1 um} | outside the range",
                "fibres: 10 um, distance: 1 mm, measured: {amplitude: 0 uA, width: 1 ms} | amplitude",
                "fibres: 10 um, distance: 1 mm, measured: {amplitude: 80, width: 1 ms} | needs a unit"
            })
    void saysWhatIsWrong(String keys, String message) {
        assertThatThrownBy(() -> Rigs.target(keys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("target.yaml")
                .hasMessageContaining(message);
    }

    private static double[] sample(String keys) {
        return Rigs.target("fibres: 4-16 um, distance: 1 mm" + keys)
                .fibres()
                .group()
                .sampleUm();
    }

    @Test
    void diametersAreTheQuantilesOfTheirDistribution() {
        assertThat(sample("")[0]).isEqualTo(4);
        assertThat(sample("")[50]).isCloseTo(7, within(1e-6));
        assertThat(sample(", weighting: area")[100]).isCloseTo(Math.cbrt((64 + 4096) / 2.0), within(1e-4));
        // 84 % of a normal distribution lies below 0.9945 standard deviations above its mean.
        assertThat(sample(", distribution: {mean: 10 um, sd: 1 um}")[168]).isCloseTo(10.9945, within(1e-3));
    }
}
