package org.plumecast.app.internal.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.store.Summaries;
import org.plumecast.simulator.internal.deck.ElementNames;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.Span;

/** Where the grid, the wells and the sources lie, for the report's maps. Positions are on the grid's axes, in m. */
final class SiteLayout {
    private static final int MOST_FEATURES = 2000;
    private static final double MOST_CELLS_PER_ELEMENT = 10;

    /** A box around some elements of a deck. */
    private record Extent(DoubleSummaryStatistics x, DoubleSummaryStatistics y, DoubleSummaryStatistics z) {
        static double middle(DoubleSummaryStatistics along) {
            return (along.getMin() + along.getMax()) / 2;
        }
    }

    private final Plan plan;
    private final Model model;
    private final @Nullable Lattice lattice;
    private final Map<String, Map<String, Object>> wells = new LinkedHashMap<>();
    private final List<Map<String, Object>> sources = new ArrayList<>();
    private final List<Landmarks.Screen> screens = new ArrayList<>();
    private Landmarks.@Nullable PlumeAxis axis;

    /** A parameter may move a source or a well, so they lie where these values put them. The mesh is that of one stage. */
    SiteLayout(Plan plan, double[] parameters, int stage) {
        this.plan = plan;
        List<Model> stages = plan.model().models(parameters).subList(0, stage + 1);
        model = stages.get(stages.size() - 1);
        lattice = model.mesh().findLattice().orElse(null);
        axis = model.landmarks().plumeAxis();
        Optional<Site> site = plan.model().site(parameters);
        site.ifPresent(this::addSite);
        addPlacesOfOutputs();
        if (site.isEmpty()) {
            addDecks(stages);
        }
    }

    /** The name on the map of each output that is read at one place: its well's, or else that of the first output there. */
    static Map<String, String> wellsOfOutputs(Plan plan) {
        Map<Place, String> names = new HashMap<>();
        Map<String, String> wells = new LinkedHashMap<>();
        for (Output output : plan.outputs()) {
            if (output instanceof Output.Probe probe) {
                if (probe.place() instanceof Place.Well well) {
                    wells.put(probe.name(), well.name());
                } else if (probe.place() instanceof Place.Point || probe.place() instanceof Place.Elements) {
                    wells.put(probe.name(), names.computeIfAbsent(probe.place(), place -> probe.name()));
                }
            }
        }
        return wells;
    }

    SummaryEntries entries() {
        SummaryEntries entries = new SummaryEntries()
                .with("format_version", Summaries.FORMAT_VERSION)
                .with("wells", wells.values().stream().limit(MOST_FEATURES).toList())
                .with("sources", sources.stream().limit(MOST_FEATURES).toList());
        entries.with("regular", lattice != null)
                .with("radial", lattice != null && lattice.radial())
                .with("faces", faces());
        if (model.landmarks().ofSite()) {
            MapFrame map = model.landmarks().map();
            entries.with(
                    "map",
                    new SummaryEntries()
                            .with("east", map.east())
                            .with("north", map.north())
                            .with("rotation", map.rotation())
                            .map());
        }
        if (axis != null) {
            entries.with(
                    "axis",
                    new SummaryEntries()
                            .with("x", axis.x())
                            .with("y", axis.y())
                            .with("direction", axis.direction())
                            .map());
        }
        return entries;
    }

    /** Along each axis; none where the mesh has too few coordinates to place its elements. */
    List<double[]> faces() {
        Lattice grid = lattice;
        if (grid != null) {
            return IntStream.range(0, Lattice.AXES)
                    .mapToObj(along -> IntStream.rangeClosed(0, grid.count(along))
                            .mapToDouble(i -> grid.face(along, i))
                            .toArray())
                    .toList();
        }
        List<Element> inside = IntStream.range(0, model.mesh().countActive())
                .filter(model::inBalances)
                .mapToObj(model.mesh().elements()::get)
                .toList();
        List<double[]> planes = IntStream.range(0, Lattice.AXES)
                .mapToObj(along -> inside.stream()
                        .mapToDouble(element -> element.centre(along) + 0.0)
                        .sorted()
                        .distinct()
                        .toArray())
                .toList();
        long dimensions = planes.stream().filter(centres -> centres.length > 1).count();
        long atOrigin = inside.stream()
                .filter(element -> element.x() == 0 && element.y() == 0 && element.z() == 0)
                .count();
        if (dimensions == 0 || atOrigin > inside.size() / 2) {
            return List.of();
        }
        boolean inRows = planes.stream().mapToDouble(centres -> centres.length).reduce(1, (a, b) -> a * b)
                <= MOST_CELLS_PER_ELEMENT * inside.size();
        // Scattered centres share their rectangles, so that few of those stay empty.
        int bands = (int) Math.ceil(Math.pow(inside.size() / 3.0, 1.0 / dimensions));
        return planes.stream()
                .map(centres -> inRows || centres.length == 1
                        ? midway(centres)
                        : even(centres[0], centres[centres.length - 1], bands))
                .toList();
    }

    private static double[] midway(double[] centres) {
        int count = centres.length;
        double[] faces = new double[count + 1];
        IntStream.range(1, count).forEach(i -> faces[i] = (centres[i - 1] + centres[i]) / 2);
        faces[0] = count == 1 ? centres[0] - 0.5 : 2 * centres[0] - faces[1];
        faces[count] = 2 * centres[count - 1] - faces[count - 1];
        return faces;
    }

    private static double[] even(double from, double to, int bands) {
        return IntStream.rangeClosed(0, bands)
                .mapToDouble(i -> i == bands ? to : from + (to - from) * i / bands)
                .toArray();
    }

    private void addWell(Landmarks.Screen screen, boolean pumps) {
        screens.add(screen);
        wells.putIfAbsent(
                screen.name(),
                new SummaryEntries()
                        .with("name", screen.name())
                        .with("x", screen.x())
                        .with("y", screen.y())
                        .with("bottom", screen.bottom())
                        .with("top", screen.top())
                        .with("pumps", pumps)
                        .map());
    }

    private void addSource(String name, List<double[]> corners, double bottom, double top) {
        sources.add(new SummaryEntries()
                .with("name", name)
                .with("x", corners.stream().map(corner -> corner[0]).toList())
                .with("y", corners.stream().map(corner -> corner[1]).toList())
                .with("bottom", bottom)
                .with("top", top)
                .map());
    }

    private static List<double[]> rectangle(Span x, Span y) {
        return List.of(
                new double[] {x.low(), y.low()},
                new double[] {x.high(), y.low()},
                new double[] {x.high(), y.high()},
                new double[] {x.low(), y.high()});
    }

    private static Span within(Span span, DoubleStream ends) {
        DoubleSummaryStatistics limits = ends.summaryStatistics();
        return new Span(Math.max(span.low(), limits.getMin()), Math.min(span.high(), limits.getMax()));
    }

    private void addSite(Site site) {
        site.wells().forEach(well -> addWell(site.screenOf(well), well.pumping() != 0));
        SiteGrid grid = site.grid();
        List<double[]> onMap = rectangle(grid.span(0), grid.span(1)).stream()
                .map(corner -> grid.map().toMap(corner[0], corner[1]))
                .toList();
        for (Release source : site.sources()) {
            Span east = within(source.zone().x(), onMap.stream().mapToDouble(corner -> corner[0]));
            Span north = within(source.zone().y(), onMap.stream().mapToDouble(corner -> corner[1]));
            Span depth = within(
                    source.zone().z(),
                    DoubleStream.of(grid.span(2).low(), grid.span(2).high()));
            addSource(
                    source.name(),
                    rectangle(east, north).stream()
                            .map(corner -> grid.map().toGrid(corner[0], corner[1]))
                            .toList(),
                    depth.low(),
                    depth.high());
        }
    }

    private void addPlacesOfOutputs() {
        Map<String, Integer> indices = indices();
        Map<String, String> names = wellsOfOutputs(plan);
        for (Output output : plan.outputs()) {
            String name = names.get(output.name());
            Place place = output instanceof Output.Probe probe ? probe.place() : null;
            if (name != null && place instanceof Place.Point point) {
                double[] at = model.landmarks().map().toGrid(point.x(), point.y());
                addWell(new Landmarks.Screen(name, at[0], at[1], point.z(), point.z()), false);
            } else if (name != null && place instanceof Place.Elements elements) {
                addWell(
                        name,
                        elements.names().stream()
                                .map(ElementNames::normalise)
                                .map(indices::get)
                                .filter(Objects::nonNull)
                                .toList(),
                        false);
            }
        }
    }

    private void addWell(String name, List<Integer> elements, boolean pumps) {
        if (!elements.isEmpty()) {
            Extent extent = extent(elements);
            addWell(
                    new Landmarks.Screen(
                            name,
                            Extent.middle(extent.x),
                            Extent.middle(extent.y),
                            extent.z.getMin(),
                            extent.z.getMax()),
                    pumps);
        }
    }

    /** A deck's sources are the boxes around the elements that receive the chemical, or hold NAPL at the start. */
    private void addDecks(List<Model> stages) {
        Map<String, Set<String>> receiving = new LinkedHashMap<>();
        for (Model stage : stages) {
            IntFunction<String> name =
                    element -> stage.mesh().elements().get(element).name();
            stage.sources().stream()
                    .filter(Source::addsVoc)
                    .forEach(source -> receiving
                            .computeIfAbsent(source.name().strip(), same -> new HashSet<>())
                            .add(name.apply(source.element())));
        }
        Model first = stages.get(0);
        IntStream.range(0, first.initial().size())
                .filter(i -> first.initial().get(i).fluid().napl())
                .forEach(i -> receiving
                        .computeIfAbsent("NAPL", same -> new HashSet<>())
                        .add(first.mesh().elements().get(i).name()));
        Map<String, Integer> indices = indices();
        receiving.forEach((name, names) -> {
            List<Integer> elements =
                    names.stream().map(indices::get).filter(Objects::nonNull).toList();
            if (!elements.isEmpty()) {
                Extent box = extent(elements);
                addSource(
                        name,
                        rectangle(new Span(box.x.getMin(), box.x.getMax()), new Span(box.y.getMin(), box.y.getMax())),
                        box.z.getMin(),
                        box.z.getMax());
                if (axis == null) {
                    axis = towardsFarthestWell(Extent.middle(box.x), Extent.middle(box.y));
                }
            }
        });
        List<Source> all = model.sources();
        for (int bottom = 0; bottom < all.size(); bottom += 1 + all.get(bottom).layersAbove()) {
            if (all.get(bottom) instanceof Source.Well well) {
                List<Source> layers = all.subList(bottom, Math.min(all.size(), bottom + 1 + well.layersAbove()));
                addWell(
                        well.name().strip(),
                        layers.stream().map(Source::element).toList(),
                        true);
            }
        }
    }

    private Map<String, Integer> indices() {
        Map<String, Integer> indices = new HashMap<>();
        model.mesh().elements().forEach(element -> indices.put(element.name(), indices.size()));
        return indices;
    }

    /** A deck does not say where its water flows. */
    private Landmarks.PlumeAxis towardsFarthestWell(double x, double y) {
        return screens.stream()
                .max(Comparator.comparingDouble(well -> Math.hypot(well.x() - x, well.y() - y)))
                .map(well -> new Landmarks.PlumeAxis(x, y, Math.atan2(well.y() - y, well.x() - x)))
                .orElse(new Landmarks.PlumeAxis(x, y, 0));
    }

    /** Of the elements' cells, or of their centres where the mesh is no grid. */
    private Extent extent(List<Integer> elements) {
        IntFunction<DoubleSummaryStatistics> along = direction -> elements.stream()
                .flatMapToDouble(element -> {
                    int cell = lattice == null ? Lattice.NONE : lattice.cellOf(element);
                    if (lattice == null || cell == Lattice.NONE) {
                        return DoubleStream.of(
                                model.mesh().elements().get(element).centre(direction));
                    }
                    int index = lattice.index(cell, direction);
                    return DoubleStream.of(lattice.face(direction, index), lattice.face(direction, index + 1));
                })
                .summaryStatistics();
        return new Extent(along.apply(0), along.apply(1), along.apply(2));
    }
}
