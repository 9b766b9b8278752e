package org.plumecast.ensemble.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.simulator.internal.results.FolderLock;
import org.plumecast.simulator.internal.text.AtomicFile;

/**
 * A folder that one study holds for writing. A file appears in it whole or not at all. It lists the files that it has
 * written, and never deletes another.
 */
public final class StudyFolder implements AutoCloseable {
    private static final String PRIVATE = ".plumecast";

    private final Path root;
    private final Path inventory;
    private final Path drafts;
    private final Path store;
    private final FolderLock lock;
    private final Set<String> written = new TreeSet<>();
    private int draftCount;

    private StudyFolder(Path root, FolderLock lock) {
        this.root = root;
        this.lock = lock;
        inventory = root.resolve(PRIVATE).resolve("folder.json");
        drafts = root.resolve(PRIVATE).resolve("drafts");
        store = root.resolve(PRIVATE).resolve("runs");
    }

    /**
     * Creates the folder if need be.
     *
     * @param fresh whether to delete the stored runs and the files of earlier commands
     * @throws BadInput where the folder is not ours, is in use, is in a newer format or cannot be made
     */
    public static StudyFolder open(Path root, boolean fresh) {
        FolderLock lock;
        try {
            requireOurs(root);
            lock = FolderLock.take(Files.createDirectories(root.resolve(PRIVATE)), "lock")
                    .orElseThrow(() -> Summaries.refusal(
                            root,
                            "another study is writing to this folder; wait for it, or choose another with --out"));
        } catch (IOException e) {
            throw Summaries.refusal(root, "cannot be used for results: " + DiskErrors.cause(e));
        }
        StudyFolder folder = new StudyFolder(root, lock);
        try {
            folder.prepare(fresh);
            return folder;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static void requireOurs(Path root) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw Summaries.refusal(root, "this is a file, not a folder; choose another with --out");
        }
        List<Path> entries = Files.exists(root) ? list(root) : List.of();
        for (Path entry : entries) {
            Path json = entry.endsWith("manifest.json") ? entry : entry.resolve(Summaries.FILE);
            Inventory.json(json);
        }
        // Hidden files, such as those that Git and file managers leave, do not make a folder someone else's.
        boolean used = entries.stream()
                .anyMatch(entry -> !String.valueOf(entry.getFileName()).startsWith("."));
        if (used && !Files.isDirectory(root.resolve(PRIVATE))) {
            throw Summaries.refusal(
                    root,
                    "this folder holds files that no study wrote, such as the results of plumecast simulate, and is left as it is;"
                            + " choose a new or empty one, as in --out "
                            + root.resolveSibling(
                                    root.toAbsolutePath().normalize().getFileName() + "-study"));
        }
    }

    private void prepare(boolean fresh) {
        try {
            written.addAll(Inventory.read(root, inventory));
            empty(Files.createDirectories(drafts));
            Files.createDirectories(store);
            if (fresh) {
                empty(store);
                remove("");
            }
            saveInventory();
        } catch (IOException e) {
            throw DiskErrors.cannotWrite(root, e);
        }
    }

    public Path path() {
        return root;
    }

    /** Where finished runs are kept. */
    Path store() {
        return store;
    }

    /**
     * Writes a file elsewhere, then renames it into place.
     *
     * @param name its path below the folder, with forward slashes
     * @throws InfrastructureFailure where the disk refuses
     */
    public Path write(String name, AtomicFile.Content content) {
        try {
            Path draft = draft();
            content.writeTo(draft);
            return publish(draft, name);
        } catch (IOException e) {
            throw DiskErrors.cannotWrite(root, e);
        }
    }

    /**
     * As Parquet, with the setting's units in its metadata.
     *
     * @param subfolder with its closing slash; empty for the top of this one
     */
    public void writeTable(String subfolder, Table table, Setting setting) {
        write(subfolder + table.name() + ".parquet", file -> {
            try (TableWriter writer = new TableWriter(file, table.columns(), setting)) {
                for (List<@Nullable Object> row : table.rows()) {
                    writer.add(row);
                }
            }
        });
    }

    /** As UTF-8. */
    public Path writeText(String name, String text) {
        return write(name, file -> Files.write(file, text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Of maps, lists, text, numbers and booleans. A number that is not finite becomes null. */
    public Path writeJson(String name, Object value) {
        return write(name, file -> Files.write(file, Summaries.text(value).getBytes(StandardCharsets.UTF_8)));
    }

    /** Deletes a file that is about to be written anew, whichever command wrote it. */
    public void delete(String name) {
        try {
            Files.deleteIfExists(resolve(name));
        } catch (IOException e) {
            throw DiskErrors.cannotWrite(root, e);
        }
    }

    /** An unused path for a file that is not yet whole. */
    Path draft() {
        return drafts.resolve(Integer.toString(draftCount++));
    }

    Path publish(Path draft, String name) throws IOException {
        Path target = resolve(name);
        if (written.add(name)) {
            saveInventory();
        }
        Files.createDirectories(target.getParent());
        AtomicFile.publish(draft, target);
        return target;
    }

    /** Deletes the files that we wrote whose names begin so, and the folders that this leaves empty. */
    void remove(String prefix) throws IOException {
        // A summary goes first: where there is one, its tables are there too.
        List<String> names = written.stream()
                .filter(name -> name.startsWith(prefix))
                .sorted(Comparator.comparing(name -> !name.endsWith(Summaries.FILE)))
                .toList();
        for (String name : names) {
            Files.deleteIfExists(resolve(name));
            written.remove(name);
            for (Path up = Path.of(name).getParent(); up != null; up = up.getParent()) {
                Path parent = root.resolve(up);
                if (Files.isDirectory(parent) && list(parent).isEmpty()) {
                    Files.delete(parent);
                }
            }
        }
        saveInventory();
    }

    private Path resolve(String name) {
        Path base = root.toAbsolutePath().normalize();
        Path target = base.resolve(name).normalize();
        if (!target.startsWith(base) || target.equals(base) || target.startsWith(base.resolve(PRIVATE))) {
            throw Summaries.refusal(root, "\"" + name + "\" is not the name of a file in this folder");
        }
        return root.resolve(name);
    }

    private void saveInventory() throws IOException {
        Path draft = draft();
        Files.writeString(
                draft,
                Summaries.text(new TreeMap<>(Map.of("format_version", Summaries.FORMAT_VERSION, "files", written))));
        AtomicFile.publish(draft, inventory);
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }

    private static void empty(Path folder) throws IOException {
        for (Path file : list(folder)) {
            Files.delete(file);
        }
    }

    @Override
    public void close() {
        try (lock) {
            if (Files.isDirectory(drafts)) {
                empty(drafts);
            }
        } catch (IOException e) {
            throw DiskErrors.cannotWrite(root, e);
        }
    }
}
