package org.rheobase.electrode;

/** A series resistance, then a double-layer capacitance in parallel with a charge-transfer resistance (may be infinite). */
public record Randles(double rsOhm, double cdlFarad, double rctOhm) {
    public Randles {
        if (!(rsOhm > 0 && cdlFarad > 0 && rctOhm > 0) || !Double.isFinite(rsOhm + cdlFarad)) {
            throw new IllegalArgumentException("Rs, Cdl and Rct must be greater than 0, and Rs and Cdl finite");
        }
    }

    /** The share of a held voltage that ends up across the double layer. */
    public double dividerRatio() {
        return 1 / (1 + rsOhm / rctOhm);
    }

    /** The time constant while the terminals are held at a voltage, or shorted. */
    public double drivenTauSeconds() {
        return cdlFarad * rsOhm * dividerRatio();
    }
}
