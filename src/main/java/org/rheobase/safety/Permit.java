package org.rheobase.safety;

import org.jspecify.annotations.Nullable;

/** Leave to play one train once, now. Only the gate issues it, and it reuses the object so as not to allocate. */
public final class Permit {
    private @Nullable ApprovedTrain train;

    Permit() {}

    Permit issue(@Nullable ApprovedTrain approved) {
        train = approved;
        return this;
    }

    /** The train to play. A permit that was kept cannot play it again. */
    public ApprovedTrain redeem() {
        ApprovedTrain approved = train;
        if (approved == null) {
            throw new IllegalStateException("this permit is spent; ask the gate for each stimulus");
        }
        train = null;
        return approved;
    }
}
