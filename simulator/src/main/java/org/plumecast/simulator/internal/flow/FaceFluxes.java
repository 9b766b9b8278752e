package org.plumecast.simulator.internal.flow;

/** Sums all that crosses a face. It keeps temporaries, so each thread needs its own. */
final class FaceFluxes {
    private final DarcyFlux gas = new DarcyFlux(Face.Upwinded.GAS);
    private final DarcyFlux water = new DarcyFlux(Face.Upwinded.AQUEOUS);
    private final DarcyFlux napl = new DarcyFlux(Face.Upwinded.NAPL);
    private final GasDiffusion gasDiffusion = new GasDiffusion();
    private final SoluteWeights weights;

    FaceFluxes(SoluteWeights weights) {
        this.weights = weights;
    }

    void evaluate(Face face, FlowCell first, FlowCell second) {
        face.clear();
        face.gasFlow = first.state.gas || second.state.gas ? gas.add(face, first.gas, second.gas) : 0;
        face.aqueousFlow = water.add(face, first.aqueous, second.aqueous);
        if (weights.accurate) {
            AccurateAdvection.add(face, first, second, water, weights);
        } else if (face.constants.dispersivityOverDistance() > 0 || first.medium.aqueousDiffusivity > 0) {
            AqueousDispersion.add(face, first, second, water);
        }
        face.naplFlow = first.state.napl || second.state.napl ? napl.add(face, first.napl, second.napl) : 0;
        if (first.gasPath.value > 0 && second.gasPath.value > 0) {
            gasDiffusion.add(face, first, second);
        }
        if (first.medium.conduction) {
            HeatConduction.add(face, first, second);
        }
    }
}
