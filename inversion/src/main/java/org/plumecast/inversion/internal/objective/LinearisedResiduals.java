package org.plumecast.inversion.internal.objective;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;

/**
 * The residuals near a point, as linear functions of a step. What the derivatives are too coarse to resolve is removed
 * from them, by a truncated singular value decomposition: a search then does not follow noise, and the statistics do not
 * take it for information.
 */
public final class LinearisedResiduals {
    /** A change of the outputs below this share of the derivatives' accuracy is rounding. */
    private static final double NO_EFFECT = 1e-4;

    /** The problem of making |rows * step - target|^2 + tilt * step least. */
    public record Weighted(double[][] rows, double[] target, double[] tilt) {}

    private final Objective objective;
    private final FitPoint point;
    private final double accuracy;
    private final double[][] slopes;
    private final double[] residuals;

    /** See {@link Objective#tilt}. */
    private double[] tilt;

    public LinearisedResiduals(Objective objective, FitPoint point, Derivatives derivatives) {
        this.objective = objective;
        this.point = point;
        residuals = point.residuals();
        accuracy = switch (derivatives) {
            case EXACT -> 1e-6;
            case CENTRAL -> 1e-5;
            case FORWARD -> 5e-4;
        };
        double[][] ofData = objective.dataSlopes(point);
        tilt = objective.tilt(point, ofData);
        slopes = Stream.of(ofData, objective.priorSlopes(point.x()))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        removeColumnsOfRounding();
        removeUnresolvedDirections();
    }

    private LinearisedResiduals(LinearisedResiduals other, FitPoint point, double[] residuals) {
        objective = other.objective;
        this.point = point;
        accuracy = other.accuracy;
        slopes = other.slopes;
        tilt = other.tilt;
        this.residuals = residuals;
    }

    /** With another run at the same point, which has the same observed values. */
    public LinearisedResiduals withRun(RunResult run) {
        return new LinearisedResiduals(
                this, new FitPoint(point.x(), run, point.residuals(), point.objective()), residuals);
    }

    /** With a share of what it fails to predict of another point's residuals added to all its predictions. */
    public LinearisedResiduals bentTowards(FitPoint other, double share) {
        // The slopes then differ from the residuals' own at first order, which is no bend.
        if (objective.variesInSpread()) {
            return this;
        }
        double[] step = Matrices.of(other.x().length, j -> other.x()[j] - point.x()[j]);
        return new LinearisedResiduals(
                this,
                point,
                Matrices.of(
                        residuals.length,
                        i -> residuals[i]
                                + share * (other.residuals()[i] - residuals[i] + Matrices.dot(slopes[i], step))));
    }

    private void removeColumnsOfRounding() {
        int observed = objective.observed();
        double[] roots = Matrices.of(observed, this::root);
        Innovations innovations = objective.innovations(point);
        double outputs = Matrices.norm(
                Matrices.of(observed, i -> roots[i] * objective.simulated(i, point) * innovations.slope(i)));
        double[][] rows = Arrays.copyOf(information(), observed);
        for (int j = 0; j < point.x().length; j++) {
            double effect = Matrices.norm(Matrices.column(rows, j))
                    * objective.unknowns().stride(j, point.x()[j]);
            if (effect <= NO_EFFECT * accuracy * outputs || effect < 1e-100) {
                tilt[j] = 0;
                for (int i = 0; i < observed; i++) {
                    slopes[i][j] = 0;
                }
            }
        }
    }

    private void removeUnresolvedDirections() {
        double[][] rows = Arrays.copyOf(information(), objective.observed());
        double[] scales = Matrices.columnScales(rows);
        Svd svd = Svd.of(Matrices.dividedBy(rows, scales));
        int n = scales.length;
        double[][] unresolved = Arrays.copyOfRange(svd.right(), svd.rank(accuracy), n);
        // A column of zeros must stay one, and not fill with rounding.
        double[] live = Matrices.of(n, j -> Math.signum(Matrices.norm(Matrices.column(rows, j))));
        double[][] projection = Matrices.of(
                n,
                n,
                (j, l) -> live[j]
                        * live[l]
                        * scales[j]
                        / scales[l]
                        * Matrices.sum(unresolved.length, k -> unresolved[k][j] * unresolved[k][l]));
        for (int i = 0; i < rows.length; i++) {
            double[] row = slopes[i];
            slopes[i] = Matrices.of(n, j -> row[j] - Matrices.dot(projection[j], row));
        }
        double[] whole = tilt;
        tilt = Matrices.of(n, j -> whole[j] - Matrices.dot(projection[j], whole));
    }

    private double root(int i) {
        return Math.sqrt(objective.term(i).curvature(point.residuals()[i]));
    }

    public Objective objective() {
        return objective;
    }

    public FitPoint point() {
        return point;
    }

    /** The relative error to expect in the derivatives. */
    public double accuracy() {
        return accuracy;
    }

    /** The weighted Jacobian A, whose product A'A is the information F. */
    public double[][] information() {
        double[] roots = Matrices.of(slopes.length, this::root);
        return Matrices.of(slopes.length, point.x().length, (i, j) -> roots[i] * slopes[i][j]);
    }

    /** Whether {@link #weighted} is the same about every step. */
    public boolean isQuadratic() {
        return objective.loss() == Loss.LEAST_SQUARES
                && IntStream.range(0, slopes.length).noneMatch(i -> objective.term(i) == ObjectiveTerm.NON_DETECT);
    }

    /** The objective that a step is expected to reach. */
    public double predict(double[] step) {
        return objective.sum(Matrices.of(slopes.length, i -> residuals[i] - Matrices.dot(slopes[i], step)))
                + (point.objective() - misfit())
                + Matrices.dot(tilt, step);
    }

    /** The objective without its normalising term: what the residuals cost. */
    public double misfit() {
        return objective.sum(point.residuals());
    }

    /** The least-squares problem that has the slope of {@link #predict} at a step, and about its curvature. */
    public Weighted weighted(double[] step) {
        double[][] rows = new double[slopes.length][];
        double[] target = new double[slopes.length];
        for (int i = 0; i < slopes.length; i++) {
            ObjectiveTerm term = objective.term(i);
            double[] row = slopes[i];
            double moved = Matrices.dot(row, step);
            double y = residuals[i] - moved;
            double weight = term.weight(y, objective.loss());
            double root = Math.sqrt(weight * term.curvature(y));
            rows[i] = Matrices.of(row.length, j -> root * row[j]);
            target[i] = root > 0 ? weight * term.pull(y) / root + root * moved : 0;
        }
        return new Weighted(rows, target, tilt);
    }
}
