package org.plumecast.ensemble.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.parquet.ParquetRuntimeException;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;

/** Puts the file system's failures in plain words. */
final class DiskErrors {
    private DiskErrors() {}

    static InfrastructureFailure cannotWrite(Path folder, IOException e) {
        return new InfrastructureFailure("Cannot write to " + folder + ": " + cause(e), e);
    }

    static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way";
        }
        if (e instanceof FileSystemException refused && refused.getReason() != null) {
            return refused.getReason();
        }
        return Objects.requireNonNullElse(e.getMessage(), e.toString());
    }

    /** Work that writes to a result folder. */
    interface Work<T> {
        T call() throws IOException;
    }

    /** @throws InfrastructureFailure where the disk refuses, however the libraries have wrapped that */
    static <T> T writingTo(Path folder, Work<T> work) {
        try {
            return work.call();
        } catch (IOException e) {
            throw cannotWrite(folder, e);
        } catch (UncheckedIOException | ParquetRuntimeException e) {
            throw e.getCause() instanceof IOException cause ? cannotWrite(folder, cause) : e;
        }
    }
}
