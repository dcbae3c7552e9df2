package org.rheobase.sim.hopf;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rheobase.config.Suggestion;

/** Named regions and the symmetric weights between them. */
public final class Connectome {
    /** A step's cost grows with the square of this. */
    public static final int MOST_REGIONS = 1000;

    private static final double LARGEST_WEIGHT = 0.2;

    private final List<String> names;
    private final double[][] weights;

    private Connectome(List<String> names, double[][] weights) {
        this.names = List.copyOf(names);
        this.weights = weights;
    }

    /**
     * Averages a structural matrix with its transpose, clears the diagonal and scales the largest entry to 0.2. An
     * IllegalArgumentException says what is wrong with the matrix.
     */
    public static Connectome of(List<String> names, double[][] structure) {
        int size = structure.length;
        requireSquare(structure);
        requireNames(names, size);
        double[][] weights = new double[size][size];
        double largest = 0;
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < from; to++) {
                double mean = entry(names, structure, from, to) / 2 + entry(names, structure, to, from) / 2;
                weights[from][to] = mean;
                weights[to][from] = mean;
                largest = Math.max(largest, mean);
            }
        }
        if (largest == 0) {
            throw new IllegalArgumentException("no two regions are connected. Is this the structural matrix?");
        }
        // Scaling a scaled matrix would move its last bits, and a saved model would no longer be the fitted one.
        if (largest != LARGEST_WEIGHT) {
            for (double[] row : weights) {
                for (int to = 0; to < size; to++) {
                    row[to] = row[to] / largest * LARGEST_WEIGHT;
                }
            }
        }
        return new Connectome(names, weights);
    }

    public int size() {
        return names.size();
    }

    public List<String> names() {
        return names;
    }

    public double weight(int from, int to) {
        return weights[from][to];
    }

    /** The sum of a region's weights. */
    public double strength(int region) {
        double sum = 0;
        for (double weight : weights[region]) {
            sum += weight;
        }
        return sum;
    }

    /** The same regions with one's connections cut. The other weights keep their scale. */
    public Connectome without(int region) {
        double[][] cut = Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
        Arrays.fill(cut[region], 0);
        for (double[] row : cut) {
            row[region] = 0;
        }
        return new Connectome(names, cut);
    }

    /** A region's place, or an IllegalArgumentException that suggests a name. */
    public int indexOf(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("there is no region '" + name + "'. " + Suggestion.among(name, names));
        }
        return index;
    }

    /** Shared, so not to be changed. */
    double[] row(int region) {
        return weights[region];
    }

    private static void requireSquare(double[][] structure) {
        int size = structure.length;
        for (double[] row : structure) {
            if (row.length != size) {
                throw new IllegalArgumentException("a connectome is square, but this has " + size + " rows of "
                        + row.length + " numbers. Give one row and one column for each region");
            }
        }
        if (size < 2 || size > MOST_REGIONS) {
            throw new IllegalArgumentException(
                    "a connectome needs from 2 to " + MOST_REGIONS + " regions, and this has " + size);
        }
    }

    private static void requireNames(List<String> names, int size) {
        if (names.size() != size) {
            throw new IllegalArgumentException(
                    "there are " + names.size() + " names for " + size + " regions. Give one for each");
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new IllegalArgumentException("two regions are named '" + name + "'. Rename one");
            }
        }
    }

    private static double entry(List<String> names, double[][] structure, int from, int to) {
        double weight = structure[from][to];
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("the weight from '" + names.get(from) + "' to '" + names.get(to)
                    + "' is " + (Double.isNaN(weight) ? "missing" : weight)
                    + ". Weights are fibre counts or densities, 0 or more; functional connectivity will not do");
        }
        return weight;
    }
}
