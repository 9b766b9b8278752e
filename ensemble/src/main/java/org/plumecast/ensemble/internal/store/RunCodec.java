package org.plumecast.ensemble.internal.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.run.MapValues;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.text.Sha256;

/** The stored form of a run: big-endian, each array preceded by its length. */
final class RunCodec {
    private static final byte FINISHED = 0;
    private static final byte FAILED = 1;
    private static final int HEAD_BYTES = 1 + Double.BYTES + Integer.BYTES + Long.BYTES + Double.BYTES;

    /** The first 128 bits of a SHA-256 hash. */
    record Key(long high, long low) {
        static final int BYTES = 2 * Long.BYTES;

        static Key of(byte[] content) {
            return read(ByteBuffer.wrap(Sha256.newDigest().digest(content)));
        }

        static Key read(ByteBuffer in) {
            return new Key(in.getLong(), in.getLong());
        }
    }

    private RunCodec() {}

    /** A run that may end early has a key of its own, so that it is never taken for a whole one. */
    static Key key(RunRequest request) {
        double records = request.recordSteps() ? 1 : 0;
        double[][] asked = {
            request.parameters(),
            Arrays.stream(request.differentiate()).asDoubleStream().toArray(),
            Double.isFinite(request.until()) ? new double[] {records, request.until()} : new double[] {records}
        };
        byte[] scenario = request.scenario().content().getBytes(StandardCharsets.UTF_8);
        List<byte[]> fields = request.fields().stream().map(RunCodec::name).toList();
        int fieldBytes =
                fields.stream().mapToInt(name -> Integer.BYTES + name.length).sum();
        ByteBuffer out = ByteBuffer.allocate(
                size(asked) + size(request.replay()) + 1 + Integer.BYTES + scenario.length + fieldBytes);
        put(out, asked);
        put(out, request.replay());
        out.put((byte) (request.maps() ? 1 : 0)).putInt(scenario.length).put(scenario);
        fields.forEach(name -> out.putInt(name.length).put(name));
        return Key.of(out.array());
    }

    /** Nothing for a median, a seed, or the hash of a field's content: their lengths tell them apart. */
    private static byte[] name(Realisation field) {
        if (field instanceof Realisation.Seeded seeded) {
            return ByteBuffer.allocate(Long.BYTES).putLong(seeded.seed()).array();
        }
        if (field instanceof Realisation.Given given) {
            ByteBuffer content = ByteBuffer.allocate(Float.BYTES * given.scores().length);
            content.asFloatBuffer().put(given.scores());
            Key hash = Key.of(content.array());
            return ByteBuffer.allocate(Key.BYTES)
                    .putLong(hash.high())
                    .putLong(hash.low())
                    .array();
        }
        return new byte[0];
    }

    static byte[] encode(RunResult result) {
        if (result instanceof RunResult.Finished run) {
            double[][] outputs = Arrays.equals(run.outputs(), run.highs())
                    ? new double[][] {run.outputs()}
                    : new double[][] {run.outputs(), run.highs()};
            ByteBuffer out = head(FINISHED, run.effort(), size(outputs) + size(run.derivatives()) + size(run.steps()));
            put(out, outputs);
            put(out, run.derivatives());
            put(out, run.steps());
            return out.array();
        }
        byte[] reason = ((RunResult.Failed) result).reason().getBytes(StandardCharsets.UTF_8);
        return head(FAILED, result.effort(), reason.length).put(reason).array();
    }

    static RunResult decode(ByteBuffer in) {
        byte kind = in.get();
        RunStatistics effort =
                new RunStatistics(in.getDouble(), in.getInt(), in.getLong(), in.getDouble(), warnings(in));
        if (kind == FAILED) {
            return new RunResult.Failed(StandardCharsets.UTF_8.decode(in).toString(), effort);
        }
        double[][] outputs = rows(in);
        return new RunResult.Finished(
                outputs[0], rows(in), rows(in), effort, outputs[outputs.length - 1], MapValues.NONE);
    }

    private static List<RunWarning> warnings(ByteBuffer in) {
        List<RunWarning> warnings = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            warnings.add(new RunWarning(text(in), text(in), in.get() != 0));
        }
        return warnings;
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static ByteBuffer head(byte kind, RunStatistics effort, int bodyBytes) {
        List<byte[]> texts = effort.warnings().stream()
                .flatMap(warning -> Stream.of(warning.kind(), warning.text()))
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();
        int warningBytes = Integer.BYTES
                + effort.warnings().size()
                + texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum();
        ByteBuffer out = ByteBuffer.allocate(HEAD_BYTES + warningBytes + bodyBytes)
                .put(kind)
                .putDouble(effort.seconds())
                .putInt(effort.steps())
                .putLong(effort.iterations())
                .putDouble(effort.massBalanceError())
                .putInt(effort.warnings().size());
        for (int i = 0; i < texts.size(); i++) {
            out.putInt(texts.get(i).length).put(texts.get(i));
            if (i % 2 == 1) {
                out.put((byte) (effort.warnings().get(i / 2).undermines() ? 1 : 0));
            }
        }
        return out;
    }

    private static int size(double[][] rows) {
        return Integer.BYTES
                + Arrays.stream(rows)
                        .mapToInt(row -> Integer.BYTES + Double.BYTES * row.length)
                        .sum();
    }

    private static void put(ByteBuffer out, double[][] rows) {
        out.putInt(rows.length);
        for (double[] row : rows) {
            out.putInt(row.length);
            for (double value : row) {
                out.putDouble(value);
            }
        }
    }

    private static double[][] rows(ByteBuffer in) {
        double[][] rows = new double[in.getInt()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[in.getInt()];
            Arrays.setAll(rows[i], j -> in.getDouble());
        }
        return rows;
    }
}
