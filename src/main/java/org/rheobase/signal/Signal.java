package org.rheobase.signal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;

/** One number over time, which rules act on. NaN means "not valid". Wiring allocates; publishing does not. */
public final class Signal {
    /** Runs on the loop's thread, so it must not allocate, block or read a clock. */
    @FunctionalInterface
    public interface Listener {
        void onValue(long timeNs, double value);
    }

    /** A number that belongs beside the signal on a display. Another thread may read it, and may see it in mid-update. */
    public record Detail(String name, DoubleSupplier value) {}

    private final List<Detail> nodes = new CopyOnWriteArrayList<>();
    private final List<Detail> levels = new CopyOnWriteArrayList<>();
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

    /** Names a node's own value, where the signal is a mean over a network. */
    public void addNode(String name, DoubleSupplier ofNode) {
        nodes.add(new Detail(name, ofNode));
    }

    /** Names a threshold or target that a rule holds the signal against; NaN while it is not known. */
    public void addLevel(String name, DoubleSupplier level) {
        levels.add(new Detail(name, level));
    }

    public List<Detail> nodes() {
        return List.copyOf(nodes);
    }

    public List<Detail> levels() {
        return List.copyOf(levels);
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
