package org.plumecast.app.internal.report.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.map.CalibratedFields;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Chapter;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.store.Summaries;

/** The fitted values, and how well they fit. */
public final class CalibrationChapter implements Chapter {
    private static final int MOST_IN_ANSWER = 10;
    private static final int MOST_PREDICTIONS = 20;

    private final StoredAnalysis analysis;
    private final JsonNode summary;

    public CalibrationChapter(StoredAnalysis analysis) {
        this.analysis = analysis;
        summary = analysis.summary();
    }

    @Override
    public List<Answer> answers() {
        long nonDetects = summary.path("non_detects").asLong();
        String data = TextFormat.count(summary.path("observations").asLong(), "observation")
                + (nonDetects == 0 ? "" : " (" + TextFormat.count(nonDetects, "non-detect") + ")");
        String headline = switch (summary.at("/model_test/verdict").asText()) {
            case "passed" -> "The calibrated model matches the " + data + " within their stated errors.";
            case "failed" -> "The calibrated model misses the " + data + " by more than their stated errors.";
            case "errors_too_large" ->
                "The calibrated model matches the " + data + " more closely than their stated errors imply.";
            case "estimated" ->
                "The model was calibrated to " + data + ", whose errors were estimated from the residuals.";
            default -> "The model was calibrated to " + data + ". The quality of the fit was not tested.";
        };
        List<String> names = StoredAnalysis.keys(summary.path("parameters"));
        List<String> values = new ArrayList<>();
        Selection.first(names, MOST_IN_ANSWER).forEach(name -> values.add(fitted(name)));
        if (names.size() > values.size()) {
            values.add("The report's table has " + TextFormat.count(names.size() - values.size()) + " more.");
        }
        values.addAll(new CalibratedFields(analysis).sentences());
        values.addAll(errors());

        String detail = summary.has("effective_samples")
                ? "The sample of the posterior is worth "
                        + TextFormat.count(
                                Math.round(summary.path("effective_samples").asDouble()), "independent draw") + "."
                : summary.path("converged").asBoolean()
                        ? ""
                        : "The search did not converge, so a better fit may exist.";
        return List.of(new Answer(headline, detail, values));
    }

    /** A sentence for each group of outputs whose errors were estimated. */
    private List<String> errors() {
        return summary.path("errors")
                .propertyStream()
                .limit(MOST_IN_ANSWER)
                .map(group -> "Estimated error of " + group.getKey() + ": "
                        + group.getValue()
                                .propertyStream()
                                .map(part -> {
                                    double estimate = StoredAnalysis.number(part.getValue(), "estimate");
                                    UnitOfMeasure measure = UnitOfMeasure.of(
                                            part.getValue().path("unit").asText(), estimate);
                                    return part.getKey().replace('_', ' ') + " " + measure.text(estimate) + " ("
                                            + measure.range(
                                                    StoredAnalysis.number(part.getValue(), "lower"),
                                                    StoredAnalysis.number(part.getValue(), "upper"))
                                            + ")";
                                })
                                .collect(Collectors.joining(", "))
                        + ".")
                .toList();
    }

    private void predictions(Page page, List<ComparedValue> compared) {
        List<ComparedValue> later = ComparedValue.where(compared, ComparedValue::heldOut);
        page.heading("The test on later observations");
        page.paragraph("The calibration did not see the last " + TextFormat.count(later.size(), "observation")
                + ". Its 90 % band holds "
                + TextFormat.count(
                        later.stream().filter(ComparedValue::isInside).count())
                + " of them. A prediction allows for a well's lasting error and its latest residuals, where the error model has"
                + " those, so it need not lie on the best fit.");
        if (later.size() > MOST_PREDICTIONS
                && analysis.manifest().path("observations").has("error_model")) {
            page.table(
                    "Predictions of the observations that were held back, by output. Appendix A has each of them.",
                    List.of("Output", "Held back", "Inside the band", "Above it", "Below it"),
                    ComparedValue.by(later, ComparedValue::output).entrySet().stream()
                            .map(output -> {
                                Function<Predicate<ComparedValue>, String> count = test -> TextFormat.count(
                                        output.getValue().stream().filter(test).count());
                                return List.of(
                                        output.getKey(),
                                        count.apply(each -> true),
                                        count.apply(ComparedValue::isInside),
                                        count.apply(each -> !each.isInside() && each.observed() > each.upper()),
                                        count.apply(each -> each.observed() < each.lower()));
                            })
                            .toList(),
                    analysis.file("validation"));
            return;
        }
        page.table(
                "Predictions of the observations that were held back",
                List.of("Output", "Sampled", "Unit", "Observed", "Predicted", "90 % band", "Inside it"),
                later.stream()
                        .sorted(Comparator.comparing(ComparedValue::output))
                        .map(each -> {
                            UnitOfMeasure measure = analysis.measure(each.output(), each.observed());
                            return List.of(
                                    each.output(),
                                    analysis.moment(each.time()),
                                    measure.unit(),
                                    measure.observed(each.observed(), each.nonDetect()),
                                    each.simulatedText(measure),
                                    each.bandText(measure),
                                    each.isInside() ? "Yes" : "No");
                        })
                        .toList(),
                analysis.file("validation"));
    }

    private String fitted(String name) {
        JsonNode fit = summary.path("parameters").path(name);
        double estimate = StoredAnalysis.number(fit, "estimate");
        double lower = StoredAnalysis.number(fit, "lower");
        double upper = StoredAnalysis.number(fit, "upper");
        UnitOfMeasure measure = UnitOfMeasure.ofParameter(analysis.manifest(), name, estimate);
        String value = measure.within(estimate, lower, upper);
        String interval = " (95 % interval: " + measure.range(lower, upper) + ")";
        return name
                + switch (fit.path("status").asText()) {
                    case "no_effect" ->
                        " cannot be estimated: near the best fit it has no effect on what was observed.";
                    case "confounded" ->
                        " cannot be estimated on its own: the data do not separate it from other parameters.";
                    case "poorly_determined" -> " is poorly determined, at " + value + interval + ".";
                    case "at_bound" -> " stopped at its bound, " + value + interval + ".";
                    default -> " is " + value + interval + ".";
                };
    }

    @Override
    public void write(Page page) {
        List<String> adjusted = new ArrayList<>(StoredAnalysis.keys(summary.path("parameters")));
        StoredAnalysis.keys(summary.path("fields")).forEach(field -> adjusted.add("the field " + field));
        page.paragraph("The calibration adjusts " + Prose.list(adjusted) + " to the observations. It does so by "
                + analysis.description().title() + ", in "
                + TextFormat.count(summary.path("runs").asLong(), "run") + "."
                + (summary.has("effective_samples")
                        ? " Each estimate is a median, and the simulated values are those of the run that fits best."
                        : ""));
        List<ComparedValue> compared = ComparedValue.of(analysis);
        new FitFigures(analysis, compared).write(page);
        if (analysis.has("validation")) {
            predictions(page, compared);
        }
        List<StoredRow> estimates = analysis.has("estimates") ? analysis.rows("estimates", row -> true) : List.of();
        if (!estimates.isEmpty()) {
            page.heading("Fitted values");
            page.table(
                    "The estimates",
                    List.of("Parameter", "Start", "Estimate", "95 % interval", "Remark"),
                    estimates.stream().map(this::estimate).toList(),
                    analysis.file("estimates"));
            PosteriorFigures.write(page, analysis, estimates);
        }
        new CalibratedFields(analysis).write(page);
        page.heading("Quality of the fit");
        page.list("", errors());
        quality(page, compared);
        ResidualFigures figures = new ResidualFigures(analysis);
        figures.residuals(page, compared);
        figures.history(page);
    }

    private List<String> estimate(StoredRow row) {
        double lower = row.number("lower");
        double upper = row.number("upper");
        UnitOfMeasure measure =
                UnitOfMeasure.ofParameter(analysis.manifest(), row.text("parameter"), row.number("estimate"));
        return List.of(
                row.text("parameter"),
                measure.text(row.number("start")),
                measure.within(row.number("estimate"), lower, upper),
                measure.range(lower, upper),
                switch (row.text("status")) {
                    case "at_bound" -> "At a bound";
                    case "poorly_determined" -> "Poorly determined";
                    case "confounded" -> "Not separable from others";
                    case "no_effect" -> "No effect on the observations";
                    default -> "";
                });
    }

    private void quality(Page page, List<ComparedValue> compared) {
        double threshold = StoredAnalysis.number(summary.path("model_test"), "threshold");
        double variance = StoredAnalysis.number(summary, "error_variance");
        JsonNode criteria = summary.path("criteria");
        page.facts(
                "Why the search ended",
                summary.path("stop_reason").asText(),
                "Objective",
                TextFormat.number(StoredAnalysis.number(summary, "objective")) + " ("
                        + summary.path("objective_function").asText() + ", of "
                        + summary.path("residual_scale").asText() + " residuals)",
                "Priors' share of it",
                summary.path("prior_share").asDouble() > 0
                        ? TextFormat.percent(summary.path("prior_share").asDouble())
                        : "",
                "Error variance",
                !Double.isFinite(variance)
                        ? ""
                        : TextFormat.number(variance) + ", where 1 is a misfit as large as the stated errors"
                                + (Double.isFinite(threshold)
                                        ? "; the test allows " + TextFormat.number(threshold)
                                        : ""),
                "Degrees of freedom",
                summary.path("degrees_of_freedom").asText(""),
                "Outliers",
                summary.path("outliers").asText(""),
                "AIC, BIC, KIC",
                !criteria.isObject()
                        ? ""
                        : Stream.of("aic", "bic", "kic")
                                .map(key -> TextFormat.number(StoredAnalysis.number(criteria, key), 4))
                                .collect(Collectors.joining("; ")));
        Map<String, List<ComparedValue>> banded = ComparedValue.by(
                ComparedValue.where(compared, each -> each.hasBand() && !each.heldOut()), ComparedValue::output);
        List<List<String>> rows = new ArrayList<>();
        for (Map.Entry<String, JsonNode> output : summary.path("misfit").properties()) {
            double rms = StoredAnalysis.number(output.getValue(), "rms");
            rows.add(List.of(
                    output.getKey(),
                    TextFormat.count(output.getValue().path("observations").asLong()),
                    Optional.ofNullable(banded.get(output.getKey()))
                            .map(own -> TextFormat.count(
                                    own.stream().filter(ComparedValue::isInside).count()))
                            .orElse(""),
                    TextFormat.percent(StoredAnalysis.number(output.getValue(), "share")),
                    UnitOfMeasure.of(analysis.unit(output.getKey()), rms).text(rms)));
        }
        page.table(
                "The misfit of each output",
                List.of(
                        "Output",
                        "Observations",
                        "Inside the 90 % band",
                        "Share of the objective",
                        "Root mean square residual"),
                rows,
                analysis.name() + "/" + Summaries.FILE);
    }
}
