package org.rheobase.electrode;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** A stimulator's measured error in each mode. A mode that is not listed is taken to be exact. */
public record Correction(Map<Drive, Line> lines) {
    public static final Correction NONE = new Correction(Map.of());

    /** A stage outputs {@code gain * command + offset}, in amperes or volts, unless its command is 0. */
    public record Line(double gain, double offset) {
        public Line {
            if (!(gain > 0) || !Double.isFinite(gain + offset)) {
                throw new IllegalArgumentException("a stimulator needs a finite gain above 0 and a finite offset");
            }
        }

        public double output(double command) {
            return command == 0 ? 0 : gain * command + offset;
        }

        /** The command that would give this output if the device had no steps. */
        public double command(double output) {
            return output == 0 ? 0 : (output - offset) / gain;
        }
    }

    public Correction {
        Map<Drive, Line> ordered = new EnumMap<>(Drive.class);
        ordered.putAll(lines);
        lines = Collections.unmodifiableMap(ordered);
    }

    /** What the stimulator really outputs for a command. */
    public Train output(Train command) {
        Pulse pulse = command.pulse();
        Line line = lines.get(pulse.drive());
        if (line == null) {
            return command;
        }
        Pulse real = new Pulse(
                pulse.drive(),
                line.output(pulse.firstAmplitude()),
                pulse.firstUs(),
                pulse.gapUs(),
                line.output(pulse.secondAmplitude()),
                pulse.secondUs());
        return new Train(real, command.count(), command.periodUs());
    }
}
