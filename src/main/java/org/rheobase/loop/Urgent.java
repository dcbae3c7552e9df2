package org.rheobase.loop;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Faults and the request to end, posted by any thread and seen by the handler before its next event. */
public final class Urgent {
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final AtomicReference<@Nullable String> end = new AtomicReference<>();
    private volatile boolean faulted;

    public void fault(String reason) {
        faults.add(reason);
        faulted = true;
    }

    public void requestEnd(String reason) {
        end.compareAndSet(null, reason);
    }

    /** Once true, no stimulus may leave, even if the handler has not heard yet. */
    public boolean faulted() {
        return faulted;
    }

    /** Takes the oldest fault that nobody has taken. */
    public @Nullable String nextFault() {
        return faults.poll();
    }

    @Nullable
    String end() {
        return end.get();
    }
}
