package org.rheobase.loop;

/** Turns the bytes from one device into events. One thread drives it. */
public interface Pump {
    void accept(byte[] bytes, int length, long nowNs);

    /** The link has gone. */
    void lost(long nowNs, String port);
}
