package org.rheobase.device;

import java.util.List;
import org.rheobase.electrode.OutputStage;
import org.rheobase.safety.ApprovedTrain;
import org.rheobase.safety.Permit;

/** The protocol of one stimulator channel. It owns no thread, and plays only what the gate hands it. */
public interface StimulatorDriver {
    /** Receives what {@link #decode} finds. */
    interface Sink {
        /** The device says that it began the train in this slot. */
        void started(int slot);

        /** The train ended. The readings are the device's own of each phase, in amperes or volts, or NaN. */
        void finished(int pulses, double firstReading, double secondReading);

        /** The device has carried out the whole stop sequence. */
        void stopConfirmed();

        /** The device can no longer be trusted, for a reason that the operator is shown. */
        void fault(String reason);
    }

    OutputStage output();

    /** How many different trains {@link #load} can take. */
    int slots();

    /** Identifies the device and leaves it stopped, or throws a DeviceException. Returns its identity. No output. */
    String connect(Link link);

    /** Stores the trains and checks each against the device's read-back, or throws a DeviceException. No output. */
    void load(Link link, List<ApprovedTrain> trains);

    /** Starts a loaded train with one write and no allocation. Returns false if the link is lost. */
    boolean fire(Link link, Permit permit);

    /** Sends the stop sequence with one write and no allocation, from any thread. Returns false if the link is lost. */
    boolean stop(Link link);

    /** Takes bytes in pieces of any size. Allocates nothing unless it reports a fault. */
    void decode(byte[] bytes, int length, Sink sink);
}
