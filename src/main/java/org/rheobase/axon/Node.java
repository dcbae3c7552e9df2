package org.rheobase.axon;

import java.util.Arrays;

/** One node of Ranvier while it is stepped, with the internode that follows it. Its potential is an offset from rest. */
final class Node {
    final double restMv;
    final double[] stimulusNa;
    final Decays even;
    final Decays odd;

    double offsetMv;
    double previousMv;

    /** The current that the internodes carry into the next step. */
    double carriedNa;

    /** After elimination, the new offset is {@code alone + share} times the next node's. */
    double alone;

    double share;

    private final NodeMembrane membrane;
    private final double capacitiveUs;
    private final double passiveUs;
    private final double restNa;
    private final double[] restGates = new double[Gates.COUNT];
    private double m;
    private double h;
    private double p;
    private double s;

    Node(Chain chain, int index, double restMv, double[] stimulusNa, double stepMs) {
        this.restMv = restMv;
        this.stimulusNa = stimulusNa;
        even = new Decays(chain.reducedEven, stepMs);
        odd = new Decays(chain.reducedOdd, stepMs);
        membrane = chain.membrane;
        capacitiveUs = chain.geometry.node().membraneNf() / stepMs;
        passiveUs = capacitiveUs + chain.sides(index) * (even.loadUs + odd.loadUs) / 2;
        restNa = membrane.steadyNa(restMv);
        Arrays.setAll(restGates, gate -> Gates.steady(gate, restMv));
        rest();
    }

    void rest() {
        m = restGates[0];
        h = restGates[1];
        p = restGates[2];
        s = restGates[3];
        offsetMv = 0;
        carriedNa = 0;
        even.rest();
        odd.rest();
    }

    /** Eliminates the node before, which is joined by {@code backUs}, from this node's equation for the next step. */
    void eliminate(int column, double backUs, double onwardUs, double backShare, double backAlone) {
        double sodiumUs = membrane.sodiumUs(m, h, p);
        double potassiumUs = membrane.potassiumUs(s);
        double nanoamps = capacitiveUs * offsetMv
                + restNa
                + (carriedNa + stimulusNa[column])
                + (potassiumUs * (NodeMembrane.POTASSIUM_MV - restMv) + sodiumUs * (NodeMembrane.SODIUM_MV - restMv));
        double pivotUs = passiveUs + potassiumUs + sodiumUs - backUs * backShare;
        share = onwardUs / pivotUs;
        alone = (nanoamps + backUs * backAlone) / pivotUs;
    }

    /** Moves to the new offset, and advances the gates there. */
    void settle(double newOffsetMv, Gates gates) {
        previousMv = offsetMv;
        offsetMv = newOffsetMv;
        double mv = restMv + newOffsetMv;
        Gates.Row row = gates.row(mv);
        m = row.m().next(m, mv);
        h = row.h().next(h, mv);
        p = row.p().next(p, mv);
        s = row.s().next(s, mv);
    }
}
