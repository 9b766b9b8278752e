package org.plumecast.app.internal.report.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.SitePlan;
import org.plumecast.app.internal.report.stored.StoredStudy;
import org.plumecast.ensemble.internal.analysis.Topic;

/** Draws the site, and the plume of the one run that is stored for that. */
public final class PlumeMaps {
    /** Saturations at which the edge of a phase is drawn. */
    private static final double SOME_GAS = 0.1;

    private static final double SOME_NAPL = 1e-3;

    private final StoredStudy study;
    private final SitePlan site;
    private final @Nullable CellGrid grid;
    private final StoredPlume stored;

    public PlumeMaps(StoredStudy study) {
        this.study = study;
        site = study.sitePlan();
        grid = CellGrid.of(site).filter(any -> site.layout().has("plume")).orElse(null);
        stored = new StoredPlume(study, grid);
    }

    private double limit(String species) {
        return study.limitOn(species, stored.unit(species));
    }

    private ColourClasses classes(String species) {
        return ColourClasses.ofConcentration(
                UnitOfMeasure.of(stored.unit(species), 0).title(study.nameOf(species) + " in water"),
                stored.highest(species),
                limit(species));
    }

    /** The time at which most ground is above the limit, or has any colour; the last of those that are within a tenth of that. */
    private double leadingTime(CellGrid cells, String species) {
        double level = limit(species) > 0 ? limit(species) : stored.highest(species) / 1e3;
        ToDoubleFunction<Double> size =
                time -> cells.volume(stored.concentrations(time, species), value -> value > level ? 1 : 0);
        double largest = stored.frames.keySet().stream().mapToDouble(size).max().orElse(0);
        return stored.frames.descendingKeySet().stream()
                .filter(time -> size.applyAsDouble(time) >= 0.9 * largest)
                .findFirst()
                .orElseThrow();
    }

    private String when(double time) {
        return Double.isNaN(time) ? "at the end" : "at " + study.moment(time);
    }

    private String basis() {
        boolean medianFields = !study.manifest().path("fields").isEmpty()
                && !site.layout().at("/plume/fitted_fields").asBoolean();
        return "This is one run, "
                + (site.basis().isEmpty()
                        ? "at the parameters' start values and not calibrated"
                        : "at the best fit of " + TextFormat.quoted(site.basis()))
                + (medianFields ? ", with every field at its median" : "") + ". It shows no uncertainty.";
    }

    /** One picture, for the first page. */
    public void writeOpening(Page page) {
        if (grid == null) {
            page.note(
                    site.layout().has("no_plume")
                            ? "The plume is not drawn, as "
                                    + site.layout().path("no_plume").asText() + "."
                            : "");
            return;
        }
        double time = leadingTime(grid, "");
        List<MapView> views = MapView.of(grid, site);
        String title = "The site and its plume " + when(time);
        if (views.isEmpty()) {
            page.figure(title, basis() + gathered(site), List.of(profile(grid, "", List.of(time))));
        } else {
            MapView view = views.get(0).fittedTo(List.of(stored.concentrations(time, "")), classes(""));
            page.figure(title, basis() + view.remarks() + gathered(site), List.of(plume(view, "", time, "")));
        }
    }

    /** Says so, where the rectangles of a map are not the mesh's own. */
    static String gathered(SitePlan site) {
        return site.layout().path("regular").asBoolean()
                ? ""
                : " The mesh is no regular grid, so its elements are gathered into rectangles, each with their highest value.";
    }

    /** The grid with its soils; and the plume over time, unless a forecast has maps of its own. */
    public void write(Page page) {
        if (grid == null) {
            return;
        }
        List<MapView> views = MapView.of(grid, site);
        ground(page, views);
        if (study.on(Topic.RISK).stream().anyMatch(ForecastMaps::areIn) || stored.highest("") <= 0) {
            return;
        }
        for (String species : Selection.first(study.species(), ForecastMaps.MOST_MAPS)) {
            String title = species.isEmpty() ? "The plume of " + study.nameOf(species) : "The daughter " + species;
            List<Chart> panels = new ArrayList<>();
            if (views.isEmpty() && (stored.frames.size() > 1 || !species.isEmpty())) {
                panels.add(profile(grid, species, List.copyOf(stored.frames.keySet())));
            }
            double leading = leadingTime(grid, species);
            for (MapView view : views) {
                view.fittedTo(stored.concentrations(species), classes(species));
                if (!view.equals(views.get(0)) || !species.isEmpty()) {
                    panels.add(plume(view, species, leading, (view.isPlan() ? "Plan " : "Section ") + when(leading))
                            .wide());
                } else if (stored.frames.size() > 1) {
                    stored.frames
                            .keySet()
                            .forEach(
                                    time -> panels.add(plume(view, species, time, TextFormat.capitalised(when(time)))));
                }
            }
            page.figure(title, basis() + views.stream().map(MapView::remarks).collect(Collectors.joining()), panels);
        }
    }

    private void ground(Page page, List<MapView> views) {
        double time = stored.frames.lastKey();
        boolean named = stored.soils.size() <= ColourClasses.MOST_SOILS;
        ColourClasses classes = ColourClasses.ofSoils(named ? stored.soils : List.of());
        List<Chart> panels = new ArrayList<>();
        for (MapView view : views) {
            Raster ground = view.raster(stored.values(time, StoredPlume.SOIL));
            Chart chart = view.chart(
                            views.size() == 1 ? "" : view.isPlan() ? "Plan" : "Section", ground, classes, false)
                    .wide();
            view.addGridLines(chart, ground);
            if (view.isPlan() && site.frame().isPresent()) {
                view.addHeads(chart, view.slice(stored.values(time, "HEAD")));
            }
            addGas(view, chart, time);
            panels.add(view.finish(chart));
        }
        List<String> remarks = new ArrayList<>();
        remarks.add(named ? "" : " Its " + stored.soils.size() + " soils are too many to colour.");
        for (MapView view : views) {
            if (!view.isPlan()) {
                remarks.add(view.remarks());
            } else if (site.frame().isPresent()) {
                remarks.add(" The axes are the grid's own. The heads are those " + when(time) + view.inLayer() + ".");
            }
            remarks.add(
                    view.isPlan() && views.size() > 1 && stored.soils.size() > 1
                            ? " The plan shows the rarest soil at any depth."
                            : "");
        }
        page.figure("The model's grid", (String.join("", remarks) + gathered(site)).strip(), panels);
    }

    private void addGas(MapView view, Chart chart, double time) {
        if (!view.isPlan()) {
            chart.with(view.contour(view.raster(stored.values(time, "SG")), SOME_GAS, Colour.BLUE)
                    .width(1)
                    .named("Edge of the soil gas"));
        }
    }

    /** The plume with some wells marked out. */
    public void writeWells(Page page, String title, String howToRead, String species, Map<String, String> labels) {
        if (grid != null && grid.dimensions() > 1) {
            double time = leadingTime(grid, species);
            MapView view = MapView.of(grid, site)
                    .get(0)
                    .fittedTo(List.of(stored.concentrations(time, species)), classes(species));
            page.figure(
                    title,
                    howToRead + " The plume is that " + when(time) + ". " + basis(),
                    List.of(view.finish(
                            unmarked(view, species, time, ""), well -> labels.getOrDefault(well.name(), ""))));
        }
    }

    private Chart plume(MapView view, String species, double time, String title) {
        return view.finish(unmarked(view, species, time, title));
    }

    /** Without the wells and the sources. */
    private Chart unmarked(MapView view, String species, double time, String title) {
        ColourClasses classes = classes(species);
        Raster values = view.raster(stored.concentrations(time, species));
        Chart chart = view.chart(title, values, classes, true);
        addGas(view, chart, time);
        chart.with(view.contour(view.raster(stored.values(time, "SO")), SOME_NAPL, Colour.INK)
                .dashed()
                .width(1)
                .named("NAPL"));
        double limit = limit(species);
        if (limit > 0) {
            chart.with(view.contour(values, classes, limit, Colour.INK)
                    .named("The limit, "
                            + UnitOfMeasure.of(stored.unit(species), 0).text(limit)));
        }
        return chart;
    }

    private Chart profile(CellGrid cells, String species, List<Double> times) {
        CellProfile profile = new CellProfile(cells, site);
        UnitOfMeasure measure = UnitOfMeasure.of(stored.unit(species), 0);
        Chart chart = profile.chart(
                "",
                CellProfile.values(
                        measure,
                        measure.title(study.nameOf(species) + " in water"),
                        stored.highest(species),
                        limit(species)));
        times.forEach(time ->
                chart.with(profile.line(Colour.ofSeries(times.indexOf(time)), stored.concentrations(time, species))
                        .named(TextFormat.capitalised(when(time)))));
        return chart.with(Layer.level(Colour.INK, limit(species)).named("Limit"));
    }

    /**
     * A species' highest concentration at any depth along the line of the section, against the distance down the flow.
     * Empty where none is stored between two times.
     */
    public Optional<Layer> centreline(String species, String unit, double from, double to) {
        Double time = stored.frames.floorKey(to);
        if (grid == null
                || time == null
                || time < from
                || site.axis().isEmpty()
                || (grid.count(0) == 1 && grid.count(1) == 1)) {
            return Optional.empty();
        }
        CellGrid cells = grid;
        SectionLine line = SectionLine.of(cells, site);
        double[] crossings = line.crossings(cells);
        double[] places = IntStream.of(Selection.spread(crossings.length - 1, 400))
                .mapToDouble(i -> Raster.centre(crossings, i))
                .toArray();
        float[] values = stored.concentrations(time, species);
        double ratio = UnitOfMeasure.ratio(stored.unit(species), unit);
        return Optional.of(Layer.outline(
                Colour.GREY,
                site.length()
                        .show(Arrays.stream(places)
                                .map(at -> site.axis().orElseThrow().distanceAlong(line.xAt(at), line.yAt(at)))
                                .toArray()),
                Arrays.stream(places)
                        .map(at -> ratio
                                * IntStream.range(0, cells.count(2))
                                        .mapToDouble(k -> values[
                                                cells.cell(
                                                        cells.index(0, line.xAt(at)), cells.index(1, line.yAt(at)), k)])
                                        .reduce(Double.NaN, CellGrid::higher))
                        .toArray()));
    }
}
