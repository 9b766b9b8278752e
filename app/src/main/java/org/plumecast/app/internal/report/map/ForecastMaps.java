package org.plumecast.app.internal.report.map;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.ForecastBasis;
import org.plumecast.app.internal.report.stored.SitePlan;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredOutput;
import org.plumecast.app.internal.report.stored.StudyFiles;

/** Draws a forecast's maps: the chance of exceeding the limit in each cell, and the percentiles. */
public final class ForecastMaps {
    static final int MOST_MAPS = 5;

    private static final String TABLE = "maps";
    private static final int MOST_TIMES = 6;
    private static final int MOST_SCENARIOS = 5;
    private static final String CHANCE = "probability";
    private static final String MEDIAN = "p50";
    private static final List<String> COLUMNS = List.of(CHANCE, "p05", MEDIAN, "p95");

    private final StoredAnalysis analysis;
    private final SitePlan site;
    private final CellGrid grid;

    /** One map at some of its times, each with its columns. The time is NaN at a steady state. */
    private record Frames(String name, JsonNode entry, TreeMap<Double, Map<String, float[]>> times) {
        float[] values(double time, String column) {
            return Objects.requireNonNull(
                    Objects.requireNonNull(times.get(time)).get(column));
        }

        List<float[]> values(String column) {
            return times.keySet().stream().map(time -> values(time, column)).toList();
        }

        double limit() {
            return StoredAnalysis.number(entry, "limit");
        }

        boolean hasLimit() {
            return !Double.isNaN(limit());
        }

        UnitOfMeasure measure() {
            return UnitOfMeasure.of(entry.path("unit").asText(), 0);
        }

        /** What its first picture shows. */
        String leading() {
            return hasLimit() ? CHANCE : MEDIAN;
        }
    }

    /** Of an analysis that {@link #areIn} holds for. */
    public ForecastMaps(StoredAnalysis analysis) {
        this.analysis = analysis;
        site = analysis.study().sitePlan();
        grid = CellGrid.of(site).orElseThrow();
    }

    /** Whether it has maps, on a mesh that can be drawn. */
    public static boolean areIn(StoredAnalysis analysis) {
        return analysis.has(TABLE)
                && !analysis.summary().path(TABLE).isEmpty()
                && CellGrid.of(analysis.study().sitePlan()).isPresent();
    }

    /** Says why an analysis's maps are not drawn, if they are not. */
    public static void noteAbsence(Page page, StoredAnalysis analysis) {
        page.note(
                analysis.has(TABLE) && !areIn(analysis)
                        ? "The maps are not drawn, as the mesh has too few coordinates. Their values are in "
                                + analysis.file(TABLE) + "."
                        : "");
    }

    /** The first maps of a case, at up to so many times each. The last time is among them. */
    private List<Frames> read(StoredAnalysis of, int maps, int times) {
        Map<String, Frames> found = new LinkedHashMap<>();
        of.summary().path(TABLE).propertyStream().limit(maps).forEach(map -> {
            Frames frames = new Frames(map.getKey(), map.getValue(), new TreeMap<>());
            List<Double> all = map.getValue()
                    .path("times")
                    .valueStream()
                    .map(JsonNode::asDouble)
                    .toList();
            for (double time : all.isEmpty() ? List.of(Double.NaN) : Selection.spread(all, times)) {
                frames.times.put(
                        time, COLUMNS.stream().collect(Collectors.toMap(column -> column, column -> grid.blank())));
            }
            found.put(map.getKey(), frames);
        });
        of.forEach(TABLE, row -> {
            Frames frames = found.get(row.text("map"));
            Map<String, float[]> frame = frames == null ? null : frames.times.get(row.number("time"));
            if (frame != null) {
                frame.forEach((column, values) -> grid.put(values, row, row.number(column)));
            }
        });
        return List.copyOf(found.values());
    }

    /** The time at which most ground is expected above the limit; the last of those within a tenth of that. */
    private double leadingTime(Frames map) {
        ToDoubleFunction<Double> size = time -> grid.volume(map.values(time, CHANCE), chance -> chance);
        double largest = map.times.keySet().stream().mapToDouble(size).max().orElse(0);
        return map.times.descendingKeySet().stream()
                .filter(time -> size.applyAsDouble(time) >= 0.9 * largest)
                .findFirst()
                .orElseThrow();
    }

    private String when(double time) {
        return Double.isNaN(time) ? "at the end" : "at " + analysis.moment(time);
    }

    private String subject(Frames map) {
        String quantity = map.entry.path("quantity").asText();
        String species = analysis.study().nameOf(map.entry.path("species").asText(""));
        return quantity.equals(StoredOutput.DISSOLVED)
                ? species + " in water"
                : "the " + StoredOutput.plainName(quantity)
                        + (map.entry.path("species").isTextual() ? " of " + species : "");
    }

    private String title(Frames map) {
        return map.hasLimit()
                ? "The chance that " + subject(map) + " exceeds "
                        + map.measure().text(map.limit())
                : "The median of " + subject(map);
    }

    /** One set of colours serves all these maps. */
    private ColourClasses classes(String column, List<Frames> maps) {
        if (column.equals(CHANCE)) {
            return ColourClasses.ofChance();
        }
        Frames first = maps.get(0);
        DoubleSummaryStatistics range = maps.stream()
                .flatMap(map -> Stream.of(MEDIAN, "p95").flatMap(each -> map.values(each).stream()))
                .flatMapToDouble(CellGrid::finite)
                .summaryStatistics();
        String title = first.measure().title(subject(first).replaceFirst("^the ", ""));
        return first.measure().isConcentration()
                ? ColourClasses.ofConcentration(title, range.getMax(), first.limit())
                : ColourClasses.ofRange(title, range.getMin(), range.getMax());
    }

    private Chart panel(MapView view, Frames map, double time, String column, ColourClasses classes, String title) {
        Raster values = view.raster(map.values(time, column));
        Chart chart = view.chart(title, values, classes, true);
        if (column.equals(CHANCE)) {
            chart.with(view.contour(values, 0.5, Colour.INK).named("50 % chance: the median is at the limit"))
                    .with(view.contour(values, 0.05, Colour.INK)
                            .dashed()
                            .width(1)
                            .named("5 % chance"));
        } else if (map.hasLimit()) {
            chart.with(view.contour(values, classes, map.limit(), Colour.INK)
                    .named("The limit, " + map.measure().text(map.limit())));
        }
        return view.finish(chart);
    }

    private Chart profile(Frames map, double time, String title) {
        CellProfile profile = new CellProfile(grid, site);
        double highest = map.values("p95").stream()
                .flatMapToDouble(CellGrid::finite)
                .max()
                .orElse(0);
        return profile.chart(
                        title, CellProfile.values(map.measure(), map.measure().title(), highest, map.limit()))
                .with(profile.band(Colour.BLUE, map.values(time, "p05"), map.values(time, "p95"))
                        .named("5th to 95th percentile"))
                .with(profile.line(Colour.BLUE, map.values(time, MEDIAN)).named("Median"))
                .with(Layer.level(Colour.RED, map.limit()).named("Limit"));
    }

    /** Says so, where a map would have one colour at all its times. */
    private static String uniform(Frames map) {
        DoubleSummaryStatistics range = map.values(map.leading()).stream()
                .flatMapToDouble(CellGrid::finite)
                .summaryStatistics();
        if (map.hasLimit()) {
            return range.getMax() == 0 ? " No run exceeds the limit in any cell at the times that are read here." : "";
        }
        boolean level =
                map.values("p95").stream().flatMapToDouble(CellGrid::finite).allMatch(value -> value == range.getMin());
        return level ? " It is " + map.measure().text(range.getMin()) + " everywhere." : "";
    }

    private String basis() {
        long runs = analysis.summary().path("runs").asLong()
                - analysis.summary().path("failed_runs").asLong();
        return "From " + TextFormat.count(runs, "run") + ", with " + analysis.basis() + "."
                + (ForecastBasis.of(analysis) == ForecastBasis.UNRELIABLE ? " It cannot be relied on." : "");
    }

    /** One picture of the first map, for the first page. */
    public void writeOpening(Page page) {
        Frames map = read(analysis, 1, MOST_TIMES).get(0);
        double time = leadingTime(map);
        List<MapView> views = MapView.of(grid, site);
        if (views.isEmpty()) {
            page.figure(
                    "The forecast of " + subject(map) + " " + when(time),
                    basis() + PlumeMaps.gathered(site),
                    List.of(profile(map, time, "")));
            return;
        }
        ColourClasses classes = classes(map.leading(), List.of(map));
        MapView view = views.get(0).fittedTo(List.of(map.values(time, map.leading())), classes);
        page.figure(
                title(map) + " " + when(time),
                basis() + uniform(map) + view.remarks() + PlumeMaps.gathered(site),
                List.of(panel(view, map, time, map.leading(), classes, "")));
    }

    public void write(Page page) {
        page.heading("Maps");
        List<Frames> maps = read(analysis, MOST_MAPS, MOST_TIMES);
        for (Frames map : maps) {
            if (MapView.of(grid, site).isEmpty()) {
                page.figure(
                        "The forecast of " + subject(map),
                        basis() + PlumeMaps.gathered(site),
                        map.times.keySet().stream()
                                .map(time -> profile(map, time, TextFormat.capitalised(when(time))))
                                .toList());
            } else if (!uniform(map).isEmpty()) {
                page.paragraph(title(map) + " is not drawn." + uniform(map));
            } else {
                overTime(page, map);
                percentiles(page, map);
            }
            page.shown(
                    map.times.size(),
                    map.entry.path("times").size(),
                    "times of the map " + TextFormat.quoted(map.name),
                    analysis.file(TABLE));
        }
        page.shown(maps.size(), analysis.summary().path(TABLE).size(), "maps", analysis.file(TABLE));
    }

    private void overTime(Page page, Frames map) {
        List<MapView> views = MapView.of(grid, site);
        String column = map.leading();
        ColourClasses classes = classes(column, List.of(map));
        MapView first = views.get(0).fittedTo(map.values(column), classes);
        List<Chart> panels = new ArrayList<>();
        map.times
                .keySet()
                .forEach(time ->
                        panels.add(panel(first, map, time, column, classes, TextFormat.capitalised(when(time)))));
        double time = leadingTime(map);
        views.stream()
                .skip(1)
                .forEach(view -> panels.add(panel(view, map, time, column, classes, "Section " + when(time))
                        .wide()));
        page.figure(
                title(map),
                (map.hasLimit()
                                ? "Each place has its own chance, so the chance that some place exceeds the limit is higher. Colours and lines are interpolated between the cells, and are good to about one cell."
                                : basis())
                        + remarks(views),
                panels);
    }

    private void percentiles(Page page, Frames map) {
        List<MapView> views = MapView.of(grid, site);
        double time = leadingTime(map);
        ColourClasses classes = classes(MEDIAN, List.of(map));
        List<Chart> panels = new ArrayList<>();
        for (MapView view : views) {
            view.fittedTo(List.of(map.values(time, "p95")), classes);
            String kind = view.isPlan() || views.size() == 1 ? "" : ", in section";
            panels.add(panel(view, map, time, MEDIAN, classes, "Median" + kind));
            panels.add(panel(view, map, time, "p95", classes, "95th percentile" + kind));
        }
        page.figure(
                "The likely and the high values of " + subject(map) + " " + when(time),
                "Each cell has its own percentiles, so no single run looks like these." + remarks(views),
                panels);
    }

    private String remarks(List<MapView> views) {
        return views.stream().map(MapView::remarks).collect(Collectors.joining()) + PlumeMaps.gathered(site);
    }

    /** Each map at its last time, for the base case and each scenario. */
    public void writeSideBySide(Page page, Map<String, StoredAnalysis> cases) {
        Map<String, List<Frames>> all = new LinkedHashMap<>();
        cases.entrySet().stream()
                .filter(each -> each.getValue().has(TABLE))
                .limit(MOST_SCENARIOS + 1)
                .forEach(each -> all.put(each.getKey(), read(each.getValue(), MOST_MAPS, 1)));
        List<MapView> views = MapView.of(grid, site);
        for (int index = 0; index < all.values().iterator().next().size(); index++) {
            int own = index;
            List<Frames> maps =
                    all.values().stream().map(frames -> frames.get(own)).toList();
            Frames base = maps.get(0);
            double time = base.times.lastKey();
            ColourClasses classes = classes(base.leading(), maps);
            List<MapView> view = Selection.first(views, 1);
            view.forEach(only -> only.fittedTo(
                    maps.stream().map(map -> map.values(time, base.leading())).toList(), classes));
            List<Chart> panels = new ArrayList<>();
            all.forEach((name, frames) -> panels.add(
                    view.isEmpty()
                            ? profile(frames.get(own), time, name)
                            : panel(view.get(0), frames.get(own), time, base.leading(), classes, name)));
            page.figure(
                    (view.isEmpty() ? "The forecast of " + subject(base) : title(base)) + " " + when(time)
                            + ", in each case",
                    remarks(view).strip(),
                    panels);
        }
        page.shown(all.size(), cases.size(), "cases in the maps", "each scenario's " + StudyFiles.ofTable(TABLE));
    }
}
