package org.rheobase.api;

/**
 * A type of rule. The experiment file says which stimuli it may ask for, the safety gate approves them before the run,
 * and the rule only picks one.
 */
public non-sealed interface RulePlugin extends Plugin {
    /** The answer that asks for nothing. */
    int NO_STIMULUS = 0;

    /**
     * Called before a run, perhaps several times, for each entry. Keep all state in what is returned.
     *
     * @param input the signal that the rule watches
     * @param steps how many strengths there are to pick from
     */
    Decider create(Settings settings, Input input, int steps);

    /** Runs on the loop's thread. It must not allocate, wait, print, or read a clock, a file or a random number. */
    @FunctionalInterface
    interface Decider {
        /**
         * Takes one valid value. A request is dropped in the baseline and the refractory time, and the gate may
         * refuse it.
         *
         * @param timeNs run time, which never goes back
         * @return {@link #NO_STIMULUS}, or a step from 1, the weakest, to the number of steps
         */
        int onValue(long timeNs, double value);

        /** The signal was not valid, so the next value does not follow the last. */
        default void onGap() {}
    }
}
