package org.plumecast.simulator.internal.site;

import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.fluid.Water;
import org.plumecast.simulator.internal.fluid.WaterColumn;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.rock.SaturationFunctions;

/** The fluids at rest under a site's regional head. The side elements keep this state, and the cells start from it. */
final class RegionalState {
    /** Of the air on top. It keeps the air humid, so that the soil does not dry out, and is too little to flow. */
    static final double WATER_IN_AIR = 0.01;

    /** Soil high above the water table keeps this share of its mobile water, at which that has all but stopped. */
    private static final double DRIEST = 0.05;

    /** Water below a water table starts with this share of the air that it could hold at the surface. */
    private static final double AERATION = 0.9;

    private final Site site;
    private final WaterColumn column = new WaterColumn();
    private final double celsius;
    private final double airPressure;

    RegionalState(Site site) {
        this.site = site;
        celsius = site.temperature();
        airPressure = WaterColumn.ATMOSPHERE - Water.saturationPressure(celsius);
    }

    List<ElementState> of(Mesh mesh) {
        return mesh.elements().stream()
                .map(element -> new ElementState(at(element), 0))
                .toList();
    }

    private FluidState at(Element element) {
        double waterPressure = column.pressure(site.headAt(element.x(), element.y()) - element.z(), celsius);
        if (!site.groundwater().waterTable()) {
            return new FluidState(false, false, waterPressure, celsius, 0, 0);
        }
        double gasPressure = gasPressure(element.z());
        if (element.rock() == 2 * site.soils().size()) {
            return new FluidState(true, false, gasPressure, celsius, 1 - WATER_IN_AIR, 0);
        }
        if (waterPressure >= gasPressure) {
            double air = AERATION
                    * airPressure
                    / Constants.AIR_HENRY
                    * Constants.AIR_MOLAR_MASS
                    / Constants.WATER_MOLAR_MASS;
            return new FluidState(false, false, waterPressure, celsius, air, 0);
        }
        Soil soil = site.soils().get(element.rock() % site.soils().size());
        return new FluidState(true, false, gasPressure, celsius, gasSaturation(soil, gasPressure - waterPressure), 0);
    }

    /** Of still, humid air, which has the standard pressure at the elevation of the site's head. */
    private double gasPressure(double z) {
        double molarMass = (airPressure * Constants.AIR_MOLAR_MASS
                        + (WaterColumn.ATMOSPHERE - airPressure) * Constants.WATER_MOLAR_MASS)
                / WaterColumn.ATMOSPHERE;
        double scaleHeight = Constants.GAS_CONSTANT * (celsius + Constants.KELVIN) / (molarMass * WaterColumn.GRAVITY);
        return WaterColumn.ATMOSPHERE * Math.exp((site.groundwater().head() - z) / scaleHeight);
    }

    private double gasSaturation(Soil soil, double suction) {
        SaturationFunctions curves = new SaturationFunctions(soil.relativePermeability(), soil.capillary());
        UnivariateFunction excess = gas -> {
            curves.evaluate(gas, 0, celsius);
            return -curves.waterCapillary.value - suction;
        };
        double most = (1 - DRIEST) * (1 - soil.capillary().parameters().get(0));
        return excess.value(most) <= 0 ? most : new BrentSolver(1e-15, 1e-18, 0).solve(1000, excess, 0, most);
    }
}
