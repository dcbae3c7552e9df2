package org.rheobase.calibration;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Value;
import org.rheobase.electrode.Correction;
import org.rheobase.electrode.Drive;
import org.rheobase.units.Dimension;
import org.rheobase.units.Range;

/** The keys of a stimulator's calibration file. */
final class StimulatorKeys {
    static final String KIND = "stimulator";

    static final Key<String> DEVICE = Key.text("device", "the kind of device, as in the experiment file");
    static final Key<Integer> CHANNEL =
            Key.integer("channel", 0, 1_000, "its output, as on the panel").orElse("0");
    static final Key<Double> GAIN =
            Key.quantity("gain", Dimension.FRACTION, "50 % to 200 %", "the output over the command, as in 103 %");
    static final Key<Double> COMPLIANCE = Key.quantity(
                    "compliance", Dimension.VOLTAGE, "10 mV to 1000 V", "the most voltage that it was seen to drive")
            .optional();
    static final Key<Range> WIDTHS =
            Key.range("phase_width", Dimension.TIME, "1 ns to 1000 s", "the widths of a phase");
    static final Key<Section> FIT = Key.of("fit", "how it was measured, and how well", Map.of(), Value::section)
            .optional();
    static final Key<Section> VALID = Key.section(
                    "valid", List.of(WIDTHS, largest(Drive.CC), largest(Drive.CV)), "the pulses that it holds for")
            .optional();
    static final List<Key<?>> ALL = List.of(DEVICE, CHANNEL, mode(Drive.CC), mode(Drive.CV), COMPLIANCE, VALID, FIT);

    private StimulatorKeys() {}

    static String word(Drive drive) {
        return drive == Drive.CC ? "current" : "voltage";
    }

    static Key<Section> mode(Drive drive) {
        return Key.section(word(drive), List.of(GAIN, offset(drive)), "the gain and offset in " + drive)
                .optional();
    }

    static Key<Double> offset(Drive drive) {
        return Key.quantity(
                        "offset",
                        drive.dimension(),
                        drive == Drive.CC ? "-1 mA to 1 mA" : "-1 V to 1 V",
                        "what it adds to each phase")
                .orElse(drive.dimension().format(0));
    }

    static Key<Double> largest(Drive drive) {
        return Key.quantity(
                        word(drive),
                        drive.dimension(),
                        drive == Drive.CC ? "0 A to 1000 A" : "0 V to 1000 V",
                        "the largest amplitude that was measured")
                .optional();
    }

    static Correction correction(Section entry) {
        Map<Drive, Correction.Line> lines = new EnumMap<>(Drive.class);
        for (Drive drive : Drive.values()) {
            entry.find(mode(drive))
                    .ifPresent(mode -> lines.put(drive, new Correction.Line(mode.get(GAIN), mode.get(offset(drive)))));
        }
        if (lines.isEmpty()) {
            throw entry.error("nothing was measured. Add a mode, as in 'current: {gain: 103 %, offset: 2 uA}'");
        }
        return new Correction(lines);
    }

    /** Reads every value of an entry, so that any mistake in it is reported. */
    static void check(Section entry) {
        entry.get(CalibrationFile.DATE);
        entry.get(DEVICE);
        entry.get(CHANNEL);
        entry.find(COMPLIANCE);
        correction(entry);
        entry.find(VALID).ifPresent(valid -> {
            valid.find(WIDTHS);
            Stream.of(Drive.values()).forEach(drive -> valid.find(largest(drive)));
        });
    }
}
