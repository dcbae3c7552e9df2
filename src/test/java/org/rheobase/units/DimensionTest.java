package org.rheobase.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DimensionTest {
    @ParameterizedTest
    @ValueSource(strings = {"200 us", "200 \u00b5s", "200\u00a0\u03bcs", "0.2ms", "2e-4 s", " +200  us "})
    void everySpellingOfAQuantityGivesTheSameNumber(String text) {
        assertThat(Dimension.TIME.parse(text)).isEqualTo(200e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "200|needs a unit",
                "200 uA|not a unit of a time",
                "0,2 ms|comma",
                "NaN s|such as 200 us",
                "1 MS|not a unit"
            })
    void badQuantitiesSayWhatToWrite(String text, String advice) {
        assertThatThrownBy(() -> Dimension.TIME.parse(text)).hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5.7-16 um", "5.7 \u2013 16 \u00b5m", "5.7 um to 0.016 mm", "57e-1-16um", "5.7..16 um"})
    void rangesShareOrRepeatTheirUnit(String text) {
        assertThat(Dimension.LENGTH.parseRange(text)).isEqualTo(new Range(5.7e-6, 16e-6));
    }

    @Test
    void rangesMayBeNegativeButNotReversed() {
        assertThat(Dimension.VOLTAGE.parseRange("-0.6 to 0.8 V")).isEqualTo(new Range(-0.6, 0.8));
        assertThatThrownBy(() -> Dimension.VOLTAGE.parseRange("2-1 V")).hasMessageContaining("Swap");
    }

    @Test
    void formatsInTheHandiestUnit() {
        assertThat(Dimension.CURRENT.format(-52.345678e-6)).isEqualTo("-52.35 uA");
        assertThat(Dimension.CHARGE_DENSITY.format(0.3)).isEqualTo("30 uC/cm2");
        assertThat(Dimension.RESISTANCE.format(Dimension.RESISTANCE.parse("1.5 k\u03a9")))
                .isEqualTo("1.5 kohm");
    }
}
