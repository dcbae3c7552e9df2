package org.rheobase.device.stimjim;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.rheobase.device.Handshake;
import org.rheobase.electrode.Drive;
import org.rheobase.safety.ApprovedTrain;

/** A train in one of the device's slots, with all that starting it and reading its summary need. */
final class LoadedSlot {
    final ApprovedTrain approved;
    final int channel;
    final int output;
    final SlotDefinition definition;
    final byte[] startCommand;
    final int stages;
    /** Starts sent and not yet acknowledged: the loop's thread adds, the reader's takes away. */
    final AtomicInteger unanswered = new AtomicInteger();

    private final double unitsPerSi;
    private final double readsUpTo;

    LoadedSlot(ApprovedTrain approved, int channel, int output, int index, StimJimSetup setup) {
        Drive drive = approved.train().pulse().drive();
        this.approved = approved;
        this.channel = channel;
        this.output = output;
        definition = SlotDefinition.of(index, output, approved.train());
        startCommand = Handshake.bytes("T" + definition.index() + "\n");
        stages = definition.stages().size();
        unitsPerSi = StimJimSetup.unitsPerSi(drive);
        readsUpTo = Objects.requireNonNull(setup.readsUpTo().get(drive));
    }

    /** A reading in amperes or volts; NaN where the device's meter saturates, which would pass for a weak pulse. */
    double reading(int units) {
        double value = units / unitsPerSi;
        return Math.abs(value) > readsUpTo ? Double.NaN : value;
    }
}
