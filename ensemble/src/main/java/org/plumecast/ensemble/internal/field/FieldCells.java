package org.plumecast.ensemble.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.output.Locator;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Refusal;

/** The cells that a field has a value for: the elements of all stages, by name, without those that stand for a boundary. */
public final class FieldCells {
    /** In place of a cell, for a boundary. */
    static final int NONE = -1;

    /** A cell, as the first stage that has it knows it. */
    public record Location(int stage, int element) {}

    private final List<Model> stages;
    private final List<Location> locations = new ArrayList<>();
    private final Map<String, Integer> byName = new HashMap<>();
    private final int[][] cells;

    /** @throws Refusal where the elements have no coordinates */
    public FieldCells(List<Model> stages) {
        this.stages = stages;
        cells = new int[stages.size()][];
        for (int stage = 0; stage < cells.length; stage++) {
            Model model = stages.get(stage);
            cells[stage] = new int[model.mesh().elements().size()];
            Arrays.fill(cells[stage], NONE);
            for (int element : Locator.region(model, null)) {
                int cell = byName.computeIfAbsent(
                        model.mesh().elements().get(element).name(), name -> byName.size());
                if (cell == locations.size()) {
                    locations.add(new Location(stage, element));
                }
                cells[stage][element] = cell;
            }
        }
        Refusal.unless(
                size() == 1 || IntStream.range(0, Lattice.AXES).anyMatch(axis -> extent(axis) > 0),
                "a field needs the elements' centres, and this mesh has none; give X, Y and Z in block ELEME");
    }

    public int size() {
        return locations.size();
    }

    public Location location(int cell) {
        return locations.get(cell);
    }

    /** The stage's own model, with no parameter set. */
    public Model model(int cell) {
        return stages.get(location(cell).stage());
    }

    public Element element(int cell) {
        return model(cell).mesh().elements().get(location(cell).element());
    }

    int named(String element) {
        return byName.getOrDefault(element, NONE);
    }

    /** For each element of a stage, its cell or {@link #NONE}. */
    int[] ofStage(int stage) {
        return cells[stage];
    }

    /** From the lowest centre to the highest, m. */
    double extent(int axis) {
        DoubleSummaryStatistics range = IntStream.range(0, size())
                .mapToDouble(cell -> element(cell).centre(axis))
                .summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
