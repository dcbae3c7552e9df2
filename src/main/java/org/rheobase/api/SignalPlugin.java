package org.rheobase.api;

/** A type of signal. Its entries name their input with {@code from} (channels) or {@code signal} (another signal). */
public non-sealed interface SignalPlugin extends Plugin {
    /** Called before a run, perhaps several times, for each entry. Keep all state in what is returned. */
    Processor create(Settings settings, Input input);

    /** Runs on the loop's thread. It must not allocate, wait, print, or read a clock, a file or a random number. */
    @FunctionalInterface
    interface Processor {
        /**
         * Takes one frame. Frames that are missing, or blanked around a stimulus, never come here.
         *
         * @param timeNs run time, which never goes back
         * @param values one finite value for each channel; the array is used again for the next frame
         * @return the signal now, or NaN if it is not valid
         */
        double onFrame(long timeNs, double[] values);

        /** Data was lost or not valid, so the next frame does not follow the last. */
        default void onGap() {}

        /** The unit in which rules write this signal's levels, such as {@code uV}; empty for a pure number. */
        default String unit() {
            return "";
        }

        /** How far the signal trails its input. */
        default double delaySeconds() {
            return 0;
        }
    }
}
