package org.plumecast.app.internal.report.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.ensemble.internal.analysis.Prose;

/** Which parameters matter, by derivatives, by Morris's screening or by Sobol indices. */
public final class SensitivityChapter implements Chapter {
    private static final int MOST_ANSWERS = 3;
    private static final String EXCEEDANCE = "exceedance_sensitivities";

    private final StoredAnalysis analysis;
    private final Measures measures;
    private final Map<String, List<StoredRow>> values;
    private final Map<Subject, List<StoredRow>> series = new LinkedHashMap<>();

    /** An output, or whether it exceeds its limit. */
    private record Subject(String output, boolean exceedance) {}

    /** What a method ranks by. */
    private enum Measures {
        LOCAL("scaled", "Change"),
        MORRIS("mu_star", "Mean effect, μ*"),
        SOBOL("total", "Total index");

        private final String column;
        private final String title;

        Measures(String column, String title) {
            this.column = column;
            this.title = title;
        }
    }

    public SensitivityChapter(StoredAnalysis analysis) {
        this.analysis = analysis;
        measures = switch (analysis.description().measure()) {
            case ELEMENTARY_EFFECT -> Measures.MORRIS;
            case VARIANCE_SHARE -> Measures.SOBOL;
            case SCALED_DERIVATIVE -> Measures.LOCAL;
        };
        List<String> outputs = Selection.first(analysis.outputs(), StoredAnalysis.MOST_PANELS);
        if (analysis.has(EXCEEDANCE)) {
            analysis.series(EXCEEDANCE, outputs).forEach((output, rows) -> series.put(new Subject(output, true), rows));
        }
        values = analysis.series("sensitivities", outputs);
        values.forEach((output, rows) -> series.put(new Subject(output, false), rows));
    }

    @Override
    public List<Answer> answers() {
        return leading().stream().map(this::answer).toList();
    }

    /** Whether limits are exceeded, and then the outputs of interest. */
    private List<Subject> leading() {
        List<String> outputs = analysis.highlights(values.keySet(), MOST_ANSWERS);
        return series.keySet().stream()
                .filter(subject -> subject.exceedance || outputs.contains(subject.output))
                .limit(MOST_ANSWERS + 1)
                .toList();
    }

    /** @param quote sets the output's name in a sentence */
    private String name(Subject subject, UnaryOperator<String> quote) {
        return subject.exceedance
                ? "whether " + quote.apply(subject.output) + " exceeds its limit"
                : quote.apply(subject.output) + when(subject);
    }

    private String title(Subject subject) {
        return subject.exceedance
                ? TextFormat.capitalised(name(subject, output -> output))
                : name(subject, output -> output);
    }

    private Answer answer(Subject ranked) {
        List<StoredRow> ranking = ranking(ranked);
        String output = ranked.output;
        String subject = name(ranked, TextFormat::quoted);
        if (!hasEffects(ranking)) {
            return new Answer(
                    "The parameters cannot be ranked for " + subject + ".",
                    "None of them changes it, or some run gives it no value.");
        }
        StoredRow first = ranking.get(0);
        List<StoredRow> rivals = ranking.stream()
                .filter(row -> row.equals(first)
                        || row.number(measures.column + "_upper") >= first.number(measures.column + "_lower"))
                .toList();
        List<StoredRow> leaders = rivals.stream()
                .filter(row -> row.equals(first) || row.number(measures.column) >= first.number(measures.column) / 2)
                .toList();
        String names = Prose.list(StoredRow.texts(leaders, "parameter"));
        String effects = Prose.list(Selection.first(ranking, MOST_ANSWERS).stream()
                .map(row -> effect(output, row) + " for " + row.text("parameter"))
                .toList());
        String basis = analysis.entry().has("from") ? "the calibrated values" : "the start values";
        return new Answer(
                names + (leaders.size() == 1 ? " matters" : " matter") + " most for " + subject + ".",
                switch (measures) {
                            case LOCAL ->
                                "Near " + basis + ", a rise of one standard deviation changes it by " + effects + ".";
                            case MORRIS ->
                                "Across a parameter's range it moves on average by " + effects + ", with "
                                        + analysis.basis() + ".";
                            case SOBOL ->
                                "The share of its variance, interactions included, is " + effects + ", with "
                                        + analysis.basis() + ".";
                        }
                        + (rivals.size() == 1 ? "" : " The intervals overlap, so the order is not certain."));
    }

    private String effect(String output, StoredRow row) {
        double value = row.number(measures.column);
        if (measures == Measures.SOBOL) {
            return value < 0.01 ? "under 1 %" : Math.round(100 * Math.min(1, value)) + " %";
        }
        return (measures == Measures.LOCAL && value > 0 ? "+" : "")
                + UnitOfMeasure.of(analysis.unit(output), value).text(value);
    }

    private List<StoredRow> rows(Subject subject) {
        return series.getOrDefault(subject, List.of());
    }

    private String when(Subject subject) {
        double time = Selection.last(rows(subject)).number("time");
        return Double.isNaN(time) ? "" : " at " + analysis.moment(time);
    }

    /** At the output's last time, the greatest first. */
    private List<StoredRow> ranking(Subject subject) {
        double last = Selection.last(rows(subject)).number("time");
        return rows(subject).stream()
                .filter(row -> Double.compare(row.number("time"), last) == 0)
                .filter(row -> Double.isFinite(row.number(measures.column)))
                .sorted(Comparator.comparingDouble(row -> -Math.abs(row.number(measures.column))))
                .toList();
    }

    private boolean hasEffects(List<StoredRow> ranking) {
        return !ranking.isEmpty() && ranking.get(0).number(measures.column) != 0;
    }

    @Override
    public void write(Page page) {
        String runs = TextFormat.count(analysis.summary().path("runs").asLong(), "run");
        List<Subject> ranked =
                series.keySet().stream().filter(o -> hasEffects(ranking(o))).toList();
        Function<RankingChart, List<Chart>> panels = kind -> ranked.stream()
                .map(subject -> kind.of(
                        title(subject),
                        Selection.first(ranking(subject), StoredAnalysis.MOST_PARAMETERS),
                        analysis.unit(subject.output)))
                .toList();
        switch (measures) {
            case LOCAL -> {
                page.paragraph("The derivatives of each output at one point, from " + runs + ". They hold near that"
                        + " point, and may not across the parameters' ranges.");
                page.figure(
                        "Tornado chart",
                        "How far the output moves when one parameter rises or falls by one standard deviation and the"
                                + " others stay. The longest bar matters most.",
                        panels.apply(RankingChart::tornado));
            }
            case MORRIS -> {
                page.paragraph(
                        "Morris's method moves one parameter at a time across its range, here in " + runs + " with "
                                + analysis.basis() + ". It tells the parameters that matter from those that do not.");
                page.figure(
                        "The Morris plane",
                        "The farther right, the more a parameter matters. The higher up, the more its effect depends"
                                + " on its own value or on the others. Those near the origin can be left fixed.",
                        panels.apply(RankingChart::morrisPlane));
            }
            case SOBOL -> {
                page.paragraph("Sobol indices share each output's variance among the parameters, here from " + runs
                        + " with " + analysis.basis() + ".");
                page.figure(
                        "Sobol indices",
                        "The first-order index is the share of the variance that knowing a parameter would remove. The"
                                + " total adds its interactions with the others. Sampling error can put an estimate"
                                + " below 0 or above 1, and off the chart.",
                        panels.apply(RankingChart::sobolBars));
            }
        }
        List<String> unranked = series.keySet().stream()
                .filter(o -> !ranked.contains(o))
                .map(subject -> name(subject, output -> output))
                .toList();
        if (!unranked.isEmpty()) {
            page.note("Not drawn, as no parameter changes the last value or some run gives none: "
                    + Prose.list(unranked) + ".");
        }
        analysis.noteOmissions(page, values, analysis.outputs().size(), "sensitivities");
        int parameters = (int) values.values().stream()
                .flatMap(List::stream)
                .map(row -> row.text("parameter"))
                .distinct()
                .count();
        page.shown(StoredAnalysis.MOST_PARAMETERS, parameters, "parameters", analysis.file("sensitivities"));
        table(page);
        overTime(page, parameters);
    }

    private void table(Page page) {
        List<List<String>> rows = new ArrayList<>();
        for (Subject subject : leading()) {
            String label = title(subject);
            String output = subject.output;
            for (StoredRow row : ranking(subject)) {
                UnitOfMeasure measure = UnitOfMeasure.of(analysis.unit(output), row.number(measures.column));
                UnaryOperator<String> index = key -> TextFormat.decimal(row.number(key));
                UnaryOperator<String> interval =
                        key -> index.apply(key + "_lower") + " to " + index.apply(key + "_upper");
                List<String> cells = new ArrayList<>(List.of(label, row.text("parameter")));
                label = "";
                cells.addAll(
                        switch (measures) {
                            case LOCAL -> List.of(measure.text(row.number("scaled")));
                            case MORRIS ->
                                List.of(
                                        measure.text(row.number("mu_star")),
                                        measure.range(row.number("mu_star_lower"), row.number("mu_star_upper")),
                                        measure.text(row.number("sigma")));
                            case SOBOL ->
                                List.of(
                                        index.apply("total"),
                                        interval.apply("total"),
                                        index.apply("first"),
                                        interval.apply("first"));
                        });
                rows.add(cells);
            }
        }
        List<String> header = new ArrayList<>(List.of("Output", "Parameter", measures.title));
        header.addAll(
                switch (measures) {
                    case LOCAL -> List.of();
                    case MORRIS -> List.of("95 % interval", "Spread, σ");
                    case SOBOL -> List.of("95 % interval", "First-order index", "95 % interval");
                });
        page.table("The ranking", header, rows, analysis.file("sensitivities"));
    }

    /** Every panel shows the same parameters in the same colours. */
    private void overTime(Page page, int parameters) {
        Map<String, Double> weights = new LinkedHashMap<>();
        for (List<StoredRow> rows : values.values()) {
            double scale = Selection.finite(StoredRow.column(rows, measures.column))
                    .map(Math::abs)
                    .sum();
            for (StoredRow row : rows) {
                double share = Math.abs(row.number(measures.column)) / scale;
                weights.merge(row.text("parameter"), Double.isFinite(share) ? share : 0, Double::sum);
            }
        }
        List<String> names = weights.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(Colour.SERIES)
                .map(Map.Entry::getKey)
                .toList();
        List<Chart> panels = new ArrayList<>();
        values.forEach((output, rows) -> {
            double[] all = StoredRow.column(rows, measures.column);
            TimeAxis timeline = analysis.timeline(rows);
            if (Selection.finite(timeline.seconds()).distinct().count() < 2
                    || Selection.finite(all).allMatch(value -> value == 0)) {
                return;
            }
            UnitOfMeasure measure = UnitOfMeasure.of(measures == Measures.SOBOL ? "" : analysis.unit(output), all);
            Chart chart = new Chart(
                    output,
                    timeline.axis(),
                    measures == Measures.SOBOL
                            ? new Axis(measures.title).from(0).to(1.2)
                            : new Axis(measure.title(measures.title)).including(0));
            Map<String, List<StoredRow>> lines = StoredRow.by(rows, "parameter");
            for (String name : names) {
                List<StoredRow> line = lines.getOrDefault(name, List.of());
                chart.with(Layer.line(
                                Colour.ofSeries(names.indexOf(name)),
                                timeline.measure().show(StoredRow.column(line, "time")),
                                measure.show(StoredRow.column(line, measures.column)))
                        .named(name));
            }
            panels.add(chart);
        });
        page.figure(
                "Sensitivity over time",
                "The same measure at each time. The parameter that matters most can change as time passes."
                        + (measures == Measures.SOBOL
                                ? " Where an output is still near zero in most runs, its indices are mostly noise, and"
                                        + " may leave the chart."
                                : "")
                        + (parameters > names.size() ? " The " + names.size() + " that matter most are drawn." : ""),
                panels);
    }
}
