package org.rheobase.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.rheobase.units.Dimension;

/** Numbers cut to the digits that mean something. */
final class Figures {
    private Figures() {}

    static double rounded(double value, int digits) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value;
    }

    /** Without an exponent or trailing zeros; a dash for NaN. */
    static String text(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : "-";
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f %%", 100 * share);
    }

    static String current(double microamps) {
        return Double.isNaN(microamps) ? "-" : Dimension.CURRENT.format(microamps / 1e6);
    }
}
