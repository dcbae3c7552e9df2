package org.rheobase.sim.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rheobase.electrode.Drive;
import org.rheobase.electrode.OutputStage;
import org.rheobase.units.Nanos;

/** One channel of an emulated StimJim: its converter, its output switch, its meter, and the load on it. */
final class StimJimOutput {
    static final int VOLTAGE = 0;
    static final int CURRENT = 1;
    static final int OPEN = 2;
    static final int GROUNDED = 3;

    private static final double MICROAMPS_PER_READING = 0.85;
    private static final double MILLIVOLTS_PER_READING = 2.44;
    private static final int LARGEST_READING = 4095;

    private final int channel;
    private final int currentOffset;
    private final OutputStage stage;
    private final DrivenLoad load;
    private int mode = GROUNDED;
    private short code;
    private long loadTimeNs;

    StimJimOutput(int channel, int currentOffset, OutputStage stage, DrivenLoad load) {
        this.channel = channel;
        this.currentOffset = currentOffset;
        this.stage = stage;
        this.load = load;
    }

    void powerUp(long nowNs) {
        loadTimeNs = nowNs;
        mode = GROUNDED;
    }

    void setMode(int newMode, long nowNs) {
        holdUntil(nowNs);
        mode = newMode & GROUNDED;
    }

    void setCode(int newCode, long nowNs) {
        holdUntil(nowNs);
        code = (short) newCode;
    }

    /** The code for microamperes or millivolts, before it is cut to 16 bits. */
    int codeFor(int amplitude, int inMode) {
        return (int) (amplitude / (inMode == CURRENT ? 1e6 : 1e3) / step(inMode) + offset(inMode));
    }

    /** Keeps the switch and the converter as they are until this time. */
    void holdUntil(long nowNs) {
        if (nowNs - loadTimeNs <= 0) {
            return;
        }
        double us = (nowNs - loadTimeNs) / 1e3;
        if (mode == OPEN) {
            load.state().leaveOpen(us / 1e6);
        } else if (mode == GROUNDED) {
            load.state().driveVoltage(0, us / 1e6);
        } else {
            load.beginPulse();
            PlayedPulse.Stage level = drive(us);
            if (level.amplitude() != 0) {
                load.report(new PlayedPulse(loadTimeNs, channel, driveOf(mode), List.of(level)));
            }
        }
        loadTimeNs = nowNs;
    }

    /** Plays one pulse and grounds the output. Adds the meter's value at the end of each stage to {@code sums}. */
    void play(StimJimSlot slot, long startNs, double[] sums) {
        if (slot.modes[channel] >= OPEN || slot.stages == 0) {
            return;
        }
        setMode(slot.modes[channel], startNs);
        load.beginPulse();
        List<PlayedPulse.Stage> played = new ArrayList<>();
        for (int i = 0; i < slot.stages; i++) {
            code = (short) codeFor(slot.amplitudes[channel][i], mode);
            played.add(drive((double) slot.stageUs[i]));
            loadTimeNs += slot.stageUs[i] * Nanos.PER_US;
            sums[i] += reading(mode) * unitsPerReading(mode);
        }
        load.report(new PlayedPulse(startNs, channel, driveOf(mode), played));
        code = (short) offset(mode);
        mode = GROUNDED;
    }

    /** Recalibration sweeps 100 codes either way with the output connected. */
    void sweep(long nowNs) {
        setMode(GROUNDED, nowNs);
        List<PlayedPulse.Stage> ramp = IntStream.range(-100, 100)
                .mapToObj(swept -> new PlayedPulse.Stage(swept * step(VOLTAGE), 100))
                .toList();
        load.report(new PlayedPulse(nowNs, channel, Drive.CV, ramp));
    }

    /** The meter's raw value on the voltage or the current line. In voltage mode the latter sees a dummy 1 kohm. */
    int reading(int line) {
        double amperes = mode == CURRENT ? load.state().amperes() : code * step(VOLTAGE) / 1e3;
        double units = line == CURRENT ? amperes * 1e6 : load.state().terminalVolts() * 1e3;
        return Sampler.counts(units / unitsPerReading(line), -LARGEST_READING - 1, LARGEST_READING);
    }

    static double unitsPerReading(int line) {
        return line == CURRENT ? MICROAMPS_PER_READING : MILLIVOLTS_PER_READING;
    }

    private PlayedPulse.Stage drive(double us) {
        return load.drive(driveOf(mode), (code - offset(mode)) * step(mode), us);
    }

    private int offset(int inMode) {
        return inMode == CURRENT ? currentOffset : 0;
    }

    private double step(int inMode) {
        return Objects.requireNonNull(stage.drives().get(driveOf(inMode))).converterStep();
    }

    private static Drive driveOf(int inMode) {
        return inMode == CURRENT ? Drive.CC : Drive.CV;
    }
}
