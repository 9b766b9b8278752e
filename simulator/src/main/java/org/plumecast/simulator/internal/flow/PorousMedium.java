package org.plumecast.simulator.internal.flow;

import java.util.Objects;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.rock.Rock.Property;
import org.plumecast.simulator.internal.rock.SaturationFunctions;

/** A rock under one model's chemical and options, with its defaults resolved. */
final class PorousMedium {
    final SaturationFunctions curves;
    final double compressibility;
    final double expansivity;
    /** Of the grains, J/(m3 K). */
    final double heatCapacity;
    /** Grain density times the distribution coefficient. */
    final double sorption;

    final double klinkenberg;
    final double tortuosity;
    final double dryConductivity;
    final double wetConductivity;
    final double aqueousDiffusivity;
    final boolean gasDiffusion;
    final boolean conduction;
    final boolean linearConductivity;

    PorousMedium(Rock rock, Model model) {
        Chemical chemical = Objects.requireNonNullElseGet(model.chemical(), Chemical::new);
        curves = new SaturationFunctions(rock.relativePermeability(), rock.capillary());
        compressibility = rock.get(Property.COMPRESSIBILITY);
        expansivity = rock.get(Property.EXPANSIVITY);
        heatCapacity = rock.get(Property.DENSITY) * rock.get(Property.SPECIFIC_HEAT);
        sorption = rock.get(Property.DENSITY) * chemical.get(Constant.KOC) * model.inForce(rock, Property.FOC);
        klinkenberg = rock.get(Property.KLINKENBERG);
        tortuosity = rock.get(Property.TORTUOSITY);
        wetConductivity = rock.get(Property.CONDUCTIVITY_WET);
        dryConductivity = model.inForce(rock, Property.CONDUCTIVITY_DRY);
        aqueousDiffusivity = chemical.get(Constant.AQUEOUS_DIFFUSIVITY);
        gasDiffusion = model.physics().vapourDiffusivity() > 0;
        conduction = !model.physics().isothermal();
        linearConductivity = model.physics().linearConductivity();
    }

    /** The same rock with its organic carbon multiplied by a factor. */
    PorousMedium(PorousMedium rock, double factor) {
        curves = rock.curves;
        compressibility = rock.compressibility;
        expansivity = rock.expansivity;
        heatCapacity = rock.heatCapacity;
        sorption = rock.sorption * factor;
        klinkenberg = rock.klinkenberg;
        tortuosity = rock.tortuosity;
        wetConductivity = rock.wetConductivity;
        dryConductivity = rock.dryConductivity;
        aqueousDiffusivity = rock.aqueousDiffusivity;
        gasDiffusion = rock.gasDiffusion;
        conduction = rock.conduction;
        linearConductivity = rock.linearConductivity;
    }

    /** Whether a cell holds the same amounts in both, at the same state and porosity. */
    boolean storesLike(PorousMedium other) {
        return sorption == other.sorption && heatCapacity == other.heatCapacity;
    }

    /** Whether a cell lets the same through in both, at the same state, porosity and saturation functions. */
    boolean carriesLike(PorousMedium other) {
        return klinkenberg == other.klinkenberg
                && tortuosity == other.tortuosity
                && aqueousDiffusivity == other.aqueousDiffusivity
                && dryConductivity == other.dryConductivity
                && wetConductivity == other.wetConductivity;
    }

    boolean porosityDependsOnState() {
        return compressibility != 0 || expansivity != 0;
    }

    /** Whether porosity enters a flux. */
    boolean diffuses() {
        return gasDiffusion || aqueousDiffusivity > 0;
    }
}
