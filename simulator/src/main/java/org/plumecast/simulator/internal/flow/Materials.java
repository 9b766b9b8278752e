package org.plumecast.simulator.internal.flow;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.phase.Fluids;
import org.plumecast.simulator.internal.phase.PrimaryState;
import org.plumecast.simulator.internal.phase.ThermalLookup;
import org.plumecast.simulator.internal.phase.VariableSwitching;
import org.plumecast.simulator.internal.rock.SaturationFunctions;

/** A model's chemical and rocks, ready for use. It makes the model's cells. */
final class Materials {
    final Model model;
    final ThermalProperties thermal;

    private final PorousMedium[] media;
    private final ThermalLookup lookup;

    /** The thermal properties of a like model are taken over where its fluid is the same. */
    Materials(Model model, @Nullable Materials like) {
        this.model = model;
        Chemical chemical = model.chemical();
        Chemical other = like == null ? null : like.model.chemical();
        Physics physics = model.physics();
        thermal = like != null && (chemical == null || (other != null && chemical.sameFluidAs(other)))
                ? like.thermal
                : new ThermalProperties(chemical, physics.vapourDiffusivity(), physics.vapourDiffusivityExponent());
        lookup = new ThermalLookup(thermal);

        media = model.rocks().stream()
                .map(rock -> new PorousMedium(rock, model))
                .toArray(PorousMedium[]::new);
    }

    PorousMedium medium(int element) {
        PorousMedium ofRock = media[model.mesh().elements().get(element).rock()];
        double factor = model.fields().of(CellFactors.Property.FOC, element);
        return factor == 1 ? ofRock : new PorousMedium(ofRock, factor);
    }

    SaturationFunctions newCurves(int element) {
        SaturationFunctions curves = medium(element).curves.forAnotherElement();
        curves.scaleCapillary(model.mesh().elements().get(element).capillaryScale());
        return curves;
    }

    /** With any phase added that the given state calls for. */
    PrimaryState initialState(int element) {
        PrimaryState state = new PrimaryState();
        state.set(model.initial().get(element).fluid(), lookup);
        VariableSwitching.settle(state, lookup);
        return state;
    }

    FlowCell.Origin origin(int element) {
        FluidState state = model.initial().get(element).fluid();
        return new FlowCell.Origin(model.initialPorosity(element), state.pressure(), state.temperature());
    }

    /** By how much an element stays warmer than in a like model. With heat its balance finds that, and this is zero. */
    double warmingFrom(Materials like, int element) {
        return model.physics().isothermal()
                ? model.initial().get(element).fluid().temperature()
                        - like.model.initial().get(element).fluid().temperature()
                : 0;
    }

    /** A cell in its initial state, not yet evaluated. */
    FlowCell newCell(int element) {
        return new FlowCell(
                initialState(element), new Fluids(thermal), newCurves(element), medium(element), origin(element));
    }
}
