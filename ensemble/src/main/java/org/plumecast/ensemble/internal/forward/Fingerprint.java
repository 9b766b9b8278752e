package org.plumecast.ensemble.internal.forward;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.solve.Simulation;
import org.plumecast.simulator.internal.text.Sha256;

/**
 * A hash of all that decides a run's result. It takes in every field of the objects that it is given, and all the
 * compiled code and data of the simulator and ensemble modules, so that no part and no change can be forgotten.
 */
final class Fingerprint {
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .sorted(Comparator.comparing(Field::getName))
                    .toList();
            fields.forEach(field -> field.setAccessible(true));
            return fields;
        }
    };

    private final DataOutputStream out;

    private Fingerprint(MessageDigest digest) {
        out = new DataOutputStream(
                new BufferedOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)));
    }

    /** @param parts records and our own value classes, which may hold lists, sorted maps, arrays and plain values */
    static String of(Object... parts) {
        return hash(List.of(Simulation.class, Fingerprint.class), parts);
    }

    /** Without the code. */
    static String ofValues(Object... parts) {
        return hash(List.of(), parts);
    }

    private static String hash(List<Class<?>> modules, Object[] parts) {
        try {
            MessageDigest digest = Sha256.newDigest();
            Fingerprint hash = new Fingerprint(digest);
            for (Class<?> member : modules) {
                hash.addModule(member);
            }
            hash.add(parts);
            hash.out.flush();
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException | URISyntaxException | IllegalAccessException e) {
            throw new IllegalStateException("cannot read the simulator's own code", e);
        }
    }

    private void add(@Nullable Object value) throws IOException, IllegalAccessException {
        if (value instanceof Double number) {
            out.writeDouble(number);
        } else if (value instanceof Integer number) {
            out.writeInt(number);
        } else if (value instanceof Collection<?> items) {
            add(items.toArray());
        } else if (value instanceof Map<?, ?> map) {
            add(new Object[] {map.keySet(), map.values()});
        } else if (value != null && value.getClass().isArray()) {
            out.writeInt(Array.getLength(value));
            for (int i = 0; i < Array.getLength(value); i++) {
                add(Array.get(value, i));
            }
        } else if (value == null
                || value instanceof String
                || value instanceof Boolean
                || value instanceof Long
                || value instanceof Enum) {
            String text = value == null ? "" : "=" + value;
            out.writeInt(text.length());
            out.writeChars(text);
        } else {
            out.writeInt(value.getClass().getName().hashCode());
            for (Field field : FIELDS.get(value.getClass())) {
                add(field.get(value));
            }
        }
    }

    /** Adds every file of the module that a class belongs to, from its jar or its folder. */
    private void addModule(Class<?> member) throws IOException, URISyntaxException {
        Path home = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        String module =
                member.getPackageName().replaceFirst("\\.internal\\..*", "").replace('.', '/');
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home);
                Stream<Path> files = Files.walk((jar == null ? home : jar.getPath("/")).resolve(module))) {
            // Whether a package's own notes are compiled depends on the build's options.
            for (Path file : files.filter(each -> Files.isRegularFile(each) && !each.endsWith("package-info.class"))
                    .sorted()
                    .toList()) {
                out.write(Files.readAllBytes(file));
            }
        }
    }
}
