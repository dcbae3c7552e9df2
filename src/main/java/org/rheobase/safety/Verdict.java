package org.rheobase.safety;

/** The gate's answer to a request. Journals store these names, so they never change. */
public enum Verdict {
    GRANTED,
    /** Nobody has armed the gate, or the run is ending. */
    DISARMED,
    /** A fault has stopped stimulation. */
    LATCHED,
    /** A source has sent nothing yet, or the data behind the request is too old. */
    STALE,
    /** The stimulator is still playing its last train. */
    BUSY,
    /** The train would put too many pulses into one second. */
    RATE,
    /** The electrode has changed since the train was approved, and the train now breaks a fixed limit. */
    LIMIT
}
