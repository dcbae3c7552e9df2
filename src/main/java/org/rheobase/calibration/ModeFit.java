package org.rheobase.calibration;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.rheobase.electrode.Correction;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Randles;
import org.rheobase.electrode.RandlesState;

/** One mode of a stimulator: the line that its output follows, and the voltage at which it leaves that line. */
public final class ModeFit {
    static final int LEAST_PULSES = 3;

    private static final int ROUNDS = 6;
    private static final int BISECTIONS = 40;
    /** Pulses that need more than this share of the highest voltage seen are kept out of the line. */
    private static final double CLEAR_OF_CEILING = 0.97;
    /** An output under this share of the line has met the ceiling. */
    private static final double CLIPPED_SHARE = 0.98;
    /** A current that has fallen under this share no longer says where it began to fall. */
    private static final double COLLAPSED_SHARE = 0.05;

    private final Drive drive;
    private final Randles load;
    private final List<Observation> all;
    private final List<Observation> linear;
    private final SimpleRegression regression;
    private final Correction.Line line;
    private final OptionalDouble ceilingVolts;

    private ModeFit(Randles load, List<Observation> all, List<Observation> linear) {
        this.load = load;
        this.all = all;
        this.linear = linear;
        drive = all.get(0).command().drive();
        regression = regress(linear);
        line = new Correction.Line(regression.getSlope(), regression.getIntercept());
        List<Observation> clipped = all.stream()
                .filter(seen -> !linear.contains(seen) && clipped(seen, line))
                .toList();
        double[] reached = clipped.stream()
                .mapToDouble(seen -> reachedVolts(seen, line, load))
                .filter(volts -> volts > 0)
                .toArray();
        ceilingVolts = clipped.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(reached.length > 0 ? Samples.median(DoubleStream.of(reached)) : highestVolts());
    }

    /** Takes observations of one mode. Empty if too few of them rise along a line. */
    static Optional<ModeFit> of(List<Observation> all, Randles load) {
        Correction.Line line = new Correction.Line(1, 0);
        List<Observation> linear = all;
        for (int round = 0; round < ROUNDS; round++) {
            Correction.Line last = line;
            double highest = all.stream()
                    .mapToDouble(seen -> reachedVolts(seen, last, load))
                    .max()
                    .orElse(0);
            linear = all.stream()
                    .filter(seen -> neededVolts(seen.command(), last, load) < CLEAR_OF_CEILING * highest)
                    .toList();
            SimpleRegression regression = regress(linear);
            if (!(regression.getSlope() > 0)) {
                return Optional.empty();
            }
            line = new Correction.Line(regression.getSlope(), regression.getIntercept());
        }
        ModeFit below = new ModeFit(load, all, linear);
        ModeFit fit =
                below.ceilingVolts.isPresent() || !(regress(all).getSlope() > 0) ? below : new ModeFit(load, all, all);
        return Optional.of(fit).filter(found -> found.linear.size() >= LEAST_PULSES);
    }

    public Drive drive() {
        return drive;
    }

    public Correction.Line line() {
        return line;
    }

    /** Half of the gain's 95 % interval. */
    public double gainDoubt() {
        return regression.getSlopeConfidenceInterval();
    }

    /** Half of the offset's 95 % interval. */
    public double offsetDoubt() {
        return regression.getInterceptStdErr() * gainDoubt() / Math.max(Double.MIN_NORMAL, regression.getSlopeStdErr());
    }

    /** Empty if every pulse followed the line. */
    public OptionalDouble ceilingVolts() {
        return ceilingVolts;
    }

    /** The highest voltage that the output was seen to reach. */
    public double highestVolts() {
        return all.stream()
                .mapToDouble(seen -> reachedVolts(seen, line, load))
                .max()
                .orElseThrow();
    }

    public List<Observation> observations() {
        return all;
    }

    /** Those that the line was fitted to. */
    public List<Observation> linear() {
        return linear;
    }

    /** The largest output on the line. */
    public double fullScale() {
        return linear.stream()
                .mapToDouble(seen -> Math.abs(seen.seen().firstAmplitude()))
                .max()
                .orElseThrow();
    }

    /** The furthest that a phase lies from the line, over the full scale. */
    public double nonlinearity() {
        return linear.stream()
                        .flatMapToDouble(seen -> DoubleStream.of(
                                seen.seen().firstAmplitude()
                                        - line.output(seen.command().firstAmplitude()),
                                seen.seen().secondAmplitude()
                                        - line.output(seen.command().secondAmplitude())))
                        .map(Math::abs)
                        .max()
                        .orElseThrow()
                / fullScale();
    }

    /**
     * The worst net area of a pulse over its first phase's, among those above half of the full scale, where a meter's
     * steps matter least. {@code corrected} takes out the offset, as runs do.
     */
    public double imbalance(boolean corrected) {
        double offset = corrected ? line.offset() : 0;
        double least = fullScale() / 2;
        return linear.stream()
                .map(Observation::seen)
                .filter(seen -> Math.abs(seen.firstAmplitude()) >= least)
                .mapToDouble(seen -> Math.abs(1
                        + (seen.secondAmplitude() - offset)
                                * seen.secondUs()
                                / ((seen.firstAmplitude() - offset) * seen.firstUs())))
                .max()
                .orElseThrow();
    }

    /** The worst error in a phase's width, as a share; 0 unless widths were measured. */
    double widthError() {
        return linear.stream()
                .flatMapToDouble(seen -> DoubleStream.of(
                        seen.seen().firstUs() / seen.command().firstUs(),
                        seen.seen().secondUs() / seen.command().secondUs()))
                .map(share -> Math.abs(share - 1))
                .max()
                .orElseThrow();
    }

    private static boolean clipped(Observation seen, Correction.Line line) {
        return seen.seen().firstAmplitude() / line.output(seen.command().firstAmplitude()) < CLIPPED_SHARE;
    }

    private static SimpleRegression regress(List<Observation> observations) {
        SimpleRegression regression = new SimpleRegression();
        for (Observation seen : observations) {
            regression.addData(seen.command().firstAmplitude(), seen.seen().firstAmplitude());
            regression.addData(seen.command().secondAmplitude(), seen.seen().secondAmplitude());
        }
        return regression;
    }

    /** The voltage at the end of a phase, for the stronger of the two, were there no ceiling. */
    private static double neededVolts(Pulse command, Correction.Line line, Randles load) {
        double amplitude = Math.max(
                Math.abs(line.output(command.firstAmplitude())), Math.abs(line.output(command.secondAmplitude())));
        return firstPhase(command, amplitude, load, Double.POSITIVE_INFINITY).terminalVolts();
    }

    /** Where no voltage was measured, the ceiling that would leave the current that was. 0 if that cannot be told. */
    private static double reachedVolts(Observation seen, Correction.Line line, Randles load) {
        Pulse command = seen.command();
        double reading = Math.abs(seen.seen().firstAmplitude());
        if (!Double.isNaN(seen.peakVolts()) || command.drive() == Drive.CV) {
            return Double.isNaN(seen.peakVolts()) ? reading : seen.peakVolts();
        }
        double amperes = Math.max(reading, Math.abs(line.output(command.firstAmplitude())));
        double low = 0;
        double high =
                firstPhase(command, amperes, load, Double.POSITIVE_INFINITY).terminalVolts();
        for (int i = 0; i < BISECTIONS && reading > COLLAPSED_SHARE * amperes; i++) {
            double middle = (low + high) / 2;
            if (firstPhase(command, amperes, load, middle).amperes() < reading) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static RandlesState firstPhase(Pulse command, double amplitude, Randles load, double ceilingVolts) {
        RandlesState state = new RandlesState(load);
        state.drive(command.drive(), amplitude, command.firstUs() / 1e6, ceilingVolts);
        return state;
    }
}
