package org.rheobase.safety;

import org.rheobase.electrode.Train;
import org.rheobase.units.Nanos;

/** An amount for each of one stimulator's latest pulses, summed over a sliding second. */
final class PulseHistory {
    private final long[] pulseNs;
    private final double[] amounts;
    private long added;

    /** Holds as many pulses as the limit on rate lets into any one second. */
    PulseHistory(double pulsesPerSecond) {
        pulseNs = new long[(int) pulsesPerSecond];
        amounts = new double[pulseNs.length];
    }

    /** The most pulses of a train that start within one second. */
    static int inOneSecond(Train train) {
        return (int) Math.min(train.count(), Math.ceil(1e6 / train.periodUs()));
    }

    static long startNs(Train train, int pulse, long nowNs) {
        return nowNs + Math.round(pulse * train.periodUs() * Nanos.PER_US);
    }

    /** The largest sum that any one second would hold if this train began now. A pulse counts at its start. */
    double peakWith(Train train, double amountEach, long nowNs) {
        long oldestKept = Math.max(0, added - pulseNs.length);
        long next = added - 1;
        double earlier = 0;
        double peak = 0;
        // The second ends at each of the train's pulses in turn, last first, so it only ever takes in more history.
        for (int own = inOneSecond(train); own > 0; own--) {
            long endNs = startNs(train, own - 1, nowNs);
            while (next >= oldestKept && endNs - pulseNs[place(next)] < Nanos.PER_SECOND) {
                earlier += amounts[place(next--)];
            }
            peak = Math.max(peak, earlier + own * amountEach);
        }
        return peak;
    }

    void add(Train train, double amountEach, long nowNs) {
        for (int n = 0; n < train.count(); n++) {
            pulseNs[place(added)] = startNs(train, n, nowNs);
            amounts[place(added++)] = amountEach;
        }
    }

    /** Moves the latest pulses to a later time. */
    void postpone(int pulses, long byNs) {
        for (long pulse = added - Math.min(pulses, pulseNs.length); pulse < added; pulse++) {
            pulseNs[place(pulse)] += byNs;
        }
    }

    private int place(long pulse) {
        return (int) (pulse % pulseNs.length);
    }
}
