package org.rheobase.sim.hopf;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.rheobase.config.InputException;

/**
 * Coupled Stuart-Landau oscillators, stepped by the Euler-Maruyama rule. It uses plain arithmetic in a fixed order, and
 * draws the same noise whatever the parameters and stimuli are, so that two runs of one seed differ only by those.
 */
public final class HopfNetwork {
    private static final double NOISE = 0.04;
    private static final double START = 0.1;
    private static final double SETTLING_MODEL_SECONDS = 1000;
    private static final int FUSED_ROWS = 4;

    private final Connectome connectome;
    private final double modelStep;
    private final double noisePerStep;
    private final SplittableRandom random;
    private final double[] x;
    private final double[] y;
    private final double[] inputX;
    private final double[] inputY;
    private final double[] growth;
    private final double[] turn;
    private double coupling;

    /** The step is in real seconds. */
    public HopfNetwork(HopfModel model, double stepSeconds, SplittableRandom random) {
        this.random = random;
        connectome = model.connectome();
        modelStep = stepSeconds * model.tempo();
        noisePerStep = NOISE * Math.sqrt(modelStep);
        int size = model.size();
        x = new double[size];
        y = new double[size];
        inputX = new double[size];
        inputY = new double[size];
        growth = new double[size];
        turn = new double[size];
        Arrays.fill(x, START);
        Arrays.fill(y, START);
        Arrays.setAll(turn, region -> 2 * Math.PI * model.peakHz(region) / model.tempo());
        tune(model);
    }

    /** Takes G and each a from another state of the same brain. */
    void tune(HopfModel model) {
        coupling = model.coupling();
        // The -x_j of the diffusive coupling is a leak that does not depend on the other regions.
        Arrays.setAll(growth, region -> model.bifurcation(region) - coupling * connectome.strength(region));
    }

    /** The steps after which the network has forgotten its start. */
    public int settlingSteps() {
        return (int) Math.round(SETTLING_MODEL_SECONDS / modelStep);
    }

    public void step() {
        gather();
        for (int region = 0; region < x.length; region++) {
            double oldX = x[region];
            double oldY = y[region];
            double radial = growth[region] - oldX * oldX - oldY * oldY;
            double changeX = radial * oldX - turn[region] * oldY + coupling * inputX[region];
            double changeY = radial * oldY + turn[region] * oldX + coupling * inputY[region];
            x[region] = oldX + modelStep * changeX + noisePerStep * random.nextGaussian();
            y[region] = oldY + modelStep * changeY + noisePerStep * random.nextGaussian();
        }
    }

    public void advance(int steps) {
        for (int step = 0; step < steps; step++) {
            step();
        }
        requireFinite();
    }

    /** A volley of spikes arrives in a region. */
    public void kick(int region, double size) {
        x[region] += size;
    }

    /** The observed signal. */
    public double x(int region) {
        return x[region];
    }

    double y(int region) {
        return y[region];
    }

    public void requireFinite() {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        if (!Double.isFinite(sum)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The Hopf model grew without bound at G = %.4g, because its fixed step is too long for such fast"
                            + " changes. Lower G, bring each a nearer 0, or weaken the stimulus.",
                    coupling));
        }
    }

    /**
     * Multiplies by the weights. Adding whole rows, which symmetry allows, is a loop that the JIT turns into vector
     * instructions; it may not reorder the sum of a dot product.
     */
    private void gather() {
        Arrays.fill(inputX, 0);
        Arrays.fill(inputY, 0);
        int from = 0;
        for (; from + FUSED_ROWS <= x.length; from += FUSED_ROWS) {
            addRows(x, from, inputX);
            addRows(y, from, inputY);
        }
        for (; from < x.length; from++) {
            addRow(connectome.row(from), x[from], inputX);
            addRow(connectome.row(from), y[from], inputY);
        }
    }

    private static void addRow(double[] row, double value, double[] input) {
        for (int to = 0; to < input.length; to++) {
            input[to] += row[to] * value;
        }
    }

    private void addRows(double[] state, int from, double[] input) {
        double[] row0 = connectome.row(from);
        double[] row1 = connectome.row(from + 1);
        double[] row2 = connectome.row(from + 2);
        double[] row3 = connectome.row(from + 3);
        double value0 = state[from];
        double value1 = state[from + 1];
        double value2 = state[from + 2];
        double value3 = state[from + 3];
        for (int to = 0; to < input.length; to++) {
            input[to] += row0[to] * value0 + row1[to] * value1 + row2[to] * value2 + row3[to] * value3;
        }
    }
}
