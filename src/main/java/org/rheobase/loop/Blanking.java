package org.rheobase.loop;

import org.rheobase.electrode.Train;
import org.rheobase.units.Nanos;

/**
 * When artefacts may lie in the data. A pulse begins somewhere between the decision and the stimulator's answer, so
 * that whole span is blanked, then the pulse, then the source's own recovery time.
 */
final class Blanking {
    /** Allows for error in a source's clock fit. */
    private static final long LEAD_NS = Nanos.PER_MS;

    private static final long UNANSWERED_NS = Long.MAX_VALUE / 4;
    private static final int CAPACITY = 8192;

    private final long[] startNs = new long[CAPACITY];
    private final long[] uncertaintyNs = new long[CAPACITY];
    private final long[] pulseNs = new long[CAPACITY];
    private final long[] periodNs = new long[CAPACITY];
    private final int[] pulses = new int[CAPACITY];
    private long added;

    /** Blanks from now on, until {@link #answered} is called with the number returned. */
    long add(Train train, long nowNs) {
        int at = (int) (added % CAPACITY);
        startNs[at] = nowNs - LEAD_NS;
        uncertaintyNs[at] = UNANSWERED_NS;
        pulseNs[at] = (long) (train.pulse().durationUs() * Nanos.PER_US);
        periodNs[at] = (long) (train.periodUs() * Nanos.PER_US);
        pulses[at] = train.count();
        return added++;
    }

    void answered(long number, long nowNs) {
        int at = (int) (number % CAPACITY);
        uncertaintyNs[at] = nowNs - startNs[at];
    }

    /** One source's place in the list of stimuli. It is asked about times that never go back. */
    final class Cursor {
        private final long recoveryNs;
        private long oldest;

        /** A recovery time of 0 means that the source sees no artefact. */
        Cursor(long recoveryNs) {
            this.recoveryNs = recoveryNs;
        }

        boolean covers(long timeNs) {
            if (recoveryNs == 0) {
                return false;
            }
            oldest = Math.max(oldest, added - CAPACITY);
            for (long number = oldest; number < added; number++) {
                int at = (int) (number % CAPACITY);
                long sinceNs = timeNs - startNs[at];
                if (sinceNs < 0) {
                    return false;
                }
                long pulse = Math.min(pulses[at] - 1, sinceNs / periodNs[at]);
                if (sinceNs - pulse * periodNs[at] <= uncertaintyNs[at] + pulseNs[at] + recoveryNs) {
                    return true;
                }
                if (number == oldest && pulse == pulses[at] - 1) {
                    oldest++;
                }
            }
            return false;
        }
    }
}
