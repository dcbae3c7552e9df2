package org.rheobase.axon;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The nodal gates m, h, p and s at 37 degrees C, with their exact update over one time step tabulated by voltage. */
final class Gates {
    static final int COUNT = 4;

    private static final double ACTIVATION_Q10 = StrictMath.pow(2.2, 1.7);
    private static final double INACTIVATION_Q10 = StrictMath.pow(2.9, 1.7);
    private static final double SLOW_Q10 = StrictMath.pow(3, 0.1);
    private static final double LOWEST_MV = -300;
    private static final double ROWS_PER_MV = 4;
    private static final int ROWS = 2000;
    private static final int ROW_LENGTH = 2 * COUNT;
    private static final int MOST_TABLES = 16;
    private static final Map<Double, Gates> TABLES = new ConcurrentHashMap<>();

    private final double stepMs;
    /** For each voltage and gate, the two numbers of {@code next = kept * gate + gained}. */
    private final double[] table = new double[(ROWS + 1) * ROW_LENGTH];

    private Gates(double stepMs) {
        this.stepMs = stepMs;
        for (int row = 0; row <= ROWS; row++) {
            double mv = LOWEST_MV + row / ROWS_PER_MV;
            for (int gate = 0; gate < COUNT; gate++) {
                double opening = opening(gate, mv);
                double rate = opening + closing(gate, mv);
                double kept = StrictMath.exp(-stepMs * rate);
                table[row * ROW_LENGTH + 2 * gate] = kept;
                table[row * ROW_LENGTH + 2 * gate + 1] = opening / rate * (1 - kept);
            }
        }
    }

    static Gates forStep(double stepMs) {
        if (TABLES.size() > MOST_TABLES) {
            TABLES.clear();
        }
        return TABLES.computeIfAbsent(stepMs, Gates::new);
    }

    static double steady(int gate, double mv) {
        double opening = opening(gate, mv);
        return opening / (opening + closing(gate, mv));
    }

    /** Advances the four gates that start at {@code gates[at]} by one step. */
    void advance(double[] gates, int at, double mv) {
        double position = (mv - LOWEST_MV) * ROWS_PER_MV;
        if (!(position >= 0 && position < ROWS)) {
            advanceUntabulated(gates, at, mv);
            return;
        }
        int row = (int) position;
        double share = position - row;
        int cell = row * ROW_LENGTH;
        gates[at] = next(gates[at], cell, share);
        gates[at + 1] = next(gates[at + 1], cell + 2, share);
        gates[at + 2] = next(gates[at + 2], cell + 4, share);
        gates[at + 3] = next(gates[at + 3], cell + 6, share);
    }

    private double next(double gate, int cell, double share) {
        double below = table[cell] * gate + table[cell + 1];
        double above = table[cell + ROW_LENGTH] * gate + table[cell + ROW_LENGTH + 1];
        return below + share * (above - below);
    }

    private void advanceUntabulated(double[] gates, int at, double mv) {
        for (int gate = 0; gate < COUNT; gate++) {
            double opening = opening(gate, mv);
            double rate = opening + closing(gate, mv);
            gates[at + gate] = opening / rate + (gates[at + gate] - opening / rate) * StrictMath.exp(-stepMs * rate);
        }
    }

    private static double opening(int gate, double mv) {
        return switch (gate) {
            case 0 -> ACTIVATION_Q10 * 1.86 * linoid(mv + 21.4, 10.3);
            case 1 -> INACTIVATION_Q10 * 0.062 * linoid(-(mv + 114), 11);
            case 2 -> ACTIVATION_Q10 * 0.01 * linoid(mv + 27, 10.2);
            default -> SLOW_Q10 * 0.3 / (1 + decay((mv + 53) / 5));
        };
    }

    private static double closing(int gate, double mv) {
        return switch (gate) {
            case 0 -> ACTIVATION_Q10 * 0.086 * linoid(-(mv + 25.7), 9.16);
            case 1 -> INACTIVATION_Q10 * 2.3 / (1 + decay((mv + 31.8) / 13.4));
            case 2 -> ACTIVATION_Q10 * 0.00025 * linoid(-(mv + 34), 10);
            default -> SLOW_Q10 * 0.03 / (1 + decay(mv + 90));
        };
    }

    private static double linoid(double x, double scale) {
        return Math.abs(x / scale) < 1e-6 ? scale : x / (1 - decay(x / scale));
    }

    /** Limited, so that a strongly hyperpolarised node cannot make both rates of a gate zero. */
    private static double decay(double x) {
        return StrictMath.exp(Math.min(200, -x));
    }
}
