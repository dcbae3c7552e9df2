package org.rheobase.sim.hopf;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A connectome for users who have none: two mirrored hemispheres whose weights fall with distance and vary widely, as
 * fibre counts do. It is the same for every run of one size.
 */
final class GeneratedBrain {
    private static final long SEED = 1;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
    /** The distance over which weights fall by e, in spacings between neighbours. */
    private static final double REACH_SPACINGS = 0.8;

    private static final double REGION_LOG_SD = 0.3;
    private static final double LINK_LOG_SD = 0.4;
    /** A link to the mirror region, beside one between neighbours. */
    private static final double MIRROR_SHARE = 0.25;

    private GeneratedBrain() {}

    /** Regions are L1, R1, L2, R2 and so on, from front to back. */
    static Connectome connectome(int regions) {
        SplittableRandom random = new SplittableRandom(SEED);
        double[][] places = new double[regions][];
        Arrays.setAll(places, region -> place(region, (regions + 1) / 2));
        double[] sizes = new double[regions];
        Arrays.setAll(sizes, region -> StrictMath.exp(REGION_LOG_SD * random.nextGaussian()));
        double spacing = Math.sqrt(4 * Math.PI / regions);
        double[][] structure = new double[regions][regions];
        for (int from = 0; from < regions; from++) {
            for (int to = 0; to < from; to++) {
                double near = StrictMath.exp((1 - distance(places[from], places[to]) / spacing) / REACH_SPACINGS);
                double weight = Math.min(1, near) + (from / 2 == to / 2 ? MIRROR_SHARE : 0);
                structure[from][to] =
                        weight * sizes[from] * sizes[to] * StrictMath.exp(LINK_LOG_SD * random.nextGaussian());
            }
        }
        List<String> names = IntStream.range(0, regions)
                .mapToObj(region -> (region % 2 == 0 ? "L" : "R") + (region / 2 + 1))
                .toList();
        return Connectome.of(names, structure);
    }

    /** Spreads each side's regions evenly over its half of the unit sphere. */
    private static double[] place(int region, int perSide) {
        int number = region / 2;
        double forward = 1 - (2 * number + 1.0) / perSide;
        double radius = Math.sqrt(1 - forward * forward);
        double angle = (number + 0.5) * GOLDEN_ANGLE % (2 * Math.PI) / 2;
        double side = region % 2 == 0 ? -1 : 1;
        return new double[] {side * radius * StrictMath.sin(angle), forward, radius * StrictMath.cos(angle)};
    }

    private static double distance(double[] from, double[] to) {
        double squares = 0;
        for (int axis = 0; axis < from.length; axis++) {
            squares += (from[axis] - to[axis]) * (from[axis] - to[axis]);
        }
        return Math.sqrt(squares);
    }
}
