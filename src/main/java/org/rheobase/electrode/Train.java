package org.rheobase.electrode;

import org.rheobase.units.Dimension;

/** A finite number of equal pulses, one each period. */
public record Train(Pulse pulse, int count, double periodUs) {
    /** Idle time that a device needs after a pulse to hear a stop command. */
    private static final double SINGLE_PULSE_REST_US = 200;

    public Train {
        if (count < 1) {
            throw new IllegalArgumentException("a train needs at least one pulse");
        }
        if (!(periodUs > pulse.durationUs()) || !Double.isFinite(periodUs)) {
            throw new IllegalArgumentException("the pulses overlap. Lower their rate or shorten them");
        }
    }

    public static Train single(Pulse pulse) {
        return new Train(pulse, 1, Math.ceil(pulse.durationUs() * 1.25 + SINGLE_PULSE_REST_US));
    }

    /** From the start of the first pulse to the end of the last. */
    public double durationUs() {
        return (count - 1) * periodUs + pulse.durationUs();
    }

    public String describe() {
        return pulse.describe()
                + (count > 1 ? ", " + count + " pulses at " + Dimension.FREQUENCY.format(1e6 / periodUs) : "");
    }
}
