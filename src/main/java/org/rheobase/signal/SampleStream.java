package org.rheobase.signal;

import java.util.Arrays;

/** Frames pushed to listeners in the order that they subscribed. Wiring allocates; emitting does not. */
public final class SampleStream {
    /** Runs on the loop's thread, so it must not allocate, block or read a clock. */
    @FunctionalInterface
    public interface Listener {
        void onFrame(Frame frame);
    }

    private final StreamInfo info;
    private Listener[] listeners = {};

    public SampleStream(StreamInfo info) {
        this.info = info;
    }

    public StreamInfo info() {
        return info;
    }

    public void subscribe(Listener listener) {
        listeners = Arrays.copyOf(listeners, listeners.length + 1);
        listeners[listeners.length - 1] = listener;
    }

    public void emit(Frame frame) {
        for (Listener listener : listeners) {
            listener.onFrame(frame);
        }
    }
}
