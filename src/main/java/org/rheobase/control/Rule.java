package org.rheobase.control;

/** A decision maker. It hears its signal by subscription, and the time through {@link #onTime}. */
public interface Rule {
    /** The way to the gate. */
    interface Requests {
        /** Asks for one of the rule's own levels, numbered from 0, because of data as of a time. */
        void request(int level, double demand, long evidenceNs);
    }

    /** What a rule can do. */
    interface Actions extends Requests {

        /** Tells the operator something that is not a fault. */
        void warn(String text);

        /** False while requests are withheld or not heard, so that their having no effect is no news. */
        default boolean delivering() {
            return true;
        }

        /** Ends the run in order, for a rule whose work is done. */
        void end(String reason);
    }

    /** Called after each event, with a time that never goes back. */
    default void onTime(long nowNs) {}

    /** A block in which the rule is heard begins. What it asked for in other blocks had no effect. */
    default void onBlock(long startNs) {}

    /** The operator has moved the rule's {@link SetPoint}, within its bounds. */
    default void onSetPoint(double value) {}
}
