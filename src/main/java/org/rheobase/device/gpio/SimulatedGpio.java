package org.rheobase.device.gpio;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** Pins in memory. They rest low, so a simulated emergency stop is closed. Any thread may use them. */
public final class SimulatedGpio implements Gpio {
    private static final int PINS = 64;

    private final AtomicIntegerArray levels = new AtomicIntegerArray(PINS);
    private final AtomicLongArray risingEdges = new AtomicLongArray(PINS);
    private final java.util.concurrent.atomic.AtomicReferenceArray<@Nullable Listener> listeners =
            new java.util.concurrent.atomic.AtomicReferenceArray<>(PINS);
    private final List<Integer> outputs = new CopyOnWriteArrayList<>();

    /** Drives a pin; its listener hears of a change on the calling thread. */
    public void set(int pin, boolean high) {
        if (levels.getAndSet(pin, high ? 1 : 0) == (high ? 1 : 0)) {
            return;
        }
        risingEdges.addAndGet(pin, high ? 1 : 0);
        Listener listener = listeners.get(pin);
        if (listener != null) {
            listener.onLevel(high);
        }
    }

    public boolean level(int pin) {
        return levels.get(pin) == 1;
    }

    public long risingEdges(int pin) {
        return risingEdges.get(pin);
    }

    @Override
    public Output output(int pin) {
        outputs.add(pin);
        set(pin, false);
        return high -> set(pin, high);
    }

    @Override
    public void input(int pin, boolean pullUp, Listener listener) {
        listeners.set(pin, listener);
        listener.onLevel(level(pin));
    }

    @Override
    public long clockNs(long runNs) {
        return runNs;
    }

    @Override
    public void close() {
        outputs.forEach(pin -> set(pin, false));
    }
}
