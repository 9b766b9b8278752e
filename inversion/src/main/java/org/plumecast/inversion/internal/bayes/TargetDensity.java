package org.plumecast.inversion.internal.bayes;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Unknowns;

/** The posterior that is to be sampled, and the runs that may be spent on it. */
public final class TargetDensity {
    private final Objective objective;
    private final MarginalLikelihood likelihood;
    private final ScoreSpace space;
    private final RunBudget budget;
    private final GaussNewtonApproximation flat;

    /** @param objective whose slopes guide the proposals; what is sampled does not depend on it */
    public TargetDensity(Objective objective, MarginalLikelihood likelihood, ScoreSpace space, RunBudget budget) {
        this.objective = objective;
        this.likelihood = likelihood;
        this.space = space;
        this.budget = budget;
        flat = GaussNewtonApproximation.flat(space.size());
    }

    int size() {
        return space.size();
    }

    int parameters() {
        return objective.unknowns().size();
    }

    boolean hasFields() {
        return objective.unknowns().fields().anyVaries();
    }

    /** Null where the runs have derivatives of their own. */
    @Nullable
    LearntSlopes newSlopes() {
        return hasFields() ? new LearntSlopes(objective, size()) : null;
    }

    OutputLayout outputs() {
        return objective.unknowns().setting().outputs();
    }

    RunBudget budget() {
        return budget;
    }

    /** One batch of plain runs. */
    List<Particle> run(List<double[]> scores) {
        return particles(
                scores,
                objective.evaluate(
                        scores.stream().map(space::coordinates).toList(),
                        scores.stream().map(space::fields).toList(),
                        budget));
    }

    /** One batch with derivatives. A run that has none is made again without. There are none by a field's cells. */
    List<Particle> differentiate(List<double[]> scores) {
        if (hasFields()) {
            return run(scores);
        }
        Unknowns unknowns = objective.unknowns();
        List<double[]> xs = scores.stream().map(space::coordinates).toList();
        List<Particle> particles = new ArrayList<>();
        // Each run's derivatives are dropped as it arrives.
        budget.evaluate(
                xs.stream()
                        .map(x -> RunRequest.of(unknowns.point(x))
                                .withDerivatives(unknowns.setting().varied()))
                        .toList(),
                (result, i) -> particles.add(particle(scores.get(i), objective.at(xs.get(i), result))));
        Iterator<Particle> plain = run(particles.stream()
                        .filter(each -> each.point().lacksDerivatives())
                        .map(Particle::scores)
                        .toList())
                .iterator();
        return particles.stream()
                .map(each -> each.point().lacksDerivatives() ? plain.next() : each)
                .toList();
    }

    /** Of runs that were made before. */
    List<Particle> particles(List<double[]> scores, List<FitPoint> points) {
        return IntStream.range(0, points.size())
                .mapToObj(i -> particle(scores.get(i), objective.at(points.get(i))))
                .toList();
    }

    Particle particle(FitPoint point) {
        return particle(space.scores(point.x()), objective.at(point));
    }

    private Particle particle(double[] scores, FitPoint point) {
        if (point.failed()) {
            return new Particle(scores, point, Double.NEGATIVE_INFINITY, flat);
        }
        RunResult bare = new RunResult.Finished(
                point.outputs(), new double[0][], new double[0][], point.run().effort());
        return new Particle(
                scores,
                new FitPoint(point.x(), bare, point.residuals(), point.objective(), point.fields()),
                likelihood.logarithm(point.outputs()),
                point.derivatives().length == 0 ? flat : shape(point));
    }

    private GaussNewtonApproximation shape(FitPoint point) {
        double[][] slopes = objective.dataSlopes(point);
        double[] tilt = objective.tilt(point, slopes);
        double[] pulls = Matrices.of(slopes.length, i -> objective.term(i).pull(point.residuals()[i]));
        UnaryOperator<double[]> inScores = space.chainRule(point.x());
        double[] gradient =
                inScores.apply(Matrices.of(size(), j -> Matrices.dot(pulls, Matrices.column(slopes, j)) - tilt[j] / 2));
        double[][] rows = IntStream.range(0, slopes.length)
                .mapToObj(i -> {
                    double root = Math.sqrt(objective.term(i).curvature(point.residuals()[i]));
                    return inScores.apply(Matrices.of(size(), j -> root * slopes[i][j]));
                })
                .toArray(double[][]::new);
        if (!Double.isFinite(
                Matrices.norm(gradient) + Matrices.sum(rows.length, i -> Matrices.dot(rows[i], rows[i])))) {
            return flat;
        }
        Svd svd = Svd.thin(rows);
        return new GaussNewtonApproximation(
                gradient, svd.right(), Matrices.of(svd.values().length, k -> svd.values()[k] * svd.values()[k]));
    }
}
