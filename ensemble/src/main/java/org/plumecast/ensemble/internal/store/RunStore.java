package org.plumecast.ensemble.internal.store;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.plumecast.ensemble.internal.run.MapValues;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.store.RunCodec.Key;

/**
 * The finished runs of one model, in a file that only grows. A record is its length, its checksum, the request's key,
 * the number of its map values, the result and those values. One cut short by a crash fails its checksum, and is dropped with all after it. Only the keys are held
 * in memory.
 */
final class RunStore implements AutoCloseable {
    private static final int FRAME_BYTES = 2 * Integer.BYTES;

    /** A killed process loses nothing that was written. This bounds what a power cut loses. */
    private static final long SYNC_NANOSECONDS = 2_000_000_000L;

    private static final int HEAD_BYTES = Key.BYTES + Integer.BYTES;

    /** Where a result stands. Its map values follow it. */
    private record Entry(long position, int length, int mapValues) {}

    private final RandomAccessFile file;
    private final Map<Key, Entry> index = new HashMap<>();
    private final long earlierEnd;
    private long end;
    private long synced = System.nanoTime();

    RunStore(Path folder, String fingerprint) throws IOException {
        Key model = Key.of(fingerprint.getBytes(StandardCharsets.UTF_8));
        Path path = folder.resolve(String.format(Locale.ROOT, "%016x%016x.runs", model.high(), model.low()));
        if (Files.exists(path)) {
            scan(path);
        }
        earlierEnd = end;
        file = new RandomAccessFile(path.toFile(), "rw");
        file.setLength(end);
    }

    private void scan(Path path) throws IOException {
        long size = Files.size(path);
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(path), 1 << 16))) {
            while (size - end >= FRAME_BYTES) {
                int length = in.readInt();
                int checksum = in.readInt();
                if (length <= HEAD_BYTES || length > size - end - FRAME_BYTES) {
                    return;
                }
                byte[] body = in.readNBytes(length);
                if (checksum(body) != checksum) {
                    return;
                }
                ByteBuffer head = ByteBuffer.wrap(body);
                append(Key.read(head), head.getInt(), length);
            }
        }
    }

    private void append(Key key, int mapValues, int length) {
        index.put(
                key,
                new Entry(end + FRAME_BYTES + HEAD_BYTES, length - HEAD_BYTES - Float.BYTES * mapValues, mapValues));
        end += FRAME_BYTES + length;
    }

    private static int checksum(byte[] body) {
        CRC32C crc = new CRC32C();
        crc.update(body);
        return (int) crc.getValue();
    }

    boolean holds(Key key) {
        return index.containsKey(key);
    }

    /** Whether an earlier command made this run, which the store holds. */
    boolean isEarlier(Key key) {
        return entry(key).position() < earlierEnd;
    }

    RunResult get(Key key) throws IOException {
        Entry entry = entry(key);
        RunResult result = RunCodec.decode(read(entry.position(), entry.length()));
        return entry.mapValues() > 0 && result instanceof RunResult.Finished run
                ? run.withMaps(new StoredMaps(entry))
                : result;
    }

    private ByteBuffer read(long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.seek(position);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    /** Reads a piece at a time, so that the maps of all runs need never be in memory together. */
    private final class StoredMaps implements MapValues {
        private final Entry entry;

        StoredMaps(Entry entry) {
            this.entry = entry;
        }

        @Override
        public int size() {
            return entry.mapValues();
        }

        @Override
        public float[] read(int from, int to) {
            float[] values = new float[to - from];
            try {
                RunStore.this
                        .read(
                                entry.position() + entry.length() + (long) Float.BYTES * from,
                                Float.BYTES * values.length)
                        .asFloatBuffer()
                        .get(values);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return values;
        }
    }

    private Entry entry(Key key) {
        return Objects.requireNonNull(index.get(key));
    }

    void put(Key key, RunResult result) throws IOException {
        byte[] encoded = RunCodec.encode(result);
        MapValues maps = result instanceof RunResult.Finished run ? run.maps() : MapValues.NONE;
        ByteBuffer content = ByteBuffer.allocate(HEAD_BYTES + encoded.length + Float.BYTES * maps.size())
                .putLong(key.high())
                .putLong(key.low())
                .putInt(maps.size())
                .put(encoded);
        content.asFloatBuffer().put(maps.read(0, maps.size()));
        byte[] body = content.array();
        file.seek(end);
        file.write(ByteBuffer.allocate(FRAME_BYTES + body.length)
                .putInt(body.length)
                .putInt(checksum(body))
                .put(body)
                .array());
        append(key, maps.size(), body.length);
        if (System.nanoTime() - synced > SYNC_NANOSECONDS) {
            file.getFD().sync();
            synced = System.nanoTime();
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            file.getFD().sync();
        }
    }
}
