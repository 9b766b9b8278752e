package org.plumecast.simulator.internal.solve;

import java.util.Arrays;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.phase.VariableSwitching;

/**
 * Counts how often gas and NAPL have appeared or vanished in each element during a step, and keeps them from
 * flickering. Capillary pressure rises like a root of a new phase's saturation, so Newton's method overshoots a small
 * one and would remove it again.
 */
final class PhaseSwitches {
    /** A new phase that an update would remove shrinks by this factor, unless the update overshoots it by as much. */
    private static final double SHRINKAGE = 10;
    /** The saturation below which a phase that comes and goes is a trace, and always shrinks. */
    private static final double FLICKERING = 1e-4;
    /** Below this saturation a phase no longer shows in the water's, and may vanish after all. */
    private static final double LEAST_NEW_PHASE = 1e-14;
    /** Any saturation below zero makes its phase vanish. */
    private static final double VANISHED = -1;

    private final int[] gasCounts;
    private final int[] naplCounts;
    private boolean switched;
    private boolean holdsNapl;

    PhaseSwitches(int elements) {
        gasCounts = new int[elements];
        naplCounts = new int[elements];
    }

    void startStep() {
        Arrays.fill(gasCounts, 0);
        Arrays.fill(naplCounts, 0);
    }

    void startIteration() {
        switched = false;
        holdsNapl = false;
    }

    void count(int element, boolean gasSwitched, boolean naplSwitched) {
        switched |= gasSwitched || naplSwitched;
        gasCounts[element] += gasSwitched ? 1 : 0;
        naplCounts[element] += naplSwitched ? 1 : 0;
    }

    /** In this step. */
    boolean gasHasSwitched(int element) {
        return gasCounts[element] > 0;
    }

    /** In any element, in this iteration. */
    boolean switched() {
        return switched;
    }

    /** Whether this iteration has kept NAPL that its update would have removed. */
    boolean holdsNapl() {
        return holdsNapl;
    }

    /** The gas saturation to move to, in place of the one proposed. */
    double gasSaturation(int element, double old, double proposed) {
        return shrinks(old, proposed, gasCounts[element]) ? old / SHRINKAGE : proposed;
    }

    /** Less NAPL than the water can take up within its margin vanishes, unless it has vanished and come back before. */
    double naplSaturation(int element, FlowCell cell, double proposed) {
        boolean shrinks = shrinks(cell.state.voc, proposed, naplCounts[element]);
        double saturation = shrinks ? cell.state.voc / SHRINKAGE : proposed;
        if (naplCounts[element] > 1) {
            return saturation;
        }
        holdsNapl |= shrinks;
        double soluble = VariableSwitching.NAPL_MARGIN
                / 2
                * cell.dissolved.value
                / (cell.porosity.value * cell.napl.fluid.density.value);
        return saturation < soluble ? VANISHED : saturation;
    }

    private static boolean shrinks(double old, double proposed, int switches) {
        boolean flickers = switches > 1 && old < FLICKERING;
        return proposed < 0 && switches > 0 && old > LEAST_NEW_PHASE && (flickers || proposed > -SHRINKAGE * old);
    }
}
