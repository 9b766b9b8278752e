package org.plumecast.simulator.internal.diagnosis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;

/** Watches for a pumping well that draws the head below the top of ground which a site takes as saturated. */
final class Dewatering implements RunCheck {
    private final Model model;
    private final List<Source> pumps;

    /** For each of them, the top cell of its column. */
    private final int[] tops;

    private final boolean[] submerged;
    private Optional<RunWarning> warning = Optional.empty();

    Dewatering(Model model) {
        this.model = model;
        boolean saturated = model.physics().vapourDiffusivity() == 0;
        pumps = model.sources().stream()
                .filter(source -> saturated && source instanceof Source.Pump && source.layersAbove() == 0)
                .toList();
        tops = pumps.stream().mapToInt(this::topOfColumn).toArray();
        submerged = new boolean[tops.length];
    }

    private int topOfColumn(Source pump) {
        Lattice lattice = model.mesh().lattice();
        int cell = lattice.cellOf(pump.element());
        return lattice.elementIn(cell + lattice.count(2) - 1 - lattice.index(cell, 2));
    }

    @Override
    public void watch(Snapshot run, double length) {
        for (int i = 0; i < tops.length && warning.isEmpty(); i++) {
            double head = run.value(Quantity.HEAD, tops[i]);
            boolean above = head >= model.mesh().elements().get(tops[i]).z();
            if (length == 0) {
                submerged[i] = above;
            } else if (submerged[i] && !above) {
                String text = String.format(
                        Locale.ROOT,
                        "well \"%s\" draws the head down to %.4g m, below the middle of the top layer, yet the ground is"
                                + " taken as saturated; set water_table: true, or pump less",
                        pumps.get(i).name(),
                        head);
                warning = Optional.of(new RunWarning("dewatering", text, true));
            }
        }
    }

    @Override
    public Optional<RunWarning> warning(Snapshot run) {
        return warning;
    }
}
