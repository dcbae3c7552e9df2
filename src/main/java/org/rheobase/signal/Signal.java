package org.rheobase.signal;

import java.util.Arrays;

/** One number over time, which rules act on. NaN means "not valid". Wiring allocates; publishing does not. */
public final class Signal {
    /** Runs on the loop's thread, so it must not allocate, block or read a clock. */
    @FunctionalInterface
    public interface Listener {
        void onValue(long timeNs, double value);
    }

    private final String unit;
    private final double rateHz;
    private final double delaySeconds;
    private Listener[] listeners = {};
    private double value = Double.NaN;
    private long timeNs;

    /**
     * Makes a signal that is not yet valid.
     *
     * @param unit as a channel's, or empty for a pure number
     * @param rateHz how often it is published; it skips blanked frames but publishes NaN for missing ones
     * @param delaySeconds how far it trails what it measures
     */
    public Signal(String unit, double rateHz, double delaySeconds) {
        this.unit = unit;
        this.rateHz = rateHz;
        this.delaySeconds = delaySeconds;
    }

    public void subscribe(Listener listener) {
        listeners = Arrays.copyOf(listeners, listeners.length + 1);
        listeners[listeners.length - 1] = listener;
    }

    /** Publishes the value for the window that ends at {@code endNs}. Anything not finite becomes NaN. */
    public void publish(long endNs, double newValue) {
        timeNs = endNs;
        value = Double.isFinite(newValue) ? newValue : Double.NaN;
        for (Listener listener : listeners) {
            listener.onValue(endNs, value);
        }
    }

    public double value() {
        return value;
    }

    public boolean valid() {
        return !Double.isNaN(value);
    }

    public long timeNs() {
        return timeNs;
    }

    public String unit() {
        return unit;
    }

    public double rateHz() {
        return rateHz;
    }

    public double delaySeconds() {
        return delaySeconds;
    }
}
