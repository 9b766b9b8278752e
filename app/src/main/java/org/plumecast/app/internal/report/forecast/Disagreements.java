package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.stored.ForecastBasis;
import org.plumecast.app.internal.report.stored.StoredAnalysis;

/** Says which to believe, where analyses give different chances for one output and limit. */
public final class Disagreements {
    /** Chances nearer than this agree for any purpose, however narrow their intervals. */
    private static final double SLIGHT = 0.01;

    private record Question(String output, double limit) {}

    private record Reply(StoredAnalysis analysis, ForecastBasis trust, double chance, double lower, double upper) {
        boolean contradicts(Reply other) {
            return Math.abs(chance - other.chance) > SLIGHT && (upper < other.lower || other.upper < lower);
        }

        String name() {
            return TextFormat.quoted(analysis.name());
        }

        String line() {
            return name() + " gives " + TextFormat.percent(chance) + ", and " + trust.reason() + ".";
        }
    }

    private Disagreements() {}

    public static List<Answer> among(List<StoredAnalysis> analyses) {
        Map<Question, List<Reply>> replies = new LinkedHashMap<>();
        for (StoredAnalysis analysis : analyses) {
            for (Map.Entry<String, JsonNode> limit :
                    analysis.summary().path("limits").properties()) {
                ToDoubleFunction<String> figure = key -> StoredAnalysis.number(limit.getValue(), key);
                replies.computeIfAbsent(
                                new Question(limit.getKey(), figure.applyAsDouble("limit")),
                                question -> new ArrayList<>())
                        .add(new Reply(
                                analysis,
                                ForecastBasis.of(analysis),
                                figure.applyAsDouble("probability"),
                                figure.applyAsDouble("lower"),
                                figure.applyAsDouble("upper")));
            }
        }
        return replies.entrySet().stream()
                .filter(each -> each.getValue().stream()
                        .anyMatch(one -> each.getValue().stream().anyMatch(one::contradicts)))
                .limit(StoredAnalysis.MOST_PANELS)
                .map(each -> answer(each.getKey(), each.getValue()))
                .toList();
    }

    private static Answer answer(Question question, List<Reply> replies) {
        List<Reply> ranked = replies.stream()
                .sorted(Comparator.comparing(Reply::trust)
                        .reversed()
                        .thenComparingDouble(reply -> reply.upper - reply.lower))
                .toList();
        Reply best = ranked.get(0);
        String advice = "Believe " + best.name() + ".";
        if (best.trust.compareTo(ForecastBasis.ONE_START) < 0
                && ranked.stream().anyMatch(reply -> reply.analysis.entry().has("from"))) {
            advice =
                    "None is a checked answer from the data: calibrate with the bayesian method, and forecast with monte-carlo.";
        } else if (ranked.stream().anyMatch(reply -> reply.trust == best.trust && reply.contradicts(best))) {
            advice =
                    "The best founded ones differ in what they assume or vary, so believe the one that describes the site, or else the whole range.";
        }
        String limit = best.analysis.measure(question.output, question.limit).text(question.limit);
        return new Answer(
                "The analyses differ on the chance that " + TextFormat.quoted(question.output) + " exceeds " + limit
                        + ". " + advice,
                "",
                ranked.stream().map(Reply::line).toList());
    }
}
