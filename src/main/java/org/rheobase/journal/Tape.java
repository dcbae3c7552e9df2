package org.rheobase.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a journal's bytes go. One thread appends. */
public interface Tape extends Closeable {
    /** Takes everything and keeps nothing, for tests that judge a run by its output alone. */
    Tape NOWHERE = new Tape() {
        @Override
        public boolean append(byte[] bytes, int length) {
            return true;
        }

        @Override
        public @Nullable String trouble() {
            return null;
        }

        @Override
        public void close() {}
    };

    /** A new journal file in an existing folder, on simulated time: a slow disk slows the run and is no fault. */
    static Tape patient(Path folder) throws IOException {
        return new MappedTape(folder.resolve(Layout.FILE_NAME), true, 0);
    }

    /** The same in real time, with some seconds of space kept ready. Most samples take two bytes. */
    static Tape live(Path folder, double samplesPerSecond) throws IOException {
        return new MappedTape(folder.resolve(Layout.FILE_NAME), false, Short.BYTES * samplesPerSecond);
    }

    /** Appends all of the bytes and returns true, or none of them. */
    boolean append(byte[] bytes, int length);

    /** Why the tape cannot be relied on to take what comes next, or null if it can. */
    @Nullable
    String trouble();
}
