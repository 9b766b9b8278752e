package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import org.plumecast.simulator.internal.model.Model;

/**
 * How the VOC's terms are weighted over one step. Each weight multiplies an unknown at the step's end, so Newton's
 * system keeps its pattern. Under accurate transport they come from that package's own solution of the step.
 */
public final class SoluteWeights {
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

    SoluteWeights(Model model) {

        accurate = model.physics().accurateTransport();
        drawn = new double[model.mesh().countActive()];
        Arrays.fill(drawn, 1);
        int connections = accurate ? model.mesh().connections().size() : 0;
        fromFirst = new double[connections];
        fromSecond = new double[connections];
        assumedFlow = new double[connections];
        endExcess = new double[connections];
    }
}
