package org.rheobase.loop;

import java.util.function.Consumer;
import org.rheobase.device.SourceDriver;
import org.rheobase.journal.Event;

/** Decodes a source's bytes, numbers the frames and puts them on the run's clock. */
final class SourcePump implements SourceDriver.Sink {
    private final String name;
    private final int source;
    private final Consumer<Event> events;
    private final int width;
    private final Event block;
    private final Event notice = new Event(0);
    private SourceDriver driver;
    private SampleClock clock;
    private boolean resuming;
    private long nextIndex;
    private long nowNs;
    private boolean gap;

    SourcePump(String name, int source, SourceDriver driver, Consumer<Event> events) {
        this.name = name;
        this.source = source;
        this.driver = driver;
        this.events = events;
        clock = new SampleClock(driver.stream().rateHz());
        width = driver.stream().width();
        block = new Event(width);
    }

    void accept(byte[] bytes, int length, long arrivedNs) {
        nowNs = arrivedNs;
        driver.decode(bytes, length, this);
        flush();
    }

    /** Carries on with a new connection to the device, whose clock has started afresh. */
    void resume(SourceDriver newDriver) {
        driver = newDriver;
        resuming = true;
    }

    long frames() {
        return nextIndex;
    }

    void fault(String reason, long timeNs) {
        nowNs = timeNs;
        fault(reason);
    }

    @Override
    public void frame(double[] raw) {
        if (resuming) {
            resuming = false;
            lost(Math.max(0, Math.round((double) (nowNs - clock.timeNs(nextIndex)) / clock.periodNs())));
            clock = new SampleClock(driver.stream().rateHz());
            events.accept(notice.reset(Event.Kind.NOTE, nowNs, source)
                    .because(name + " is back, and is being recorded again."));
        }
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
