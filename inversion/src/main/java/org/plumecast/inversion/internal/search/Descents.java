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
import org.plumecast.ensemble.internal.sensitivity.Jacobian;
import org.plumecast.inversion.internal.objective.Linearisation;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Point;

/** Runs Levenberg-Marquardt searches side by side, so that they share their batches. */
public final class Descents {
    /** How near a search comes under the stabilised objective before the likelihood takes over, in standard errors. */
    private static final double APPROACH_TOLERANCE = 0.1;

    private final Objective objective;
    private final Derivatives derivatives;
    private final BatchEvaluator evaluator;
    private final Jacobian jacobian;

    public Descents(Objective objective, Derivatives derivatives, BatchEvaluator evaluator) {
        this.objective = objective;
        this.derivatives = derivatives;
        this.evaluator = evaluator;
        Setting setting = objective.unknowns().setting();
        jacobian = new Jacobian(setting.space(), setting.varied(), derivatives);
    }

    /**
     * The ended searches, best first. A start whose own run fails has none.
     *
     * @throws AnalysisFailure where every start fails
     */
    public List<Descent> from(List<double[]> starts, Descent.Limits limits) {
        if (objective.likelihood().isHeteroscedastic() && limits.iterations() > 0) {
            Descents approach = new Descents(objective.stabilised(objective.values()), derivatives, evaluator);
            return carryOn(approach.from(starts, new Descent.Limits(limits.iterations(), APPROACH_TOLERANCE)), limits);
        }
        List<Point> firsts = differentiate(starts, evaluator);
        List<Descent> descents = IntStream.range(0, starts.size())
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
    public List<Descent> carryOn(List<Descent> ended, Descent.Limits limits) {
        return ranked(ended.stream()
                .map(each -> each.carriedTo(linearise(objective.at(each.result().point())), limits))
                .toList());
    }

    private List<Descent> ranked(List<Descent> descents) {
        finish(descents);
        List<Descent> ranked = new ArrayList<>(descents);
        ranked.sort(Comparator.comparingDouble(each ->
                each.result().point().objective() - (each.path().get(0).start() == 1 ? each.negligibleGain() : 0)));
        ranked.set(0, freed(ranked.get(0)));
        return ranked;
    }

    public Objective objective() {
        return objective;
    }

    /** Searches like these, of another objective. */
    public Descents of(Objective other) {
        return new Descents(other, derivatives, evaluator);
    }

    private Optional<Descent> begin(int start, Point first, Descent.Limits limits) {
        if (!first.failed()) {
            return Optional.of(new Descent(start, linearise(first), limits));
        }
        return Optional.of(first)
                .filter(Point::lacksDerivatives)
                .map(point -> objective.evaluate(List.of(point.x()), evaluator).get(0))
                .filter(plain -> !plain.failed())
                .map(plain -> {
                    Descent descent = new Descent(start, Secants.at(plain, objective, evaluator), limits);
                    return resume(
                            descent.withoutDerivatives(),
                            Secants.descend(plain, limits.iterations(), objective, evaluator));
                });
    }

    /** Goes on by secants from where a search was caught. */
    private Descent freed(Descent descent) {
        return descent.isCaught()
                ? resume(descent, Secants.descend(descent.result().point(), descent.stepsLeft(), objective, evaluator))
                : descent;
    }

    /** Goes on from the last of some ever better points that were found in another way: by derivatives, if it has any. */
    public Descent resume(Descent descent, List<Point> reached) {
        if (reached.isEmpty()) {
            return descent;
        }
        Point last = reached.get(reached.size() - 1);
        Point landed = differentiate(List.of(last.x()), evaluator).get(0);
        if (landed.failed()) {
            return descent.resumed(reached, Secants.at(last, objective, evaluator))
                    .withoutDerivatives();
        }
        Descent resumed = descent.resumed(reached, linearise(landed));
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
    public List<Point> profile(List<double[]> xs, int[] pinned, double[] below) {
        if (derivatives != Derivatives.EXACT) {
            return objective.evaluate(xs, evaluator);
        }
        List<Point> points = new ArrayList<>(differentiate(xs, evaluator));
        Map<Integer, double[]> further = new TreeMap<>();
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            if (point.lacksDerivatives()) {
                further.put(i, point.x());
            } else if (!point.failed() && point.objective() >= below[i]) {
                Step step = Step.within(1, linearise(point), pinned[i]);
                if (point.objective() - step.gain() < below[i]) {
                    further.put(i, step.x());
                }
            }
        }
        if (!further.isEmpty()) {
            Iterator<Point> runs =
                    objective.evaluate(List.copyOf(further.values()), evaluator).iterator();
            further.keySet()
                    .forEach(i ->
                            points.set(i, Collections.min(List.of(points.get(i), runs.next()), Point.BEST_FIRST)));
        }
        return points;
    }

    private void finish(List<Descent> descents) {
        for (List<Descent> going = going(descents); !going.isEmpty(); going = going(going)) {
            iterate(going);
        }
    }

    private static List<Descent> going(List<Descent> descents) {
        return descents.stream().filter(each -> !each.proposals().isEmpty()).toList();
    }

    private void iterate(List<Descent> descents) {
        List<double[]> xs = new ArrayList<>();
        List<RunRequest> requests = new ArrayList<>();
        for (Descent descent : descents) {
            for (double[] x : descent.proposals()) {
                xs.add(x);
                requests.add(request(x, descent.isConfident()));
            }
        }
        Iterator<Point> results = objective.at(xs, evaluator.evaluate(requests)).iterator();
        List<List<Point>> trials = descents.stream()
                .map(descent ->
                        descent.proposals().stream().map(x -> results.next()).toList())
                .toList();
        List<Optional<Point>> chosen = IntStream.range(0, descents.size())
                .mapToObj(i -> descents.get(i).choose(trials.get(i)))
                .toList();
        List<Point> plain = chosen.stream()
                .flatMap(Optional::stream)
                .filter(point -> point.derivatives().length == 0)
                .toList();
        Iterator<Point> differentiated = differentiate(
                        plain.stream().map(Point::x).toList(), reusing(plain))
                .iterator();
        for (int i = 0; i < descents.size(); i++) {
            Optional<Point> next = chosen.get(i)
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
    private BatchEvaluator reusing(List<Point> trials) {
        return (requests, consumer) -> {
            if (requests.stream().allMatch(RunRequest::recordSteps)) {
                IntStream.range(0, requests.size())
                        .forEach(i -> consumer.accept(trials.get(i).run(), i));
            } else {
                evaluator.evaluate(requests, consumer);
            }
        };
    }

    List<Point> differentiate(List<double[]> xs, BatchEvaluator runs) {
        return objective.at(
                xs, jacobian.at(xs.stream().map(objective.unknowns()::point).toList(), runs));
    }

    private Linearisation linearise(Point point) {
        return new Linearisation(objective, point, derivatives);
    }
}
