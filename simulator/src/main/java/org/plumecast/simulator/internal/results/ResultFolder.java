package org.plumecast.simulator.internal.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.text.AtomicFile;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

/** The folder that a run writes into. It never replaces an input, nor a file that no run wrote. */
public final class ResultFolder {
    static final String SUMMARY = "summary.json";
    static final String SAVE = "SAVE";
    static final String LISTING = "output.txt";

    private static final int HEAD_BYTES = 4096;

    /** What a run writes anew, and would be mistaken for its own if an earlier run's stayed. */
    private static final Pattern RESULTS = Pattern.compile(
            "summary\\.json|report\\.html|output\\.txt|elements\\.pvd"
                    + "|(elements|cells|balances|sources|connections|foft|coft|goft|well-series|equivalent-deck-factors)\\.csv|equivalent-deck\\.dat|elements_\\d+\\.vtu");

    private final Path folder;
    private final List<Path> inputs;
    private final List<String> warnings = new ArrayList<>();

    /** Writes a file's text. */
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** @throws BadInput if it cannot be a folder, or a study's results are in it */
    ResultFolder(Path folder, List<Path> inputs) {
        this.folder = folder;
        this.inputs = inputs;
        if (Files.exists(folder.resolve("manifest.json"))) {
            throw refusal(folder, "this folder holds the results of a study");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw refusal(folder, Files.exists(folder) ? "this is a file, not a folder" : "this folder cannot be made");
        }
        if (!Files.isWritable(folder)) {
            throw refusal(folder, "no permission to write in this folder");
        }
    }

    /**
     * Keeps other runs out of a folder until it is closed. It makes the folder if need be.
     *
     * @throws BadInput if the folder cannot be used, or another run is writing to it
     */
    public static Closeable hold(Path folder) {
        new ResultFolder(folder, List.of());
        try {
            return FolderLock.take(folder, ".plumecast-lock")
                    .orElseThrow(() -> refusal(folder, "another run is writing to this folder"));
        } catch (IOException noLocks) {
            // Some network file systems have none, and a run must still be possible there.
            return () -> {};
        }
    }

    private static BadInput refusal(Path path, String cause) {
        return new BadInput(new Problem(path.toString(), 0, 0, cause + "; choose another with --out"));
    }

    /** Removes an earlier run's results. Its SAVE stays until there is a new one to take its place. */
    void clear() throws IOException {
        List<Path> earlier;
        try (Stream<Path> files = Files.list(folder)) {
            earlier = files.filter(file ->
                            RESULTS.matcher(file.getFileName().toString()).matches())
                    .toList();
        }
        boolean ours = begins(SUMMARY, "\"failed_steps\"") || begins(LISTING, "\n Mesh    ");
        for (Path file :
                Stream.concat(earlier.stream(), Stream.of(folder.resolve(SAVE))).toList()) {
            if (isInput(file)) {
                throw refusal(file, "this file is an input, and the results would overwrite it in this folder");
            }
            if (!ours && Files.exists(file)) {
                throw refusal(file, "no earlier run left this file, and the results would overwrite it in this folder");
            }
        }
        for (Path file : earlier) {
            Files.delete(file);
        }
    }

    /** Whether a file is there, and has this text near its start. */
    private boolean begins(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8).contains(text);
        }
    }

    private boolean isInput(Path file) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(file) && Files.isSameFile(file, input)) {
                return true;
            }
        }
        return false;
    }

    private boolean holdsAnInput() throws IOException {
        for (Path input : inputs) {
            if (Files.isSameFile(input.toAbsolutePath().resolveSibling("."), folder)) {
                return true;
            }
        }
        return false;
    }

    /** For a file that grows during the run. */
    Writer open(String name) throws IOException {
        return Files.newBufferedWriter(folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** Writes and then renames, so that the file is either whole or as it was. */
    void write(String name, Content content) throws IOException {
        AtomicFile.write(folder.resolve(name), draft -> {
            try (Writer out = Files.newBufferedWriter(draft)) {
                content.writeTo(out);
            }
        });
    }

    /** For MESH, MINC, GENER and INCON. Beside a deck such a file is the user's, whether or not this run read it. */
    void writeUnlessUsers(String name, Content content) throws IOException {
        Path file = folder.resolve(name);
        if (isInput(file)) {
            return;
        }
        if (Files.exists(file) && holdsAnInput()) {
            warnings.add(file + ": kept as it is, since it stands beside an input; remove it to have it written anew");
        } else {
            write(name, content);
        }
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
