package org.rheobase.electrode;

import org.rheobase.units.Dimension;

/** What a stimulator holds constant during a phase. */
public enum Drive {
    CC(Dimension.CURRENT),
    CV(Dimension.VOLTAGE);

    private final Dimension dimension;

    Drive(Dimension dimension) {
        this.dimension = dimension;
    }

    /** The dimension of an amplitude in this mode. */
    public Dimension dimension() {
        return dimension;
    }
}
