package org.rheobase.device.stimjim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;

/** One of the device's stored trains, in its own whole numbers: the command that writes it and the dump that shows it. */
record SlotDefinition(long index, long mode0, long mode1, long periodUs, long durationUs, List<Stage> stages) {
    record Stage(long amplitude0, long amplitude1, long us) {}

    private static final int VOLTAGE_MODE = 0;
    private static final int CURRENT_MODE = 1;
    private static final int GROUNDED_MODE = 3;
    private static final String NUMBER = "(-?\\d{1,10})";
    private static final Pattern HEAD = Pattern.compile("PulseTrain\\[" + NUMBER + "]\\s+mode\\[ch0]: " + NUMBER
            + " .*\\s+mode\\[ch1]: " + NUMBER + " .*\\s+period: +" + NUMBER + " usec.*\\s+duration: +" + NUMBER
            + " usec");
    private static final Pattern ROW =
            Pattern.compile("(?m)^ +\\d+ +" + NUMBER + " usec +" + NUMBER + "(?:uA|mV) +" + NUMBER + "(?:uA|mV)");

    /** A train that touches neither output. */
    static SlotDefinition empty(int index) {
        return new SlotDefinition(index, GROUNDED_MODE, GROUNDED_MODE, 1000, 1000, List.of());
    }

    static SlotDefinition of(int index, int channel, Train train) {
        Pulse pulse = train.pulse();
        double units = StimJimSetup.unitsPerSi(pulse.drive());
        List<Stage> stages = new ArrayList<>();
        stages.add(stage(channel, pulse.firstAmplitude() * units, pulse.firstUs()));
        if (pulse.secondUs() > 0) {
            if (pulse.gapUs() > 0) {
                stages.add(stage(channel, 0, pulse.gapUs()));
            }
            stages.add(stage(channel, pulse.secondAmplitude() * units, pulse.secondUs()));
        }
        int mode = pulse.drive() == Drive.CC ? CURRENT_MODE : VOLTAGE_MODE;
        long periodUs = Math.round(train.periodUs());
        // Pulses start while the time is under the duration; half a period keeps timer jitter from changing the count.
        long durationUs = train.count() * periodUs - periodUs / 2;
        return new SlotDefinition(
                index,
                channel == 0 ? mode : GROUNDED_MODE,
                channel == 1 ? mode : GROUNDED_MODE,
                periodUs,
                durationUs,
                stages);
    }

    static Optional<SlotDefinition> ofDump(String dump) {
        Matcher head = HEAD.matcher(dump);
        if (!head.find()) {
            return Optional.empty();
        }
        List<Stage> stages = ROW.matcher(dump.substring(head.end()))
                .results()
                .map(row -> new Stage(
                        Long.parseLong(row.group(2)), Long.parseLong(row.group(3)), Long.parseLong(row.group(1))))
                .toList();
        long[] numbers = IntStream.rangeClosed(1, 5)
                .mapToLong(group -> Long.parseLong(head.group(group)))
                .toArray();
        return Optional.of(new SlotDefinition(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], stages));
    }

    /** Always complete, since the device applies a short line in part. */
    String command() {
        return stages.stream()
                .map(stage -> stage.amplitude0() + "," + stage.amplitude1() + "," + stage.us())
                .collect(Collectors.joining(
                        ";", "S" + index + "," + mode0 + "," + mode1 + "," + periodUs + "," + durationUs + ";", "\n"));
    }

    private static Stage stage(int channel, double amplitude, double us) {
        long whole = Math.round(amplitude);
        return new Stage(channel == 0 ? whole : 0, channel == 1 ? whole : 0, Math.round(us));
    }
}
