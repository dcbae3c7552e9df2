package org.rheobase.sim.emulator;

/** A device's side of the wire. It has no thread and no clock: it powers up at the first time that it is given. */
public interface Emulator {
    /** Advances to {@code nowNs}, at which these bytes arrive from the host. */
    void receive(byte[] bytes, int length, long nowNs);

    /** Does all that falls due up to and including {@code nowNs}, which never goes back. */
    void advanceTo(long nowNs);

    /** Moves out as many of the bytes sent so far as fit, and returns their count. Only 256 KiB wait; the rest is lost. */
    int drain(byte[] into);
}
