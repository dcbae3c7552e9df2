package org.rheobase.device;

/** Bytes to and from one device: a serial port, or an emulator in memory. One thread may read while another writes. */
public interface Link extends AutoCloseable {
    /** The port as the user wrote it, for messages. */
    String name();

    /** Waits about 100 ms at most for the first byte. Returns the count, 0 if none came, or -1 if the link is lost. */
    int read(byte[] into);

    /** Returns false if the link is lost. Allocates nothing. */
    boolean write(byte[] bytes);

    /** The clock for a handshake's deadlines. On an emulated link it moves only while {@link #read} waits. */
    long nowNs();

    @Override
    void close();
}
