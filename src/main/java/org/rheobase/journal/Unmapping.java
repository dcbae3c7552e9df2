package org.rheobase.journal;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Releases mapped memory at once. A loop that makes no garbage would keep it for hours, and look like a leak. Java 17
 * has no public way, so the jar's manifest opens this one; without that, the collector does it in its own time.
 */
final class Unmapping {
    private record Cleaner(Object unsafe, Method invoke) {}

    private static final Optional<Cleaner> CLEANER = find();

    private Unmapping() {}

    /** Nothing may touch the buffer afterwards. */
    static void release(@Nullable MappedByteBuffer buffer) throws IOException {
        if (buffer != null && CLEANER.isPresent()) {
            try {
                CLEANER.get().invoke().invoke(CLEANER.get().unsafe(), buffer);
            } catch (ReflectiveOperationException e) {
                throw new IOException("its memory could not be released", e);
            }
        }
    }

    private static Optional<Cleaner> find() {
        try {
            Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
            return Optional.of(new Cleaner(
                    type.getMethod("getUnsafe").invoke(null), type.getMethod("invokeCleaner", ByteBuffer.class)));
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }
}
