package org.rheobase.axon;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The internodes of a chain under backward Euler. Each feeds its two nodes a current that is linear in their new
 * potentials, in the stimulus and in the history of its even and odd modes. Potentials are offsets from rest.
 */
final class Internodes {
    private static final int MODES = 2 * InternodeModes.COUNT;

    private final Chain chain;
    private final double[] kept = new double[MODES];
    private final double[] fromPort = new double[MODES];
    private final double[] fromStimulus;
    private final double[] history;

    /** The load that one internode puts on a node, and the coupling through it to the next node. */
    final double ownUs;

    final double linkUs;

    /** The current that the field drives into each node within a step. */
    final double[] nanoampsPerMicroamp;

    /** {@code outside} gives the outside potential for each microamp, by distance from the centre node. */
    Internodes(Chain chain, DoubleUnaryOperator outside, double stepMs) {
        this.chain = chain;
        fromStimulus = new double[MODES * (chain.nodes - 1)];
        history = new double[fromStimulus.length];
        nanoampsPerMicroamp = new double[chain.nodes];
        double evenUs = discretise(chain.even, 0, stepMs);
        double oddUs = discretise(chain.odd, InternodeModes.COUNT, stepMs);
        ownUs = (evenUs + oddUs) / 2;
        linkUs = (oddUs - evenUs) / 2;
        for (int k = 0; k < chain.nodes - 1; k++) {
            double evenNa = couple(k, 1, outside, stepMs);
            double oddNa = couple(k, -1, outside, stepMs);
            nanoampsPerMicroamp[k] += evenNa + oddNa;
            nanoampsPerMicroamp[k + 1] += evenNa - oddNa;
        }
        nanoampsPerMicroamp[chain.nodes - 1] *= chain.lastWeight();
    }

    private double discretise(InternodeModes modes, int first, double stepMs) {
        double loadUs = modes.portUs();
        for (int mode = 0; mode < InternodeModes.COUNT; mode++) {
            double share = 1 / (1 + modes.ratePerMs(mode) * stepMs);
            double returnedUs = share * stepMs * modes.portWeight(mode) * modes.portWeight(mode);
            kept[first + mode] = share;
            // Halved, because a step passes the sum or the difference of the two ends.
            fromPort[first + mode] = share * returnedUs / 2;
            loadUs -= returnedUs;
        }
        return loadUs;
    }

    private double couple(int internode, int parity, DoubleUnaryOperator outside, double stepMs) {
        InternodeModes modes = parity > 0 ? chain.even : chain.odd;
        int first = parity > 0 ? 0 : InternodeModes.COUNT;
        double leftUm = (internode - chain.centre) * chain.geometry.spacingUm();
        double rightUm = leftUm + chain.geometry.spacingUm();
        double nodeMv = (outside.applyAsDouble(leftUm) + parity * outside.applyAsDouble(rightUm)) / 2;
        double[] mv = new double[chain.geometry.half().size()];
        for (int j = 0; j < mv.length; j++) {
            double inUm = chain.geometry.half().get(j).centreUm();
            mv[j] = (outside.applyAsDouble(leftUm + inUm) + parity * outside.applyAsDouble(rightUm - inUm)) / 2;
        }
        double[] weights = modes.fieldWeights(nodeMv, mv);
        double nanoamps = modes.portUs() * (mv[0] - nodeMv);
        for (int mode = 0; mode < InternodeModes.COUNT; mode++) {
            double modeNa = kept[first + mode] * stepMs * modes.portWeight(mode) * weights[mode];
            fromStimulus[MODES * internode + first + mode] = kept[first + mode] * modeNa;
            nanoamps += modeNa;
        }
        return nanoamps;
    }

    void rest() {
        Arrays.fill(history, 0);
    }

    /** Takes in the step just solved, and writes the current that each node will get from history in the next. */
    void advance(double[] offsetsMv, double microamps, double[] nanoamps) {
        int last = chain.nodes - 1;
        double fromLeft = 0;
        for (int k = 0; k < last; k++) {
            double sum = offsetsMv[k] + offsetsMv[k + 1];
            double difference = offsetsMv[k] - offsetsMv[k + 1];
            int at = MODES * k;
            double even = next(at, 0, sum, microamps)
                    + next(at, 1, sum, microamps)
                    + (next(at, 2, sum, microamps) + next(at, 3, sum, microamps));
            double odd = next(at, 4, difference, microamps)
                    + next(at, 5, difference, microamps)
                    + (next(at, 6, difference, microamps) + next(at, 7, difference, microamps));
            nanoamps[k] = fromLeft + even + odd;
            fromLeft = even - odd;
        }
        nanoamps[last] = fromLeft * chain.lastWeight();
    }

    private double next(int at, int mode, double portMv, double microamps) {
        double next = kept[mode] * history[at + mode] + fromStimulus[at + mode] * microamps + fromPort[mode] * portMv;
        history[at + mode] = next;
        return next;
    }
}
