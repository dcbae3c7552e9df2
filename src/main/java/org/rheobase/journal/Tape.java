package org.rheobase.journal;

import java.io.Closeable;
import org.jspecify.annotations.Nullable;

/** Where a journal's bytes go. One thread appends. */
interface Tape extends Closeable {
    /** Appends all of the bytes and returns true, or none of them. */
    boolean append(byte[] bytes, int length);

    /** Why the tape cannot be relied on to take what comes next, or null if it can. */
    @Nullable
    String trouble();
}
