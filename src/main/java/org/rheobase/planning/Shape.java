package org.rheobase.planning;

/**
 * A biphasic pulse's timing.
 *
 * @param shortUs the length of the shorter phase
 * @param ratio the second phase's length over the first's
 */
record Shape(double shortUs, double gapUs, double ratio) {
    double firstUs() {
        return ratio < 1 ? shortUs / ratio : shortUs;
    }

    double secondUs() {
        return ratio < 1 ? shortUs : shortUs * ratio;
    }

    /** The longer phase over the shorter. */
    double stretch() {
        return Math.max(ratio, 1 / ratio);
    }
}
