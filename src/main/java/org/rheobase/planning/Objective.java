package org.rheobase.planning;

/** What a plan keeps as low as it can. */
public enum Objective {
    /** The charge of the larger phase. */
    CHARGE,
    /** The energy that the stimulator puts into the electrode. */
    ENERGY,
    PEAK_CURRENT,
    /** The recruitment of the group to spare; while that is nil, the amplitude over that group's threshold. */
    SPARED
}
