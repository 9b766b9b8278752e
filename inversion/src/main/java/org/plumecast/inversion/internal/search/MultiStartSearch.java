package org.plumecast.inversion.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.ensemble.internal.sensitivity.OutputJacobian;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;

/** Runs Levenberg-Marquardt searches side by side, so that they share their batches. */
public final class MultiStartSearch {
    /** How near a search comes under the stabilised objective before the likelihood takes over, in standard errors. */
    private static final double APPROACH_TOLERANCE = 0.1;

    private final Objective objective;
    private final Derivatives derivatives;
    private final BatchEvaluator evaluator;
    private final OutputJacobian jacobian;

    public MultiStartSearch(Objective objective, Derivatives derivatives, BatchEvaluator evaluator) {
        this.objective = objective;
        this.derivatives = derivatives;
        this.evaluator = evaluator;
        Setting setting = objective.unknowns().setting();
        jacobian = new OutputJacobian(setting.space(), setting.varied(), derivatives);
    }

    /**
     * The ended searches, best first. A start whose own run fails has none.
     *
     * @throws AnalysisFailure where every start fails
     */
    public List<LevenbergMarquardtSearch> from(List<double[]> starts, LevenbergMarquardtSearch.Limits limits) {
        if (objective.likelihood().isHeteroscedastic() && limits.iterations() > 0) {
            MultiStartSearch approach =
                    new MultiStartSearch(objective.stabilised(objective.values()), derivatives, evaluator);
            return carryOn(
                    approach.from(starts, new LevenbergMarquardtSearch.Limits(limits.iterations(), APPROACH_TOLERANCE)),
                    limits);
        }
        List<FitPoint> firsts = differentiate(starts, evaluator);
        List<LevenbergMarquardtSearch> descents = IntStream.range(0, starts.size())
                .mapToObj(i -> begin(i + 1, firsts.get(i), limits))
                .flatMap(Optional::stream)
                .toList();
        if (descents.isEmpty()) {
            throw new AnalysisFailure("the run at the starting values failed ("
                    + firsts.get(0).reason() + "); choose other starting values, or more starts");
        }
        return ranked(descents);
    }

    /** Goes on from the ends of searches that had another objective. The ended searches, best first. */
    public List<LevenbergMarquardtSearch> carryOn(
            List<LevenbergMarquardtSearch> ended, LevenbergMarquardtSearch.Limits limits) {
        return ranked(ended.stream()
                .map(each -> each.carriedTo(linearise(objective.at(each.result().point())), limits))
                .toList());
    }

    private List<LevenbergMarquardtSearch> ranked(List<LevenbergMarquardtSearch> descents) {
        finish(descents);
        List<LevenbergMarquardtSearch> ranked = new ArrayList<>(descents);
        ranked.sort(Comparator.comparingDouble(each ->
                each.result().point().objective() - (each.path().get(0).start() == 1 ? each.negligibleGain() : 0)));
        ranked.set(0, freed(ranked.get(0)));
        return ranked;
    }

    public Objective objective() {
        return objective;
    }

    /** Searches like these, of another objective. */
    public MultiStartSearch of(Objective other) {
        return new MultiStartSearch(other, derivatives, evaluator);
    }

    private Optional<LevenbergMarquardtSearch> begin(
            int start, FitPoint first, LevenbergMarquardtSearch.Limits limits) {
        if (!first.failed()) {
            return Optional.of(new LevenbergMarquardtSearch(start, linearise(first), limits));
        }
        return Optional.of(first)
                .filter(FitPoint::lacksDerivatives)
                .map(point -> objective.evaluate(List.of(point.x()), evaluator).get(0))
                .filter(plain -> !plain.failed())
                .map(plain -> {
                    LevenbergMarquardtSearch descent =
                            new LevenbergMarquardtSearch(start, SecantSearch.at(plain, objective, evaluator), limits);
                    return resume(
                            descent.withoutDerivatives(),
                            SecantSearch.descend(plain, limits.iterations(), objective, evaluator));
                });
    }

    /** Goes on by secants from where a search was caught. */
    private LevenbergMarquardtSearch freed(LevenbergMarquardtSearch descent) {
        return descent.isCaught()
                ? resume(
                        descent,
                        SecantSearch.descend(descent.result().point(), descent.stepsLeft(), objective, evaluator))
                : descent;
    }

    /** Goes on from the last of some ever better points that were found in another way: by derivatives, if it has any. */
    public LevenbergMarquardtSearch resume(LevenbergMarquardtSearch descent, List<FitPoint> reached) {
        if (reached.isEmpty()) {
            return descent;
        }
        FitPoint last = reached.get(reached.size() - 1);
        FitPoint landed = differentiate(List.of(last.x()), evaluator).get(0);
        if (landed.failed()) {
            return descent.resumed(reached, SecantSearch.at(last, objective, evaluator))
                    .withoutDerivatives();
        }
        LevenbergMarquardtSearch resumed = descent.resumed(reached, linearise(landed));
        finish(List.of(resumed));
        return resumed;
    }

    /**
     * Runs some points, and from each takes a step in all unknowns but one, which follows a valley that bends away from the
     * straight line. The step is only run where it promises to go below an objective, and needs exact derivatives.
     *
     * @param pinned for each point, the unknown that stays
     * @return for each, the better of the two runs
     */
    public List<FitPoint> profile(List<double[]> xs, int[] pinned, double[] below) {
        if (derivatives != Derivatives.EXACT) {
            return objective.evaluate(xs, evaluator);
        }
        List<FitPoint> points = new ArrayList<>(differentiate(xs, evaluator));
        Map<Integer, double[]> further = new TreeMap<>();
        for (int i = 0; i < points.size(); i++) {
            FitPoint point = points.get(i);
            if (point.lacksDerivatives()) {
                further.put(i, point.x());
            } else if (!point.failed() && point.objective() >= below[i]) {
                DampedStep step = DampedStep.within(1, linearise(point), pinned[i]);
                if (point.objective() - step.gain() < below[i]) {
                    further.put(i, step.x());
                }
            }
        }
        if (!further.isEmpty()) {
            Iterator<FitPoint> runs =
                    objective.evaluate(List.copyOf(further.values()), evaluator).iterator();
            further.keySet()
                    .forEach(i ->
                            points.set(i, Collections.min(List.of(points.get(i), runs.next()), FitPoint.BEST_FIRST)));
        }
        return points;
    }

    private void finish(List<LevenbergMarquardtSearch> descents) {
        for (List<LevenbergMarquardtSearch> going = going(descents); !going.isEmpty(); going = going(going)) {
            iterate(going);
        }
    }

    private static List<LevenbergMarquardtSearch> going(List<LevenbergMarquardtSearch> descents) {
        return descents.stream().filter(each -> !each.proposals().isEmpty()).toList();
    }

    private void iterate(List<LevenbergMarquardtSearch> descents) {
        List<double[]> xs = new ArrayList<>();
        List<RunRequest> requests = new ArrayList<>();
        for (LevenbergMarquardtSearch descent : descents) {
            for (double[] x : descent.proposals()) {
                xs.add(x);
                requests.add(request(x, descent.isConfident()));
            }
        }
        Iterator<FitPoint> results =
                objective.at(xs, evaluator.evaluate(requests)).iterator();
        List<List<FitPoint>> trials = descents.stream()
                .map(descent ->
                        descent.proposals().stream().map(x -> results.next()).toList())
                .toList();
        List<Optional<FitPoint>> chosen = IntStream.range(0, descents.size())
                .mapToObj(i -> descents.get(i).choose(trials.get(i)))
                .toList();
        List<FitPoint> plain = chosen.stream()
                .flatMap(Optional::stream)
                .filter(point -> point.derivatives().length == 0)
                .toList();
        Iterator<FitPoint> differentiated = differentiate(
                        plain.stream().map(FitPoint::x).toList(), reusing(plain))
                .iterator();
        for (int i = 0; i < descents.size(); i++) {
            Optional<FitPoint> next = chosen.get(i)
                    .map(point -> point.derivatives().length > 0 ? point : differentiated.next())
                    .filter(point -> !point.failed());
            if (next.isPresent()) {
                descents.get(i).accept(linearise(next.get()));
            } else {
                descents.get(i).reject(trials.get(i));
            }
        }
    }

    private RunRequest request(double[] x, boolean confident) {
        RunRequest plain = RunRequest.of(objective.unknowns().point(x));
        if (derivatives != Derivatives.EXACT) {
            return plain.recordingSteps();
        }
        return confident ? plain.withDerivatives(jacobian.parameters()) : plain;
    }

    /** Differences begin with a batch of base runs that record their steps, which the trials already are. */
    private BatchEvaluator reusing(List<FitPoint> trials) {
        return (requests, consumer) -> {
            if (requests.stream().allMatch(RunRequest::recordSteps)) {
                IntStream.range(0, requests.size())
                        .forEach(i -> consumer.accept(trials.get(i).run(), i));
            } else {
                evaluator.evaluate(requests, consumer);
            }
        };
    }

    List<FitPoint> differentiate(List<double[]> xs, BatchEvaluator runs) {
        return objective.at(
                xs, jacobian.at(xs.stream().map(objective.unknowns()::point).toList(), runs));
    }

    private LinearisedResiduals linearise(FitPoint point) {
        return new LinearisedResiduals(objective, point, derivatives);
    }
}
