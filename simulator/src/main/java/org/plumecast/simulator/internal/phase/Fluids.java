package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_PRESSURE;

import org.plumecast.simulator.internal.fluid.LiquidWater;
import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.math.Dual;

/** The three phases of one element, as {@link PhaseEquilibrium} has found them. It knows nothing of the rock. */
public final class Fluids {
    public final ThermalLookup thermal;
    public final PhaseProperties aqueous = new PhaseProperties();
    /** The partial pressure that the air has, or would have in a gas phase, Pa. */
    public final Dual airPressure = new Dual();

    public final PhaseProperties napl = new PhaseProperties();
    public final Gas gas = new Gas();

    final LiquidWater water = new LiquidWater();

    public Fluids(ThermalProperties properties) {
        thermal = new ThermalLookup(properties);
        aqueous.present = true;
    }

    /** Pa. */
    public double vocPressure(PrimaryState state) {
        return state.activity() * thermal.get(VOC_PRESSURE);
    }
}
