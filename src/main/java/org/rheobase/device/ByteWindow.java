package org.rheobase.device;

/** The oldest undecoded bytes of a stream of fixed-size packets, in which a decoder can move on by a single byte. */
public final class ByteWindow {
    private final byte[] ring;
    private int start;
    private int size;

    /** The decoder must skip bytes before it holds more than {@code capacity}. */
    public ByteWindow(int capacity) {
        ring = new byte[Integer.highestOneBit(capacity) * 2];
    }

    public void add(byte value) {
        ring[(start + size++) & (ring.length - 1)] = value;
    }

    public byte get(int index) {
        return ring[(start + index) & (ring.length - 1)];
    }

    public int unsigned(int index) {
        return get(index) & 0xFF;
    }

    public int size() {
        return size;
    }

    public void skip(int count) {
        start += count;
        size -= count;
    }
}
