package org.plumecast.inversion.internal.findings;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.statistics.ModelTest;
import org.plumecast.inversion.internal.statistics.ParameterEstimate;
import org.plumecast.inversion.internal.statistics.ParameterEstimate.Status;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** What a user must know before relying on a calibration. */
final class CalibrationWarnings {
    /** Two parameters correlated beyond this are hard to tell apart. */
    private static final double TIED = 0.99;

    /** Good data give so small an error variance, or so large a residual, less often than this. */
    private static final double RARELY = 0.01;

    /** More poorly determined parameters than this share one warning. */
    private static final int MOST_NAMED = 5;

    private static final String LINEARISED =
            " A forecast from this fit takes their trade-off as a straight line, and can be far"
                    + " off; bayesian does not.";

    private final Uncertainty fit;
    private final FitRemarks remarks;

    private CalibrationWarnings(Uncertainty fit, FitRemarks remarks) {
        this.fit = fit;
        this.remarks = remarks;
    }

    static void add(Uncertainty fit, SearchEnding ending, FitRemarks remarks) {
        CalibrationWarnings warnings = new CalibrationWarnings(fit, remarks);
        // A sampler says itself what it lacks, and what budget would do.
        if (!ending.converged() && ending != SearchEnding.BUDGET) {
            remarks.doubt("The calibration did not converge, so its estimates and intervals may be wrong. "
                    + ending.sentence());
        }
        if (ending == SearchEnding.SHORT) {
            warnings.add(
                    "The fit stopped short of a true minimum, by up to one standard error, so its estimates and intervals may be"
                            + " off by as much.");
        }
        warnings.modelTest();
        boolean noisy = ending == SearchEnding.NOISE || ending == SearchEnding.SHORT;
        if (ending == SearchEnding.STALLED || (noisy && fit.test().verdict() == ModelTest.Verdict.FAILED)) {
            warnings.add(
                    "The objective is rough near the estimate, as moving fronts and long time steps make it. Shorter time"
                            + " steps, more starts or the bayesian method may find a better fit.");
        }
        warnings.confounded();
        if (warnings.poor().size() > MOST_NAMED) {
            warnings.add("%s are poorly determined.", Prose.list(warnings.poor()));
        }
        fit.estimates().forEach(warnings::parameter);
        warnings.outliers();
        if (fit.diagnosis() != null) {
            warnings.unusedCorrelations();
        }
    }

    private void add(String format, Object... values) {
        remarks.warn(String.format(Locale.ROOT, format, values));
    }

    private void modelTest() {
        ModelTest test = fit.test();
        double ratio = Math.sqrt(test.errorVariance());
        if (!fit.objective().observations().errorsStated()) {
            add("The observations have no stated error, so the intervals take it from the residuals and the model"
                    + " cannot be tested. Give an error or an sd column.");
        } else if (test.verdict() == ModelTest.Verdict.NOT_TESTED) {
            add("There are no more detected values than the fit can match, so the model cannot be tested and the"
                    + " intervals rest on the stated errors alone.");
        } else if (test.verdict() == ModelTest.Verdict.FAILED) {
            String sentence = String.format(
                    Locale.ROOT,
                    "The model test failed: the residuals are %.3g times the stated errors (error variance %.3g, limit %.3g)."
                            + " The model misses something, the errors are too small, or this is only a local minimum. %s With error: estimate, the residuals set the errors.",
                    ratio,
                    test.errorVariance(),
                    test.threshold(),
                    fit.diagnosis() == null
                            ? "This method trusts the stated errors, so its intervals are too narrow."
                            : "The data's part of the intervals is widened by that factor.");
            if (test.failedClearly()) {
                remarks.doubt(sentence);
            } else {
                remarks.warn(sentence);
            }
        } else if (test.verdict() == ModelTest.Verdict.ERRORS_TOO_LARGE
                && test.errorVariance() * test.freedom() < ModelTest.chiSquared(test.freedom(), RARELY)) {
            add(
                    "The residuals are only %.2g times the stated errors, which are probably too large. The intervals use"
                            + " the stated errors.",
                    ratio);
        }
    }

    private void confounded() {
        List<ParameterEstimate> estimates = fit.estimates();
        Set<Set<Integer>> named = new HashSet<>();
        for (int j = 0; j < estimates.size(); j++) {
            double[] row = fit.correlation()[j];
            for (int l : partners(j)) {
                if (named.add(Set.of(j, l))) {
                    boolean hopeless = estimates.get(j).status() == Status.CONFOUNDED
                            || estimates.get(l).status() == Status.CONFOUNDED;
                    add(
                            "%s and %s %s (correlation %.3f): a change in one can be made up for by the other. Fix one,"
                                    + " give it a prior, or add data of another kind.%s",
                            estimates.get(j).name(),
                            estimates.get(l).name(),
                            hopeless ? "cannot be told apart" : "are hard to tell apart",
                            row[l],
                            hopeless && fit.diagnosis() != null ? LINEARISED : "");
                }
            }
        }
    }

    /** Those tied to a parameter; for one that is confounded with several, the closest of them. */
    private List<Integer> partners(int j) {
        double[] row = fit.correlation()[j];
        List<Integer> others = IntStream.range(0, row.length)
                .filter(l -> l != j && fit.estimates().get(l).status() != Status.NO_EFFECT)
                .boxed()
                .sorted(Comparator.comparingDouble(l -> -Math.abs(row[l])))
                .toList();
        Status status = fit.estimates().get(j).status();
        long tied = others.stream().filter(l -> Math.abs(row[l]) > TIED).count();
        return others.stream()
                .limit(status == Status.NO_EFFECT ? 0 : Math.max(tied, status == Status.CONFOUNDED ? 1 : 0))
                .toList();
    }

    private List<String> poor() {
        return fit.estimates().stream()
                .filter(each -> each.status() == Status.POORLY_DETERMINED)
                .map(ParameterEstimate::name)
                .toList();
    }

    private void parameter(ParameterEstimate estimate) {
        String name = estimate.name();
        if (estimate.status() == Status.NO_EFFECT) {
            add(
                    "%s has no effect on the observations near its estimate, so the data do not determine it: its interval"
                            + " is only what its prior or bounds say.",
                    name);
        } else if (estimate.status() == Status.POORLY_DETERMINED && poor().size() <= MOST_NAMED) {
            add(
                    "%s is poorly determined: the data allow %s to %s.",
                    name, amount(estimate, estimate.lower()), amount(estimate, estimate.upper()));
        }
        if (estimate.atBound() && estimate.status() != Status.NO_EFFECT) {
            add(
                    "%s is at its %s bound, %s. The best fit may lie beyond it; check the bound and the model.",
                    name,
                    estimate.value() == estimate.parameter().lower() ? "lower" : "upper",
                    amount(estimate, estimate.value()));
        }
        if (estimate.status() != Status.OK
                && estimate.status() != Status.AT_BOUND
                && estimate.parameter().objectionToSampling().isPresent()) {
            add(
                    "Give %s bounds or a prior, or a forecast from this fit will draw it from an arbitrary wide range.",
                    name);
        }
    }

    private static String amount(ParameterEstimate estimate, double value) {
        return Prose.quantity(value, estimate.parameter());
    }

    private void outliers() {
        Objective objective = fit.objective();
        double limit = Gaussian.quantile(1 - RARELY / 2 / objective.observed());
        List<Integer> far = IntStream.range(0, objective.observed())
                .filter(i -> Math.abs(fit.normalised(i)) > limit)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(fit.normalised(i))))
                .toList();
        if (!far.isEmpty()) {
            add(
                    "%s further from the fit than chance explains: %s.%s",
                    far.size() == 1 ? "One observation lies" : far.size() + " observations lie",
                    Prose.list(far.stream()
                            .map(objective::observation)
                            .map(each -> each.output()
                                    + (objective.observations().files().size() > 1
                                            ? " at " + objective.observations().place(each)
                                            : " on line " + each.line()))
                            .toList()),
                    objective.loss() == Loss.LEAST_SQUARES
                            ? " Check the data, or fit with the huber or cauchy objective."
                            : "");
        }
    }

    private void unusedCorrelations() {
        ParameterSpace space = fit.objective().unknowns().setting().space();
        for (ParameterSpace.Correlation unused : fit.objective().unusedCorrelations()) {
            add(
                    "The correlation of %s plays no part in this fit, as that needs a prior or two bounds on both.",
                    space.names(unused));
        }
    }
}
