package org.rheobase.device;

import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.rheobase.sim.emulator.EmulatedLink;
import org.rheobase.sim.emulator.Emulator;
import org.rheobase.units.Nanos;

/** A link to an emulator that keeps what the host wrote, and can damage the text going either way. */
public final class Wire implements Link {
    public final StringBuilder written = new StringBuilder();
    public UnaryOperator<String> toDevice = text -> text;
    public UnaryOperator<String> toHost = text -> text;

    public int baud;

    private final EmulatedLink link;
    private String putBack = "";

    public Wire(Emulator emulator) {
        this(emulator, 0);
    }

    public Wire(Emulator emulator, long startNs) {
        link = new EmulatedLink("/dev/ttyACM7", emulator, startNs);
    }

    /** Loses all that goes either way at first, like a board that restarts when its port opens. */
    public Wire deafFor(double seconds) {
        long endNs = nowNs() + Nanos.ofSeconds(seconds);
        toDevice = text -> nowNs() < endNs ? "" : text;
        toHost = toDevice;
        return this;
    }

    /** Puts bytes back for the next exchange. */
    public void unread(byte[] bytes) {
        putBack = text(bytes, bytes.length);
    }

    /** Sends text and returns all that the device says in the time given. */
    public String exchange(String text, double seconds) {
        write(Handshake.bytes(text));
        StringBuilder reply = new StringBuilder(putBack);
        putBack = "";
        byte[] buffer = new byte[4096];
        for (long timeNs : new long[] {nowNs(), nowNs() + Nanos.ofSeconds(seconds)}) {
            for (int count = link.poll(timeNs, buffer); count > 0; count = link.poll(timeNs, buffer)) {
                reply.append(text(buffer, count));
            }
        }
        return reply.toString();
    }

    public byte[] listen(double seconds) {
        return Handshake.bytes(exchange("", seconds));
    }

    @Override
    public int read(byte[] into) {
        byte[] buffer = new byte[into.length / 2];
        int count = link.read(buffer);
        if (count <= 0) {
            return count;
        }
        byte[] changed = Handshake.bytes(toHost.apply(text(buffer, count)));
        System.arraycopy(changed, 0, into, 0, changed.length);
        return changed.length;
    }

    @Override
    public boolean write(byte[] bytes) {
        written.append(text(bytes, bytes.length));
        return link.write(Handshake.bytes(toDevice.apply(text(bytes, bytes.length))));
    }

    @Override
    public void discardInput() {
        link.discardInput();
    }

    @Override
    public boolean setBaud(int newBaud) {
        baud = newBaud;
        return true;
    }

    @Override
    public String name() {
        return link.name();
    }

    @Override
    public long nowNs() {
        return link.nowNs();
    }

    @Override
    public void close() {
        link.close();
    }

    private static String text(byte[] bytes, int count) {
        return new String(bytes, 0, count, StandardCharsets.ISO_8859_1);
    }
}
