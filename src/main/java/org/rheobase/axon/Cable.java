package org.rheobase.axon;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Steps a fibre in NEURON's order: backward Euler for the potentials with the gates frozen, then the gates' exact
 * update at the new potentials. Not for use by two threads at once.
 */
final class Cable {
    private final Chain chain;
    private final Internodes internodes;
    private final Gates kinetics;
    private final double capacitiveUs;
    private final double[] restMv;
    private final double[] restGates;
    private final double[] restNa;
    private final double[] passiveUs;
    private final double[] nanoampsPerMicroamp;
    private final double[] gates;
    private final double[] historyNa;
    private final double[] diagonal;
    private double[] offsetsMv;
    private double[] previousMv;

    /** A fibre in a field, given as millivolts for each microamp by distance from the centre node. */
    Cable(Chain chain, DoubleUnaryOperator outside, double stepMs) {
        this.chain = chain;
        internodes = new Internodes(chain, outside, stepMs);
        kinetics = Gates.forStep(stepMs);
        capacitiveUs = chain.geometry.node().membraneNf() / stepMs;
        nanoampsPerMicroamp = internodes.nanoampsPerMicroamp;
        restMv = chain.restMv();
        restGates = new double[Gates.COUNT * chain.nodes];
        restNa = new double[chain.nodes];
        passiveUs = new double[chain.nodes];
        for (int k = 0; k < chain.nodes; k++) {
            for (int gate = 0; gate < Gates.COUNT; gate++) {
                restGates[Gates.COUNT * k + gate] = Gates.steady(gate, restMv[k]);
            }
            restNa[k] = chain.membrane.steadyNa(restMv[k]);
            passiveUs[k] = capacitiveUs + chain.sides(k) * internodes.ownUs;
        }
        gates = restGates.clone();
        historyNa = new double[chain.nodes];
        diagonal = new double[chain.nodes];
        offsetsMv = new double[chain.nodes];
        previousMv = new double[chain.nodes];
    }

    /** A fibre whose stimulus enters the inside of one node. */
    static Cable injectedAt(Chain chain, int node, double stepMs) {
        Cable cable = new Cable(chain, alongUm -> 0, stepMs);
        cable.nanoampsPerMicroamp[node] = 1000;
        return cable;
    }

    void rest() {
        System.arraycopy(restGates, 0, gates, 0, gates.length);
        Arrays.fill(offsetsMv, 0);
        Arrays.fill(historyNa, 0);
        internodes.rest();
    }

    /** Takes one step, and says whether any node is now above 0 mV. */
    boolean step(double microamps) {
        double[] before = offsetsMv;
        double[] after = previousMv;
        NodeMembrane membrane = chain.membrane;
        for (int k = 0; k < after.length; k++) {
            int at = Gates.COUNT * k;
            double sodiumUs = membrane.sodiumUs(gates[at], gates[at + 1], gates[at + 2]);
            double potassiumUs = membrane.potassiumUs(gates[at + 3]);
            diagonal[k] = passiveUs[k] + potassiumUs + sodiumUs;
            after[k] = capacitiveUs * before[k]
                    + restNa[k]
                    + (historyNa[k] + nanoampsPerMicroamp[k] * microamps)
                    + (potassiumUs * (NodeMembrane.POTASSIUM_MV - restMv[k])
                            + sodiumUs * (NodeMembrane.SODIUM_MV - restMv[k]));
        }
        chain.solve(diagonal, internodes.linkUs, after);
        boolean overshoot = false;
        for (int k = 0; k < after.length; k++) {
            double mv = restMv[k] + after[k];
            overshoot |= mv > 0;
            kinetics.advance(gates, Gates.COUNT * k, mv);
        }
        internodes.advance(after, microamps, historyNa);
        offsetsMv = after;
        previousMv = before;
        return overshoot;
    }

    double millivolts(int node) {
        return restMv[node] + offsetsMv[node];
    }

    /** The furthest above rest that any node is, or would be if it went on rising as now for so many steps. */
    double highestOffsetMv(double stepsAhead) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < offsetsMv.length; k++) {
            highest = Math.max(highest, offsetsMv[k] + stepsAhead * Math.max(0, offsetsMv[k] - previousMv[k]));
        }
        return highest;
    }
}
