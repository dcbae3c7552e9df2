package org.rheobase.control;

/** A decision maker. It hears its signal by subscription, and the time through {@link #onTime}. */
public interface Rule {
    /** What a rule can do. */
    interface Actions {
        /** Asks the gate for one of the rule's own levels, numbered from 0, because of data as of a time. */
        void request(int level, double demand, long evidenceNs);

        /** Tells the operator something that is not a fault. */
        void warn(String text);

        /** Ends the run in order, for a rule whose work is done. */
        void end(String reason);
    }

    /** Called after each event, with a time that never goes back. */
    default void onTime(long nowNs) {}
}
