package org.rheobase.device.cyton;

import org.rheobase.device.ByteWindow;
import org.rheobase.device.SourceDriver;

/**
 * Finds packets in a stream that has no checksum, and whose marker bytes also occur in samples. Two successive packets
 * that agree give a lock; after that each packet is released with its last byte.
 */
final class CytonDecoder {
    private static final int PACKET_BYTES = 33;
    private static final int FIRST_SAMPLE = 2;
    private static final int[] PIN_OFFSETS = {26, 27, 28, 29, 31};
    private static final long NONE = -1;

    private final CytonSetup setup;
    private final ByteWindow window = new ByteWindow(2 * PACKET_BYTES);
    private final double[] frame;
    private boolean locked;
    /** The last packet's counter, unwrapped. */
    private long packetNumber = NONE;

    private long frameNumber = NONE;

    CytonDecoder(CytonSetup setup) {
        this.setup = setup;
        frame = new double[setup.stream().width()];
    }

    void accept(byte value, SourceDriver.Sink sink) {
        window.add(value);
        while (window.size() >= PACKET_BYTES) {
            if (!isPacket(0)) {
                slip();
            } else if (locked && stepFromLast() == 1 && !holdsNextHeader()) {
                release(sink);
            } else if (locked && stepFromLast() == 0) {
                window.skip(PACKET_BYTES); // sent twice
            } else if (window.size() < 2 * PACKET_BYTES) {
                return;
            } else if (isPacket(PACKET_BYTES) && startsSuccessor(PACKET_BYTES)) {
                release(sink);
            } else {
                slip();
            }
        }
    }

    private void slip() {
        locked = false;
        window.skip(1);
    }

    private boolean isPacket(int at) {
        return window.get(at) == setup.header() && window.get(at + PACKET_BYTES - 1) == setup.footer();
    }

    private boolean startsSuccessor(int at) {
        return window.get(at) == setup.header() && window.get(at + 1) == (byte) (window.get(1) + 1);
    }

    /**
     * A packet that lost bytes runs on into the next one, where 1 sample byte in 256 passes for its footer. It then
     * holds that one's header and counter. So do a few sound packets by chance (1 in 2,000), which wait for the next.
     */
    private boolean holdsNextHeader() {
        for (int at = FIRST_SAMPLE; at < PACKET_BYTES - 1; at++) {
            if (startsSuccessor(at)) {
                return true;
            }
        }
        return false;
    }

    private int stepFromLast() {
        return (int) (window.unsigned(1) - packetNumber) & 0xFF;
    }

    private void release(SourceDriver.Sink sink) {
        boolean first = packetNumber == NONE;
        int step = stepFromLast();
        packetNumber = first ? window.unsigned(1) : packetNumber + step;
        locked = true;
        if (first || step > 0) {
            if (!setup.daisy()) {
                readSamples(0);
                emit(packetNumber, sink);
            } else if (packetNumber % 2 == 1) {
                readSamples(0);
            } else if (!first && step == 1) {
                readSamples(CytonSetup.BOARD_CHANNELS);
                emit(packetNumber / 2, sink);
            }
        }
        window.skip(PACKET_BYTES);
    }

    private void readSamples(int firstChannel) {
        for (int i = 0; i < CytonSetup.BOARD_CHANNELS; i++) {
            int at = FIRST_SAMPLE + 3 * i;
            int counts = window.get(at) << 16 | window.unsigned(at + 1) << 8 | window.unsigned(at + 2);
            frame[firstChannel + i] = Math.abs(counts) >= CytonSetup.FULL_SCALE_COUNTS ? Double.NaN : counts;
        }
    }

    private void emit(long number, SourceDriver.Sink sink) {
        if (frameNumber != NONE && number > frameNumber + 1) {
            sink.lost(number - frameNumber - 1);
        }
        frameNumber = number;
        for (int pin = 0; setup.digital() && pin < PIN_OFFSETS.length; pin++) {
            frame[setup.analogChannels() + pin] = window.get(PIN_OFFSETS[pin]) & 1;
        }
        sink.frame(frame);
    }
}
