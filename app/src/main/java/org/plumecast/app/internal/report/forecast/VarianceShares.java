package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.ensemble.internal.analysis.Prose;

/** How much of a forecast's uncertainty would go if a parameter were known, as found from the forecast's own runs. */
final class VarianceShares {
    /** A share whose interval starts below this may be noise. */
    private static final double LEAST_WORTH_NAMING = 0.05;

    /** With its 95 % interval. */
    record Share(String name, double share, double lower, double upper) {
        /** Sampling error may put an estimate just outside the range of a share. */
        static Share of(String name, JsonNode entry, String share, String lower, String upper) {
            ToDoubleFunction<String> figure = key -> Math.max(0, Math.min(1, StoredAnalysis.number(entry, key)));
            return new Share(
                    name, figure.applyAsDouble(share), figure.applyAsDouble(lower), figure.applyAsDouble(upper));
        }

        static String whole(double share) {
            return Double.isNaN(share) ? TextFormat.NONE : Math.round(100 * share) + " %";
        }

        String interval() {
            return whole(lower) + " to " + whole(upper);
        }

        String text() {
            return whole(share) + " (" + interval() + ")";
        }
    }

    private VarianceShares() {}

    /** The greatest first. */
    private static List<Share> of(StoredAnalysis analysis, String key, String output) {
        return analysis.summary()
                .path(key)
                .path(output)
                .propertyStream()
                .map(each -> Share.of(each.getKey(), each.getValue(), "first", "first_lower", "first_upper"))
                .filter(each -> !Double.isNaN(each.share))
                .sorted(Comparator.comparingDouble(each -> -each.share))
                .limit(StoredAnalysis.MOST_PARAMETERS)
                .toList();
    }

    /** What would do most to settle whether an output exceeds its limit; nothing where no parameter stands out from noise. */
    static Optional<String> advice(StoredAnalysis analysis, String output) {
        List<Share> shares = of(analysis, "exceedance_indices", output);
        if (shares.size() < 2 || !(shares.get(0).lower > LEAST_WORTH_NAMING)) {
            return Optional.empty();
        }
        Share first = shares.get(0);
        List<String> rivals = shares.stream()
                .skip(1)
                .filter(other -> other.upper >= first.lower)
                .map(Share::name)
                .toList();
        return Optional.of(
                "Knowing " + first.name + " would remove " + first.text() + " of the variance in whether it does."
                        + (rivals.isEmpty()
                                ? " No other parameter would do as much."
                                : " Knowing " + Prose.list(rivals).replace(" and ", " or ") + " might do as much.")
                        + fields(analysis));
    }

    private static String fields(StoredAnalysis analysis) {
        return analysis.manifest().path("fields").isEmpty()
                ? ""
                : " The random fields are not ranked here, and may matter more.";
    }

    /** Bars with their intervals, in per cent. */
    static Chart bars(String title, String axis, List<Share> shares) {
        Function<ToDoubleFunction<Share>, double[]> percent = figure ->
                SampleFigures.PERCENT.show(shares.stream().mapToDouble(figure).toArray());
        return new Chart(
                        title,
                        new Axis(SampleFigures.PERCENT.title(axis)).from(0).including(10),
                        Axis.of(shares.stream().map(Share::name).toList()))
                .with(Layer.bars(Colour.SKY, percent.apply(Share::share), 0.2, 0.8))
                .with(Layer.barWhiskers(percent.apply(Share::lower), percent.apply(Share::upper), 0.5)
                        .named("95 % interval"));
    }

    static void write(Page page, StoredAnalysis analysis, List<String> outputs, UnaryOperator<String> title) {
        List<Chart> panels = new ArrayList<>();
        for (String output : outputs) {
            Map.of("exceedance_indices", "Whether " + output + " exceeds its limit", "indices", title.apply(output))
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.comparingByKey())
                    .filter(kind ->
                            of(analysis, kind.getKey(), output).stream().anyMatch(each -> each.upper - each.lower < 1))
                    .forEach(kind -> panels.add(
                            bars(kind.getValue(), "Share of the variance", of(analysis, kind.getKey(), output))));
        }
        page.figure(
                "What to measure next",
                "The share of the variance that would go if one parameter were known exactly. Parameters that are tied together share their effects, so the bars may add up to more than the whole."
                        + fields(analysis),
                panels);
    }
}
