package org.plumecast.simulator.internal.diagnosis;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** The cells on the open sides, and those that hold a source. */
    private final int[] edge;

    private final int[] sources;
    private double highest;
    private Optional<RunWarning> warning = Optional.empty();

    PlumeAtEdge(Model model) {
        this.model = model;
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
                .filter(side -> !spanned.contains(side.axis()))
                .mapToInt(Connection::first)
                .toArray();
    }

    private Stream<Connection> sides(int active) {
        return sources.length == 0
                ? Stream.empty()
                : model.mesh().connections().stream().filter(face -> face.second() >= active && face.axis() < 2);
    }

    @Override
    public void watch(Snapshot run, double length) {
        for (int i = 0; i < sources.length && warning.isEmpty(); i++) {
            highest = Math.max(highest, run.value(Quantity.CVOCAQ, sources[i]));
        }
        for (int i = 0; i < edge.length && warning.isEmpty(); i++) {
            if (run.value(Quantity.CVOCAQ, edge[i]) > NOTICEABLE * highest && highest > 0) {
                Element cell = model.mesh().elements().get(edge[i]);
                String text = String.format(
                        Locale.ROOT,
                        "the plume reaches the boundary of the grid after %.3g y, at x = %.4g m and y = %.4g m; its area,"
                                + " length and mass count only what lies within, and it cannot spread past a side",
                        run.clock().time() / (365.25 * 86_400),
                        cell.x(),
                        cell.y());
                warning = Optional.of(new RunWarning("plume at the boundary", text, false));
            }
        }
    }

    @Override
    public Optional<RunWarning> warning(Snapshot run) {
        return warning;
    }
}
