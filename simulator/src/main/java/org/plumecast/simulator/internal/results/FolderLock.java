package org.plumecast.simulator.internal.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One writer's hold on a folder. The operating system lets go of it when the process dies, so it is never stale. */
public final class FolderLock implements Closeable {
    /** On POSIX, closing any channel on a file drops the process's lock, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * Empty where another holds it.
     *
     * @param name of the file in the folder that is locked, and is there only meanwhile
     */
    public static Optional<FolderLock> take(Path folder, String name) throws IOException {
        Path file = folder.toRealPath().resolve(name);
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean taken = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            taken = channel.tryLock() != null && !isDeleted(channel, file);
            return taken ? Optional.of(new FolderLock(file, channel)) : Optional.empty();
        } finally {
            if (!taken) {
                release(file, channel);
            }
        }
    }

    /** The last holder may have deleted the file after it was opened here. It then marked the deleted one. */
    private static boolean isDeleted(FileChannel channel, Path file) throws IOException {
        return !Files.exists(file) || channel.size() != Files.size(file);
    }

    private static void release(Path file, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(file);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            Files.deleteIfExists(file);
            channel.write(ByteBuffer.allocate(1), channel.size());
        } catch (IOException fullOrGone) {
            // The lock goes with the channel all the same, and a file that stays stops nobody.
        } finally {
            release(file, channel);
        }
    }
}
