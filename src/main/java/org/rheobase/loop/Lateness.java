package org.rheobase.loop;

import org.rheobase.units.Nanos;

/** Tells the handler, which has no clock, when the events that it is given are too old to act on. */
final class Lateness {
    private static final long OVERLOAD_NS = Nanos.PER_SECOND;

    private final Urgent urgent;
    private final long lateAfterNs;
    private boolean late;
    private long faultDueNs;

    Lateness(Urgent urgent, long lateAfterNs) {
        this.urgent = urgent;
        this.lateAfterNs = lateAfterNs;
    }

    /** Comes before each event. */
    void check(long arrivedNs, long nowNs) {
        boolean wasLate = late;
        // It has to catch up well, so that a loop on the edge does not flicker.
        late = nowNs - arrivedNs > (wasLate ? lateAfterNs / 2 : lateAfterNs);
        if (late != wasLate) {
            faultDueNs = nowNs + OVERLOAD_NS;
            urgent.late(late);
        } else if (late && nowNs > faultDueNs) {
            faultDueNs = nowNs + OVERLOAD_NS;
            urgent.fault("the computer is overloaded: the loop has been behind its data for a whole second. "
                    + "Close other programs, or compute fewer signals");
        }
    }
}
