package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.ensemble.internal.sampling.Ranks;
import org.plumecast.ensemble.internal.sampling.Weights;

/** The figures that need a Monte Carlo sample: its distribution, what drives it, and whether it was large enough. */
public final class SampleFigures {
    public static final UnitOfMeasure PERCENT = new UnitOfMeasure("%", 0.01);

    private static final int MOST_OUTPUTS = 6;

    private final StoredAnalysis analysis;
    private final JsonNode limits;
    private final Map<String, List<StoredRow>> statistics;
    private final List<String> outputs;

    SampleFigures(StoredAnalysis analysis, Map<String, List<StoredRow>> statistics) {
        this.analysis = analysis;
        this.statistics = statistics;
        limits = analysis.summary().path("limits");
        outputs = analysis.highlights(statistics.keySet(), MOST_OUTPUTS);
    }

    static Axis chanceAxis() {
        return new Axis(PERCENT.title("Chance")).from(0).including(5);
    }

    public void write(Page page) {
        page.heading("The runs behind the answers");
        List<Chart> panels = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        sample().forEach((output, values) -> {
            String title = limits.has(output) && isSeries(output) ? output + ", highest over time" : atEnd(output);
            OutcomeDistribution distribution =
                    new OutcomeDistribution(title, values, analysis.measure(output, values), limits.path(output));
            panels.addAll(distribution.charts());
            remarks.addAll(distribution.remarks());
        });
        page.figure(
                "Distribution of the outcomes",
                "The histogram counts the runs that finished" + (analysis.has("weights") ? ", each by its weight" : "")
                        + ". The curve beside it gives the chance of exceeding any"
                        + " value, so it serves for other limits too.",
                panels);
        remarks.forEach(page::note);
        VarianceShares.write(page, analysis, outputs, this::atEnd);
        page.figure(
                "What drives the outcome",
                "The rank correlation of each parameter with the output. A bar to the right means that a higher value"
                        + " goes with a higher output. "
                        + (analysis.entry().has("from")
                                ? "Calibration ties the parameters together, so a bar may show the effect of another, even one of the opposite sign."
                                : "Parameters that are correlated share each other's effect."),
                outputs.stream().flatMap(output -> drivers(output).stream()).toList());
        JsonNode convergence = analysis.summary().path("convergence");
        page.figure(
                "Convergence",
                "The answer as the runs accumulate. It settles once there are enough. "
                        + (convergence.path("enough").asBoolean()
                                ? "Here there were enough."
                                : "Here there were too few: see the warnings."),
                StoredRow.by(analysis.rows("convergence", row -> outputs.contains(row.text("output"))), "output")
                        .entrySet()
                        .stream()
                        .flatMap(series -> convergence(series.getKey(), series.getValue()).stream())
                        .toList());
    }

    private boolean isSeries(String output) {
        return statistics.getOrDefault(output, List.of()).size() > 1;
    }

    private String atEnd(String output) {
        double time =
                Selection.last(Objects.requireNonNull(statistics.get(output))).number("time");
        return Double.isNaN(time) ? output : output + " at " + analysis.moment(time);
    }

    /** For each run, an output's highest value if it has a limit, and else its last. NaN where the run failed. */
    private Map<String, double[]> sample() {
        Map<String, double[]> sample = new LinkedHashMap<>();
        for (String output : outputs) {
            double[] values = new double[analysis.summary().path("runs").asInt()];
            Arrays.fill(values, Double.NaN);
            sample.put(output, values);
        }
        Consumer<StoredRow> reader = row -> {
            String output = row.text("output");
            double[] values = sample.get(output);
            int run = (int) row.number("run");
            if (values != null && run < values.length) {
                double value = row.number("value");
                values[run] = limits.has(output) && values[run] > value ? values[run] : value;
            }
        };
        analysis.forEach("outputs", reader);
        if (analysis.has("highest")) {
            analysis.forEach("highest", reader);
        }
        if (analysis.has("weights")) {
            double[] logarithms = new double[analysis.summary().path("runs").asInt()];
            Arrays.fill(logarithms, Double.NEGATIVE_INFINITY);
            analysis.forEach("weights", row -> logarithms[(int) row.number("run")] = Math.log(row.number("weight")));
            sample.replaceAll((output, values) -> evened(values, logarithms));
        }
        return sample;
    }

    /** As many values as runs finished, each standing for an equal share of the weight. */
    private static double[] evened(double[] values, double[] logWeights) {
        int[] order = Arrays.stream(Ranks.order(values))
                .filter(run -> !Double.isNaN(values[run]))
                .toArray();
        Weights weights = Weights.ofLogarithms(
                Arrays.stream(order).mapToDouble(run -> logWeights[run]).toArray());
        return Arrays.stream(weights.resample(order.length, 0.5))
                .mapToDouble(rank -> values[order[rank]])
                .toArray();
    }

    private Optional<Chart> drivers(String output) {
        JsonNode correlations = analysis.summary().path("rank_correlations").path(output);
        List<String> names = StoredAnalysis.keys(correlations).stream()
                .filter(name -> correlations.path(name).isNumber())
                .sorted(Comparator.comparingDouble(
                        name -> -Math.abs(correlations.path(name).asDouble())))
                .limit(StoredAnalysis.MOST_PARAMETERS)
                .toList();
        double[] lengths = names.stream()
                .mapToDouble(name -> correlations.path(name).asDouble())
                .toArray();
        return Optional.of(new Chart(
                                atEnd(output),
                                new Axis("Rank correlation").from(-1).to(1),
                                Axis.of(names))
                        .with(Layer.bars(Colour.BLUE, lengths, 0.2, 0.8)))
                .filter(chart -> !names.isEmpty());
    }

    private Optional<Chart> convergence(String output, List<StoredRow> rows) {
        double[] runs = StoredRow.column(rows, "runs");
        Axis axis = new Axis("Runs").from(0).whole();
        if (limits.has(output)) {
            Function<String, double[]> percent = name -> PERCENT.show(StoredRow.column(rows, name));
            return Optional.of(new Chart(output + " above its limit", axis, chanceAxis())
                    .with(Layer.band(Colour.RED, runs, percent.apply("lower"), percent.apply("upper"))
                            .named("95 % interval"))
                    .with(Layer.line(Colour.RED, runs, percent.apply("probability"))
                            .named("Chance")));
        }
        UnitOfMeasure measure = RiskAnswers.measure(analysis, output, Selection.last(rows));
        Function<String, double[]> column = name -> measure.show(StoredRow.column(rows, name));
        // A median beyond the simulated period has no place on the axis.
        double[] median = DoubleStream.of(column.apply("p50"))
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
        return Optional.of(new Chart(atEnd(output), axis, analysis.axis(output, measure))
                        .with(Layer.band(Colour.BLUE, runs, column.apply("p05"), column.apply("p95"))
                                .named("5th to 95th percentile"))
                        .with(Layer.line(Colour.BLUE, runs, median).named("Median")))
                .filter(chart -> Selection.finite(median).findAny().isPresent());
    }
}
