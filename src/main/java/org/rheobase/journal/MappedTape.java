package org.rheobase.journal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rheobase.units.Nanos;

/**
 * Appends to a file through mapped memory. An append is a copy: it makes no system call, yet it survives the death of
 * the process. Another thread claims disk space well ahead, so that a full or slow disk shows there and not here.
 *
 * <p>The first store to a clean page waits for the file system, for a long time if the disk is busy. So that thread
 * also keeps the pages ahead dirty, and syncs only those behind.
 */
final class MappedTape implements Tape {
    private static final int SEGMENT_BYTES = 4 << 20;
    private static final int FEWEST_SEGMENTS_AHEAD = 4;
    private static final int MOST_SEGMENTS_AHEAD = 256;
    private static final int SECONDS_AHEAD = 4;
    private static final long SYNC_EVERY_NS = Nanos.PER_SECOND;
    private static final int PAGE_BYTES = 4096;

    /** The size of the writes that claim space, and so the largest unit in which the system cleans pages. */
    private static final int BLOCK_BYTES = 1 << 16;

    private static final VarHandle INTS = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final FileChannel file;
    private final boolean mayWait;
    private final long reserveBytes;
    private final AtomicReferenceArray<MappedByteBuffer> segments;
    private final ByteBuffer zeros = ByteBuffer.allocateDirect(BLOCK_BYTES);
    private final Thread keeper = new Thread(this::keepAhead, "rheobase-journal");
    private volatile long writtenBytes;
    private volatile long claimedBytes;
    private volatile @Nullable String failure;
    private volatile boolean closing;
    private long syncedBytes;

    /** With {@code mayWait}, as on simulated time, appends wait for the disk and so never fall behind. */
    MappedTape(Path path, boolean mayWait, double bytesPerSecond) throws IOException {
        this.mayWait = mayWait;
        double wanted = mayWait ? 0 : Math.ceil(SECONDS_AHEAD * bytesPerSecond / SEGMENT_BYTES);
        int segmentsAhead = (int) Math.max(FEWEST_SEGMENTS_AHEAD, Math.min(MOST_SEGMENTS_AHEAD, wanted));
        reserveBytes = (long) segmentsAhead * SEGMENT_BYTES;
        segments = new AtomicReferenceArray<>(segmentsAhead + 1);
        file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            claimSpace();
        } catch (IOException e) {
            file.close();
            Files.delete(path);
            throw e;
        }
        if (!mayWait) {
            dirtyAhead();
            keeper.setDaemon(true);
            keeper.start();
        }
    }

    @Override
    public boolean append(byte[] bytes, int length) {
        long position = writtenBytes;
        if (position + length > claimedBytes) {
            return false;
        }
        for (int done = 0; done < length; ) {
            int offset = (int) ((position + done) % SEGMENT_BYTES);
            int part = Math.min(length - done, SEGMENT_BYTES - offset);
            segments.get(slotAt(position + done)).put(offset, bytes, done, part);
            done += part;
        }
        writtenBytes = position + length;
        if (mayWait && failure == null) {
            try {
                claimSpace();
            } catch (IOException e) {
                fail(e);
            }
        }
        return true;
    }

    @Override
    public @Nullable String trouble() {
        String failed = failure;
        if (failed != null) {
            return failed;
        }
        return claimedBytes - writtenBytes < reserveBytes / 4 ? "the disk is too slow to keep the journal" : null;
    }

    private void keepAhead() {
        long syncedNs = System.nanoTime();
        while (!closing) {
            LockSupport.parkNanos(50 * Nanos.PER_MS);
            try {
                dirtyAhead();
                if (System.nanoTime() - syncedNs > SYNC_EVERY_NS || writtenBytes - syncedBytes > SEGMENT_BYTES / 2) {
                    syncedNs = System.nanoTime();
                    syncBehind();
                }
                claimSpace();
            } catch (IOException | UncheckedIOException e) {
                // Keep trying: the recording goes on if somebody frees space.
                fail(e);
            }
        }
    }

    /** Adds 0 atomically, which cannot undo a store that the appending thread makes at the same moment. */
    private void dirtyAhead() {
        long start = writtenBytes / PAGE_BYTES * PAGE_BYTES;
        for (long at = start; at < Math.min(claimedBytes, start + reserveBytes / 16); at += PAGE_BYTES) {
            INTS.getAndAdd(segments.get(slotAt(at)), (int) (at % SEGMENT_BYTES), 0);
        }
    }

    private void syncBehind() {
        long end = writtenBytes / BLOCK_BYTES * BLOCK_BYTES;
        // A segment that is no longer mapped here is left to the system.
        syncedBytes = Math.max(syncedBytes, claimedBytes - (long) segments.length() * SEGMENT_BYTES);
        while (syncedBytes < end) {
            int offset = (int) (syncedBytes % SEGMENT_BYTES);
            int length = (int) Math.min(end - syncedBytes, SEGMENT_BYTES - offset);
            segments.get(slotAt(syncedBytes)).force(offset, length);
            syncedBytes += length;
        }
    }

    /** Writes real zeros, because a mapped hole on a full disk crashes the process that touches it. */
    private void claimSpace() throws IOException {
        while (claimedBytes - writtenBytes <= reserveBytes - SEGMENT_BYTES) {
            long start = claimedBytes;
            for (int done = 0; done < SEGMENT_BYTES; ) {
                zeros.clear().limit(Math.min(zeros.capacity(), SEGMENT_BYTES - done));
                done += file.write(zeros, start + done);
            }
            MappedByteBuffer segment = file.map(FileChannel.MapMode.READ_WRITE, start, SEGMENT_BYTES);
            if (!mayWait) {
                segment.force();
            }
            // The segment that this replaces lies a whole segment behind the last append.
            Unmapping.release(segments.getAndSet(slotAt(start), segment));
            claimedBytes = start + SEGMENT_BYTES;
        }
    }

    private int slotAt(long position) {
        return (int) (position / SEGMENT_BYTES % segments.length());
    }

    private void fail(Exception e) {
        failure = "the journal cannot be written (" + e.getMessage() + "). Free some disk space";
    }

    @Override
    public void close() throws IOException {
        closing = true;
        LockSupport.unpark(keeper);
        try (file) {
            keeper.join();
            claimedBytes = writtenBytes;
            file.force(false);
            // Windows cannot shorten a mapped file; readers ignore the zeros that then remain.
            if (File.separatorChar == '/') {
                file.truncate(writtenBytes);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
