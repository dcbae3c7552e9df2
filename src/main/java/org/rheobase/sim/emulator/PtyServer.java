package org.rheobase.sim.emulator;

import java.util.function.LongSupplier;

/** Serves an emulator on a pseudo-terminal, which any program can open as a serial port. */
public final class PtyServer implements AutoCloseable {
    private final Pty pty;
    private final Thread thread;
    private volatile boolean closing;

    private PtyServer(Emulator emulator, LongSupplier clockNs, Object lock) {
        pty = Pty.open();
        thread = new Thread(() -> run(emulator, clockNs, lock), "emulator " + pty.path());
        thread.setDaemon(true);
    }

    /**
     * Starts serving, or throws a DeviceException where there are no pseudo-terminals. The clock is read and the
     * emulator called only while {@code lock} is held, so emulators that share a lock can share a preparation.
     */
    public static PtyServer serve(Emulator emulator, LongSupplier clockNs, Object lock) {
        PtyServer server = new PtyServer(emulator, clockNs, lock);
        server.thread.start();
        return server;
    }

    /** The port to open, such as /dev/pts/3. */
    public String path() {
        return pty.path();
    }

    /** Hangs up, which to a client looks like a pulled cable. Do not call it while holding the lock. */
    @Override
    public void close() {
        closing = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Emulator emulator, LongSupplier clockNs, Object lock) {
        byte[] buffer = new byte[4096];
        try {
            while (!closing) {
                int count = pty.read(buffer);
                synchronized (lock) {
                    long nowNs = clockNs.getAsLong();
                    if (count > 0) {
                        emulator.receive(buffer, count, nowNs);
                    }
                    emulator.advanceTo(nowNs);
                }
                do {
                    synchronized (lock) {
                        count = emulator.drain(buffer);
                    }
                    if (count > 0) {
                        pty.write(buffer, count);
                    }
                } while (count == buffer.length);
            }
        } finally {
            pty.close();
        }
    }
}
