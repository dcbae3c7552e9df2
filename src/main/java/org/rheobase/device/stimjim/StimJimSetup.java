package org.rheobase.device.stimjim;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.rheobase.config.Key;
import org.rheobase.config.Section;
import org.rheobase.config.Value;
import org.rheobase.device.Profiles;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;
import org.rheobase.units.Dimension;

/** What the profile says. Beyond {@code readsUpTo} the device's own readings saturate. */
record StimJimSetup(
        String title,
        String identity,
        OutputStage output,
        Map<Drive, Double> readsUpTo,
        double shortestRestUs,
        double longestPeriodUs) {
    /** A signed 16-bit code, less the largest calibration offset that the firmware may add. */
    private static final int LARGEST_SAFE_CODE = Short.MAX_VALUE - 100;

    private static final Key<Section> CURRENT = Key.of("current", "the range in CC mode", Map.of(), Value::section);
    private static final Key<Section> VOLTAGE = Key.of("voltage", "the range in CV mode", Map.of(), Value::section);
    private static final Key<Double> COMPLIANCE =
            Key.quantity("compliance", Dimension.VOLTAGE, "1 V to 15 V", "the most that CC mode can drive");
    private static final Key<Double> SHORTEST_STAGE = microseconds("shortest_stage", "the shortest phase or gap");
    private static final Key<Double> SHORTEST_REST = microseconds("shortest_rest", "the least time between pulses");
    private static final Key<Double> LONGEST_PERIOD = microseconds("longest_period", "the timer's longest period");

    static StimJimSetup read(Section profile) {
        Profiles.check(profile, "stimjim", CURRENT, VOLTAGE, COMPLIANCE, SHORTEST_STAGE, SHORTEST_REST, LONGEST_PERIOD);
        Map<Drive, OutputStage.Amplitudes> drives = new EnumMap<>(Drive.class);
        Map<Drive, Double> readsUpTo = new EnumMap<>(Drive.class);
        for (Drive drive : Drive.values()) {
            String bounds = drive == Drive.CC ? "1 nA to 100 mA" : "1 uV to 100 V";
            Key<Double> largest = Key.quantity("largest", drive.dimension(), bounds, "the most that is safe to send");
            Key<Double> step = Key.quantity("converter_step", drive.dimension(), bounds, "the size of one code");
            Key<Double> reads = Key.quantity("reads_up_to", drive.dimension(), bounds, "the most that it can measure");
            Section range = profile.get(drive == Drive.CC ? CURRENT : VOLTAGE).allowOnly(List.of(largest, step, reads));
            if (range.get(largest) > LARGEST_SAFE_CODE * range.get(step)) {
                throw range.value(largest)
                        .error("this could overflow the converter and reverse the polarity. Stay below "
                                + drive.dimension().format(LARGEST_SAFE_CODE * range.get(step)));
            }
            drives.put(drive, new OutputStage.Amplitudes(range.get(largest), 1 / unitsPerSi(drive), range.get(step)));
            readsUpTo.put(drive, range.get(reads));
        }
        return new StimJimSetup(
                profile.get(Profiles.TITLE),
                profile.get(Profiles.IDENTITY),
                new OutputStage(drives, profile.get(COMPLIANCE), 1, profile.get(SHORTEST_STAGE), true),
                readsUpTo,
                profile.get(SHORTEST_REST),
                profile.get(LONGEST_PERIOD));
    }

    /** The device speaks in whole microamperes and millivolts. */
    static double unitsPerSi(Drive drive) {
        return drive == Drive.CC ? 1e6 : 1e3;
    }

    /** Why the device would not play this train as written. It checks nothing itself. */
    Optional<String> objection(Train train) {
        Pulse pulse = train.pulse();
        double largest =
                Objects.requireNonNull(output.drives().get(pulse.drive())).largest();
        if (Math.max(Math.abs(pulse.firstAmplitude()), Math.abs(pulse.secondAmplitude())) > largest * (1 + 1e-9)) {
            return Optional.of("it would reverse the polarity. Stay within "
                    + pulse.drive().dimension().format(largest));
        }
        if (DoubleStream.of(pulse.firstUs(), pulse.gapUs(), pulse.secondUs())
                .anyMatch(us -> us > 0 && us < output.shortestStageUs())) {
            return Optional.of("a phase or gap is too short. Use at least " + time(output.shortestStageUs()));
        }
        if (train.periodUs() - pulse.durationUs() < shortestRestUs) {
            return Optional.of("it could not hear a stop command. Leave " + time(shortestRestUs) + " between pulses");
        }
        if (train.periodUs() > longestPeriodUs || train.count() * train.periodUs() > Integer.MAX_VALUE) {
            return Optional.of("its timer cannot count that long. Keep the period within " + time(longestPeriodUs)
                    + " and the train within " + time(Integer.MAX_VALUE));
        }
        return Optional.empty();
    }

    private static String time(double microseconds) {
        return Dimension.TIME.format(microseconds / 1e6);
    }

    private static Key<Double> microseconds(String name, String description) {
        return Key.quantity(name, Dimension.TIME, "1 us to 30 min", description)
                .map(seconds -> Math.rint(seconds * 1e6));
    }
}
