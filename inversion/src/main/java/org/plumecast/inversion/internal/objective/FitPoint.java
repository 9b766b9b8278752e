package org.plumecast.inversion.internal.objective;

import java.util.Comparator;
import java.util.List;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunResult;

/**
 * A run, and how well it fits.
 *
 * @param x the unknowns, in their search scales
 * @param residuals weighted: those of the observations, then those of the priors; empty where the run failed
 * @param objective infinite where the run failed
 * @param fields as the run's request had them
 */
public record FitPoint(double[] x, RunResult run, double[] residuals, double objective, List<Realisation> fields) {
    public static final Comparator<FitPoint> BEST_FIRST = Comparator.comparingDouble(FitPoint::objective);

    /** Of a run that varies no field. */
    public FitPoint(double[] x, RunResult run, double[] residuals, double objective) {
        this(x, run, residuals, objective, List.of());
    }

    public FitPoint withFields(List<Realisation> realisations) {
        return new FitPoint(x, run, residuals, objective, realisations);
    }

    public boolean failed() {
        return run instanceof RunResult.Failed;
    }

    /** Whether it failed only in its derivatives. */
    public boolean lacksDerivatives() {
        return run instanceof RunResult.Failed failed && failed.lacksDerivatives();
    }

    /** Of a point that {@link #failed}. */
    public String reason() {
        return ((RunResult.Failed) run).reason();
    }

    public double[] outputs() {
        return ((RunResult.Finished) run).outputs();
    }

    /** A row for each unknown, per SI unit of it; none where the run was not differentiated. */
    public double[][] derivatives() {
        return ((RunResult.Finished) run).derivatives();
    }
}
