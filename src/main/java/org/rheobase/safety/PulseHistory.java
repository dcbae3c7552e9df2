package org.rheobase.safety;

import java.util.Arrays;
import org.rheobase.electrode.Train;
import org.rheobase.units.Nanos;

/** The times of one stimulator's latest pulses: as many as any one second may hold. */
final class PulseHistory {
    private static final long LONG_AGO_NS = Long.MIN_VALUE / 2;

    private final long[] pulseNs;
    private int oldest;
    private long busyUntilNs = LONG_AGO_NS;

    PulseHistory(double pulsesPerSecond) {
        pulseNs = new long[(int) pulsesPerSecond];
        Arrays.fill(pulseNs, LONG_AGO_NS);
    }

    boolean busy(long nowNs) {
        return nowNs < busyUntilNs;
    }

    /** Pulses of the train that lie a whole history apart were judged when the train was approved. */
    boolean tooFast(Train train, long nowNs) {
        for (int n = 0; n < Math.min(train.count(), pulseNs.length); n++) {
            if (startNs(train, n, nowNs) - pulseNs[(oldest + n) % pulseNs.length] < Nanos.PER_SECOND) {
                return true;
            }
        }
        return false;
    }

    void add(Train train, long nowNs) {
        for (int n = 0; n < train.count(); n++) {
            pulseNs[oldest] = startNs(train, n, nowNs);
            oldest = (oldest + 1) % pulseNs.length;
        }
        busyUntilNs = startNs(train, train.count(), nowNs);
    }

    private static long startNs(Train train, int pulse, long nowNs) {
        return nowNs + Math.round(pulse * train.periodUs() * Nanos.PER_US);
    }
}
