package org.plumecast.app.internal.report.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;

/** The figures of what a calibration learnt about the parameters. */
final class PosteriorFigures {
    /** The kernel's standard deviation, in interquartile ranges.  */
    private static final double KERNEL = 0.15;

    private static final int POINTS = 40;
    private static final int MOST_PAIRS = 6;

    private PosteriorFigures() {}

    static void write(Page page, StoredAnalysis analysis, List<StoredRow> estimates) {
        List<StoredRow> shown = Selection.first(estimates, StoredAnalysis.MOST_PANELS);
        List<String> names = StoredRow.texts(shown, "parameter");
        Map<String, List<StoredRow>> quantiles =
                StoredRow.by(analysis.rows("distributions", row -> names.contains(row.text("parameter"))), "parameter");
        page.figure(
                "Before and after calibration",
                "Where each parameter was thought to lie, and where the data put it. The narrower the posterior, the"
                        + " more the data have told. Each curve holds 99 % of its distribution and is scaled to the"
                        + " same height.",
                shown.stream()
                        .map(row ->
                                beforeAndAfter(analysis, row, quantiles.getOrDefault(row.text("parameter"), List.of())))
                        .toList());
        page.shown(shown.size(), estimates.size(), "parameters", analysis.file("distributions"));
        List<StoredRow> effective = estimates.stream()
                .filter(row -> !row.text("status").equals("no_effect"))
                .toList();
        if (effective.size() > 1) {
            correlations(page, analysis, StoredRow.texts(effective, "parameter"));
            if (analysis.has("draws")) {
                pairs(page, analysis, Selection.first(effective, StoredAnalysis.MOST_PARAMETERS));
            }
        }
    }

    private static Chart beforeAndAfter(StoredAnalysis analysis, StoredRow estimate, List<StoredRow> quantiles) {
        UnitOfMeasure measure =
                UnitOfMeasure.ofParameter(analysis.manifest(), estimate.text("parameter"), estimate.number("estimate"));
        double[] prior = measure.show(StoredRow.column(quantiles, "prior"));
        double[] posterior = measure.show(StoredRow.column(quantiles, "posterior"));
        DoubleSummaryStatistics range = Selection.positive(prior, posterior);
        boolean log = estimate.text("scale").equals("log") && range.getMax() > Axis.WIDE * range.getMin();
        String name = estimate.text("parameter");
        Axis axis = new Axis(measure.title(name));
        Chart chart = new Chart(
                estimate.text("status").equals("ok")
                        ? name
                        : name + " (" + estimate.text("status").replace('_', ' ') + ")",
                log ? axis.logFrom(range.getMin()) : axis,
                new Axis("Probability density").from(0).to(1.05).bare());
        density(prior, log, Colour.GREY).ifPresent(layer -> chart.with(layer.named("Prior")));
        density(posterior, log, Colour.BLUE).ifPresent(layer -> chart.with(layer.named("Posterior")));
        chart.with(Layer.levelWhiskers(
                        Colour.INK,
                        new double[] {measure.show(end(estimate, "lower", -1))},
                        new double[] {measure.show(end(estimate, "upper", 1))},
                        new double[] {0.04})
                .width(3)
                .named("95 % interval"));
        return chart.with(Layer.upright(Colour.INK, measure.show(estimate.number("estimate")))
                .named("Estimate"));
    }

    /**
     * A kernel density of quantiles at evenly spaced probabilities, mirrored at an abrupt end so that a flat distribution
     * stays flat. There is none where they are unknown or all the same.
     */
    private static Optional<Layer> density(double[] quantiles, boolean log, Colour colour) {
        double[] sorted = Selection.finite(quantiles)
                .map(q -> log ? Math.log(q) : q)
                .filter(Double::isFinite)
                .toArray();
        int count = sorted.length;
        double width = count < 4 ? 0 : KERNEL * (sorted[3 * count / 4] - sorted[count / 4]);
        if (width <= 0) {
            return Optional.empty();
        }
        double low = sorted[0];
        double high = sorted[count - 1];
        double[] places = DoubleStream.concat(
                        IntStream.rangeClosed(0, POINTS).mapToDouble(i -> low + (high - low) * i / POINTS),
                        DoubleStream.of(sorted))
                .sorted()
                .toArray();
        double[] heights = new double[places.length];
        for (int i = 0; i < count; i++) {
            // In a tail the quantiles lie far apart, and a narrow kernel would make a bump of each.
            double own = Math.max(width, sorted[Math.min(count - 1, i + 1)] - sorted[Math.max(0, i - 1)]);
            double[] centres = {
                sorted[i],
                sorted[2] - low < width ? 2 * low - sorted[i] : Double.NEGATIVE_INFINITY,
                high - sorted[count - 3] < width ? 2 * high - sorted[i] : Double.POSITIVE_INFINITY
            };
            for (double centre : centres) {
                for (int k = 0; k < places.length; k++) {
                    heights[k] += Math.exp(-Math.pow((places[k] - centre) / own, 2) / 2) / own;
                }
            }
        }
        double peak = DoubleStream.of(heights).max().orElseThrow();
        return Optional.of(Layer.band(
                        colour,
                        DoubleStream.of(places)
                                .map(place -> log ? Math.exp(place) : place)
                                .toArray(),
                        new double[places.length],
                        DoubleStream.of(heights).map(height -> height / peak).toArray())
                .opacity(colour == Colour.GREY ? 0.35 : 0.7));
    }

    /** One that is open runs off the chart. */
    private static double end(StoredRow estimate, String column, int side) {
        return Double.isNaN(estimate.number(column)) ? side * Double.POSITIVE_INFINITY : estimate.number(column);
    }

    /** Draws of the posterior, for the pairs that are most closely tied. */
    private static void pairs(Page page, StoredAnalysis analysis, List<StoredRow> estimates) {
        Map<String, StoredRow> byName = new LinkedHashMap<>();
        estimates.forEach(row -> byName.put(row.text("parameter"), row));
        List<String> names = List.copyOf(byName.keySet());
        List<StoredRow> pairs = analysis.rows(
                "covariance",
                row -> byName.containsKey(row.text("parameter"))
                        && names.indexOf(row.text("parameter")) < names.indexOf(row.text("other"))
                        && Double.isFinite(row.number("correlation")));
        pairs.sort(Comparator.comparingDouble(row -> -Math.abs(row.number("correlation"))));
        List<StoredRow> draws = analysis.rows("draws", row -> true);
        record Side(Axis axis, double[] draws, double[] estimate) {}
        Function<String, Side> side = name -> {
            StoredRow estimate = Objects.requireNonNull(byName.get(name));
            UnitOfMeasure measure = UnitOfMeasure.ofParameter(analysis.manifest(), name, estimate.number("estimate"));
            double[] values = measure.show(StoredRow.column(draws, name));
            Axis axis = new Axis(measure.title(name));
            DoubleSummaryStatistics range = Selection.positive(values);
            boolean log = estimate.text("scale").equals("log") && range.getMax() > 10 * range.getMin();
            return new Side(log ? axis.logFrom(range.getMin()) : axis, values, new double[] {
                measure.show(estimate.number("estimate"))
            });
        };
        page.figure(
                "Pairs of parameters",
                "Each point is a draw of the posterior. Points along a line or a curve mean that the data fix a combination of the two better than either.",
                Selection.first(pairs, MOST_PAIRS).stream()
                        .map(pair -> {
                            Side x = side.apply(pair.text("parameter"));
                            Side y = side.apply(pair.text("other"));
                            return new Chart(
                                            "Correlation " + TextFormat.decimal(pair.number("correlation")),
                                            x.axis,
                                            y.axis)
                                    .with(Layer.points(Colour.BLUE, x.draws, y.draws)
                                            .opacity(0.5)
                                            .named("Draw"))
                                    .with(Layer.points(Colour.RED, x.estimate, y.estimate)
                                            .asRings()
                                            .named("Estimate"));
                        })
                        .toList());
        page.note(
                pairs.size() > MOST_PAIRS
                        ? "These are the " + MOST_PAIRS + " pairs with the strongest correlations. All draws are in "
                                + analysis.file("draws") + "."
                        : "");
    }

    private static void correlations(Page page, StoredAnalysis analysis, List<String> all) {
        List<String> names = Selection.first(all, StoredAnalysis.MOST_PARAMETERS);
        int count = names.size();
        double[] matrix = new double[count * count];
        Arrays.fill(matrix, Double.NaN);
        analysis.forEach("covariance", row -> {
            int i = names.indexOf(row.text("parameter"));
            int j = names.indexOf(row.text("other"));
            if (i >= 0 && j >= 0) {
                matrix[i * count + j] = row.number("correlation");
            }
        });
        double[] edges = IntStream.rangeClosed(0, count).asDoubleStream().toArray();
        page.figure(
                "Correlations between the estimates",
                "Near 1 or −1, a change in one parameter can be made up by a change in the other, so the data fix"
                        + " only their combination. Near 0, they are estimated independently.",
                List.of(new Chart("", Axis.of(names), Axis.of(names))
                        .with(Layer.cells(
                                        edges,
                                        edges,
                                        List.of(matrix),
                                        new Axis("Correlation").from(-1).to(1))
                                .diverging())));
        page.shown(count, all.size(), "parameters", analysis.file("covariance"));
    }
}
