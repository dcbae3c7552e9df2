package org.rheobase.safety;

import org.rheobase.electrode.Train;

/** Lets a driver's tests make what only the gate may make. */
public final class TestPermits {
    private static final Permit PERMIT = new Permit();

    private TestPermits() {}

    public static ApprovedTrain approve(int slot, Train train) {
        return new ApprovedTrain(0, slot, train, train);
    }

    /** Reuses one object, as the gate does. */
    public static Permit permit(ApprovedTrain train) {
        return PERMIT.issue(train);
    }
}
