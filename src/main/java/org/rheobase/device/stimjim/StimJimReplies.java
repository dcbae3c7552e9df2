package org.rheobase.device.stimjim;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.rheobase.device.Handshake;
import org.rheobase.device.StimulatorDriver;

/**
 * Reads what the device says during a run. A train's summary is printed from an interrupt, so it can begin in the
 * middle of another line, which then goes on after the summary's last row.
 */
final class StimJimReplies {
    static final String LAST_STOP_REPLY = "Set channel 1 to mode 3";

    private static final String[] STOP_REPLIES = {
        "Attaching interrupt to IN0 to run PulseTrain[99]",
        "Attaching interrupt to IN1 to run PulseTrain[99]",
        "Forcing T train to stop",
        "Forcing U train to stop",
        "Set channel 0 to mode 3",
        LAST_STOP_REPLY
    };
    private static final String SUMMARY = "Train complete. Delivered ";
    private static final String STARTED = "Started T train with parameters of PulseTrain ";
    private static final String ROW = "Stage ";
    private static final int HEADING_LINES = 3;
    private static final int MAX_LINE = 256;
    private static final int NO_NUMBER = Integer.MIN_VALUE;

    private final int channel;
    private final AtomicReferenceArray<@Nullable LoadedSlot> loaded;
    private final StringBuilder line = new StringBuilder(MAX_LINE);
    private final StringBuilder summaryLine = new StringBuilder(MAX_LINE);
    private @Nullable LoadedSlot playing;
    private @Nullable LoadedSlot summarised;
    private int summaryLinesRead;
    private int pulses;
    private double firstReading;
    private int stopRepliesSeen;

    StimJimReplies(int channel, AtomicReferenceArray<@Nullable LoadedSlot> loaded) {
        this.channel = channel;
        this.loaded = loaded;
    }

    void accept(byte value, StimulatorDriver.Sink sink) {
        LoadedSlot slot = summarised;
        StringBuilder text = slot == null ? line : summaryLine;
        if (value == '\n') {
            if (slot == null) {
                readLine(sink);
            } else {
                readSummaryLine(slot, sink);
            }
            text.setLength(0);
        } else if (value != '\r') {
            if (text.length() == MAX_LINE) {
                text.delete(0, MAX_LINE / 2);
            }
            text.append((char) (value & 0xFF));
            if (slot == null && value == ' ' && endsWith(line, SUMMARY)) {
                beginSummary(sink);
            }
        }
    }

    private void readLine(StimulatorDriver.Sink sink) {
        if (line.indexOf("Started ") >= 0) {
            readStart(sink);
        } else if (line.indexOf("Booting StimJim") >= 0 || line.indexOf("Ready to go!") >= 0) {
            sink.fault("the StimJim restarted and lost its trains. Check its power and cable");
        } else if (line.indexOf("failure to initiate") >= 0) {
            sink.fault("the StimJim's timer refused the train's period. Use a shorter period");
        } else if (line.indexOf("Invalid PulseTrain index") >= 0) {
            sink.fault("the StimJim received a damaged command (invalid index). Check its cable");
        } else {
            readStopReply(sink);
        }
    }

    private void readStart(StimulatorDriver.Sink sink) {
        int at = line.indexOf(STARTED);
        int index = at < 0 ? NO_NUMBER : number(line, at + STARTED.length());
        boolean ours = index >= StimJimDriver.FIRST_INDEX && index - StimJimDriver.FIRST_INDEX < loaded.length();
        LoadedSlot slot = ours ? loaded.get(index - StimJimDriver.FIRST_INDEX) : null;
        if (slot == null || slot.unanswered.get() == 0) {
            sink.fault("the StimJim began a train that was not asked for ('" + Handshake.printable(line.toString())
                    + "'). Check its cable, and unplug its trigger inputs");
            return;
        }
        slot.unanswered.decrementAndGet();
        // A train that is replaced gets no summary.
        playing = slot;
        sink.started(slot.approved.slot());
    }

    private void readStopReply(StimulatorDriver.Sink sink) {
        for (int i = 0; i < STOP_REPLIES.length; i++) {
            if (endsWith(line, STOP_REPLIES[i])) {
                stopRepliesSeen |= 1 << i;
            }
        }
        if (endsWith(line, LAST_STOP_REPLY)) {
            if (Integer.bitCount(stopRepliesSeen) == STOP_REPLIES.length) {
                playing = null;
                sink.stopConfirmed();
            }
            stopRepliesSeen = 0;
        }
    }

    private void beginSummary(StimulatorDriver.Sink sink) {
        line.setLength(line.length() - SUMMARY.length());
        summarised = playing;
        playing = null;
        summaryLinesRead = 0;
        if (summarised == null) {
            sink.fault("the StimJim finished a train that was not asked for. Unplug its trigger inputs");
        }
    }

    private void readSummaryLine(LoadedSlot slot, StimulatorDriver.Sink sink) {
        int stage = summaryLinesRead++ - HEADING_LINES;
        if (stage < 0) {
            pulses = stage == -HEADING_LINES ? number(summaryLine, 0) : pulses;
            return;
        }
        // The stage's one digit can touch the first reading, as in "Stage 0-10000mV".
        int units = number(summaryLine, channel == 0 ? ROW.length() + 1 : summaryLine.indexOf(",") + 1);
        if (summaryLine.indexOf(ROW) != 0 || units == NO_NUMBER || pulses < 0) {
            summarised = null;
            sink.fault("the StimJim's report of a train is unreadable. Check its cable");
            return;
        }
        firstReading = stage == 0 ? slot.reading(units) : firstReading;
        if (stage == slot.stages - 1) {
            summarised = null;
            sink.finished(pulses, firstReading, stage == 0 ? Double.NaN : slot.reading(units));
        }
    }

    private static boolean endsWith(StringBuilder text, String ending) {
        int start = text.length() - ending.length();
        return start >= 0 && text.indexOf(ending, start) == start;
    }

    /** The whole number at this place, after any spaces. */
    private static int number(StringBuilder text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        boolean negative = at < text.length() && text.charAt(at) == '-';
        int start = negative ? at + 1 : at;
        int value = 0;
        for (at = start; at < Math.min(text.length(), start + 9) && Character.isDigit(text.charAt(at)); at++) {
            value = 10 * value + text.charAt(at) - '0';
        }
        if (at == start) {
            return NO_NUMBER;
        }
        return negative ? -value : value;
    }
}
