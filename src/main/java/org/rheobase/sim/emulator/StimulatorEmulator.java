package org.rheobase.sim.emulator;

/** An emulator with trigger inputs. */
public interface StimulatorEmulator extends Emulator {
    /** Advances to {@code nowNs} and sets the level of the trigger input that serves this listed channel. */
    void trigger(int channel, boolean high, long nowNs);
}
