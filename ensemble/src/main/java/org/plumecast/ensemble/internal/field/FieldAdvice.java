package org.plumecast.ensemble.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.text.Refusal;

/** What can be told against a field before any run. */
public final class FieldAdvice {
    /** With fewer cells to a correlation length, the paths between them are not resolved. */
    private static final double CELLS_PER_LENGTH = 2;

    /** A field of the stated spread seldom reaches so many standard deviations. */
    private static final double FAR = 4;

    /** The expected number of cells in a realisation whose porosity or foc is impossible, above which runs fail too often. */
    private static final double MOST_IMPOSSIBLE = 0.05;

    /** In powers of ten: about 2 %. An exact measurement that is missed by more is not honoured. */
    private static final double MOST_MISSED = 0.01;

    private final RandomField field;
    private final FieldDefinition definition;
    private final FieldCells cells;
    private final List<Model> models;
    private final int[] inside;

    /** @param models of the stages, at the parameters' start values */
    public FieldAdvice(RandomField field, List<Model> models) {
        this.field = field;
        this.models = models;
        definition = field.definition();
        cells = field.cells();
        inside = field.cellsInside(models);
    }

    private double median(int cell) {
        return definition.median(
                models.get(cells.location(cell).stage()), cells.location(cell).element());
    }

    /** @throws Refusal where the field would change nothing, miss its data, or make many runs impossible */
    public void check() {
        String property = definition.property().label();
        Refusal.unless(inside.length > 0, "no cell lies in " + String.join(" or ", definition.rocks()));
        Refusal.unless(
                Arrays.stream(inside).anyMatch(cell -> median(cell) > 0),
                "the " + property + " is zero there, so a factor on it would change nothing");
        double miss = field.largestMiss(field.conditioned(new double[field.size()], models), models);
        Refusal.unless(
                miss <= MOST_MISSED,
                String.format(
                        Locale.ROOT,
                        "its data vary too abruptly for this covariance, which would miss one by a factor of %.3g; give them an sd_log10, shorten the lengths, or use the exponential covariance",
                        Math.pow(10, miss)));
        if (definition.property() != CellFactors.Property.PERMEABILITY) {
            NormalDistribution normal = new NormalDistribution(null, 0, definition.sdLog10());
            double impossible = Arrays.stream(inside)
                    .mapToDouble(cell -> normal.cumulativeProbability(Math.log10(median(cell))))
                    .sum();
            Refusal.unless(
                    impossible <= MOST_IMPOSSIBLE,
                    String.format(
                            Locale.ROOT,
                            "with this sd_log10 the %s would pass 1 in about %.2g cells of each realisation; lower it",
                            property,
                            impossible));
        }
    }

    /** Whole sentences, without their full stops. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int axis = 0; axis < Lattice.AXES; axis++) {
            double spacing = spacing(axis);
            double most =
                    definition.lengths().get(axis) * definition.covariance().decayDistance() / CELLS_PER_LENGTH;
            if (spacing > most * (1 + 1e-9)) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "the cells are too coarse for the field %s: along %s they lie %.3g m apart, and its length of %.3g m needs %.3g m or less."
                                + " Each cell then takes the full spread, and the connected paths between them are lost. Refine the grid",
                        field.name(),
                        "xyz".charAt(axis),
                        spacing,
                        definition.lengths().get(axis),
                        most));
            }
        }
        if (models.stream()
                .map(model -> model.mesh().knownLattice())
                .anyMatch(lattice -> lattice != null && lattice.radial())) {
            warnings.add("the mesh is radial, so the field " + field.name()
                    + " varies in whole rings, and has no fast paths between them");
        }
        if (definition.property() == CellFactors.Property.PERMEABILITY
                && models.stream()
                        .map(model -> model.physics().weighting())
                        .anyMatch(faces -> faces.permeability() == Weighting.FacePermeability.UPSTREAM
                                && faces.mobility() != Weighting.FaceMobility.HARMONIC)) {
            warnings.add(
                    "the deck takes a face's permeability from the upstream element, which lets water through a field too easily, and rules out the fast path. Set MOP(11) = 2 for the harmonic mean");
        }
        double[] kriged = field.conditioned(new double[field.size()], models);
        double furthest = Arrays.stream(inside)
                .mapToDouble(cell -> Math.abs(kriged[cell]))
                .max()
                .orElse(0);
        if (furthest > FAR) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "its data take the field %s to %.1f standard deviations from the median, a factor of %.3g. Check their unit, the soil's own value and sd_log10",
                    field.name(),
                    furthest,
                    Math.pow(10, furthest * definition.sdLog10())));
        }
        return warnings;
    }

    /** The median distance between neighbouring cells of the field along an axis, m; zero where there are none. */
    private double spacing(int axis) {
        Model model = models.get(0);
        Mesh mesh = model.mesh();
        int[] own = cells.ofStage(0);
        IntPredicate counts = element -> own[element] != FieldCells.NONE && definition.liesIn(model.rockOf(element));
        double[] gaps = mesh.connections().stream()
                .filter(each ->
                        counts.test(each.first()) && counts.test(each.second()) && mesh.axisBetween(each) == axis)
                .mapToDouble(each -> Math.abs(mesh.elements().get(each.first()).centre(axis)
                        - mesh.elements().get(each.second()).centre(axis)))
                .sorted()
                .toArray();
        return gaps.length == 0 ? 0 : gaps[gaps.length / 2];
    }
}
