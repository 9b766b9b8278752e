package org.plumecast.ensemble.internal.risk;

import java.util.Arrays;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Moments;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.ensemble.internal.sensitivity.OutputJacobian;

/**
 * The outputs as linear functions of independent standard normal variables. The parameters are taken as normal in their
 * search scales, with the mean and covariance of the posterior where it covers them and else of their priors.
 *
 * @param highs of the one run: see {@link RunResult.Finished}
 * @param loadings for each output value, its change per unit of each variable
 */
record LinearisedOutputs(double[] mean, double[] highs, double[][] loadings) {
    /** @throws AnalysisFailure where the one run fails */
    static LinearisedOutputs of(Sampler sampler, BatchEvaluator evaluator) {
        ParameterSpace space = sampler.space();
        int[] varied = sampler.varied();
        double[] centre = sampler.base();
        double[] sd = new double[varied.length];
        double[][] correlation = Matrices.identity(varied.length);

        int[] free = sampler.fromPriors();
        for (int index : free) {
            Parameter parameter = space.parameters().get(index);
            Moments moments = Moments.of(parameter);
            centre[index] = parameter.scale().fromSearch(moments.mean());
            sd[Sampler.position(varied, index)] = moments.sd();
        }
        double[][] stated = space.normalCorrelations(free);
        place(varied, free, (i, j) -> stated[i][j], correlation);

        Posterior posterior = sampler.posterior();
        if (posterior != null) {
            int[] covered = posterior.parameters();
            double[][] covariance = posterior.covariance();
            for (int i = 0; i < covered.length; i++) {
                int at = Sampler.position(varied, covered[i]);
                if (at >= 0) {
                    sd[at] = spread(covariance[i][i], space.parameters().get(covered[i]));
                }
            }
            place(
                    varied,
                    covered,
                    (i, j) -> covariance[i][j] == 0
                            ? 0
                            : covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]),
                    correlation);
        }

        RunResult.Finished run = new OutputJacobian(space, varied, Derivatives.EXACT).require(centre, evaluator);
        double[] changes = Matrices.of(
                varied.length,
                j -> sd[j] * space.parameters().get(varied[j]).scale().slope(centre[varied[j]]));
        double[][] scaled =
                Matrices.of(run.outputs().length, varied.length, (cell, j) -> run.derivatives()[j][cell] * changes[j]);
        return new LinearisedOutputs(
                run.outputs(),
                run.highs(),
                Matrices.times(scaled, SymmetricEigen.of(correlation).root()));
    }

    private static double spread(double variance, Parameter parameter) {
        if (!Double.isFinite(variance)) {
            throw new AnalysisFailure("The calibration leaves " + parameter.name() + " undetermined, so no first-order"
                    + " band can be given. Give it a prior, or leave it out of the fit.");
        }
        return Math.sqrt(variance);
    }

    /** Copies the off-diagonal entries of a block, for those of its parameters that are varied. */
    private static void place(int[] varied, int[] block, Matrices.Entry entry, double[][] matrix) {
        int[] at = Arrays.stream(block)
                .map(index -> Sampler.position(varied, index))
                .toArray();
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j < block.length; j++) {
                if (i != j && at[i] >= 0 && at[j] >= 0) {
                    matrix[at[i]][at[j]] = entry.at(i, j);
                }
            }
        }
    }

    /** NaN for a crossing that the run did not see. */
    double sd(int cell) {
        return Double.isFinite(mean[cell])
                ? Math.sqrt(Arrays.stream(loadings[cell]).map(x -> x * x).sum())
                : Double.NaN;
    }

    double value(int cell, double[] variables) {
        double value = mean[cell];
        for (int j = 0; j < variables.length; j++) {
            value += loadings[cell][j] * variables[j];
        }
        return value;
    }

    double chanceAbove(int cell, double limit) {
        double sd = sd(cell);
        if (sd > 0) {
            return Gaussian.probability((mean[cell] - limit) / sd);
        }
        return mean[cell] > limit ? 1 : 0;
    }
}
