package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.ForecastBasis;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;

/** The sentences of a Monte Carlo or FOSM analysis. */
final class RiskAnswers {
    private static final int MOST_WITHOUT_LIMIT = 3;

    private final StoredAnalysis analysis;
    private final Map<String, List<StoredRow>> statistics;
    private final boolean sampled;

    RiskAnswers(StoredAnalysis analysis, Map<String, List<StoredRow>> statistics, boolean sampled) {
        this.analysis = analysis;
        this.statistics = statistics;
        this.sampled = sampled;
    }

    /** One for each limit; or where there is none, the spread of the first outputs. */
    List<Answer> all() {
        JsonNode limits = analysis.summary().path("limits");
        List<String> highlights = analysis.highlights(statistics.keySet(), MOST_WITHOUT_LIMIT);
        List<Answer> answers = new ArrayList<>();
        statistics.forEach((output, rows) -> {
            StoredRow last = Selection.last(rows);
            if (limits.has(output)) {
                answers.add(chance(output, limits.path(output), rows));
            } else if (limits.isEmpty() && highlights.contains(output)) {
                String when = rows.size() > 1 ? " at " + analysis.moment(last.number("time")) : "";
                answers.add(new Answer(
                        spread(TextFormat.quoted(output) + when, output, last)
                                + (ForecastBasis.of(analysis) == ForecastBasis.UNRELIABLE
                                        ? " This cannot be relied on."
                                        : ""),
                        unseen(last) + " This is with " + analysis.basis() + ". " + analysis.meaning(output)));
            }
        });
        if (limits.size() > answers.size()) {
            answers.add(new Answer(
                    "There are " + TextFormat.count(limits.size() - answers.size()) + " more limits.",
                    "See the table of this analysis."));
        }
        return answers;
    }

    private Answer chance(String output, JsonNode chance, List<StoredRow> rows) {
        double limit = StoredAnalysis.number(chance, "limit");
        double probability = StoredAnalysis.number(chance, "probability");
        StoredRow last = Selection.last(rows);
        String event = TextFormat.quoted(output)
                + (analysis.measure(output, limit).start() == null ? " exceeds " : " is later than ")
                + analysis.measure(output, limit).text(limit)
                + (rows.size() > 1 ? " at some time up to " + analysis.moment(last.number("time")) : "");
        String meaning = " " + analysis.meaning(output);
        List<String> points = new ArrayList<>(
                rows.size() > 1 ? List.of() : List.of(spread(TextFormat.quoted(output), output, last) + unseen(last)));
        VarianceShares.advice(analysis, output).ifPresent(points::add);
        if (!sampled) {
            return new Answer(
                    "By a linear approximation, the chance that " + event + " is " + approximate(probability) + ".",
                    "It comes from one run, with " + analysis.basis() + "." + meaning,
                    points);
        }
        String lower = TextFormat.percent(StoredAnalysis.number(chance, "lower"));
        String upper = TextFormat.percent(StoredAnalysis.number(chance, "upper"));
        long failed = analysis.summary().path("failed_runs").asLong();
        long finished = analysis.summary().path("runs").asLong() - failed;
        long exceeded = chance.path("exceeded").asLong();
        String size;
        if (exceeded == 0) {
            size = "at most " + upper + ", with 95 % confidence";
        } else if (exceeded == finished) {
            size = "at least " + lower + ", with 95 % confidence";
        } else {
            size = TextFormat.percent(probability) + " (95 % interval: " + lower + " to " + upper + ")";
        }
        return new Answer(
                switch (ForecastBasis.of(analysis)) {
                    case UNRELIABLE ->
                        "The chance that " + event + " came out as " + TextFormat.percent(probability)
                                + ", but this cannot be relied on.";
                    case UNCHECKED ->
                        "If the calibration's posterior is right, which was not checked, the chance that " + event
                                + " is " + size + ".";
                    case ONE_START ->
                        "If the fit has found the only minimum, the chance that " + event + " is " + size + ".";
                    default -> "The chance that " + event + " is " + size + ".";
                },
                "It does so in " + (exceeded == 0 ? "none" : TextFormat.count(exceeded)) + " of "
                        + TextFormat.count(finished, "run") + ", with " + analysis.basis() + "."
                        + (failed == 0
                                ? ""
                                : " Another " + TextFormat.count(failed) + " failed; the interval allows for either"
                                        + " outcome in each.")
                        + checked() + meaning,
                points);
    }

    private String checked() {
        JsonNode check = analysis.summary().path("posterior_check");
        String worth = TextFormat.count(Math.round(check.path("effective_runs").asDouble()), "independent draw");
        return switch (check.path("verdict").asText()) {
            case "reweighted" ->
                " The runs were checked against the data and weighted by how well they fit, which leaves them worth "
                        + worth + ".";
            case "sound" -> " With the calibration's own sampling error, they are worth " + worth + ".";
            default -> "";
        };
    }

    /** The far tails of a linear model mean nothing. */
    static String approximate(double probability) {
        if (probability < 0.001) {
            return "under 0.1 %";
        }
        return probability > 0.999 ? "over 99.9 %" : TextFormat.percent(probability);
    }

    private String spread(String subject, String output, StoredRow row) {
        UnitOfMeasure measure = measure(analysis, output, row);
        double low = row.number("p05");
        double median = row.number("p50");
        double high = row.number("p95");
        if (Double.isNaN(median)) {
            return subject + " has no value.";
        }
        if (Double.isInfinite(median)) {
            return subject + (median > 0 ? " lies beyond the simulated period" : " never occurs")
                    + " in half of the runs or more.";
        }
        if (low == high) {
            return subject + " is " + measure.text(median) + (sampled ? " in nine runs of ten or more." : ".");
        }
        String range = Double.isFinite(high - low)
                ? "of " + measure.range(low, high)
                : "from " + (Double.isFinite(low) ? measure.text(low) : "never") + " to "
                        + (Double.isFinite(high) ? measure.text(high) : "beyond the simulated period");
        return subject + " has a median of " + measure.within(median, low, high) + " and a 90 % range " + range + ".";
    }

    /** Suits an output's quantiles at one time. */
    static UnitOfMeasure measure(StoredAnalysis analysis, String output, StoredRow row) {
        return analysis.measure(output, row.number("p05"), row.number("p50"));
    }

    private static String unseen(StoredRow row) {
        double late = row.number("beyond_last_time");
        double never = row.number("never_above");
        return (late > 0
                        ? " In " + TextFormat.count((long) late, "run")
                                + " it lies beyond the simulated period, and counts as later than any other."
                        : "")
                + (never > 0 ? " In " + TextFormat.count((long) never, "run") + " the threshold is never passed." : "");
    }
}
