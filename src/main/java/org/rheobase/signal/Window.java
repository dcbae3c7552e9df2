package org.rheobase.signal;

import org.rheobase.units.Nanos;

/** A sliding window of a whole number of hops. Hops end at multiples of their length on the run clock. */
public record Window(long hopNs, int hops) {
    public double seconds() {
        return Nanos.toSeconds(hopNs * hops);
    }

    /** A signal published at the end of each hop, from a stream that already trails by {@code inputDelaySeconds}. */
    Signal signal(String unit, double inputDelaySeconds) {
        return new Signal(unit, 1 / Nanos.toSeconds(hopNs), inputDelaySeconds + seconds() / 2);
    }
}
