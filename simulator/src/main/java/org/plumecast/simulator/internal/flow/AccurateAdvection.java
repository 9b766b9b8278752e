package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;

/**
 * Puts the accurate scheme's flow of dissolved VOC in place of the upstream one that {@link DarcyFlux} has added. As
 * much water goes the other way.
 *
 * <pre>
 * F = w2 X2 - w1 X1 + (m - m_assumed) X_upstream
 * </pre>
 *
 * <p>The {@link SoluteWeights} w were found for an assumed flow of water, and any change from that is upwinded.
 */
final class AccurateAdvection {
    private AccurateAdvection() {}

    /** @param water as just added to this face */
    static void add(Face face, FlowCell first, FlowCell second, DarcyFlux water, SoluteWeights weights) {
        Dual firstFraction = first.aqueous.fluid.vocFraction;
        Dual secondFraction = second.aqueous.fluid.vocFraction;
        double mass = water.mass();
        double change = mass - weights.assumedFlow[face.index];
        boolean changeFromSecond = face.secondIsUpstream(Face.Upwinded.AQUEOUS_CHANGE, change);
        double onFirst =
                (changeFromSecond ? 0 : change) - (water.fromSecond() ? 0 : mass) - weights.fromFirst[face.index];
        double onSecond =
                (changeFromSecond ? change : 0) - (water.fromSecond() ? mass : 0) + weights.fromSecond[face.index];
        face.flow.voc.value += onFirst * firstFraction.value + onSecond * secondFraction.value;

        if (face.hasSlopes()) {
            face.flow.voc.addSlopes(onFirst, firstFraction);
            face.bySecond.voc.addSlopes(onSecond, secondFraction);
            if (changeFromSecond != water.fromSecond()) {
                water.addToVocSlopes(face, (changeFromSecond ? 1 : -1) * (secondFraction.value - firstFraction.value));
            }
        }
    }
}
