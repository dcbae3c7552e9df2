package org.rheobase.axon;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.rheobase.axon.Geometry.Compartment;

/**
 * What a node sees of an internode, for the even or the odd part of the potentials at its two ends.
 *
 * <p>Half an internode is the linear system {@code C dx/dt = -K x + port v + field}, where x holds the voltages across
 * each compartment's membrane and myelin. It is projected on its own responses at four rates, which makes its
 * admittance exact in value and slope at each, and then diagonalised. That leaves four independent decays.
 */
final class InternodeModes {
    static final int COUNT = 4;

    /** From the slow charging of the internodal membrane to the fast charging of the myelin. */
    private static final double[] MATCHED_RATES_PER_MS = {1, 10, 100, 2000};

    private final Geometry geometry;
    private final boolean odd;
    private final int size;
    private final double[] capacitanceNf;
    private final double[][] conductanceUs;
    private final double[] port;
    private final double[] ratesPerMs = new double[COUNT];
    private final double[][] shapes;

    InternodeModes(Geometry geometry, boolean odd) {
        this.geometry = geometry;
        this.odd = odd;
        size = geometry.half().size();
        int states = geometry.isDoubleCable() ? 2 * size : size;
        capacitanceNf = new double[states];
        conductanceUs = new double[states][];
        shapes = new double[COUNT][states];
        port = inflows(1, 0, new double[size], new double[size]);
        for (int i = 0; i < states; i++) {
            assemble(i);
        }
        if (geometry.isDoubleCable()) {
            reduce();
        } else if (!odd) {
            ratesPerMs[0] = conductanceUs[0][0] / capacitanceNf[0];
            shapes[0][0] = 1 / Math.sqrt(capacitanceNf[0]);
        }
    }

    double ratePerMs(int mode) {
        return ratesPerMs[mode];
    }

    /** How strongly the node drives a mode, and equally how strongly the mode feeds the node. */
    double portWeight(int mode) {
        return dot(shapes[mode], port);
    }

    /** How strongly outside potentials at the node and at the compartments drive each mode. */
    double[] fieldWeights(double nodeMv, double[] outsideMv) {
        double[] inflows = inflows(nodeMv, nodeMv, outsideMv, outsideMv);
        double[] weights = new double[COUNT];
        for (int mode = 0; mode < COUNT; mode++) {
            weights[mode] = dot(shapes[mode], inflows);
        }
        return weights;
    }

    /** The axoplasm's conductance from the node to the first compartment. */
    double portUs() {
        return 2 / (geometry.node().axoplasmMohm() + geometry.half().get(0).axoplasmMohm());
    }

    /** The exact conductance that the node sees in the steady state. */
    double steadyUs() {
        return odd && !geometry.isDoubleCable() ? portUs() : portUs() - dot(port, response(0));
    }

    private void assemble(int state) {
        Compartment compartment = geometry.half().get(state % size);
        boolean myelin = state >= size;
        double[] inside = new double[size];
        double[] periaxonal = new double[size];
        inside[state % size] = -1;
        periaxonal[state % size] = myelin ? -1 : 0;
        conductanceUs[state] = inflows(0, 0, inside, periaxonal);
        conductanceUs[state][state] += myelin ? compartment.myelinUs() : compartment.leakUs();
        capacitanceNf[state] = myelin ? compartment.myelinNf() : compartment.membraneNf();
    }

    /** The axial currents that charge each membrane, then each sheath, at the given potentials. */
    private double[] inflows(double nodeInside, double nodeOutside, double[] inside, double[] periaxonal) {
        double[] inflows = new double[capacitanceNf.length];
        for (int j = 0; j < size; j++) {
            inflows[j] = inflow(j, nodeInside, inside, Compartment::axoplasmMohm);
            if (geometry.isDoubleCable()) {
                inflows[size + j] = inflows[j] + inflow(j, nodeOutside, periaxonal, Compartment::periaxonalMohm);
            }
        }
        return inflows;
    }

    private double inflow(int j, double nodeMv, double[] mv, ToDoubleFunction<Compartment> resistance) {
        List<Compartment> half = geometry.half();
        double ownMohm = resistance.applyAsDouble(half.get(j));
        double nearMohm = resistance.applyAsDouble(j == 0 ? geometry.node() : half.get(j - 1));
        double fromNear = 2 * ((j == 0 ? nodeMv : mv[j - 1]) - mv[j]) / (ownMohm + nearMohm);
        if (j + 1 < size) {
            return fromNear + 2 * (mv[j + 1] - mv[j]) / (ownMohm + resistance.applyAsDouble(half.get(j + 1)));
        }
        // Past the middle lies the mirror image: equal for the even part, opposite for the odd.
        return odd ? fromNear - 2 * mv[j] / ownMohm : fromNear;
    }

    private double[] response(double ratePerMs) {
        RealMatrix matrix = new Array2DRowRealMatrix(conductanceUs);
        for (int i = 0; i < port.length; i++) {
            matrix.addToEntry(i, i, ratePerMs * capacitanceNf[i]);
        }
        RealVector solved =
                new CholeskyDecomposition(matrix, 1e-9, 0).getSolver().solve(new ArrayRealVector(port));
        return solved.toArray();
    }

    private void reduce() {
        double[][] basis = new double[COUNT][];
        double[][] projected = new double[COUNT][COUNT];
        for (int i = 0; i < COUNT; i++) {
            basis[i] = response(MATCHED_RATES_PER_MS[i]);
            for (int j = 0; j < i; j++) {
                addTo(basis[i], -storedOverlap(basis[i], basis[j]), basis[j]);
            }
            addTo(basis[i], 1 / Math.sqrt(storedOverlap(basis[i], basis[i])) - 1, basis[i]);
            for (int j = 0; j <= i; j++) {
                for (int state = 0; state < port.length; state++) {
                    projected[i][j] += basis[i][state] * dot(conductanceUs[state], basis[j]);
                }
                projected[j][i] = projected[i][j];
            }
        }
        EigenDecomposition modes = new EigenDecomposition(new Array2DRowRealMatrix(projected));
        for (int mode = 0; mode < COUNT; mode++) {
            ratesPerMs[mode] = modes.getRealEigenvalue(mode);
            for (int i = 0; i < COUNT; i++) {
                addTo(shapes[mode], modes.getEigenvector(mode).getEntry(i), basis[i]);
            }
        }
    }

    private double storedOverlap(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * capacitanceNf[i] * right[i];
        }
        return sum;
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    private static void addTo(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
