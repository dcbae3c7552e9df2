package org.rheobase.control;

/** What a block of a protocol does. Journals store these names, so they never change. */
public enum Condition {
    /** Nothing is asked for. */
    BASELINE,
    /** The rules act. */
    CLOSED_LOOP,
    /** The rules decide, and nothing is delivered. */
    SHAM,
    /** Stimuli at a fixed rate, whatever the signals do. */
    OPEN_LOOP,
    /** Another block's or run's stimuli, at the same times from the block's start. */
    YOKED,
    /** Nothing is asked for, while the last block's effect fades. */
    WASHOUT;

    /** Whether the experiment's own rules are heard. */
    public boolean ruled() {
        return this == CLOSED_LOOP || this == SHAM;
    }

    /** Whether it is a pause, and so no arm of a comparison. */
    public boolean quiet() {
        return this == BASELINE || this == WASHOUT;
    }
}
