package org.rheobase.loop;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.Pulse;
import org.rheobase.electrode.Train;
import org.rheobase.safety.ApprovedTrain;
import org.rheobase.units.Dimension;
import org.rheobase.units.Nanos;

/** Holds one stimulator to its word: each start and each stop must be answered, and read-back must match. */
final class StimulatorWatch {
    private static final long ANSWER_NS = Nanos.PER_SECOND;
    private static final long NOT_WAITING = Long.MAX_VALUE;

    /** A current this far under the request is not the converter's error. */
    private static final double LEAST_SHARE = 0.8;

    private static final double READING_NOISE_AMPERES = 3e-6;

    private final String name;
    private final List<ApprovedTrain> trains;
    private final Blanking blanking;
    private long startDueNs = NOT_WAITING;
    private long stopDueNs = NOT_WAITING;
    private long blankingNumber;
    private @Nullable Pulse playing;

    StimulatorWatch(String name, List<ApprovedTrain> trains, Blanking blanking) {
        this.name = name;
        this.trains = trains;
        this.blanking = blanking;
    }

    /** While this is so, nobody knows what the device is doing, and it is sent no other train. */
    boolean awaitingStart() {
        return startDueNs != NOT_WAITING;
    }

    boolean awaitingStop() {
        return stopDueNs != NOT_WAITING;
    }

    void fired(Train train, long nowNs) {
        blankingNumber = blanking.add(train, nowNs);
        startDueNs = nowNs + ANSWER_NS;
    }

    void started(int slot, long nowNs) {
        playing = slot >= 0 && slot < trains.size() ? trains.get(slot).train().pulse() : null;
        settleStart(nowNs);
    }

    void stopSent(long nowNs) {
        settleStart(nowNs);
        stopDueNs = Math.min(stopDueNs, nowNs + ANSWER_NS);
    }

    void stopConfirmed() {
        stopDueNs = NOT_WAITING;
    }

    /** The fault that the device's reading of its two phases shows, if any. */
    @Nullable
    String checkReadBack(double firstReading, double secondReading) {
        Pulse pulse = playing;
        if (pulse == null || pulse.drive() != Drive.CC) {
            return null;
        }
        String first = shortfall(firstReading, pulse.firstAmplitude());
        return first != null ? first : shortfall(secondReading, pulse.secondAmplitude());
    }

    /** The fault that an overdue answer shows, if any, once. */
    @Nullable
    String checkDeadlines(long nowNs) {
        if (nowNs > startDueNs) {
            settleStart(nowNs);
            return name + " did not answer a stimulus command within 1 s. Check its cable and power";
        }
        if (nowNs > stopDueNs) {
            stopDueNs = NOT_WAITING;
            return Controller.unconfirmedStop(name);
        }
        return null;
    }

    private void settleStart(long nowNs) {
        if (awaitingStart()) {
            startDueNs = NOT_WAITING;
            blanking.answered(blankingNumber, nowNs);
        }
    }

    private @Nullable String shortfall(double readAmperes, double wantedAmperes) {
        if (readAmperes * Math.signum(wantedAmperes) < LEAST_SHARE * Math.abs(wantedAmperes) - READING_NOISE_AMPERES) {
            return name + " measured " + Dimension.CURRENT.format(readAmperes) + " where "
                    + Dimension.CURRENT.format(wantedAmperes)
                    + " was asked: a lead is open, or the electrode needs more than the compliance. Check the leads";
        }
        return null;
    }
}
