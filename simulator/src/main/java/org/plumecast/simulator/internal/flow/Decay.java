package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.model.Model;

/**
 * First-order decay of the VOC that is dissolved in water (LBL-36400, Eq. A.6). Over a step, this much is lost per m3:
 *
 * <pre>
 * D = dt lambda (w_end W_end + w_start W_start),   W = phi Sw rho X
 * </pre>
 *
 * <p>The weights w are each element's own, and are set before each step.
 */
public final class Decay {
    /** Up to so many e-foldings in a step, decay is centred in time as in T2VOC. From twice as many on it is exact. */
    private static final double CENTRED = 0.5;

    /** Lambda, 1/s. */
    private final double rate;

    private final double[] endWeight;
    private final double[] startWeight;
    private boolean centred = true;

    Decay(Model model) {
        rate = rateOf(model.chemical());
        endWeight = new double[model.mesh().countActive()];
        Arrays.fill(endWeight, 0.5);
        startWeight = endWeight.clone();
    }

    /** For the transport package: what decays in so many kg of water for each unit of mass fraction, kg/s. */
    public static double coefficient(@Nullable Chemical chemical, double water) {
        return rateOf(chemical) * water;
    }

    private static double rateOf(@Nullable Chemical chemical) {
        return chemical == null ? 0 : chemical.get(Chemical.Constant.DECAY_RATE);
    }

    public boolean acts() {
        return rate != 0;
    }

    /** D, from what an element has dissolved at the end of the step and at its start. */
    double amount(int element, double length, double atEnd, double atStart) {
        return length * rate * mean(element, atEnd, atStart);
    }

    /** The slope of D by what is dissolved at the end. */
    double slope(int element, double length) {
        return length * rate * endWeight[element];
    }

    /** Under accurate transport, where the start has no weight: D / dt, from what is dissolved at the end. */
    public double meanRate(int element, double atEnd) {
        return rate * endWeight[element] * atEnd;
    }

    /** By how much D exceeds that of a like model, given what that has dissolved and how much more this one has. */
    double excessOver(
            Decay like,
            int element,
            double length,
            double atEnd,
            double atStart,
            double moreAtEnd,
            double moreAtStart) {
        double meanExcess = mean(element, moreAtEnd, moreAtStart)
                + (endWeight[element] - like.endWeight[element]) * atEnd
                + (startWeight[element] - like.startWeight[element]) * atStart;
        return length * ((rate - like.rate) * like.mean(element, atEnd, atStart) + rate * meanExcess);
    }

    private double mean(int element, double atEnd, double atStart) {
        return endWeight[element] * atEnd + startWeight[element] * atStart;
    }

    /** Takes an element's weights from accurate transport, which knows its mean over the step as a multiple of the last. */
    public void weighByTransport(int element, double meanOverEnd) {
        endWeight[element] = meanOverEnd;
        startWeight[element] = 0;
    }

    /**
     * Sets the weights under T2VOC's own scheme. Centred decay changes a concentration's sign once a step spans two
     * e-foldings. With z e-foldings, the weight 1 / (1 - exp(-z)) - 1 / z on the step's end gives exp(-z) exactly.
     *
     * @param cells at the start of the step
     */
    public void weighFor(EvaluatedModel cells, double length) {
        double exposure = rate * length;
        if (centred && exposure <= CENTRED) {
            return;
        }
        centred = exposure <= CENTRED;
        for (int i = 0; i < endWeight.length; i++) {
            double z = exposure * cells.cell(i).dissolvedShare();
            double beyondHalf = z <= CENTRED ? 0 : -1 / Math.expm1(-z) - 1 / z - 0.5;
            endWeight[i] = 0.5 + beyondHalf * Math.min(1, z / CENTRED - 1);
            startWeight[i] = 1 - endWeight[i];
        }
    }
}
