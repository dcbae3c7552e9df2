package org.rheobase.loop;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.rheobase.device.StimulatorDriver;
import org.rheobase.journal.Event;

/** Decodes what a stimulator says. */
public final class ReplyPump implements Pump, StimulatorDriver.Sink {
    private final String name;
    private final int stimulator;
    private final StimulatorDriver driver;
    private final Consumer<Event> events;
    private final Event event = new Event(0);
    private final AtomicInteger stopsConfirmed = new AtomicInteger();
    private long nowNs;

    public ReplyPump(String name, int stimulator, StimulatorDriver driver, Consumer<Event> events) {
        this.name = name;
        this.stimulator = stimulator;
        this.driver = driver;
        this.events = events;
    }

    /** For the stop of last resort, which cannot rely on the handler to hear the answer. */
    public int stopsConfirmed() {
        return stopsConfirmed.get();
    }

    @Override
    public void accept(byte[] bytes, int length, long arrivedNs) {
        nowNs = arrivedNs;
        driver.decode(bytes, length, this);
    }

    @Override
    public void started(int channel, int slot) {
        event.reset(Event.Kind.STARTED, nowNs, stimulator).count = slot;
        events.accept(event);
    }

    @Override
    public void finished(int channel, int pulses, double firstReading, double secondReading) {
        event.reset(Event.Kind.FINISHED, nowNs, stimulator).count = pulses;
        event.values[0] = firstReading;
        event.values[1] = secondReading;
        event.length = 2;
        events.accept(event);
    }

    @Override
    public void staged(int channel, int slot) {}

    @Override
    public void stopConfirmed() {
        stopsConfirmed.incrementAndGet();
        events.accept(event.reset(Event.Kind.STOPPED, nowNs, stimulator));
    }

    @Override
    public void fault(String reason) {
        events.accept(event.reset(Event.Kind.FAULT, nowNs, stimulator).because(name + ": " + reason));
    }

    @Override
    public void lost(long lostNs, String port) {
        nowNs = lostNs;
        fault("the port " + port + " has gone. Check the cable");
    }
}
