package org.rheobase.sim.emulator;

import java.util.ArrayList;
import java.util.List;
import org.rheobase.electrode.Drive;

/** One connector of an emulated Pulse Pal. It gathers levels into pulses, and reports each when it has ended. */
final class PulsePalPin {
    static final long NO_PULSE = -1;

    private static final double VOLTS_PER_STEP = 20.0 / 4096;

    private final int number;
    private final DrivenLoad load;
    private final List<PlayedPulse.Stage> stages = new ArrayList<>();
    private int code = PulsePalMemory.ZERO_VOLTS;
    private long pulse = NO_PULSE;
    private long sinceNs;
    private long startNs;

    PulsePalPin(int number, DrivenLoad load) {
        this.number = number;
        this.load = load;
    }

    /** Levels with one pulse number belong together. */
    void set(int newCode, long newPulse, long nowNs) {
        if (newCode != code || newPulse != pulse) {
            driveUntil(nowNs);
            if (newPulse != pulse || pulse == NO_PULSE) {
                report();
            }
            code = newCode;
            pulse = newPulse;
        }
    }

    /** Reports a level that is left on: outside a pulse, or inside one if the device has halted. */
    void settle(long nowNs, boolean halted) {
        if (halted || (pulse == NO_PULSE && code != PulsePalMemory.ZERO_VOLTS)) {
            driveUntil(nowNs);
            report();
        }
    }

    private void driveUntil(long nowNs) {
        if (nowNs <= sinceNs) {
            sinceNs = stages.isEmpty() ? nowNs : sinceNs;
            return;
        }
        if (stages.isEmpty()) {
            startNs = sinceNs;
            load.beginPulse();
        }
        // The converter ignores the lowest four bits.
        double volts = (((code & 0xFFFF) >> 4) - 2048) * VOLTS_PER_STEP;
        stages.add(load.drive(Drive.CV, volts, (nowNs - sinceNs) / 1e3));
        sinceNs = nowNs;
    }

    private void report() {
        if (stages.stream().anyMatch(stage -> stage.amplitude() != 0)) {
            load.report(new PlayedPulse(startNs, number, Drive.CV, stages, sinceNs));
        }
        stages.clear();
    }
}
