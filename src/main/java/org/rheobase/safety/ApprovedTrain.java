package org.rheobase.safety;

import org.rheobase.electrode.Train;

/** A train within every fixed limit, in the device's own steps. Only the gate makes one; a driver stores no other. */
public final class ApprovedTrain {
    private final int outlet;
    private final int slot;
    private final Train train;
    private final Train delivered;

    ApprovedTrain(int outlet, int slot, Train train, Train delivered) {
        this.delivered = delivered;
        this.outlet = outlet;
        this.slot = slot;
        this.train = train;
    }

    /** Which of the run's stimulators plays it, from 0. */
    public int outlet() {
        return outlet;
    }

    /** Its place among that stimulator's trains, from 0. */
    public int slot() {
        return slot;
    }

    /** What the driver sends: corrected for the stimulator's error, and in its steps. */
    public Train train() {
        return train;
    }

    /** What the tissue gets. */
    public Train delivered() {
        return delivered;
    }
}
