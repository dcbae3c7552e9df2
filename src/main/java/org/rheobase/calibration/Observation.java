package org.rheobase.calibration;

import java.util.List;
import org.rheobase.electrode.Pulse;

/**
 * A commanded pulse, and what came out.
 *
 * @param seen the regulated quantity in each phase; its widths are the command's unless they were measured
 * @param peakVolts the furthest that the load's voltage went, or NaN if the amplitudes are a meter's readings at the end
 *     of each phase
 */
public record Observation(Pulse command, Pulse seen, double peakVolts) {
    static Observation of(Pulse command, double first, double second, double peakVolts) {
        return new Observation(
                command,
                new Pulse(command.drive(), first, command.firstUs(), command.gapUs(), second, command.secondUs()),
                peakVolts);
    }

    /** The first phase's output over its command. */
    double share() {
        return seen.firstAmplitude() / command.firstAmplitude();
    }

    /** The median of repeats of one command. */
    static Observation median(List<Observation> repeats) {
        return of(
                repeats.get(0).command,
                Samples.median(repeats.stream().mapToDouble(repeat -> repeat.seen.firstAmplitude())),
                Samples.median(repeats.stream().mapToDouble(repeat -> repeat.seen.secondAmplitude())),
                Samples.median(repeats.stream().mapToDouble(Observation::peakVolts)));
    }
}
