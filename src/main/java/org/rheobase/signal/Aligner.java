package org.rheobase.signal;

import java.util.List;
import org.rheobase.units.Nanos;

/**
 * Joins signals by their times, whatever order they arrive in. Each value of the first signal is passed on with the
 * latest value that each of the others had at that time, as soon as that is known.
 */
public final class Aligner {
    /** Gets one value a signal, in an array that is refilled. */
    @FunctionalInterface
    public interface Listener {
        void onValues(long timeNs, double[] values);
    }

    /** How long a late signal is waited for before it is taken to be not valid. */
    private static final double MAX_SKEW_SECONDS = 2;

    /** How long, beyond two of its periods, a value stands in for those that a blank suppressed. */
    private static final long MAX_HOLD_NS = 100 * Nanos.PER_MS;

    private final Lane[] lanes;
    private final double[] values;
    private final Listener listener;
    private final long patienceNs;

    private Aligner(List<Signal> signals, Listener listener) {
        double slowestHz = signals.stream().mapToDouble(Signal::rateHz).min().orElseThrow();
        double patienceSeconds = MAX_SKEW_SECONDS + 2 / slowestHz;
        patienceNs = Nanos.ofSeconds(patienceSeconds);
        lanes = signals.stream()
                .map(signal -> new Lane(signal, patienceSeconds))
                .toArray(Lane[]::new);
        values = new double[lanes.length];
        this.listener = listener;
    }

    public static void join(List<Signal> signals, Listener listener) {
        Aligner aligner = new Aligner(signals, listener);
        for (int i = 0; i < signals.size(); i++) {
            Lane lane = aligner.lanes[i];
            signals.get(i).subscribe((timeNs, value) -> {
                lane.add(timeNs, value);
                aligner.drain();
            });
        }
    }

    private void drain() {
        Lane first = lanes[0];
        while (first.size > 0) {
            long timeNs = first.times[first.head];
            if (!known(timeNs) && first.newestNs - timeNs <= patienceNs) {
                return;
            }
            first.take();
            values[0] = first.taken;
            for (int i = 1; i < lanes.length; i++) {
                values[i] = lanes[i].valueAt(timeNs);
            }
            listener.onValues(timeNs, values);
        }
    }

    /** Whether no signal can still publish a value for this time or earlier. */
    private boolean known(long timeNs) {
        for (int i = 1; i < lanes.length; i++) {
            if (lanes[i].newestNs + lanes[i].periodNs * 9 / 10 < timeNs) {
                return false;
            }
        }
        return true;
    }

    /** The values of one signal that wait their turn. */
    private static final class Lane {
        private static final int MAX_CAPACITY = 1 << 20;

        final long periodNs;
        final long[] times;
        final double[] waiting;
        int head;
        int size;
        long newestNs = Long.MIN_VALUE / 2;
        long takenNs;
        double taken = Double.NaN;

        Lane(Signal signal, double patienceSeconds) {
            periodNs = Nanos.ofSeconds(1 / signal.rateHz());
            times = new long[(int) Math.min(MAX_CAPACITY, 1.25 * patienceSeconds * signal.rateHz() + 16)];
            waiting = new double[times.length];
        }

        void add(long timeNs, double value) {
            if (size == times.length) {
                take();
            }
            int tail = (head + size++) % times.length;
            times[tail] = timeNs;
            waiting[tail] = value;
            newestNs = timeNs;
        }

        void take() {
            takenNs = times[head];
            taken = waiting[head];
            head = (head + 1) % times.length;
            size--;
        }

        double valueAt(long timeNs) {
            while (size > 0 && times[head] <= timeNs) {
                take();
            }
            long ageNs = timeNs - takenNs;
            return ageNs >= 0 && ageNs <= 2 * periodNs + MAX_HOLD_NS ? taken : Double.NaN;
        }
    }
}
