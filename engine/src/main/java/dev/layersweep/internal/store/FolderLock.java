package dev.layersweep.internal.store;

import dev.layersweep.internal.run.Shard;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells who is at work in a folder, through locks on bytes of one empty file. The system drops them when a process
 * dies, so none goes stale. They keep a case from being computed twice; the records are safe even without them, as on
 * a file system that has no locks.
 *
 * <p>Byte 0 is held briefly, to change shared files or the other locks. A run holds, for as long as it lasts, a byte
 * for its shard's index, and shares one for its number of shards.
 */
final class FolderLock implements AutoCloseable {
    private static final String NAME = ".lock";
    private static final long SPAN = 1 << 20;
    private static final long COUNTS = SPAN;
    private static final long INDICES = 2 * SPAN;

    private final Path file;
    private final FileChannel channel;
    private final boolean readOnly;
    private final List<FileLock> claim = new ArrayList<>();
    private boolean supported = true;

    private FolderLock(Path file, FileChannel channel, boolean readOnly) {
        this.file = file;
        this.channel = channel;
        this.readOnly = readOnly;
    }

    /** A process must have only one open for a folder: closing any drops the locks of all. */
    static FolderLock open(Path folder) throws IOException {
        Path file = folder.resolve(NAME);
        return new FolderLock(
                file,
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE),
                false);
    }

    /** Whether a run is at work. This needs no right to write. */
    static boolean isBusy(Path folder) {
        Path file = folder.resolve(NAME);
        try (FolderLock lock = new FolderLock(file, FileChannel.open(file, StandardOpenOption.READ), true)) {
            return lock.alone(lock::othersAtWork);
        } catch (IOException neverLocked) {
            return false;
        }
    }

    /** Does something while no other process changes the shared files. */
    <T> T alone(Supplier<T> action) {
        FileLock turn = null;
        try {
            turn = channel.lock(0, 1, readOnly);
        } catch (IOException noLocks) {
            supported = false;
        }
        try {
            return action.get();
        } finally {
            release(turn);
        }
    }

    boolean isSupported() {
        return supported;
    }

    /** Call this within {@link #alone}, and while this process holds no claim. */
    boolean othersAtWork() {
        return isHeld(INDICES, SPAN);
    }

    /**
     * Call this within {@link #alone}. It fails if the same shard, or any shard of another count, is at work already.
     */
    boolean claim(Shard shard) {
        long count = COUNTS + shard.count();
        if (isHeld(COUNTS, shard.count())
                || isHeld(count + 1, INDICES - count - 1)
                || isHeld(INDICES + shard.index(), 1)) {
            return false;
        }
        try {
            if (supported) {
                claim.add(channel.lock(count, 1, true));
                claim.add(channel.lock(INDICES + shard.index(), 1, false));
            }
            return true;
        } catch (IOException failure) {
            throw cannotLock(failure);
        }
    }

    void releaseClaim() {
        claim.forEach(this::release);
        claim.clear();
    }

    private boolean isHeld(long from, long length) {
        if (!supported) {
            return false;
        }
        try (FileLock probe = channel.tryLock(from, length, readOnly)) {
            return probe == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException failure) {
            throw cannotLock(failure);
        }
    }

    private void release(@Nullable FileLock lock) {
        try {
            if (lock != null) {
                lock.release();
            }
        } catch (IOException failure) {
            throw cannotLock(failure);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw cannotLock(failure);
        }
    }

    private StorageFailure cannotLock(IOException failure) {
        return new StorageFailure("cannot lock " + file, failure);
    }
}
