package org.rheobase.hil;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.rheobase.journal.Tape;

/** The journal's disk, which can fill up without notice, or hang in a write. */
record Disk(Tape tape, Faults faults, BenchClock clock) implements Tape {
    @Override
    public boolean append(byte[] bytes, int length) {
        clock.sitOut(faults.find(Action.STALL_DISK, ""));
        return !faults.has(Action.FILL_DISK, "") && tape.append(bytes, length);
    }

    @Override
    public @Nullable String trouble() {
        return faults.has(Action.FILL_DISK, "") ? "the journal cannot be written: the disk is full" : tape.trouble();
    }

    @Override
    public void close() throws IOException {
        tape.close();
    }
}
