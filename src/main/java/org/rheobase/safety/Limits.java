package org.rheobase.safety;

import java.util.List;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Yaml;
import org.rheobase.units.Dimension;

/** The limits on one stimulator channel. {@code imbalance} is a pulse's net charge over its larger phase. */
public record Limits(
        double phaseCoulombs, double coulombsPerM2, double imbalance, double pulsesPerSecond, double trainSeconds) {

    private static final Key<Double> CHARGE = Key.quantity(
                    "charge_per_phase", Dimension.CHARGE, "1 pC to 20 uC", "the most charge in one phase")
            .orElse("200 nC");
    private static final Key<Double> DENSITY = Key.quantity(
                    "charge_density",
                    Dimension.CHARGE_DENSITY,
                    "0.01 uC/cm2 to 5 mC/cm2",
                    "the most charge in one phase over the electrode's area")
            .orElse("30 uC/cm2");
    private static final Key<Double> IMBALANCE = Key.quantity(
                    "imbalance",
                    Dimension.FRACTION,
                    "0 % to 5 %",
                    "the most net charge in a pulse, over its larger phase")
            .orElse("1 %");
    private static final Key<Double> RATE = Key.quantity(
                    "rate", Dimension.FREQUENCY, "1 Hz to 2 kHz", "the most pulses in any one second")
            .orElse("100 Hz");
    private static final Key<Double> TRAIN = Key.quantity(
                    "train", Dimension.TIME, "1 ms to 10 s", "the longest that output may go on if the host dies")
            .orElse("1 s");

    public static final List<Key<?>> KEYS = List.of(CHARGE, DENSITY, IMBALANCE, RATE, TRAIN);

    public static Limits read(Section section) {
        return new Limits(
                section.get(CHARGE),
                section.get(DENSITY),
                section.get(IMBALANCE),
                section.get(RATE),
                section.get(TRAIN));
    }

    public static Limits defaults() {
        return read(Yaml.parse("the default limits", "{}"));
    }
}
