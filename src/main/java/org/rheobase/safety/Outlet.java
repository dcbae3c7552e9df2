package org.rheobase.safety;

import java.util.Optional;
import org.rheobase.electrode.Correction;
import org.rheobase.electrode.Delivery;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Electrode;
import org.rheobase.electrode.OutputStage;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;
import org.rheobase.units.Dimension;
import org.rheobase.units.Range;

/** One stimulator channel with its electrode and limits. The gate and the planner judge waveforms by this one check. */
public record Outlet(String name, OutputStage output, Electrode electrode, Limits limits, Correction correction) {
    /** Lets a value that equals its limit on paper pass despite binary rounding. */
    private static final double ROUNDING = 1 + 1e-9;

    /** A device needs this long between pulses to ground its output and to hear a stop. */
    private static final double LEAST_REST_US = 100;

    /** A stimulator that outputs exactly what it is told to. */
    public Outlet(String name, OutputStage output, Electrode electrode, Limits limits) {
        this(name, output, electrode, limits, Correction.NONE);
    }

    public Outlet withElectrode(Electrode other) {
        return new Outlet(name, output, other, limits, correction);
    }

    /** Judges what the device would really output, that is the train after rounding to the device's steps. */
    public Optional<Violation> check(Train wished) {
        return checkCommand(command(wished));
    }

    /** What to send so that the output is as near to the wish as the device's steps allow. */
    Train command(Train wished) {
        return Commands.nearest(wished, output, correction, limits.imbalance());
    }

    Optional<Violation> checkCommand(Train command) {
        Train train = correction.output(command);
        return checkRanges(command.pulse()).or(() -> checkTiming(train)).or(() -> checkCharge(train));
    }

    public Delivery deliver(Train wished) {
        return Delivery.of(correction.output(command(wished)), output, electrode.circuit());
    }

    private Optional<Violation> checkRanges(Pulse pulse) {
        OutputStage.Amplitudes amplitudes = output.drives().get(pulse.drive());
        if (amplitudes == null) {
            return broken("device range", name + " has no " + pulse.drive() + " mode. Use the other mode");
        }
        Dimension dimension = pulse.drive().dimension();
        double largest = Math.max(Math.abs(pulse.firstAmplitude()), Math.abs(pulse.secondAmplitude()));
        if (largest > amplitudes.largest() * ROUNDING) {
            return over("device range", dimension, largest, amplitudes.largest(), "Lower the amplitude");
        }
        if (pulse.firstAmplitude() == 0) {
            return broken(
                    "device range",
                    "the amplitude rounds to 0. Use at least " + dimension.format(amplitudes.commandStep()));
        }
        for (double stageUs : new double[] {pulse.firstUs(), pulse.gapUs(), pulse.secondUs()}) {
            if (stageUs > 0 && stageUs < output.shortestStageUs()) {
                return broken(
                        "device range",
                        "a phase or gap of " + Dimension.TIME.format(stageUs / 1e6) + " is too short. Use at least "
                                + Dimension.TIME.format(output.shortestStageUs() / 1e6));
            }
        }
        return Optional.empty();
    }

    private Optional<Violation> checkTiming(Train train) {
        double restUs = train.periodUs() - train.pulse().durationUs();
        if (train.count() > 1 && restUs * ROUNDING < LEAST_REST_US) {
            return broken(
                    "device range",
                    "a rest of " + Dimension.TIME.format(restUs / 1e6) + " between pulses is too short. Leave at least "
                            + Dimension.TIME.format(LEAST_REST_US / 1e6));
        }
        double seconds = train.durationUs() / 1e6;
        if (seconds > limits.trainSeconds() * ROUNDING) {
            return over("train length", Dimension.TIME, seconds, limits.trainSeconds(), "Use fewer pulses");
        }
        double inOneSecond = Math.min(train.count(), Math.ceil(1e6 / train.periodUs()));
        if (inOneSecond > limits.pulsesPerSecond()) {
            return over("rate", Dimension.FREQUENCY, inOneSecond, limits.pulsesPerSecond(), "Use fewer pulses");
        }
        return Optional.empty();
    }

    private Optional<Violation> checkCharge(Train train) {
        Delivery delivery = Delivery.of(train, output, electrode.circuit());
        Pulse pulse = train.pulse();
        String weaken = "Lower the amplitude or shorten the phase";
        if (delivery.clipped()) {
            return broken(
                    "compliance",
                    "the electrode needs more than the " + Dimension.VOLTAGE.format(output.complianceVolts()) + " that "
                            + name + " can drive, which would unbalance the pulse. " + weaken);
        }
        double coulombs = delivery.phaseCoulombs();
        if (coulombs > limits.phaseCoulombs() * ROUNDING) {
            return over("charge per phase", Dimension.CHARGE, coulombs, limits.phaseCoulombs(), weaken);
        }
        double density = coulombs / electrode.areaM2();
        if (density > limits.coulombsPerM2() * ROUNDING) {
            return over("charge density", Dimension.CHARGE_DENSITY, density, limits.coulombsPerM2(), weaken);
        }
        // Grounding drains the double layer, so what a voltage pulse leaves in the end follows its volt-seconds.
        double imbalance = pulse.drive() == Drive.CV && !output.groundedBetweenPulses()
                ? delivery.netCoulombs() / coulombs
                : Commands.imbalance(pulse);
        if (imbalance > limits.imbalance() + (ROUNDING - 1)) {
            return over(
                    "charge balance",
                    Dimension.FRACTION,
                    imbalance,
                    limits.imbalance(),
                    "Make both phases equal in amplitude times width, in the device's steps");
        }
        return checkWindow(electrode.polarisationVolts(pulse, delivery), weaken);
    }

    private Optional<Violation> checkWindow(Range volts, String fix) {
        Range window = electrode.windowVolts();
        double worst = window.contains(volts.low()) ? volts.high() : volts.low();
        if (window.contains(worst)) {
            return Optional.empty();
        }
        return broken(
                "water window",
                "the electrode may polarise by " + Dimension.VOLTAGE.format(worst)
                        + ", with its calibration's margin of "
                        + Dimension.FRACTION.format(electrode.margin()) + ", and its material allows "
                        + Dimension.VOLTAGE.format(window.clamp(worst)) + ". " + fix);
    }

    private static Optional<Violation> over(String limit, Dimension unit, double value, double most, String fix) {
        return broken(limit, unit.format(value) + " is above the limit of " + unit.format(most) + ". " + fix);
    }

    private static Optional<Violation> broken(String limit, String detail) {
        return Optional.of(new Violation(limit, detail));
    }
}
