package org.rheobase.loop;

import java.util.function.Consumer;
import org.rheobase.device.SourceDriver;
import org.rheobase.journal.Event;

/** Decodes a source's bytes, numbers the frames and puts them on the run's clock. */
public final class SourcePump implements Pump, SourceDriver.Sink {
    private final String name;
    private final int source;
    private final SourceDriver driver;
    private final Consumer<Event> events;
    private final SampleClock clock;
    private final int width;
    private final Event block;
    private final Event notice = new Event(0);
    private long nextIndex;
    private long nowNs;
    private boolean gap;

    public SourcePump(String name, int source, SourceDriver driver, Consumer<Event> events) {
        this.name = name;
        this.source = source;
        this.driver = driver;
        this.events = events;
        clock = new SampleClock(driver.stream().rateHz());
        width = driver.stream().width();
        block = new Event(width);
    }

    @Override
    public void accept(byte[] bytes, int length, long arrivedNs) {
        nowNs = arrivedNs;
        driver.decode(bytes, length, this);
        flush();
    }

    @Override
    public void frame(double[] raw) {
        if (block.length + width > block.values.length) {
            flush();
        }
        System.arraycopy(raw, 0, block.values, block.length, width);
        block.length += width;
        block.count++;
        nextIndex++;
    }

    @Override
    public void lost(long frames) {
        flush();
        nextIndex += frames;
        gap = true;
    }

    @Override
    public void fault(String reason) {
        flush();
        events.accept(notice.reset(Event.Kind.FAULT, nowNs, source).because(name + ": " + reason));
    }

    @Override
    public void lost(long lostNs, String port) {
        nowNs = lostNs;
        fault("the port " + port + " has gone. Check the cable");
    }

    private void flush() {
        if (block.count == 0) {
            return;
        }
        gap |= clock.arrived(nextIndex - 1, nowNs);
        block.kind = Event.Kind.SAMPLES;
        block.timeNs = nowNs;
        block.device = source;
        block.firstIndex = nextIndex - block.count;
        block.firstNs = clock.timeNs(block.firstIndex);
        block.periodNs = clock.periodNs();
        block.afterGap = gap;
        events.accept(block);
        block.reset(Event.Kind.SAMPLES, nowNs, source);
        gap = false;
    }
}
