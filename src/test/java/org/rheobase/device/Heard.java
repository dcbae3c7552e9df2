package org.rheobase.device;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Keeps what a driver reports. Everything but frames is kept as text, in order. */
public final class Heard implements SourceDriver.Sink, StimulatorDriver.Sink {
    public final List<double[]> frames = new ArrayList<>();
    public final List<String> events = new ArrayList<>();

    /** Decodes a byte at a time, the hardest way to split a stream. */
    public static Heard from(SourceDriver driver, byte[]... pieces) {
        Heard heard = new Heard();
        for (byte[] piece : pieces) {
            for (byte value : piece) {
                driver.decode(new byte[] {value}, 1, heard);
            }
        }
        return heard;
    }

    public static List<String> from(StimulatorDriver driver, byte[] bytes) {
        Heard heard = new Heard();
        for (byte value : bytes) {
            driver.decode(new byte[] {value}, 1, heard);
        }
        return heard.events;
    }

    public static byte[] hex(String text) {
        return HexFormat.ofDelimiter(" ").parseHex(text);
    }

    public double[] channel(int index) {
        return frames.stream().mapToDouble(frame -> frame[index]).toArray();
    }

    @Override
    public void frame(double[] raw) {
        frames.add(raw.clone());
    }

    @Override
    public void lost(long count) {
        events.add("lost " + count);
    }

    @Override
    public void started(int channel, int slot) {
        events.add("started " + slot + on(channel));
    }

    @Override
    public void staged(int channel, int slot) {
        events.add("staged " + slot + on(channel));
    }

    private static String on(int channel) {
        return channel == 0 ? "" : " on " + channel;
    }

    @Override
    public void finished(int channel, int pulses, double firstReading, double secondReading) {
        events.add("finished " + pulses + " " + firstReading + " " + secondReading + on(channel));
    }

    @Override
    public void stopConfirmed() {
        events.add("stopped");
    }

    @Override
    public void fault(String reason) {
        events.add("fault: " + reason);
    }
}
