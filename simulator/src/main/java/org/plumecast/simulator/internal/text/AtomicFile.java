package org.plumecast.simulator.internal.text;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file under another name and then renames it, so that it is either whole or as it was. */
public final class AtomicFile {
    /** Writes a file's content at the path given. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    private AtomicFile() {}

    /** By way of a hidden file beside the target, which does not stay. */
    public static Path write(Path target, Content content) throws IOException {
        Path draft = target.resolveSibling(
                "." + target.getFileName() + "." + ProcessHandle.current().pid());
        try {
            content.writeTo(draft);
            return rename(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Puts a finished draft in place, once it has reached the disk, so that not even a power cut leaves half a file. */
    public static Path publish(Path draft, Path target) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        return rename(draft, target);
    }

    private static Path rename(Path draft, Path target) throws IOException {
        return Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
}
