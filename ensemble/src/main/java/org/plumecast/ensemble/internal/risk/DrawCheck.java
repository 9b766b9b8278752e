package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Weights;

/**
 * Checks a forecast's draws against the data that its calibration fitted. Each run has simulated the observations too, so
 * this costs no run. A draw's weight is the true posterior's density over that of the draws.
 */
final class DrawCheck {
    /** In a summary, in lower case. */
    enum Verdict {
        SOUND,
        REWEIGHTED,
        UNRELIABLE
    }

    /** Weights that are worth a smaller share of the runs show draws that have little to do with the posterior. */
    private static final double LEAST_EFFICIENCY = 0.3;

    /** Above this Pareto shape, weights have no finite variance. */
    private static final double HEAVY_TAIL = 0.5;

    /** The shape takes no account of size: a tail is harmless while no weight is this many times the mean. */
    private static final double HARMLESS = 3;

    /** The efficiency that an ensemble must keep, beyond what its sampling error costs. */
    private static final double ENSEMBLE_EFFICIENCY = 0.8;

    /** Logarithms of weights that differ by less differ by the simulator's tolerances alone. */
    private static final double ALIKE = 0.01;

    /** Fewer draws cannot show that the posterior has the shape that was assumed. */
    private static final int FEWEST_DRAWS = 25;

    private final PosteriorQuality standing;
    private final Weights weights;
    private final List<String> caveats = new ArrayList<>();
    private final List<String> held;
    private final Verdict verdict;

    DrawCheck(Sampler sampler, List<RunRequest> requests, Ensemble ensemble, int[] finished) {
        Posterior posterior = sampler.posterior();
        standing = posterior == null ? PosteriorQuality.EXACT : posterior.standing();
        held = sampler.heldThoughFitted();
        double[] ratios = posterior == null || !held.isEmpty()
                ? new double[finished.length]
                : Arrays.stream(finished)
                        .mapToDouble(run -> posterior.logRatio(requests.get(run), ensemble.outputs(run)))
                        .toArray();
        DoubleSummaryStatistics range = Arrays.stream(ratios).summaryStatistics();
        boolean possible = Double.isFinite(range.getMax());
        boolean alike = range.getMax() - range.getMin() < ALIKE;
        weights = possible && !alike ? Weights.ofLogarithms(ratios) : Weights.equal(finished.length);
        boolean members = standing.basis() == PosteriorQuality.Basis.MEMBERS;
        boolean exact = members || standing.basis() == PosteriorQuality.Basis.SAMPLED;

        Optional<String> fault;
        if (!held.isEmpty()) {
            caveats.add(
                    "This forecast holds " + Prose.list(held) + " at the best fit, so it leaves out that uncertainty.");
            fault = exact
                    ? Optional.empty()
                    : Optional.of("with fitted parameters held, its draws cannot be checked against the data");
        } else if (!possible) {
            fault = Optional.of("none of its draws can explain the data");
        } else {
            fault = exact && alike ? Optional.empty() : fault(posterior == null ? 0 : posterior.parameters().length);
        }
        fault.ifPresent(reason -> caveats.add("This forecast cannot be relied on: " + reason + ". " + remedy(sampler)));
        verdict = fault.isPresent() || !standing.doubts().isEmpty()
                ? Verdict.UNRELIABLE
                : alike || standing.basis() == PosteriorQuality.Basis.ENSEMBLE ? Verdict.SOUND : Verdict.REWEIGHTED;
        if (fault.isEmpty() && verdict == Verdict.UNRELIABLE) {
            caveats.add("This forecast cannot be relied on, as its calibration is in doubt."
                    + (exact ? "" : " Mend that, and calibrate with the bayesian method."));
        }
        if (members && verdict != Verdict.UNRELIABLE) {
            caveats.add("The smoother's members only approximate the posterior, and with so many"
                    + " unknowns no weights can test that. The intervals hold their sampling error alone.");
        }
        if (verdict != Verdict.REWEIGHTED) {
            sampler.forgottenFit().ifPresent(caveats::add);
        }
        if (verdict != Verdict.UNRELIABLE && !standing.searchedWidely()) {
            caveats.add(
                    "The calibration searched from one start only, so another minimum may fit as well and give another"
                            + " answer. Give every parameter a prior, and calibrate with more starts or the bayesian method.");
        }
    }

    private Optional<String> fault(int parameters) {
        double efficiency = weights.effectiveSize() / weights.size();
        String worth = "checked against the data, its " + weights.size() + " draws are worth only "
                + Math.round(weights.effectiveSize());
        if (standing.basis() == PosteriorQuality.Basis.ENSEMBLE) {
            // The variance that the sampling error of a mean and a covariance alone gives the weights' logarithms.
            double noise = parameters * (parameters + 3) / 2.0 / standing.effectiveSamples();
            if (noise > 1) {
                return Optional.of("the smoother has too few members for its draws to be checked against the data");
            }
            if (efficiency < ENSEMBLE_EFFICIENCY * Math.exp(-2 * noise)) {
                return Optional.of(worth);
            }
        } else if (efficiency < LEAST_EFFICIENCY) {
            return Optional.of(worth);
        } else if (weights.paretoShape() > HEAVY_TAIL && weights.largest() * weights.size() > HARMLESS) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the data allow values that its draws seldom reach (Pareto shape %.2f, limit %.1f)",
                    weights.paretoShape(),
                    HEAVY_TAIL));
        }
        return weights.size() < FEWEST_DRAWS
                ? Optional.of("fewer than " + FEWEST_DRAWS
                        + " runs cannot check the calibration's posterior against the data")
                : Optional.empty();
    }

    private String remedy(Sampler sampler) {
        if (!sampler.fieldsFromPriors().isEmpty()) {
            return "It draws the field " + Prose.list(sampler.fieldsFromPriors())
                    + " with no regard to the data. Fit the fields and all parameters together, with the ensemble-smoother method.";
        }
        List<String> unfitted = sampler.names(sampler.fromPriors());
        if (unfitted.isEmpty()) {
            return "Calibrate with the bayesian method.";
        }
        return "It draws " + Prose.list(unfitted)
                + " with no regard to the data. Fit all parameters together, with the "
                + (standing.basis() == PosteriorQuality.Basis.MEMBERS ? "ensemble-smoother" : "bayesian") + " method.";
    }

    PosteriorQuality standing() {
        return standing;
    }

    /** Of the finished runs, whether they are used or not. */
    Weights weights() {
        return weights;
    }

    Verdict verdict() {
        return verdict;
    }

    boolean reweights() {
        return verdict == Verdict.REWEIGHTED;
    }

    /** The forecast's own. Those of its calibration stand in that one's summary. */
    List<String> caveats() {
        return caveats;
    }

    SummaryEntries summary() {
        SummaryEntries summary = new SummaryEntries()
                .with(
                        "verdict",
                        verdict == Verdict.SOUND && standing.basis() == PosteriorQuality.Basis.MEMBERS
                                ? "approximate"
                                : verdict.name().toLowerCase(Locale.ROOT))
                .with(
                        "posterior",
                        (standing.basis() == PosteriorQuality.Basis.MEMBERS
                                        ? PosteriorQuality.Basis.ENSEMBLE
                                        : standing.basis())
                                .name()
                                .toLowerCase(Locale.ROOT))
                .with("searched_widely", standing.searchedWidely())
                .with("efficiency", weights.effectiveSize() / weights.size())
                .with("pareto_shape", weights.paretoShape());
        return held.isEmpty() ? summary : summary.with("held", held);
    }
}
