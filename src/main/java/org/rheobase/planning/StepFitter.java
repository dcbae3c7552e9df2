package org.rheobase.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;

/** Turns an estimate into a pulse in the device's steps, exactly balanced, and proves it by direct simulation. */
final class StepFitter {
    private static final double TOLERANCE = 1e-3;
    private static final double[] MARGINS = {1, 1.002, 1.005, 1.01, 1.02, 1.04, 1.08, 1.16};
    private static final double[] WIDTH_CHANGES = {0.01, 0.02, 0.035, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3};
    private static final int MOST_SIMULATED = 8;
    private static final int SIMULATED_AT_CEILING = 3;
    private static final double SLACK = 1e-9;

    /** {@code margin} is the amplitude over the one thought to be needed. */
    private record Candidate(Pulse pulse, double margin, double cost, double coulombs) {}

    private final ShapeSearch search;
    private final Family family;
    private final Ladders ladders;
    private final double step;

    StepFitter(ShapeSearch search) {
        this.search = search;
        family = search.family;
        ladders = family.ladders;
        step = family.amplitudes.commandStep();
    }

    /** Adds the pulses that it simulates on the way to the cheapest near the estimate that recruits so many fibres. */
    void fit(Estimate estimate, int fibres, List<Fitted> simulated) {
        double correction = search.table.simulatedAmplitude(estimate.shape(), fibres, TOLERANCE) / estimate.amplitude();
        Map<Pulse, Candidate> candidates = new LinkedHashMap<>();
        for (Shape shape : widthsAround(estimate.shape())) {
            double needed = correction * search.table.amplitude(shape, fibres);
            for (double margin : MARGINS) {
                long steps = (long) Math.ceil(needed * margin / step);
                long divisible = (steps + quantum(shape) - 1) / quantum(shape) * quantum(shape);
                add(candidates, shape, steps, fibres, correction);
                add(candidates, shape, divisible, fibres, correction);
            }
        }
        List<Candidate> cheapestFirst = new ArrayList<>(candidates.values());
        cheapestFirst.sort(Comparator.comparingDouble(Candidate::cost).thenComparingDouble(Candidate::coulombs));
        double leastMargin = 1 - TOLERANCE;
        int tries = 0;
        for (Candidate candidate : cheapestFirst) {
            if (tries < MOST_SIMULATED && candidate.margin() >= leastMargin && allowed(candidate)) {
                if (simulate(candidate, simulated) >= fibres) {
                    return;
                }
                leastMargin = candidate.margin() * (1 + Math.scalb(TOLERANCE, tries++));
            }
        }
    }

    /** Adds the strongest allowed pulses near the estimate. */
    void fitStrongest(Estimate estimate, int fibres, List<Fitted> simulated) {
        Map<Pulse, Candidate> candidates = new LinkedHashMap<>();
        for (Shape shape : widthsAround(estimate.shape())) {
            long steps = (long) (family.ceiling(shape) / step + SLACK);
            for (long tried : new long[] {steps + 1, steps, steps - 1, steps - steps % quantum(shape)}) {
                add(candidates, shape, tried, fibres, 1);
            }
        }
        candidates.values().stream()
                .sorted(Comparator.comparingDouble(Candidate::margin).reversed())
                .filter(this::allowed)
                .limit(SIMULATED_AT_CEILING)
                .forEachOrdered(candidate -> simulate(candidate, simulated));
    }

    private Set<Shape> widthsAround(Shape shape) {
        Set<Shape> shapes = new LinkedHashSet<>(List.of(shape));
        for (double change : WIDTH_CHANGES) {
            shapes.add(search.withWidth(shape, shape.shortUs() * (1 + change)));
            shapes.add(search.withWidth(shape, shape.shortUs() / (1 + change)));
        }
        shapes.add(search.withWidth(shape, shape.shortUs() + ladders.stepUs));
        return shapes;
    }

    /** Amplitudes that are multiples of this many steps can be balanced at about the shape's ratio. */
    private static long quantum(Shape shape) {
        return (long) Math.rint(shape.stretch());
    }

    private void add(Map<Pulse, Candidate> candidates, Shape wished, long steps, int fibres, double correction) {
        if (steps < 1) {
            return;
        }
        long shortTicks = Math.round(wished.shortUs() / ladders.stepUs);
        long longTicks = balancingTicks(wished, shortTicks, steps);
        double ratio = wished.ratio() < 1 ? shortTicks / (double) longTicks : longTicks / (double) shortTicks;
        Shape shape = new Shape(wished.shortUs(), wished.gapUs(), ratio);
        double amplitude = steps * step;
        Pulse pulse = family.outlet.output().round(family.pulse(shape, amplitude));
        candidates.computeIfAbsent(
                pulse,
                ignored -> new Candidate(
                        pulse,
                        amplitude / (correction * search.table.amplitude(shape, fibres)),
                        search.cost(shape, amplitude, pulse),
                        family.deliver(pulse).phaseCoulombs()));
    }

    /** The length nearest to the wished one at which a whole number of amplitude steps cancels the shorter phase. */
    private long balancingTicks(Shape wished, long shortTicks, long steps) {
        long most =
                (long) (Math.min(shortTicks * ladders.mostStretch, ladders.longestUs / ladders.stepUs) * (1 + SLACK));
        long wishedTicks = Math.min(most, Math.round(shortTicks * wished.stretch()));
        long area = shortTicks * steps;
        for (long away = 0; family.balancesByArea(); away++) {
            if (wishedTicks + away <= most && area % (wishedTicks + away) == 0) {
                return wishedTicks + away;
            }
            if (area % (wishedTicks - away) == 0) {
                return wishedTicks - away;
            }
        }
        return wishedTicks;
    }

    private boolean allowed(Candidate candidate) {
        return family.outlet.check(Train.single(candidate.pulse())).isEmpty();
    }

    private int simulate(Candidate candidate, List<Fitted> simulated) {
        for (Fitted known : simulated) {
            if (known.family().equals(family) && known.pulse().equals(candidate.pulse())) {
                return known.fibres();
            }
        }
        int fibres = search.table.nerve.recruited(family.waveform(candidate.pulse()), 1);
        simulated.add(new Fitted(family, candidate.pulse(), candidate.cost(), candidate.coulombs(), fibres));
        return fibres;
    }
}
