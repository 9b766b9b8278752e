package org.plumecast.app.internal.report.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.plumecast.app.internal.report.map.PlumeMaps;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredStudy;

/** Concentration against distance from the source, for sampling rounds. */
final class DistanceFigure {
    /** In s. Wells that were sampled within six weeks make one round, unless one was sampled again. */
    private static final double LONGEST_ROUND = 42 * 86_400;

    private static final int FEWEST_WELLS = 3;
    private static final int MOST_PANELS = 4;

    private final StoredAnalysis analysis;
    private final StoredStudy study;
    private final Map<String, Double> distances;
    /** For each species and unit, its rounds in the order of their times. */
    private final Map<List<String>, List<List<ComparedValue>>> rounds = new LinkedHashMap<>();

    DistanceFigure(StoredAnalysis analysis, List<ComparedValue> compared) {
        this.analysis = analysis;
        study = analysis.study();
        distances = study.sitePlan().distances();
        Map<String, Boolean> placed = new HashMap<>();
        List<ComparedValue> usable = ComparedValue.where(
                compared,
                each -> Double.isFinite(each.time())
                        && placed.computeIfAbsent(
                                each.output(),
                                name -> study.output(name).isDissolved()
                                        && distances.containsKey(
                                                study.output(name).well())));
        ComparedValue.by(usable, each -> List.of(study.output(each.output()).species(), analysis.unit(each.output())))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingInt(
                        kind -> study.species().indexOf(kind.getKey().get(0))))
                .forEach(kind -> rounds.put(kind.getKey(), rounds(kind.getValue())));
        rounds.values().removeIf(List::isEmpty);
    }

    private List<List<ComparedValue>> rounds(List<ComparedValue> values) {
        List<List<ComparedValue>> found = new ArrayList<>();
        Map<String, Double> sampled = new HashMap<>();
        for (ComparedValue value : values) {
            boolean again = sampled.getOrDefault(value.output(), value.time()) != value.time();
            if (found.isEmpty()
                    || again
                    || value.time() - Selection.last(found).get(0).time() > LONGEST_ROUND) {
                found.add(new ArrayList<>());
                sampled.clear();
            }
            Selection.last(found).add(value);
            sampled.put(value.output(), value.time());
        }
        found.removeIf(round -> round.stream().map(this::distance).distinct().count() < FEWEST_WELLS);
        return found;
    }

    private String well(ComparedValue value) {
        return study.output(value.output()).well();
    }

    private double distance(ComparedValue value) {
        return study.sitePlan().length().show(distances.getOrDefault(well(value), Double.NaN));
    }

    /** Returns the outputs that it has drawn. */
    Set<String> write(Page page) {
        Optional<PlumeMaps> plume = Optional.of(study)
                .filter(any -> !rounds.isEmpty() && study.sitePlan().basis().equals(analysis.name()))
                .map(PlumeMaps::new);
        List<Chart> panels = new ArrayList<>();
        Set<String> drawn = new HashSet<>();
        int each = Math.max(1, MOST_PANELS / Math.max(1, rounds.size()));
        rounds.entrySet().stream().limit(StoredAnalysis.MOST_PANELS).forEach(kind -> {
            List<List<ComparedValue>> chosen = chosen(kind.getValue(), each);
            List<ComparedValue> all = chosen.stream().flatMap(List::stream).toList();
            for (List<ComparedValue> round : chosen) {
                panels.add(chart(kind.getKey().get(0), kind.getKey().get(1), round, all, plume));
                round.forEach(value -> drawn.add(value.output()));
            }
        });
        page.figure(
                "Concentration against distance",
                "A panel is one sampling round. The axis runs straight down the flow from the source, so a well off it need not lie on its curve."
                        + " The band holds the uncertainty of the model and the error of a measurement.",
                panels);
        page.shown(
                panels.size(),
                rounds.values().stream().mapToInt(List::size).sum(),
                rounds.size() == 1 ? "rounds" : "rounds, counting each species apart",
                "Appendix A");
        return drawn;
    }

    /** The last that was fitted, then the very last, then the first, then one between. */
    private static List<List<ComparedValue>> chosen(List<List<ComparedValue>> all, int most) {
        int fitted = (int) all.stream().filter(round -> !round.get(0).heldOut()).count();
        return IntStream.of(Math.max(0, fitted - 1), all.size() - 1, 0, fitted / 2, fitted / 4)
                .distinct()
                .limit(most)
                .sorted()
                .mapToObj(all::get)
                .toList();
    }

    /** @param all of the species' rounds that are drawn, which share their scale */
    private Chart chart(
            String species,
            String unit,
            List<ComparedValue> round,
            List<ComparedValue> all,
            Optional<PlumeMaps> plume) {
        UnitOfMeasure measure = UnitOfMeasure.of(unit, 0);
        String name = study.sitePlan().frame().isPresent()
                ? "Distance down the flow from the source"
                : "Distance from the source";
        Chart chart = new Chart(
                (study.species().size() > 1 ? TextFormat.chemical(study.nameOf(species)) + ", " : "")
                        + FitMarks.period(study, round),
                new Axis(study.sitePlan().length().title(name)).including(0).padded(),
                FitMarks.values(new Axis(measure.title()), measure, all)
                        .including(Selection.finite(
                                        ComparedValue.column(all, ComparedValue::observed),
                                        ComparedValue.column(all, ComparedValue::upper))
                                .max()
                                .orElse(0)));
        plume.flatMap(run -> run.centreline(
                        species, unit, round.get(0).time(), round.get(0).time() + LONGEST_ROUND))
                .ifPresent(line -> chart.with(line.named("Best fit on the axis, highest at any depth")));
        double limit = study.limitOn(species, unit);
        FitMarks.withBars(chart.with(Layer.level(Colour.RED, limit).named("Limit")), measure, round, this::distance);
        List<ComparedValue> named = ComparedValue.by(round, this::well).values().stream()
                .map(own -> own.get(0))
                .toList();
        return chart.with(Layer.labels(
                ComparedValue.column(named, this::distance),
                ComparedValue.column(named, ComparedValue::observed),
                named.stream().map(this::well).toList()));
    }
}
