package org.plumecast.inversion.internal.findings;

import static org.plumecast.inversion.internal.findings.Conclusions.word;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.inversion.internal.errors.EstimatedErrors;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ObjectiveTerm;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.statistics.JacobianDiagnostics;
import org.plumecast.inversion.internal.statistics.ModelTest;
import org.plumecast.inversion.internal.statistics.ParameterEstimate;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** A calibration's keys of {@code summary.json}. */
final class CalibrationSummary {
    private static final String FORMULAS = "L = m ln(2 pi) + sum of ln(sd^2) + S; AIC = L + 2 n; BIC = L + n ln(m);"
            + " KIC = L - n ln(2 pi) + ln det F, with F in the search scales";

    private CalibrationSummary() {}

    static SummaryEntries of(Uncertainty fit, SearchEnding ending, int iterations) {
        Objective objective = fit.objective();
        ModelTest test = fit.test();
        SummaryEntries summary = new SummaryEntries()
                .with("objective", fit.best().objective())
                .with("converged", ending.converged())
                .with("stop_reason", ending.sentence())
                .with("iterations", iterations)
                .with("objective_function", word(objective.loss()).replace('_', '-'))
                .with("residual_scale", word(objective.likelihood().scale()))
                .with("parameters", parameters(fit))
                .with("observations", objective.observed())
                .with("non_detects", count(objective, i -> objective.term(i) == ObjectiveTerm.NON_DETECT))
                .with("outliers", count(objective, fit::isOutlier))
                .with("degrees_of_freedom", test.freedom())
                .with("error_variance", test.errorVariance())
                .with(
                        "model_test",
                        new SummaryEntries()
                                .with("verdict", word(test.verdict()))
                                .with("threshold", test.threshold())
                                .with("variance_used", test.varianceUsed())
                                .map())
                .with("misfit", misfit(fit))
                .with("prior_share", share(fit, cost(fit, IntStream.range(objective.observed(), objective.terms()))));
        JacobianDiagnostics diagnosis = fit.diagnosis();
        if (diagnosis != null) {
            if (objective.observations().errorsStated()) {
                summary.with("criteria", criteria(fit, diagnosis));
            }
            summary.with("optimality", optimality(diagnosis)).with("joint_region", diagnosis.jointRegion());
        }
        return summary;
    }

    /** Each estimated part of the errors, under its group and its key. */
    static Map<String, Object> errors(EstimatedErrors errors) {
        Map<String, SummaryEntries> groups = new LinkedHashMap<>();
        errors.sizes()
                .forEach(size -> groups.computeIfAbsent(size.group(), name -> new SummaryEntries())
                        .with(
                                size.key(),
                                new SummaryEntries()
                                        .with("estimate", size.estimate())
                                        .with("lower", size.lower())
                                        .with("upper", size.upper())
                                        .with("unit", size.unit())
                                        .map()));
        SummaryEntries all = new SummaryEntries();
        groups.forEach((name, parts) -> all.with(name, parts.map()));
        return all.map();
    }

    private static int count(Objective objective, IntPredicate counted) {
        return (int) IntStream.range(0, objective.observed()).filter(counted).count();
    }

    private static double cost(Uncertainty fit, IntStream terms) {
        return terms.mapToDouble(i -> fit.objective().cost(i, fit.best().residuals()[i]))
                .sum();
    }

    private static double share(Uncertainty fit, double cost) {
        return cost > 0 ? cost / fit.objective().sum(fit.best().residuals()) : 0;
    }

    private static Map<String, Object> parameters(Uncertainty fit) {
        SummaryEntries parameters = new SummaryEntries();
        for (ParameterEstimate estimate : fit.estimates()) {
            parameters.with(
                    estimate.name(),
                    new SummaryEntries()
                            .with("estimate", estimate.value())
                            .with("lower", estimate.lower())
                            .with("upper", estimate.upper())
                            .with("unit", estimate.parameter().unit())
                            .with("status", word(estimate.status()))
                            .map());
        }
        return parameters.map();
    }

    private static Map<String, Object> misfit(Uncertainty fit) {
        Objective objective = fit.objective();
        double[][] sensitivities =
                fit.diagnosis() == null ? null : fit.diagnosis().sensitivities();
        SummaryEntries misfit = new SummaryEntries();
        IntStream.range(0, objective.observed())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> objective.observation(i).output(), LinkedHashMap::new, Collectors.toList()))
                .forEach((output, terms) -> {
                    double cost = cost(fit, terms.stream().mapToInt(i -> i));
                    double meanSquare = terms.stream()
                            .filter(i -> objective.term(i) == ObjectiveTerm.DETECT)
                            .mapToDouble(i -> objective.observation(i).value() - objective.simulated(i, fit.best()))
                            .map(residual -> residual * residual)
                            .average()
                            .orElse(Double.NaN);
                    SummaryEntries entry = new SummaryEntries()
                            .with("observations", terms.size())
                            .with("objective", cost)
                            .with("share", share(fit, cost))
                            .with("rms", Math.sqrt(meanSquare));
                    if (sensitivities != null) {
                        entry.with(
                                "sensitivity",
                                terms.stream()
                                        .flatMapToDouble(i -> Arrays.stream(sensitivities[i]))
                                        .sum());
                    }
                    misfit.with(output, entry.map());
                });
        return misfit.map();
    }

    private static Map<String, Object> criteria(Uncertainty fit, JacobianDiagnostics diagnosis) {
        int n = fit.estimates().size();
        double likelihood =
                fit.objective().likelihoodConstant(fit.best().x()) + fit.best().objective();
        return new SummaryEntries()
                .with("likelihood", likelihood)
                .with("aic", likelihood + 2 * n)
                .with("bic", likelihood + n * Math.log(fit.objective().terms()))
                .with("kic", likelihood - n * Math.log(2 * Math.PI) + diagnosis.logInformation())
                .with("formulas", FORMULAS)
                .map();
    }

    private static Map<String, Object> optimality(JacobianDiagnostics diagnosis) {
        double[] variances = diagnosis.axes().stream()
                .mapToDouble(JacobianDiagnostics.Axis::variance)
                .toArray();
        return new SummaryEntries()
                .with("a", Arrays.stream(variances).sum())
                .with("d", Arrays.stream(variances).reduce(1, (a, b) -> a * b))
                .with("e", variances[0])
                .map();
    }
}
