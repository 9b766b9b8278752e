package org.plumecast.app.internal.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.mesh.MeshLimits;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.Zone;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads a site's grid. */
final class GridReader {
    /** m. No site has a cell this thin; two faces that near are one, written twice. */
    private static final double THINNEST = 1e-6;

    /** m. It is the Earth's circumference. */
    private static final double FURTHEST = 4e7;

    private GridReader() {}

    static SiteGrid read(Entry entry) {
        YamlMapping keys = entry.section();
        List<Optional<List<Double>>> axes = Stream.of("x", "y", "z")
                .map(axis -> keys.required(axis, GridReader::faces))
                .toList();
        Zone.Corner origin = keys.optional("origin", SiteValues::point).orElse(new Zone.Corner(0, 0));
        double rotation = keys.optional("rotation", Entry::number).orElse(0.0);
        keys.requireSound();
        SiteGrid grid = new SiteGrid(
                axes.stream().map(Optional::orElseThrow).toList(), new MapFrame(origin.x(), origin.y(), rotation));
        double cells = (double) grid.count(0) * grid.count(1) * grid.count(2);
        Refusal.unless(
                cells <= MeshLimits.ELEMENTS,
                String.format(Locale.ROOT, "it has %.0f cells, more than the limit of %d", cells, MeshLimits.ELEMENTS));
        return grid;
    }

    /** One even stretch, or a list of faces and such stretches. A list of faces alone may run from the top down. */
    private static List<Double> faces(Entry entry) {
        List<Double> faces = new ArrayList<>();
        for (List<Double> piece :
                entry.each(item -> item.isSection() ? even(item) : List.of(SiteValues.length(item)))) {
            boolean joins = piece.size() > 1
                    && !faces.isEmpty()
                    && faces.get(faces.size() - 1).equals(piece.get(0));
            faces.addAll(piece.subList(joins ? 1 : 0, piece.size()));
        }
        Refusal.unless(faces.size() > 1, "give {from, to, cells}, or a list of at least two faces");
        if (faces.get(0) > faces.get(faces.size() - 1)) {
            Collections.reverse(faces);
        }
        for (int i = 1; i < faces.size(); i++) {
            Refusal.unless(
                    faces.get(i) - faces.get(i - 1) >= THINNEST, "the faces must be in order, and none given twice");
        }
        Refusal.unless(
                -faces.get(0) < FURTHEST && faces.get(faces.size() - 1) < FURTHEST, "it is larger than the Earth");
        return faces;
    }

    private static List<Double> even(Entry entry) {
        YamlMapping keys = entry.section();
        Optional<Double> from = keys.required("from", SiteValues::length);
        Optional<Double> to = keys.required("to", SiteValues::length);
        Optional<Integer> cells = keys.required("cells", given -> given.count(1, 100_000));
        keys.requireSound();
        int count = cells.orElseThrow();
        entry.expandsTo(count);
        double first = from.orElseThrow();
        double last = to.orElseThrow();
        Refusal.unless(first != last, "from and to must differ");
        return IntStream.rangeClosed(0, count)
                .mapToObj(i -> i == count ? last : first + (last - first) * i / count)
                .toList();
    }
}
