package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import org.plumecast.simulator.internal.model.Model;

/**
 * How the VOC's terms are weighted over one step. Each weight multiplies an unknown at the step's end, so Newton's
 * system keeps its pattern. Under accurate transport they come from that package's own solution of the step.
 */
public final class SoluteWeights {
    /** Up to so many e-foldings in a step, decay is centred in time as in T2VOC. From twice as many on it is exact. */
    private static final double CENTRED_DECAY = 0.5;

    /** By active element: the weights in its decay of what is dissolved at the step's end, and at its start. */
    public final double[] decayAtEnd;

    public final double[] decayAtStart;

    /** By active element: the mean concentration that a sink draws over the step, as a multiple of the last. */
    public final double[] drawn;

    /** By connection, under accurate transport: the water that carries the first element's fraction across, kg/s. */
    public final double[] fromFirst;

    public final double[] fromSecond;

    /** The aqueous flow for which those two were found. Any change from it carries VOC from upstream. */
    public final double[] assumedFlow;

    /** By how much the VOC's flow at the step's end exceeds its mean over the step, kg/s. */
    public final double[] endExcess;

    final boolean accurate;

    private boolean centred = true;

    SoluteWeights(Model model) {
        int active = model.mesh().countActive();
        accurate = model.physics().accurateTransport();
        decayAtEnd = filled(active, 0.5);
        decayAtStart = filled(active, 0.5);
        drawn = filled(active, 1);
        int connections = accurate ? model.mesh().connections().size() : 0;
        fromFirst = new double[connections];
        fromSecond = new double[connections];
        assumedFlow = new double[connections];
        endExcess = new double[connections];
    }

    private static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    /**
     * Centred decay changes a concentration's sign once a step spans two e-foldings. With z e-foldings, the weight
     * 1 / (1 - exp(-z)) - 1 / z on the step's end gives exp(-z) exactly.
     *
     * @param parts at the start of the step
     * @param exposure the decay rate times the step's length
     */
    public void fitDecay(EvaluatedModel parts, double exposure) {
        if (centred && exposure <= CENTRED_DECAY) {
            return;
        }
        centred = exposure <= CENTRED_DECAY;
        for (int i = 0; i < decayAtEnd.length; i++) {
            double z = exposure * parts.cell(i).dissolvedShare();
            double fitted = z <= CENTRED_DECAY ? 0 : -1 / Math.expm1(-z) - 1 / z - 0.5;
            decayAtEnd[i] = 0.5 + fitted * Math.min(1, z / CENTRED_DECAY - 1);
            decayAtStart[i] = 1 - decayAtEnd[i];
        }
    }
}
