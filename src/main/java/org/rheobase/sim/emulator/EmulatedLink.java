package org.rheobase.sim.emulator;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.rheobase.device.Link;
import org.rheobase.units.Nanos;

/**
 * A link to an emulator in memory, on simulated time. One thread at a time reads or polls, and only that thread enters
 * the emulator; any thread may write.
 */
public final class EmulatedLink implements Link {
    private static final int QUEUE_BYTES = 1 << 14;
    private static final int WRITTEN = 0x100;
    private static final int READ_WAIT_MS = 100;

    private final String name;
    private final Emulator emulator;
    /** A cell is 0 until the writer that claimed it has filled it, so writes come out whole and in order. */
    private final AtomicIntegerArray queue = new AtomicIntegerArray(QUEUE_BYTES);

    private final AtomicLong claimed = new AtomicLong();
    private final AtomicLong delivered = new AtomicLong();
    private final byte[] scratch = new byte[QUEUE_BYTES];
    private volatile long clockNs;
    private volatile boolean closed;

    public EmulatedLink(String name, Emulator emulator, long startNs) {
        this.name = name;
        this.emulator = emulator;
        clockNs = startNs;
        emulator.advanceTo(startNs);
    }

    /**
     * Advances the emulator to {@code nowNs} unless it is there already, hands it the queued writes at that time, and
     * takes what it has sent. Returns the count at once, or -1 after {@link #close}.
     */
    public int poll(long nowNs, byte[] into) {
        long timeNs = Math.max(clockNs, nowNs);
        clockNs = timeNs;
        int count = takeWrites();
        if (count > 0) {
            emulator.receive(scratch, count, timeNs);
        }
        emulator.advanceTo(timeNs);
        return closed ? -1 : emulator.drain(into);
    }

    @Override
    public int read(byte[] into) {
        int count = poll(clockNs, into);
        for (int waitedMs = 0; count == 0 && waitedMs < READ_WAIT_MS; waitedMs++) {
            count = poll(clockNs + Nanos.PER_MS, into);
        }
        return count;
    }

    /** Takes no lock. Returns false, with nothing queued, once closed or if nobody has polled the last 16 KiB. */
    @Override
    public boolean write(byte[] bytes) {
        long start;
        do {
            start = claimed.get();
            if (closed || start + bytes.length - delivered.get() > QUEUE_BYTES) {
                return false;
            }
        } while (!claimed.compareAndSet(start, start + bytes.length));
        for (int i = 0; i < bytes.length; i++) {
            queue.setRelease(cell(start + i), WRITTEN | (bytes[i] & 0xFF));
        }
        return true;
    }

    @Override
    public void discardInput() {
        int count;
        do {
            count = emulator.drain(scratch);
        } while (count > 0);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long nowNs() {
        return clockNs;
    }

    @Override
    public void close() {
        closed = true;
    }

    private int takeWrites() {
        long start = delivered.get();
        int count = 0;
        while (queue.get(cell(start + count)) != 0) {
            scratch[count] = (byte) queue.getAndSet(cell(start + count), 0);
            count++;
        }
        delivered.set(start + count);
        return count;
    }

    private static int cell(long position) {
        return (int) position & (QUEUE_BYTES - 1);
    }
}
