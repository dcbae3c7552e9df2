package org.rheobase.device.gpio;

/** Logic pins by their BCM numbers. Outputs start low, and are low again after {@link #close}. */
public interface Gpio extends AutoCloseable {
    /** One output. Any thread may set it. */
    @FunctionalInterface
    interface Output {
        void set(boolean high);
    }

    /** Hears an input's level once at the start and then at each change, on some thread. It must return quickly. */
    @FunctionalInterface
    interface Listener {
        void onLevel(boolean high);
    }

    Output output(int pin);

    /** Watches an input with no debouncing. Unconnected, it reads high with {@code pullUp} and low without. */
    void input(int pin, boolean pullUp, Listener listener);

    /** The clock by which a pulse on a pin is timed: the real one, or for simulated pins the run's. */
    long clockNs(long runNs);

    @Override
    void close();
}
