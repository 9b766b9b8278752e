package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;

/**
 * Diffusion and longitudinal dispersion of VOC in the water, under T2VOC's own scheme. As much water crosses back.
 *
 * <pre>
 * J = (A / d phi Sw tau rho D + alpha / d |m|) (X2 - X1)
 * </pre>
 */
final class AqueousDispersion {
    private AqueousDispersion() {}

    /** @param water as just added to this face */
    static void add(Face face, FlowCell first, FlowCell second, DarcyFlux water) {
        FaceConstants constants = face.constants;
        double share = constants.firstShare();
        Dual firstFraction = first.aqueous.fluid.vocFraction;
        Dual secondFraction = second.aqueous.fluid.vocFraction;
        double path = HarmonicMean.of(share, first.aqueousPath.value, second.aqueousPath.value);
        double perFlow = constants.dispersivityOverDistance() * (water.fromSecond() ? 1 : -1);
        double conductance = constants.areaOverDistance() * path + perFlow * water.mass();
        double difference = secondFraction.value - firstFraction.value;
        face.flow.voc.value += conductance * difference;

        if (face.hasSlopes()) {
            double byPath = constants.areaOverDistance() * difference;
            double byFirstPath = byPath * HarmonicMean.slope(1 - share, path, first.aqueousPath.value);
            double bySecondPath = byPath * HarmonicMean.slope(share, path, second.aqueousPath.value);
            face.flow.voc.addSlopes(-conductance, firstFraction, byFirstPath, first.aqueousPath);
            face.bySecond.voc.addSlopes(conductance, secondFraction, bySecondPath, second.aqueousPath);
            water.addToVocSlopes(face, perFlow * difference);
        }
    }
}
