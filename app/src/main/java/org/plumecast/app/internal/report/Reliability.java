package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.stored.ForecastBasis;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.ensemble.internal.analysis.SensitivityMeasure;

/**
 * How far an analysis's answers can be trusted, from what they rest on and the checks that they passed.
 *
 * @param reasons whole sentences
 */
record Reliability(Grade grade, List<String> reasons) {
    /** With fewer observations for each parameter, the priors decide much of a calibration. */
    private static final int FEW_FOR_EACH_PARAMETER = 3;
    /** Fewer held-out observations could all fall inside a band that is far too narrow. */
    private static final int FEWEST_TO_TEST = 10;
    /** Of held-out observations in their 90 % band. Their errors go together, so a sound model may fall short of 90 %. */
    private static final double LEAST_COVERAGE = 0.75;

    /** The worst first. */
    enum Grade {
        UNRELIABLE("Not to be relied on"),
        DOUBTFUL("Use with care"),
        ASSUMED("Rests on assumptions alone"),
        UNTESTED("Calibrated, but not tested"),
        TESTED("Calibrated and tested");

        private final String verdict;

        Grade(String verdict) {
            this.verdict = verdict;
        }
    }

    /** @param warned whether some warning undermines its answers */
    static Reliability of(StoredAnalysis analysis, boolean warned) {
        Reliability own = switch (analysis.description().topic()) {
            case CALIBRATION -> ofFit(analysis);
            case RISK -> ofBasis(analysis).and(ofForecast(analysis));
            case DECISION -> ofBasis(analysis).and(ofCheck(analysis));
            case SENSITIVITY ->
                analysis.description().measure() == SensitivityMeasure.SCALED_DERIVATIVE
                        ? ofBasis(analysis).and(because(Grade.DOUBTFUL, "It holds near one point only."))
                        : ofBasis(analysis);
        };
        return warned ? own.and(because(Grade.DOUBTFUL, "Heed the warnings beside it.")) : own;
    }

    Page.Verdict verdict() {
        return new Page.Verdict(grade.name().toLowerCase(Locale.ROOT), grade.verdict, reasons);
    }

    String text() {
        return (grade.verdict + ". " + String.join(" ", reasons)).strip();
    }

    /** Without its reasons, where an analysis that came before has given them all. */
    Reliability after(Map<String, Reliability> earlier) {
        return earlier.entrySet().stream()
                .filter(other -> reasons.size() > 1
                        && other.getValue().grade == grade
                        && other.getValue().reasons.containsAll(reasons))
                .findFirst()
                .map(other -> because(grade, "See the reasons under " + other.getKey() + "."))
                .orElse(this);
    }

    private static Reliability because(Grade grade, String... reasons) {
        return new Reliability(grade, List.of(reasons));
    }

    /** The worse grade, and the reasons of both. */
    private Reliability and(Reliability other) {
        return new Reliability(
                Collections.min(List.of(grade, other.grade)),
                Stream.concat(reasons.stream(), other.reasons.stream()).toList());
    }

    private static Reliability ofBasis(StoredAnalysis analysis) {
        Optional<StoredAnalysis> from = analysis.from();
        if (from.isEmpty()) {
            return because(Grade.ASSUMED, "It uses no observations, so it is only as good as the priors.");
        }
        StoredAnalysis fit = from.orElseThrow();
        double last = StoredAnalysis.number(analysis.manifest().path("observations"), "last_time");
        return because(
                        Grade.TESTED,
                        "It rests on a calibration to "
                                + TextFormat.count(
                                        fit.summary().path("observations").asLong(), "observation")
                                + (Double.isNaN(last) ? "" : ", and the data end at " + analysis.moment(last)) + ".")
                .and(ofFit(fit));
    }

    private static Reliability ofFit(StoredAnalysis fit) {
        JsonNode summary = fit.summary();
        Reliability reliability = because(Grade.TESTED);
        int parameters = summary.path("parameters").size();
        if (summary.path("observations").asInt() < FEW_FOR_EACH_PARAMETER * parameters) {
            reliability = because(
                    Grade.UNTESTED,
                    "The observations are few for " + TextFormat.count(parameters, "parameter")
                            + ", so the priors still count for much.");
        }
        if (summary.at("/model_test/verdict").asText().equals("failed")) {
            reliability = reliability.and(
                    because(Grade.DOUBTFUL, "The model misses the observations by more than their errors."));
        }
        if (!summary.path("converged").asBoolean()) {
            reliability = reliability.and(because(Grade.DOUBTFUL, "The calibration did not converge."));
        }
        return reliability.and(ofPredictions(summary.path("validation")));
    }

    private static Reliability ofPredictions(JsonNode validation) {
        long count = validation.path("count").asLong();
        if (count == 0) {
            return because(Grade.UNTESTED, "No observation was held back to test a prediction.");
        }
        double coverage = validation.path("coverage").asDouble();
        String result = "The calibration's 90 % band held " + Math.round(count * coverage) + " of "
                + TextFormat.count(count, "later observation") + " that it was not fitted to";
        if (count < FEWEST_TO_TEST) {
            return because(coverage > 0.5 ? Grade.UNTESTED : Grade.DOUBTFUL, result + ". So few make no real test.");
        }
        return coverage < LEAST_COVERAGE
                ? because(Grade.DOUBTFUL, result + ", which is too few.")
                : because(Grade.TESTED, result + ".");
    }

    private static Reliability ofCheck(StoredAnalysis analysis) {
        return analysis.summary().at("/posterior_check/verdict").asText().equals("unreliable")
                ? because(Grade.UNRELIABLE)
                : because(Grade.TESTED);
    }

    private static Reliability ofForecast(StoredAnalysis analysis) {
        Reliability method = switch (ForecastBasis.of(analysis)) {
            case UNRELIABLE -> ofCheck(analysis);
            case LINEAR -> because(Grade.DOUBTFUL, "It takes the model as linear.");
            case PARTIAL -> because(Grade.DOUBTFUL, "It holds a field or a fitted parameter still.");
            case UNCHECKED -> because(Grade.DOUBTFUL, "Its runs were not checked against the data.");
            case ONE_START -> because(Grade.DOUBTFUL, "The fit was sought from one start, so another may exist.");
            case ENSEMBLE -> because(Grade.TESTED, "The smoother only approximates the uncertainty.");
            case PRIORS, REWEIGHTED, SAMPLED -> because(Grade.TESTED);
        };
        JsonNode convergence = analysis.summary().path("convergence");
        return convergence.path("enough").asBoolean(true)
                ? method
                : method.and(because(Grade.TESTED, "More runs would sharpen it."));
    }
}
