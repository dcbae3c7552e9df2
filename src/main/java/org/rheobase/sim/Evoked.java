package org.rheobase.sim;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.rheobase.units.Nanos;

/** The volley that follows a pulse: a bump whose size grows with the fibres recruited, and varies from trial to trial. */
final class Evoked {
    private static final int REMEMBERED = 16;
    private static final double LATENCY_SECONDS = 0.008;
    private static final double PEAK_AFTER_SECONDS = 0.015;
    private static final double OVER_AFTER_SECONDS = 12 * PEAK_AFTER_SECONDS;
    private static final double TRIAL_VARIATION = 0.15;

    private record Volley(long startNs, double size) {}

    private final double fullSize;
    private final SplittableRandom random;
    private final Deque<Volley> recent = new ArrayDeque<>();

    Evoked(double fullSize, SplittableRandom random) {
        this.fullSize = fullSize;
        this.random = random;
    }

    void add(long pulseNs, double recruitedFraction) {
        double size = fullSize * recruitedFraction * Math.max(0, 1 + TRIAL_VARIATION * random.nextGaussian());
        if (size > 0) {
            if (recent.size() == REMEMBERED) {
                recent.removeFirst();
            }
            recent.addLast(new Volley(pulseNs + Nanos.ofSeconds(LATENCY_SECONDS), size));
        }
    }

    /** About 1 at the peak of a response of size 1 from every fibre. Times must not go back by much. */
    double at(long timeNs) {
        while (!recent.isEmpty() && Nanos.toSeconds(timeNs - recent.getFirst().startNs()) > OVER_AFTER_SECONDS) {
            recent.removeFirst();
        }
        if (recent.isEmpty()) {
            return 0;
        }
        double sum = 0;
        for (Volley volley : recent) {
            double peaks = Math.max(0, Nanos.toSeconds(timeNs - volley.startNs()) / PEAK_AFTER_SECONDS);
            sum += volley.size() * peaks * StrictMath.exp(1 - peaks);
        }
        return sum;
    }
}
