package org.rheobase.signal;

/** One second-order section: (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2). */
record Biquad(double b0, double b1, double b2, double a1, double a2) {
    /** The bilinear transform of (n2 s^2 + n1 s + n0) / (s^2 + d1 s + d0), whose frequencies are already warped. */
    static Biquad bilinear(double n2, double n1, double n0, double d1, double d0) {
        double a0 = 1 + d1 + d0;
        return new Biquad(
                (n2 + n1 + n0) / a0, 2 * (n0 - n2) / a0, (n2 - n1 + n0) / a0, 2 * (d0 - 1) / a0, (1 - d1 + d0) / a0);
    }

    /** The bilinear transform of (n1 s + n0) / (s + d0). */
    static Biquad bilinear(double n1, double n0, double d0) {
        return new Biquad((n1 + n0) / (1 + d0), (n0 - n1) / (1 + d0), 0, (d0 - 1) / (1 + d0), 0);
    }

    double gainAtDc() {
        return (b0 + b1 + b2) / (1 + a1 + a2);
    }

    /** The factor by which the slowest transient shrinks in one frame. */
    double poleRadius() {
        double discriminant = a1 * a1 - 4 * a2;
        return discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
    }
}
