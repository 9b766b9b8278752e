package org.plumecast.ensemble.internal.map;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.field.FieldCells;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.model.Model;

/** The mean and the spread of calibrated fields, as the base-10 logarithm of their factors. */
public final class FieldMaps {
    private static final List<Column> COLUMNS = List.of(
            Column.text("field"),
            Column.text("element"),
            Column.number("x", "m"),
            Column.number("y", "m"),
            Column.number("z", "m"),
            Column.number("mean_log10"),
            Column.number("sd_log10"));

    /** At most so many evenly spaced draws stand for a sample. Each of a smoother's members is drawn once. */
    private static final int DRAWS = 1000;

    /** @param cells those that lie in the field's soils; the moments are in their order */
    private record CellMoments(RandomField field, int[] cells, double[] mean, double[] sd) {}

    /** By the index of their first row. */
    private final TreeMap<Integer, CellMoments> fields = new TreeMap<>();

    private int rows;

    /** @param modelsAt the stages at some values of the parameters, whose medians the point data are held against */
    public FieldMaps(ParameterSpace space, Posterior posterior, Function<double[], List<Model>> modelsAt) {
        int count = Math.min(DRAWS, (int) Math.ceil(posterior.standing().effectiveSamples()));
        List<RunRequest> draws =
                new Sampler(space, posterior.parameters(), posterior).requests(Sampling.LATIN_HYPERCUBE, count, 0);
        List<Model> best = modelsAt.apply(posterior.best());
        for (int index : posterior.fields()) {
            RandomField field = space.fields().all().get(index);
            int[] cells = field.cellsInside(best);
            double[] sum = new double[cells.length];
            double[] squares = new double[cells.length];
            for (RunRequest draw : draws) {
                double[] conditioned = field.conditioned(
                        field.scores(draw.fields().get(index)),
                        field.definition().data().isEmpty() ? best : modelsAt.apply(draw.parameters()));
                for (int k = 0; k < cells.length; k++) {
                    double log10 = field.definition().sdLog10() * conditioned[cells[k]];
                    sum[k] += log10;
                    squares[k] += log10 * log10;
                }
            }
            fields.put(
                    rows,
                    new CellMoments(
                            field,
                            cells,
                            Matrices.of(cells.length, k -> sum[k] / count),
                            Matrices.of(
                                    cells.length,
                                    k -> Math.sqrt(Math.max(0, squares[k] - sum[k] * sum[k] / count)
                                            / Math.max(1, count - 1)))));
            rows += cells.length;
        }
    }

    /** The summary's {@code fields}. */
    public Map<String, Object> summary() {
        SummaryEntries all = new SummaryEntries();
        for (CellMoments own : fields.values()) {
            FieldDefinition definition = own.field.definition();
            all.with(
                    definition.name(),
                    new SummaryEntries()
                            .with("property", definition.property().label())
                            .with("sd_log10", definition.sdLog10())
                            .with("cells", own.cells.length)
                            .with("posterior_sd_log10", Matrices.norm(own.sd) / Math.sqrt(own.cells.length))
                            .map());
        }
        return all.map();
    }

    /** With a file for ParaView of each field, on the first stage's mesh. */
    public Table table() {
        Table table = Table.view("fields", COLUMNS, rows, this::row);
        for (CellMoments own : fields.values()) {
            FieldCells all = own.field.cells();
            int[] elements = Arrays.stream(own.cells)
                    .mapToObj(all::location)
                    .filter(at -> at.stage() == 0)
                    .mapToInt(FieldCells.Location::element)
                    .toArray();
            table.exports()
                    .put(
                            "fields/" + own.field.name() + ".vtu",
                            CellArrays.vtu(
                                    all.model(0),
                                    elements,
                                    new TreeMap<>(Map.of("mean_log10", own.mean, "sd_log10", own.sd))));
        }
        return table;
    }

    private @Nullable Object[] row(int index) {
        Map.Entry<Integer, CellMoments> first = Objects.requireNonNull(fields.floorEntry(index));
        CellMoments own = first.getValue();
        int k = index - first.getKey();
        Element element = own.field.cells().element(own.cells[k]);
        return new @Nullable Object[] {
            own.field.name(), element.name(), element.x(), element.y(), element.z(), own.mean[k], own.sd[k]
        };
    }
}
