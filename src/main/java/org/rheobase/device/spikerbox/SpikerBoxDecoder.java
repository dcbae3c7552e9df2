package org.rheobase.device.spikerbox;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheobase.device.SourceDriver;

/**
 * Takes the message blocks out of the stream, wherever they lie, and frames the rest. Only its length shows that a
 * frame is whole, so each is released when the next begins.
 */
final class SpikerBoxDecoder {
    private static final String BLOCK_START = "\u00ff\u00ff\u0001\u0001\u0080\u00ff";
    private static final String BLOCK_END = "\u00ff\u00ff\u0001\u0001\u0081\u00ff";
    private static final String EVENT = "EVNT:";
    private static final int MAX_MESSAGE = 512;
    private static final int MAX_BAD_FRAMES = 100;
    private static final int FIRST_OF_FRAME = 0x80;
    private static final int UNFRAMED = -1;

    private final int channels;
    private final int highestCount;
    private final double[] frame;
    private final int[] frameBytes;
    private final StringBuilder message = new StringBuilder(MAX_MESSAGE);
    private boolean inBlock;
    /** How many bytes are held back because they may begin a block. */
    private int held;

    private int length = UNFRAMED;
    private int badFrames;

    SpikerBoxDecoder(SpikerBoxSetup setup) {
        channels = setup.analogChannels();
        highestCount = (1 << setup.bits()) - 1;
        frame = new double[setup.stream().width()];
        frameBytes = new int[2 * channels];
    }

    /** The median distance between first bytes, which a few message blocks do not move. */
    static int usualFrameBytes(String stream) {
        int[] starts = IntStream.range(0, stream.length())
                .filter(at -> stream.charAt(at) >= FIRST_OF_FRAME)
                .toArray();
        int[] lengths = IntStream.range(1, starts.length)
                .map(i -> starts[i] - starts[i - 1])
                .sorted()
                .toArray();
        return lengths.length == 0 ? 0 : lengths[lengths.length / 2];
    }

    void accept(int value, SourceDriver.Sink sink) {
        if (inBlock) {
            readBlock(value, sink);
        } else if (value == BLOCK_START.charAt(held)) {
            inBlock = ++held == BLOCK_START.length();
            held = inBlock ? 0 : held;
        } else if (held == 0) {
            readSample(value, sink);
        } else {
            // Only the first held byte is surely a sample: a 14-bit frame can begin with FF just before a block.
            int count = held;
            held = 0;
            readSample(BLOCK_START.charAt(0), sink);
            for (int i = 1; i < count; i++) {
                accept(BLOCK_START.charAt(i), sink);
            }
            accept(value, sink);
        }
    }

    private void readBlock(int value, SourceDriver.Sink sink) {
        message.append((char) value);
        if (message.indexOf(BLOCK_END, message.length() - BLOCK_END.length()) >= 0) {
            readMessages(sink);
        } else if (message.length() == MAX_MESSAGE) {
            length = UNFRAMED;
            sink.lost(MAX_MESSAGE / frameBytes.length);
        } else {
            return;
        }
        message.setLength(0);
        inBlock = false;
    }

    private void readMessages(SourceDriver.Sink sink) {
        if (message.indexOf("PWR:0;") >= 0) {
            sink.fault("the SpikerBox's amplifier is off. Switch it on, and check its battery");
        }
        for (int at = message.indexOf(EVENT); at >= 0; at = message.indexOf(EVENT, at + 1)) {
            int channel = channels + message.charAt(at + EVENT.length()) - '1';
            if (channel >= channels && channel < frame.length) {
                frame[channel] = 1;
            }
        }
    }

    private void readSample(int value, SourceDriver.Sink sink) {
        if (value >= FIRST_OF_FRAME) {
            if (length != UNFRAMED) {
                release(sink);
            }
            length = 0;
        }
        if (length != UNFRAMED && length <= frameBytes.length) {
            if (length < frameBytes.length) {
                frameBytes[length] = value & 0x7F;
            }
            length++;
        }
    }

    private void release(SourceDriver.Sink sink) {
        boolean sound = length == frameBytes.length;
        for (int i = 0; i < channels; i++) {
            int counts = frameBytes[2 * i] << 7 | frameBytes[2 * i + 1];
            sound &= counts <= highestCount;
            frame[i] = counts == 0 || counts == highestCount ? Double.NaN : counts;
        }
        if (sound) {
            badFrames = 0;
            sink.frame(frame);
            Arrays.fill(frame, channels, frame.length, 0);
            return;
        }
        sink.lost(1);
        if (++badFrames == MAX_BAD_FRAMES) {
            sink.fault("the SpikerBox no longer sends frames of " + channels
                    + " channels. An add-on board changes them; plug it in before the run, and set 'channels'");
        }
    }
}
