package org.plumecast.simulator.internal.flow;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.phase.Phase;

/** The flow through one connection, from its second element into its first, in kg/s and W. {@link FaceFluxes} finds it. */
public final class Face {
    /** The flows, with their derivatives by the first element's variables. */
    public final BalanceTerms flow = new BalanceTerms();
    /** Their derivatives by the second element's variables. Its values are not used. */
    final BalanceTerms bySecond = new BalanceTerms();

    /** Of its connection in the mesh. */
    final int index;

    final FaceConstants constants;

    /** The gas that would carry as much VOC as diffusion does, for each unit of difference in its fraction, kg/s. */
    double vapourConductance;

    double gasFlow;
    double aqueousFlow;
    double naplFlow;

    /** The face whose upstream sides this one keeps to, for its values alone; null for one with derivatives. */
    private final @Nullable Face leader;
    /** A bit for each {@link Upwinded} flow that comes from the second element. */
    private int fromSecond;

    /** The flows that take their properties from the element upstream. */
    enum Upwinded {
        GAS,
        AQUEOUS,
        NAPL,
        /** What the aqueous flow has changed by since the step's {@link SoluteWeights} were found. */
        AQUEOUS_CHANGE
    }

    Face(int index, FaceConstants constants, @Nullable Face leader) {
        this.index = index;
        this.constants = constants;
        this.leader = leader;
    }

    public double flow(Phase phase) {
        return phase == Phase.GAS ? gasFlow : phase == Phase.AQUEOUS ? aqueousFlow : naplFlow;
    }

    boolean hasSlopes() {
        return leader == null;
    }

    void clear() {
        flow.clear();
        if (leader == null) {
            bySecond.clear();
        }
        fromSecond = leader == null ? 0 : leader.fromSecond;
        vapourConductance = 0;
    }

    /** Whether the second element is upstream: it is where the drive is positive, or else where it is for the leader. */
    boolean secondIsUpstream(Upwinded which, double drive) {
        int bit = 1 << which.ordinal();
        if (leader == null && drive > 0) {
            fromSecond |= bit;
        }
        return (fromSecond & bit) != 0;
    }
}
