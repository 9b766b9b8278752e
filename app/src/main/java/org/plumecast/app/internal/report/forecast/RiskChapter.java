package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.calibration.DaughterFigures;
import org.plumecast.app.internal.report.map.ForecastMaps;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chapter;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.TimeAxis;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.ForecastBasis;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.ensemble.internal.analysis.Topic;
import org.plumecast.ensemble.internal.store.Summaries;

/** The spread of the outputs and the chance of exceeding their limits, by Monte Carlo or FOSM. */
public final class RiskChapter implements Chapter {
    private final StoredAnalysis analysis;
    private final JsonNode limits;
    private final boolean sampled;

    private final Map<String, List<StoredRow>> statistics;

    public RiskChapter(StoredAnalysis analysis) {
        this.analysis = analysis;
        limits = analysis.summary().path("limits");
        sampled = analysis.description().isSampled();
        statistics = analysis.series("statistics", leadingOutputs(analysis));
    }

    /** The first of those with a limit, those that they reduce, and the other forecasts. */
    static List<String> leadingOutputs(StoredAnalysis analysis) {
        return Selection.first(forecasts(analysis), StoredAnalysis.MOST_PANELS);
    }

    /** The outputs that are not there only to be sampled; or where all are, all of them. */
    private static List<String> forecasts(StoredAnalysis analysis) {
        List<String> limited = StoredAnalysis.keys(analysis.summary().path("limits"));
        List<String> forecasts = Stream.of(
                        limited.stream(),
                        limited.stream().map(analysis::baseOf),
                        analysis.outputs().stream().filter(output -> !isOnlySampled(analysis, output)))
                .flatMap(outputs -> outputs)
                .distinct()
                .toList();
        return forecasts.isEmpty() ? analysis.outputs() : forecasts;
    }

    /** Whether it is a candidate for new samples, or ends with the observations that its calibration has drawn it against. */
    private static boolean isOnlySampled(StoredAnalysis analysis, String output) {
        JsonNode times = analysis.summary().path("outputs").path(output);
        double lastObserved = analysis.manifest().at("/observations/last_time").asDouble(Double.NEGATIVE_INFINITY);
        boolean observed = analysis.from()
                .filter(fit -> fit.summary().path("misfit").has(output))
                .isPresent();
        return (observed && times.path(times.size() - 1).path("time").asDouble() <= lastObserved)
                || analysis.study().on(Topic.DECISION).stream()
                        .anyMatch(worth -> worth.summary().path("candidates").has(output));
    }

    @Override
    public List<Answer> answers() {
        return new RiskAnswers(analysis, statistics, sampled).all();
    }

    @Override
    public void write(Page page) {
        page.paragraph(
                sampled
                        ? "The model was run "
                                + TextFormat.count(
                                        analysis.summary().path("runs").asLong()) + " times ("
                                + analysis.description().title() + ", "
                                + analysis.summary().path("sampling").asText() + " sampling), with " + analysis.basis()
                                + ". The figures cover that uncertainty, and not errors in the model itself."
                        : "One run and its derivatives give the spread of each output, by "
                                + analysis.description().title() + " and with " + analysis.basis()
                                + ". The method takes the model as linear, which is poor for an output that spans factors of ten.");
        chances(page);
        String howToRead = "At each time, half of the outcomes lie in the dark band and nine in ten in the light one.";
        page.figure("Forecast against the limit", howToRead, fans(true));
        page.figure(
                "Chance of exceeding the limit over time",
                sampled
                        ? "The chance of having been above the limit at some time until then, which ends at the figure in the table; and the chance of being above it at that very time."
                        : "The chance of being above the limit at each time.",
                analysis.series("exceedance", List.copyOf(statistics.keySet())).entrySet().stream()
                        .filter(series -> series.getValue().size() > 1)
                        .map(series -> exceedance(series.getKey(), series.getValue()))
                        .toList());
        page.figure("Forecast over time", howToRead, fans(false));
        List<String> forecasts = forecasts(analysis);
        analysis.noteOmissions(page, statistics, forecasts.size(), "statistics");
        DaughterFigures.writeForecast(page, analysis, forecasts);
        spreads(page);
        page.note(
                forecasts.size() < analysis.outputs().size()
                        ? "The outputs that are only sampled, now or as candidates, are in "
                                + analysis.file("statistics") + "."
                        : "");
        if (ForecastMaps.areIn(analysis)) {
            new ForecastMaps(analysis).write(page);
        }
        ForecastMaps.noteAbsence(page, analysis);
        if (sampled) {
            new SampleFigures(analysis, statistics).write(page);
        }
    }

    private List<Chart> fans(boolean limited) {
        return statistics.entrySet().stream()
                .filter(series ->
                        series.getValue().size() > 1 && limited == Double.isFinite(limitOn(analysis, series.getKey())))
                .map(series -> fan(series.getKey(), series.getValue()))
                .toList();
    }

    /** An output's own limit, or else that of its maximum, which is the same limit. NaN where it has none. */
    static double limitOn(StoredAnalysis analysis, String output) {
        JsonNode limits = analysis.summary().path("limits");
        if (limits.has(output)) {
            return StoredAnalysis.number(limits.path(output), "limit");
        }
        for (String limited : StoredAnalysis.keys(limits)) {

            if (analysis.baseOf(limited).equals(output)
                    && analysis.study().output(limited).isMaximum()) {
                return StoredAnalysis.number(limits.path(limited), "limit")
                        * UnitOfMeasure.ratio(analysis.unit(limited), analysis.unit(output));
            }
        }
        return Double.NaN;
    }

    /** Suits the percentiles in these rows, and the output's limit. */
    static Axis valueAxis(StoredAnalysis analysis, String output, UnitOfMeasure measure, List<StoredRow> rows) {
        Function<String, double[]> column = name -> measure.show(StoredRow.column(rows, name));
        double limit = measure.show(limitOn(analysis, output));
        Axis values = analysis.axis(output, measure);
        if (measure.isConcentration()) {
            double top = Selection.positive(column.apply("p95")).getMax();
            // What must be legible: the limit and the peak of the low outcomes; or with no limit, the whole median.
            double least = limit > 0
                    ? Math.min(
                            limit, Selection.finite(column.apply("p05")).max().orElse(0))
                    : Selection.positive(column.apply("p50")).getMin();
            values.from(0);
            if (analysis.description().isSampled()
                    && top > 0
                    && Math.max(top, limit > 0 ? limit : 0) > Axis.WIDE * least) {
                double reach = Math.min(top, limit > 0 ? 10 * limit : top);
                values.logFrom(Math.max(least / 10, Math.max(reach, limit > 0 ? limit / 100 : 0) / 1e3));
            }
        }
        return values;
    }

    private Chart fan(String output, List<StoredRow> rows) {
        UnitOfMeasure measure = analysis.measure(output, StoredRow.column(rows, "p95"));
        Function<String, double[]> column = name -> measure.show(StoredRow.column(rows, name));
        double limit = measure.show(limitOn(analysis, output));
        TimeAxis timeline = analysis.timeline(rows);
        double[] x = timeline.shown();
        return new Chart(output, timeline.axis(), valueAxis(analysis, output, measure, rows))
                .with(Layer.band(Colour.BLUE, x, column.apply("p05"), column.apply("p95"))
                        .named("5th to 95th percentile"))
                .with(Layer.band(Colour.BLUE, x, column.apply("p25"), column.apply("p75"))
                        .opacity(0.4)
                        .named("25th to 75th"))
                .with(Layer.line(Colour.BLUE, x, column.apply("p50")).named("Median"))
                .with(Layer.level(Colour.RED, limit).named("Limit"));
    }

    private Chart exceedance(String output, List<StoredRow> rows) {
        Function<String, double[]> percent = name -> SampleFigures.PERCENT.show(StoredRow.column(rows, name));
        TimeAxis timeline = analysis.timeline(rows);
        double[] x = timeline.shown();
        double limit = limitOn(analysis, output);
        return new Chart(
                        output + " above " + analysis.measure(output, limit).text(limit),
                        timeline.axis(),
                        SampleFigures.chanceAxis())
                .with(Layer.band(Colour.BLUE, x, percent.apply("cumulative_lower"), percent.apply("cumulative_upper"))
                        .named("95 % interval"))
                .with(Layer.line(Colour.BLUE, x, percent.apply("cumulative")).named("By that time"))
                .with(Layer.line(Colour.RED, x, percent.apply("probability"))
                        .dashed()
                        .named("At that time"));
    }

    private void chances(Page page) {
        List<List<String>> chances = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : limits.properties()) {
            JsonNode chance = entry.getValue();
            double limit = StoredAnalysis.number(chance, "limit");
            double probability = StoredAnalysis.number(chance, "probability");
            chances.add(List.of(
                    entry.getKey(),
                    analysis.measure(entry.getKey(), limit).text(limit),
                    sampled ? TextFormat.percent(probability) : RiskAnswers.approximate(probability),
                    ForecastBasis.of(analysis) == ForecastBasis.UNRELIABLE
                            ? "Cannot be relied on"
                            : sampled
                                    ? TextFormat.percent(StoredAnalysis.number(chance, "lower")) + " to "
                                            + TextFormat.percent(StoredAnalysis.number(chance, "upper"))
                                    : "",
                    sampled ? TextFormat.count(chance.path("exceeded").asLong()) : ""));
        }
        page.table(
                "The chance of exceeding each limit. For an output with several times, it is the chance of doing so at any time up to the last.",
                List.of("Output", "Limit", "Chance of exceeding it", "95 % interval", "Runs above it"),
                chances,
                analysis.name() + "/" + Summaries.FILE);
    }

    private void spreads(Page page) {
        List<List<String>> spreads = new ArrayList<>();
        statistics.forEach((output, rows) -> {
            StoredRow last = Selection.last(rows);
            UnitOfMeasure measure = RiskAnswers.measure(analysis, output, last);
            int digits = TextFormat.digitsToPart(last.number("p05"), last.number("p95"));
            List<String> cells = new ArrayList<>(List.of(measure.title(output), analysis.moment(last.number("time"))));
            for (String column : List.of("p05", "p50", "p95", "mean", "sd")) {
                double value = last.number(column);
                String unseen = value > 0 ? "beyond the period" : "never";
                cells.add(
                        Double.isInfinite(value)
                                ? unseen
                                : !column.equals("sd")
                                        ? measure.number(value, digits)
                                        : measure.start() == null
                                                ? measure.number(value, 2)
                                                : UnitOfMeasure.duration(value));
            }
            spreads.add(cells);
        });
        page.table(
                "The range of each output, at its last time",
                List.of("Output", "At", "5th percentile", "Median", "95th percentile", "Mean", "Standard deviation"),
                spreads,
                analysis.file("statistics"));
    }
}
