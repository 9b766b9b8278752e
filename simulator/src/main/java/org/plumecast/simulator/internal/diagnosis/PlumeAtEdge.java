package org.plumecast.simulator.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;

/** Watches for a site's plume reaching the sides of its grid. */
final class PlumeAtEdge implements RunCheck {
    /** Of the highest concentration so far. */
    private static final double NOTICEABLE = 0.01;

    private final Model model;

    /** The faces on the open sides that lie down the flow. Nothing is lost or turned back that matters up the flow. */
    private final Connection[] edge;

    private final int[] sources;

    /** So far, of the parent and then of each daughter. */
    private final double[] highest;

    private Optional<RunWarning> warning = Optional.empty();

    PlumeAtEdge(Model model) {
        this.model = model;
        highest = new double[1 + model.daughters().size()];
        boolean site = model.landmarks().ofSite();
        int active = model.mesh().countActive();
        sources = model.sources().stream()
                .filter(source -> site && source.addsVoc())
                .mapToInt(Source::element)
                .distinct()
                .sorted()
                .toArray();
        // A source that spans the grid stands for a wider one, and its plume is meant to touch those sides.
        Set<Integer> spanned = sides(active)
                .filter(side -> Arrays.binarySearch(sources, side.first()) >= 0)
                .map(Connection::axis)
                .collect(Collectors.toSet());
        edge = sides(active)
                .filter(side -> !spanned.contains(side.axis()) && isDownstream(side))
                .toArray(Connection[]::new);
    }

    private boolean isDownstream(Connection side) {
        Element cell = model.mesh().elements().get(side.first());
        return Objects.requireNonNull(model.landmarks().plumeAxis()).distanceAlong(cell.x(), cell.y()) >= 0;
    }

    private Stream<Connection> sides(int active) {
        return sources.length == 0
                ? Stream.empty()
                : model.mesh().connections().stream().filter(face -> face.second() >= active && face.axis() < 2);
    }

    @Override
    public void watch(Snapshot run, double length) {
        watch(run, 0, "the plume");
        for (int i = 0; i < model.daughters().size(); i++) {
            watch(
                    run.daughter(i),
                    i + 1,
                    "the plume of " + model.daughters().get(i).key());
        }
    }

    private void watch(Snapshot run, int species, String plume) {
        for (int i = 0; i < sources.length && warning.isEmpty(); i++) {
            highest[species] = Math.max(highest[species], run.value(Quantity.CVOCAQ, sources[i]));
        }
        boolean searched = species == 0;
        for (int i = 0; i < edge.length && warning.isEmpty(); i++) {
            double value = run.value(Quantity.CVOCAQ, edge[i].first());
            // A daughter is highest where it forms, so all cells are searched, but only when that may matter.
            if (!searched && value > NOTICEABLE * highest[species]) {
                searched = true;
                highest[species] = IntStream.range(0, model.mesh().countActive())
                        .mapToDouble(cell -> run.value(Quantity.CVOCAQ, cell))
                        .reduce(highest[species], Math::max);
            }
            if (value > NOTICEABLE * highest[species] && highest[species] > 0) {
                int axis = edge[i].axis();
                List<Element> elements = model.mesh().elements();
                String text = String.format(
                        Locale.ROOT,
                        "%.3g y after the start, %s reaches the boundary of the grid, at its %s %s; the plume's area, length and"
                                + " mass count only what lies within, and it cannot spread past a side",
                        run.clock().time() / (365.25 * 86_400),
                        plume,
                        elements.get(edge[i].second()).centre(axis)
                                        > elements.get(edge[i].first()).centre(axis)
                                ? "highest"
                                : "lowest",
                        "xy".charAt(axis));
                warning = Optional.of(new RunWarning("plume at the boundary", text, false));
            }
        }
    }

    @Override
    public Optional<RunWarning> warning(Snapshot run) {
        return warning;
    }
}
