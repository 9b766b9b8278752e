package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;

/** What a forecast's scenarios came to, each alone and against the others on the same draws. */
final class ScenarioResults {
    static final String BASE = "base";

    /** What the cases are compared by. Each is named as the tables' {@code measure}. */
    enum Criterion {
        EXCEEDANCE,
        FINAL_EXCEEDANCE,
        CLEANUP_TIME,
        VALUE;

        boolean isChance() {
            return this == EXCEEDANCE || this == FINAL_EXCEEDANCE;
        }
    }

    record Question(String output, Criterion criterion) {}

    private final StoredAnalysis analysis;
    private final List<String> cases = new ArrayList<>(List.of(BASE));
    private final Map<List<String>, StoredRow> outcomes = new HashMap<>();
    private final Map<List<String>, StoredRow> comparisons = new HashMap<>();

    ScenarioResults(StoredAnalysis analysis) {
        this.analysis = analysis;
        cases.addAll(StoredAnalysis.keys(analysis.summary().path("scenarios")));
        analysis.forEach(
                "outcomes",
                row -> outcomes.put(List.of(row.text("scenario"), row.text("output"), row.text("measure")), row));
        analysis.forEach(
                "comparisons",
                row -> comparisons.put(
                        List.of(row.text("scenario"), row.text("reference"), row.text("output"), row.text("measure")),
                        row));
    }

    /** The base case, and then the scenarios. */
    List<String> cases() {
        return cases;
    }

    private static String word(Question question) {
        return question.criterion.name().toLowerCase(Locale.ROOT);
    }

    /** Those that have an answer, for one output. */
    List<Question> questions(String output) {
        return Stream.of(Criterion.values())
                .map(criterion -> new Question(output, criterion))
                .filter(question -> outcomes.containsKey(List.of(BASE, output, word(question))))
                .toList();
    }

    StoredRow outcome(String scenario, Question question) {
        return outcomes.getOrDefault(List.of(scenario, question.output, word(question)), StoredRow.EMPTY);
    }

    /** There is one only where the reference comes before the scenario. */
    Optional<StoredRow> comparison(String scenario, String reference, Question question) {
        return Optional.ofNullable(comparisons.get(List.of(scenario, reference, question.output, word(question))));
    }

    /** Whether the interval of their difference leaves out zero, and not by the numerical noise of runs that tie. */
    boolean differ(String one, String other, Question question) {
        return comparison(one, other, question)
                .or(() -> comparison(other, one, question))
                .filter(row -> row.number("difference_lower") > 0 || row.number("difference_upper") < 0)
                .filter(row -> question.criterion.isChance() || row.number("below") + row.number("above") > 0.5)
                .isPresent();
    }

    /** Whether no run parts any two cases. */
    boolean isTiedThroughout(Question question) {
        return cases.stream()
                .flatMap(scenario ->
                        cases.stream().flatMap(reference -> comparison(scenario, reference, question).stream()))
                .allMatch(row -> row.number("below") == 0 && row.number("above") == 0);
    }

    private double lastTime(String output) {
        JsonNode times = analysis.summary().path("outputs").path(output);
        return StoredAnalysis.number(times.path(times.size() - 1), "time");
    }

    /** Empty for an output that is one value. */
    String atEnd(String output) {
        return Double.isNaN(lastTime(output)) ? "" : " at " + analysis.moment(lastTime(output));
    }

    String limit(String output) {
        double limit = StoredAnalysis.number(analysis.summary().path("limits").path(output), "limit");
        return analysis.measure(output, limit).text(limit);
    }

    /** For a table, beside the output's name. */
    String label(Question question) {
        String output = question.output;
        return switch (question.criterion) {
            case EXCEEDANCE ->
                "Chance above " + limit(output) + (questions(output).size() > 2 ? " at any time" : "");
            case FINAL_EXCEEDANCE -> "Chance above " + limit(output) + atEnd(output);
            case CLEANUP_TIME -> "Below the limit for good (median)";
            case VALUE -> "Median" + atEnd(output);
        };
    }

    /** One unit serves all cases. */
    UnitOfMeasure measure(Question question) {
        double[] medians = cases.stream()
                .mapToDouble(name -> outcome(name, question).number("estimate"))
                .toArray();
        return switch (question.criterion) {
            case EXCEEDANCE, FINAL_EXCEEDANCE -> SampleFigures.PERCENT;
            case CLEANUP_TIME -> UnitOfMeasure.ofTimes(analysis.manifest(), lastTime(question.output));
            case VALUE -> analysis.measure(question.output, medians);
        };
    }

    /** A chance, a time or a value. */
    String text(Question question, double value) {
        if (question.criterion.isChance()) {
            return TextFormat.percent(value);
        }
        if (Double.isInfinite(value)) {
            boolean cleanup = question.criterion == Criterion.CLEANUP_TIME;
            return value > 0
                    ? (cleanup ? "after " + analysis.moment(lastTime(question.output)) : "beyond the period")
                    : cleanup ? "always below" : "never";
        }
        return measure(question).text(value);
    }

    /** A case's estimate with its 95 % interval. */
    String withInterval(String scenario, Question question) {
        StoredRow row = outcome(scenario, question);
        double lower = row.number("lower");
        double upper = row.number("upper");
        String estimate = text(question, row.number("estimate"));
        if (Double.isNaN(lower) || Double.isNaN(upper) || lower == upper) {
            return estimate;
        }
        if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            return estimate + " (unbounded)";
        }
        boolean plain = question.criterion == Criterion.VALUE && Double.isFinite(upper - lower);
        return estimate + " ("
                + (plain
                        ? measure(question).number(lower) + " to "
                                + measure(question).number(upper)
                        : text(question, lower) + " to " + text(question, upper))
                + ")";
    }

    /** Scenario minus reference, with its 95 % interval. */
    String difference(Question question, StoredRow comparison) {
        double[] figures = Stream.of("difference", "difference_lower", "difference_upper")
                .mapToDouble(comparison::number)
                .toArray();
        if (!Double.isFinite(figures[0])) {
            return Double.isNaN(figures[0]) ? TextFormat.NONE : "not known";
        }
        UnitOfMeasure measure = question.criterion.isChance()
                ? new UnitOfMeasure("points", 0.01)
                : question.criterion == Criterion.CLEANUP_TIME
                        ? UnitOfMeasure.of("s", lastTime(question.output))
                        : measure(question).ofDifferences(figures[0]);
        DoubleFunction<String> signed =
                value -> !Double.isFinite(value) ? "open" : (value > 0 ? "+" : "") + measure.number(value, 2);
        return (signed.apply(figures[0]) + " " + measure.unit()).strip() + " (" + signed.apply(figures[1]) + " to "
                + signed.apply(figures[2]) + ")";
    }

    /** The chance that the scenario does better than the reference on the same draw, or worse; empty where neither way is better. */
    static String chanceOf(boolean better, StoredRow comparison) {
        String way = comparison.text("better");
        if (way.isEmpty()) {
            return "";
        }
        String column = way.equals("below") == better ? "below" : "above";
        return TextFormat.percent(
                comparison.number(column), comparison.number(column + "_lower"), comparison.number(column + "_upper"));
    }
}
