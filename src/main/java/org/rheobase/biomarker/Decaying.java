package org.rheobase.biomarker;

import java.util.List;

/** A coefficient that is a constant plus exponentials of the time since its regime began. */
public record Decaying(double constant, List<Term> terms) {
    /** size x exp(-rateHz x t). */
    public record Term(double size, double rateHz) {
        /** Past this many time constants a term is below rounding error. */
        private static final double SPENT = 40;

        double at(double seconds) {
            return rateHz * seconds > SPENT ? 0 : size * StrictMath.exp(-rateHz * seconds);
        }
    }

    public Decaying {
        terms = List.copyOf(terms);
    }

    static Decaying of(double constant) {
        return new Decaying(constant, List.of());
    }
}
