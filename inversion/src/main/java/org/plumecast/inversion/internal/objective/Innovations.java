package org.plumecast.inversion.internal.objective;

import java.util.Arrays;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;

/**
 * The residuals of one run, made independent of each other by a Kalman filter along each output's series.
 *
 * <p>In standard deviations, an error is e = a + b B. The passing part a has the correlation exp(-lag / tau) from one time
 * to the next, and the lasting part B is one standard normal number for the output. An innovation is y = (e - mean) / s,
 * with the mean and the standard deviation s that the earlier values lead one to expect. A non-detect tells the filter
 * the mean and variance of a normal variable cut off at y. That is exact for independent errors, and else an
 * approximation, known as assumed density filtering.
 */
public final class Innovations {
    private final Likelihood likelihood;
    private final double[] simulated;
    private final StandardisedResidual[] deviations;
    private final double[] means;
    private final double[] spreads;
    private final double[] residuals;

    /** How far the means of a and B move per unit of an innovation. */
    private final double[] passingGains;

    private final double[] lastingGains;

    Innovations(Likelihood likelihood, double[] simulated) {
        this.likelihood = likelihood;
        this.simulated = simulated;
        int count = simulated.length;
        deviations = new StandardisedResidual[count];
        Arrays.setAll(deviations, i -> likelihood.deviation(i, simulated[i]));
        means = new double[count];
        spreads = new double[count];
        residuals = new double[count];
        passingGains = new double[count];
        lastingGains = new double[count];
        likelihood.series().forEach(this::filter);
    }

    private void filter(int[] series) {
        double passing = 0;
        double lasting = 0;
        double passingVariance = 1;
        double lastingVariance = 1;
        double covariance = 0;
        for (int i : series) {
            double kept = likelihood.correlation(i);
            passing *= kept;
            covariance *= kept;
            passingVariance = kept * kept * passingVariance + 1 - kept * kept;

            double offset = deviations[i].offset();
            double withPassing = passingVariance + offset * covariance;
            double withLasting = covariance + offset * lastingVariance;
            means[i] = passing + offset * lasting;
            spreads[i] = Math.sqrt(withPassing + offset * withLasting);
            residuals[i] = (deviations[i].size() - means[i]) / spreads[i];
            if (!likelihood.observations().get(i).heldOut()) {
                double pull = term(i).pull(residuals[i]);
                double information = term(i).curvature(residuals[i]);
                double passingGain = withPassing / spreads[i];
                double lastingGain = withLasting / spreads[i];
                passing += passingGain * pull;
                lasting += lastingGain * pull;
                passingGains[i] = information * passingGain;
                lastingGains[i] = information * lastingGain;
                passingVariance -= passingGains[i] * passingGain;
                lastingVariance -= lastingGains[i] * lastingGain;
                covariance -= passingGains[i] * lastingGain;
            }
        }
    }

    public ObjectiveTerm term(int i) {
        return likelihood.observations().get(i).nonDetect() ? ObjectiveTerm.NON_DETECT : ObjectiveTerm.DETECT;
    }

    /** The array is not a copy. */
    public double[] residuals() {
        return residuals;
    }

    /** The standard deviation of an observation's whole error, in its output's unit. */
    public double sd(int i) {
        return deviations[i].sd() * Math.hypot(1, deviations[i].offset());
    }

    /** The sum of ln(variance) over the detects. A non-detect is a probability, and has no part in it. */
    public double normaliser() {
        return Matrices.sum(
                residuals.length,
                i -> term(i) == ObjectiveTerm.DETECT ? 2 * Math.log(deviations[i].sd() * spreads[i]) : 0);
    }

    /** -2 ln(likelihood), but for ln(2 pi) for each detect. */
    public double deviance(Loss loss) {
        return Matrices.sum(residuals.length, i -> term(i).cost(residuals[i], loss)) + loss.stiffness() * normaliser();
    }

    /** The fall of each innovation for a small change of the simulated values, with all standard deviations held. */
    public double[] fall(double[] change) {
        double[] falls = new double[change.length];
        for (int[] series : likelihood.series()) {
            double passing = 0;
            double lasting = 0;
            for (int i : series) {
                passing *= likelihood.correlation(i);
                falls[i] =
                        (deviations[i].slope() * change[i] - passing - deviations[i].offset() * lasting) / spreads[i];
                passing += passingGains[i] * falls[i];
                lasting += lastingGains[i] * falls[i];
            }
        }
        return falls;
    }

    /** The fall of an observation's own deviation per unit of its simulated value. */
    double slope(int i) {
        return deviations[i].slope();
    }

    /** The end of an observation's error bar: so many standard deviations of its whole error from the observed value. */
    public double errorBar(int i, double size) {
        Observation observed = likelihood.observations().get(i);
        return observed.errorIs(ErrorModel.Kind.FACTOR)
                ? StandardisedResidual.measurement(
                        observed, observed.value(), size * Math.hypot(1, deviations[i].offset()))
                : observed.value() + size * sd(i);
    }

    /** The measurement that would have had this innovation. */
    public double measurement(int i, double innovation) {
        return StandardisedResidual.measurement(
                likelihood.observations().get(i), simulated[i], means[i] + spreads[i] * innovation);
    }

    /** The measurement whose whole error would be so many standard deviations, where nothing is known of the other errors. */
    public double loneMeasurement(int i, double size) {
        Observation observed = likelihood.observations().get(i);
        double whole = size * Math.hypot(1, deviations[i].offset());
        return likelihood.scale() == ResidualScale.LOG && !observed.errorIs(ErrorModel.Kind.FACTOR)
                ? Math.max(0, simulated[i]) * Math.exp(whole * observed.sd() / observed.value())
                : StandardisedResidual.measurement(observed, simulated[i], whole);
    }
}
