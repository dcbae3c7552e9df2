package org.rheobase.loop;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.rheobase.device.gpio.Gpio;
import org.rheobase.journal.Event;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;
import org.rheobase.units.Nanos;

/** TTL inputs as a stream of one frame a millisecond. Edges are counted as they come, so no pulse is too short. */
public final class GpioPump implements Polled {
    public static final double RATE_HZ = 1000;

    /** What a pin's channel holds. */
    public enum Use {
        /** 1 in a frame with a rising edge. */
        EVENT,
        /** The level. */
        GATE,
        /** The number of rising edges. */
        SPIKES
    }

    /** One channel. */
    public record Input(String name, int pin, Use use) {}

    private static final class Line implements Gpio.Listener {
        private final Use use;
        private final AtomicInteger edges = new AtomicInteger();
        private volatile boolean high;
        private boolean started;

        private Line(Use use) {
            this.use = use;
        }

        @Override
        public void onLevel(boolean level) {
            // A line that is high at the start has not risen.
            if (level && started) {
                edges.incrementAndGet();
            }
            started = true;
            high = level;
        }

        private double take() {
            int count = edges.getAndSet(0);
            return switch (use) {
                case EVENT -> Math.min(1, count);
                case GATE -> high ? 1 : 0;
                case SPIKES -> count;
            };
        }
    }

    private final int source;
    private final Line[] lines;
    private final Event block;
    private Consumer<Event> events = unused -> {};

    /** Claims the pins. */
    public GpioPump(int source, List<Input> inputs, Gpio gpio) {
        this.source = source;
        lines = inputs.stream().map(input -> new Line(input.use())).toArray(Line[]::new);
        block = new Event(lines.length);
        for (int n = 0; n < lines.length; n++) {
            gpio.input(inputs.get(n).pin(), false, lines[n]);
        }
    }

    public static StreamInfo stream(List<Input> inputs) {
        return new StreamInfo(
                RATE_HZ,
                inputs.stream()
                        .map(input ->
                                Channel.of(input.name(), input.use() == Use.SPIKES ? Channel.SPIKES : Channel.DIGITAL))
                        .toList());
    }

    /** Begins to publish, and forgets the edges that came before the run. */
    public GpioPump start(Consumer<Event> sink) {
        events = sink;
        for (Line line : lines) {
            line.edges.set(0);
        }
        return this;
    }

    /** The stepper calls this once for each millisecond. */
    @Override
    public void poll(long nowNs) {
        block.reset(Event.Kind.SAMPLES, nowNs, source).withCount(1);
        block.firstIndex = nowNs / Nanos.PER_MS;
        block.firstNs = nowNs;
        block.periodNs = Nanos.PER_SECOND / RATE_HZ;
        for (Line line : lines) {
            block.values[block.length++] = line.take();
        }
        events.accept(block);
    }
}
