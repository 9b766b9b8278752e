package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.store.Summaries;

/** The spread of the outputs and the chance of exceeding their limits, by Monte Carlo or FOSM. */
final class RiskChapter implements Chapter {
    private final StoredAnalysis analysis;
    private final JsonNode limits;
    private final boolean sampled;
    private final Map<String, List<StoredRow>> statistics;

    RiskChapter(StoredAnalysis analysis) {
        this.analysis = analysis;
        limits = analysis.summary().path("limits");
        sampled = analysis.description().isSampled();
        List<String> limited = StoredAnalysis.keys(limits);
        statistics = analysis.series(
                "statistics",
                Stream.of(limited, limited.stream().map(analysis::baseOf).toList(), analysis.outputs())
                        .flatMap(List::stream)
                        .distinct()
                        .limit(StoredAnalysis.MOST_PANELS)
                        .toList());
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
                                + Words.count(analysis.summary().path("runs").asLong())
                                + " times (Monte Carlo, "
                                + analysis.summary().path("sampling").asText()
                                + " sampling), with " + analysis.basis() + ". The figures cover the uncertainty"
                                + " of those parameters, and not errors in the model itself."
                        : "One run and its derivatives give the spread of each output (first-order second-moment"
                                + " method), with " + analysis.basis() + ". The method takes the model as linear,"
                                + " which is poor for an output that spans factors of ten.");
        String howToRead = "At each time, half of the outcomes lie in the dark band and nine in ten in the light one.";
        page.figure("Forecast against the limit", howToRead, fans(true));
        page.figure("Forecast over time", howToRead, fans(false));
        analysis.noteOmissions(page, statistics, analysis.outputs().size(), "statistics");
        tables(page);
        page.figure(
                "Chance of exceeding the limit over time",
                "The chance of being above the limit at each time"
                        + (sampled ? ", and of having been above it at any time until then." : "."),
                analysis.series("exceedance", List.copyOf(statistics.keySet())).entrySet().stream()
                        .filter(series -> series.getValue().size() > 1)
                        .map(series -> exceedance(series.getKey(), series.getValue()))
                        .toList());
        if (sampled) {
            new SampleFigures(analysis, statistics).write(page);
        }
    }

    private List<Chart> fans(boolean limited) {
        return statistics.entrySet().stream()
                .filter(series -> series.getValue().size() > 1 && limited == Double.isFinite(limitOn(series.getKey())))
                .map(series -> fan(series.getKey(), series.getValue()))
                .toList();
    }

    /** An output's own limit, or else that of its maximum, which is the same limit. NaN where it has none. */
    private double limitOn(String output) {
        if (limits.has(output)) {
            return StoredAnalysis.number(limits.path(output), "limit");
        }
        for (String limited : StoredAnalysis.keys(limits)) {
            JsonNode reduced = analysis.manifest().path("outputs").path(limited);
            if (analysis.baseOf(limited).equals(output)
                    && reduced.path("reduce").asText().equals("max")) {
                return StoredAnalysis.number(limits.path(limited), "limit")
                        * Measure.ratio(analysis.unit(limited), analysis.unit(output));
            }
        }
        return Double.NaN;
    }

    private Chart fan(String output, List<StoredRow> rows) {
        Measure measure = Measure.of(analysis.unit(output), StoredRow.column(rows, "p95"));
        Function<String, double[]> column = name -> measure.show(StoredRow.column(rows, name));
        double limit = measure.show(limitOn(output));
        Axis values = new Axis(measure.title());
        if (measure.isConcentration()) {
            double top = Samples.positive(column.apply("p95")).getMax();
            // What must be legible: the limit and the peak of the low outcomes; or with no limit, the whole median.
            double least = limit > 0
                    ? Math.min(limit, Samples.finite(column.apply("p05")).max().orElse(0))
                    : Samples.positive(column.apply("p50")).getMin();
            values.from(0);
            if (sampled && top > 0 && Math.max(top, limit > 0 ? limit : 0) > Axis.WIDE * least) {
                double reach = Math.min(top, limit > 0 ? 10 * limit : top);
                values.logFrom(Math.max(least / 10, Math.max(reach, limit > 0 ? limit / 100 : 0) / 1e3));
            }
        }
        TimeAxis timeline = analysis.timeline(rows);
        double[] x = timeline.shown();
        return new Chart(output, timeline.axis(), values)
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
        double limit = limitOn(output);
        return new Chart(
                        output + " above " + analysis.measure(output, limit).text(limit),
                        timeline.axis(),
                        SampleFigures.chanceAxis())
                .with(Layer.band(Colour.BLUE, x, percent.apply("lower"), percent.apply("upper"))
                        .named("95 % interval"))
                .with(Layer.line(Colour.BLUE, x, percent.apply("probability")).named("At that time"))
                .with(Layer.line(Colour.RED, x, percent.apply("cumulative"))
                        .dashed()
                        .named("By that time"));
    }

    private void tables(Page page) {
        page.heading("Chances and ranges");
        List<List<String>> chances = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : limits.properties()) {
            JsonNode chance = entry.getValue();
            double limit = StoredAnalysis.number(chance, "limit");
            double probability = StoredAnalysis.number(chance, "probability");
            chances.add(List.of(
                    entry.getKey(),
                    analysis.measure(entry.getKey(), limit).text(limit),
                    sampled ? Words.percent(probability) : RiskAnswers.approximate(probability),
                    Trust.of(analysis) == Trust.UNRELIABLE
                            ? "Cannot be relied on"
                            : sampled
                                    ? Words.percent(StoredAnalysis.number(chance, "lower")) + " to "
                                            + Words.percent(StoredAnalysis.number(chance, "upper"))
                                    : "",
                    sampled ? Words.count(chance.path("exceeded").asLong()) : ""));
        }
        page.table(
                List.of("Output", "Limit", "Chance of exceeding it", "95 % interval", "Runs above it"),
                chances,
                analysis.name() + "/" + Summaries.FILE);
        List<List<String>> spreads = new ArrayList<>();
        statistics.forEach((output, rows) -> {
            StoredRow last = Samples.last(rows);
            Measure measure = RiskAnswers.measure(analysis, output, last);
            int digits = Words.digitsToPart(last.number("p05"), last.number("p95"));
            List<String> cells = new ArrayList<>(List.of(measure.title(output), analysis.moment(last.number("time"))));
            for (String column : List.of("p05", "p50", "p95", "mean", "sd")) {
                double value = last.number(column);
                String unseen = value > 0 ? "beyond the period" : "never";
                cells.add(
                        Double.isInfinite(value)
                                ? unseen
                                : !column.equals("sd")
                                        ? measure.number(value, digits)
                                        : measure.start() == null ? measure.number(value, 2) : Measure.duration(value));
            }
            spreads.add(cells);
        });
        page.table(
                List.of("Output", "At", "5th percentile", "Median", "95th percentile", "Mean", "Standard deviation"),
                spreads,
                analysis.file("statistics"));
    }
}
