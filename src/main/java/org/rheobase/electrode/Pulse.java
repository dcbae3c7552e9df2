package org.rheobase.electrode;

import org.rheobase.units.Dimension;

/**
 * Two phases with a gap between them. Amplitudes are amperes for CC and volts for CV; negative is cathodic. A
 * monophasic pulse has a second phase of no length.
 */
public record Pulse(
        Drive drive, double firstAmplitude, double firstUs, double gapUs, double secondAmplitude, double secondUs) {
    public Pulse {
        if (!Double.isFinite(firstAmplitude + secondAmplitude + firstUs + gapUs + secondUs)) {
            throw new IllegalArgumentException("a pulse's amplitudes and times must be finite");
        }
        if (firstUs <= 0 || gapUs < 0 || secondUs < 0) {
            throw new IllegalArgumentException("a pulse needs a first phase longer than 0 us, and no negative time");
        }
    }

    /** A balanced pulse whose second phase is {@code ratio} times as long as its first, and that much weaker. */
    public static Pulse balanced(Drive drive, double firstAmplitude, double firstUs, double gapUs, double ratio) {
        return new Pulse(drive, firstAmplitude, firstUs, gapUs, -firstAmplitude / ratio, firstUs * ratio);
    }

    public double durationUs() {
        return firstUs + gapUs + secondUs;
    }

    public Pulse scaled(double factor) {
        return new Pulse(drive, firstAmplitude * factor, firstUs, gapUs, secondAmplitude * factor, secondUs);
    }

    /** For people, as in {@code CC -50 uA x 100 us, gap 20 us, 50 uA x 100 us}. */
    public String describe() {
        return drive + " " + phase(firstAmplitude, firstUs)
                + (gapUs > 0 ? ", gap " + Dimension.TIME.format(gapUs / 1e6) : "")
                + (secondUs > 0 ? ", " + phase(secondAmplitude, secondUs) : "");
    }

    private String phase(double amplitude, double widthUs) {
        return drive.dimension().format(amplitude) + " x " + Dimension.TIME.format(widthUs / 1e6);
    }
}
