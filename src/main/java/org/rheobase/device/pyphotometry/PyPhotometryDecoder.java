package org.rheobase.device.pyphotometry;

import org.rheobase.device.ByteWindow;
import org.rheobase.device.SourceDriver;

/** Finds chunks by their checksum and a plausible number, since their marker byte also occurs in data. */
final class PyPhotometryDecoder {
    private static final byte MARKER = 0x07;
    private static final int HEADER_BYTES = 5;
    private static final int PLAUSIBLE_LOSS = 255;
    private static final int NONE = -1;
    private static final int RECENT_CHARACTERS = 32;

    private final PyPhotometrySetup setup;
    private final int chunkBytes;
    private final int framesPerChunk;
    private final ByteWindow window;
    private final double[] frame;
    private final StringBuilder skipped = new StringBuilder(RECENT_CHARACTERS);
    private int lastNumber;
    /** The last number that had a good checksum but was too far ahead; its successor proves it right. */
    private int doubtedNumber = NONE;

    PyPhotometryDecoder(PyPhotometrySetup setup) {
        this.setup = setup;
        chunkBytes = HEADER_BYTES + 2 * setup.wordsPerChunk();
        framesPerChunk = setup.wordsPerChunk() / setup.wordsPerSignal() / setup.signals();
        window = new ByteWindow(chunkBytes);
        frame = new double[setup.stream().width()];
    }

    void accept(byte value, SourceDriver.Sink sink) {
        window.add(value);
        while (window.size() > 0) {
            if (window.get(0) != MARKER) {
                skipByte(sink);
            } else if (window.size() < chunkBytes) {
                return;
            } else if (checksumHolds() && believe(wordAt(1))) {
                release(sink);
            } else {
                skipByte(sink);
            }
        }
    }

    private boolean checksumHolds() {
        int sum = 0;
        for (int at = HEADER_BYTES; at < chunkBytes; at += 2) {
            sum += wordAt(at);
        }
        return (sum & 0xFFFF) == wordAt(3);
    }

    private boolean believe(int number) {
        int missing = missingBefore(number);
        boolean proven = doubtedNumber != NONE && number == ((doubtedNumber + 1) & 0xFFFF);
        boolean believed = missing <= PLAUSIBLE_LOSS || proven;
        boolean repeated = missing >= 0xFFFF - PLAUSIBLE_LOSS;
        doubtedNumber = believed || repeated ? NONE : number;
        return believed;
    }

    private int missingBefore(int number) {
        return (number - lastNumber - 1) & 0xFFFF;
    }

    private void release(SourceDriver.Sink sink) {
        int missing = missingBefore(wordAt(1));
        if (missing > 0) {
            sink.lost((long) missing * framesPerChunk);
        }
        lastNumber = wordAt(1);
        int at = HEADER_BYTES;
        for (int n = 0; n < framesPerChunk; n++) {
            for (int signal = 0; signal < setup.signals(); signal++) {
                int on = wordAt(at) >> 1;
                int off = setup.wordsPerSignal() == 2 ? wordAt(at + 2) >> 1 : 0;
                // Either reading can clip while their difference looks ordinary.
                frame[signal] = Math.max(on, off) > setup.clippedAbove() ? Double.NaN : on - off;
                if (setup.signals() + signal < frame.length) {
                    frame[setup.signals() + signal] = wordAt(at) & 1;
                }
                at += 2 * setup.wordsPerSignal();
            }
            sink.frame(frame);
        }
        window.skip(chunkBytes);
    }

    /** A crash on the board shows only as text between chunks. */
    private void skipByte(SourceDriver.Sink sink) {
        if (skipped.length() == RECENT_CHARACTERS) {
            skipped.deleteCharAt(0);
        }
        skipped.append((char) window.unsigned(0));
        window.skip(1);
        if (skipped.indexOf("Traceback") >= 0 || skipped.indexOf("ncaught") >= 0) {
            skipped.setLength(0);
            sink.fault(
                    "the program on the pyPhotometry board crashed. Check that its LEDs are off, and plug it in again");
        }
    }

    private int wordAt(int at) {
        return window.unsigned(at) | window.unsigned(at + 1) << 8;
    }
}
