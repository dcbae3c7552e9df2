package org.rheobase.sim;

import java.util.ArrayDeque;
import java.util.Deque;
import org.rheobase.electrode.Pulse;
import org.rheobase.units.Nanos;

/** What recent pulses put on a recording electrode: their own current, then a tail as the amplifier recovers. */
final class Artefacts {
    private static final int REMEMBERED = 16;
    private static final double TAIL_US = 250;
    private static final double LONGEST_TAIL_US = 20 * TAIL_US;

    private record Played(long startNs, Pulse pulse, double peakAmperes) {}

    private final Deque<Played> recent = new ArrayDeque<>();
    private long quietFromNs = Long.MIN_VALUE;

    void add(long startNs, Pulse pulse, double peakAmperes) {
        if (recent.size() == REMEMBERED) {
            recent.removeFirst();
        }
        recent.addLast(new Played(startNs, pulse, peakAmperes));
        quietFromNs = Math.max(quietFromNs, startNs + (long) ((pulse.durationUs() + LONGEST_TAIL_US) * Nanos.PER_US));
    }

    /** As the stimulus current that would cause it. */
    double amperesAt(long timeNs) {
        if (timeNs > quietFromNs) {
            return 0;
        }
        double sum = 0;
        for (Played played : recent) {
            Pulse pulse = played.pulse();
            double sinceUs = (timeNs - played.startNs()) / (double) Nanos.PER_US;
            double first = Math.copySign(played.peakAmperes(), pulse.firstAmplitude());
            if (sinceUs >= 0 && sinceUs < pulse.firstUs()) {
                sum += first;
            } else if (sinceUs >= 0 && sinceUs < pulse.durationUs() + LONGEST_TAIL_US) {
                sum -= first * StrictMath.exp(-Math.max(0, sinceUs - pulse.durationUs()) / TAIL_US);
            }
        }
        return sum;
    }
}
