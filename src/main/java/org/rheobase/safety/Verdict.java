package org.rheobase.safety;

import java.util.Optional;

/** The gate's answer to a request. Journals store these names, so they never change. */
public enum Verdict {
    GRANTED,
    /** It would have been granted, and was withheld as a sham. */
    SHAM,
    /** The behaviour task has closed its gate. */
    GATED,
    /** The loop is behind its data, so the pulse would land on a state that has passed. */
    LATE,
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
    LIMIT,
    /** Current would flow for too much of one second. */
    DUTY,
    /** The train is too much stronger than the one before it. */
    STEP,
    /** Too much net charge would pass in one second. */
    DC("net DC would pass its limit, 'net_dc'. Use fewer, shorter or better balanced pulses"),
    /** The run's total charge is used up. */
    DOSE("the run's dose, 'total_charge', is used up. Start a new run, or loosen the limit with a reason"),
    /** The run's time under stimulation is used up. */
    DURATION(
            "the run's time under stimulation, 'total_duration', is used up. Start a new run, or loosen the limit with a reason");

    @SuppressWarnings("ImmutableEnumChecker") // an Optional of a String is immutable
    private final Optional<String> fault;

    Verdict() {
        fault = Optional.empty();
    }

    Verdict(String fault) {
        this.fault = Optional.of(fault);
    }

    /** Whether the request got through, to the stimulator or as a sham. */
    public boolean passed() {
        return this == GRANTED || this == SHAM;
    }

    /** Present, with what to tell the operator, if this refusal should latch as a fault. It allocates nothing. */
    public Optional<String> fault() {
        return fault;
    }
}
