package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.math.Powers;
import org.plumecast.simulator.internal.phase.Fluids;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.phase.PhaseProperties;
import org.plumecast.simulator.internal.phase.Scratch;
import org.plumecast.simulator.internal.phase.Unknowns;
import org.plumecast.simulator.internal.rock.SaturationDual;
import org.plumecast.simulator.internal.rock.SaturationFunctions;

/** One element while it is simulated: its state, and all that follows from it. */
public final class FlowCell {
    public final Unknowns state;
    public final Fluids fluids;
    public final SaturationFunctions curves;
    public final MobilePhase gas;
    public final MobilePhase aqueous;
    public final MobilePhase napl;
    public final Dual porosity = new Dual();
    /** Per m3 of the medium. */
    public final BalanceTerms amounts = new BalanceTerms();
    /** VOC in the aqueous phase, per m3 of the medium. */
    public final Dual dissolved = new Dual();

    PorousMedium medium;
    /** Porosity times saturation times tortuosity. */
    final Dual gasPath = new Dual();
    /** That of the aqueous phase, times its density and the VOC's diffusivity in it. */
    final Dual aqueousPath = new Dual();

    final Dual conductivity = new Dual();
    /** Where the run began; porosity changes from there. */
    Origin origin;

    record Origin(double porosity, double pressure, double temperature) {}

    FlowCell(Unknowns state, Fluids fluids, SaturationFunctions curves, PorousMedium medium, Origin origin) {
        this.state = state;
        this.fluids = fluids;
        this.curves = curves;
        this.medium = medium;
        this.origin = origin;
        gas = new MobilePhase(fluids.gas.phase);
        aqueous = new MobilePhase(fluids.aqueous);
        napl = new MobilePhase(fluids.napl);
        porosity.constant(origin.porosity());
    }

    /** Makes it the cell of another element of the same rock. It is then to be evaluated. */
    void standFor(PorousMedium itsMedium, Origin itsOrigin) {
        medium = itsMedium;
        origin = itsOrigin;
        porosity.constant(origin.porosity());
    }

    public MobilePhase phase(Phase phase) {
        return phase == Phase.GAS ? gas : phase == Phase.AQUEOUS ? aqueous : napl;
    }

    /** Per m3 of the medium. */
    public double sorbed() {
        return (1 - porosity.value) * medium.sorption * aqueous.fluid.density.value * aqueous.fluid.vocFraction.value;
    }

    /** The share of the VOC, or of any that comes, that is in the water. */
    double dissolvedShare() {
        double all = state.napl ? amounts.voc.value : amounts.voc.byVoc;
        return all > 0 ? (state.napl ? dissolved.value : dissolved.byVoc) / all : 0;
    }

    /** The VOC's mass fraction in the gas over that in the water. */
    public double gasPartition() {
        Dual inGas = gas.fluid.vocFraction;
        Dual inWater = aqueous.fluid.vocFraction;
        if (!state.gas) {
            return 0;
        }
        return inWater.value > 0 ? inGas.value / inWater.value : inWater.byVoc > 0 ? inGas.byVoc / inWater.byVoc : 0;
    }

    /** The VOC's mass fraction in water that is saturated with it. */
    public double saturatedFraction() {
        Dual fraction = aqueous.fluid.vocFraction;
        return fraction.value + (1 - state.activity()) * fraction.byVoc;
    }

    /** Per m3 of the medium. */
    public double grainHeat() {
        return (1 - porosity.value) * medium.heatCapacity * state.temperature;
    }

    void evaluate(Scratch scratch) {
        fluids.evaluate(state, scratch);
        evaluateCurves();
        evaluatePores();
        evaluateStorage(scratch);
        evaluateTransport();
    }

    void evaluateCurves() {
        curves.evaluate(state.gasSaturation(), state.naplSaturation(), state.temperature);
    }

    void evaluatePores() {
        gas.saturation = state.gasSaturation();
        napl.saturation = state.naplSaturation();
        aqueous.saturation = 1 - gas.saturation - napl.saturation;
        if (medium.porosityDependsOnState()) {
            double phi = origin.porosity()
                    * Math.exp(medium.compressibility * (state.pressure - origin.pressure())
                            + medium.expansivity * (state.temperature - origin.temperature()));
            porosity.set(phi, phi * medium.compressibility, 0, 0, phi * medium.expansivity);
        }
    }

    void evaluateStorage(Scratch scratch) {
        double byGas = state.gas ? 1 : 0;
        double byNapl = state.napl ? 1 : 0;
        Dual mass = scratch.first;
        massInPores(aqueous, -byGas, -byNapl, mass);
        PhaseProperties water = aqueous.fluid;
        amounts.mass.set(mass.value, 1, mass);
        amounts.air.setProduct(mass, water.airFraction);
        dissolved.setProduct(mass, water.vocFraction);
        amounts.voc.set(dissolved.value, 1, dissolved);
        amounts.heat.setProduct(mass, water.enthalpy);
        if (state.gas) {
            massInPores(gas, 1, 0, mass);
            amounts.add(mass, gas.fluid);
        }
        if (state.napl) {
            massInPores(napl, 0, 1, mass);
            amounts.add(mass, napl.fluid);
        }
        double solid = 1 - porosity.value;
        if (medium.sorption > 0) {
            double density = water.density.value;
            double fraction = water.vocFraction.value;
            double k = medium.sorption;
            mass.set(
                    sorbed(),
                    k * solid * fraction,
                    water.density,
                    k * solid * density,
                    water.vocFraction,
                    -k * density * fraction,
                    porosity);
            amounts.mass.add(1, mass);
            amounts.voc.add(1, mass);
        }
        // The fluids hold internal energy: their enthalpy, less the pressure times the pore volume.
        Dual heat = amounts.heat;
        heat.value += grainHeat() - porosity.value * state.pressure;
        heat.addSlopes(-medium.heatCapacity * state.temperature - state.pressure, porosity);
        heat.byPressure -= porosity.value;
        heat.byTemperature += solid * medium.heatCapacity;
    }

    private void massInPores(MobilePhase phase, double byGas, double byNapl, Dual mass) {
        double saturation = phase.saturation;
        Dual density = phase.fluid.density;
        double full = porosity.value * density.value;
        mass.set(full * saturation, porosity.value * saturation, density, density.value * saturation, porosity);
        mass.byAir += full * byGas;
        mass.byVoc += full * byNapl;
    }

    void evaluateTransport() {
        double byGas = state.gas ? 1 : 0;
        double byNapl = state.napl ? 1 : 0;
        double pressure = state.pressure;
        SaturationDual water = curves.waterCapillary;
        SaturationDual oil = curves.naplCapillary;
        gas.pressure.set(pressure, 1, 0, 0, 0);
        aqueous.pressure.set(
                pressure + water.value,
                1,
                byGas * water.byGas,
                byNapl * water.byNapl,
                curves.waterCapillaryByTemperature);
        napl.pressure.set(pressure + oil.value, 1, byGas * oil.byGas, byNapl * oil.byNapl, 0);
        mobility(gas, curves.gasPermeability, byGas, byNapl);
        mobility(aqueous, curves.waterPermeability, byGas, byNapl);
        mobility(napl, curves.naplPermeability, byGas, byNapl);
        if (state.gas && medium.klinkenberg > 0) {
            double slip = medium.klinkenberg / pressure;
            double plain = gas.mobility.value;
            gas.mobility.set(plain * (1 + slip), 1 + slip, gas.mobility);
            gas.mobility.byPressure -= plain * slip / pressure;
        }
        if (medium.gasDiffusion) {
            path(gas.saturation, 1, 0, gasPath);
        }
        if (medium.aqueousDiffusivity > 0) {
            path(aqueous.saturation, -byGas, -byNapl, aqueousPath);
            aqueousPath.setProduct(aqueousPath, aqueous.fluid.density);
            aqueousPath.set(aqueousPath.value * medium.aqueousDiffusivity, medium.aqueousDiffusivity, aqueousPath);
        }
        if (medium.conduction) {
            double liquid = 1 - gas.saturation;
            double wetness = medium.linearConductivity ? liquid : Math.sqrt(liquid);
            double range = medium.wetConductivity - medium.dryConductivity;
            double slope = medium.linearConductivity ? range : range / (2 * wetness);
            conductivity.set(medium.dryConductivity + wetness * range, 0, -byGas * slope, 0, 0);
        }
    }

    private static void mobility(MobilePhase phase, SaturationDual permeability, double byGas, double byNapl) {
        if (!phase.fluid.present) {
            phase.mobility.constant(0);
            return;
        }
        Dual fluidity = phase.fluid.fluidity;
        phase.mobility.set(permeability.value * fluidity.value, permeability.value, fluidity);
        phase.mobility.byAir += byGas * permeability.byGas * fluidity.value;
        phase.mobility.byVoc += byNapl * permeability.byNapl * fluidity.value;
    }

    /** Porosity times a phase's saturation times its tortuosity. */
    public double path(double saturation) {
        return porosity.value * saturation * tortuosity(saturation);
    }

    /** The rock's own, or else Millington and Quirk's (Eq. 17). */
    private double tortuosity(double saturation) {
        return medium.tortuosity > 0
                ? medium.tortuosity
                : Powers.cubeRoot(porosity.value * saturation) * saturation * saturation;
    }

    private void path(double saturation, double byGas, double byNapl, Dual result) {
        if (saturation <= 0) {
            result.constant(0);
            return;
        }
        boolean fixed = medium.tortuosity > 0;
        double tortuosity = tortuosity(saturation);
        double bySaturation = porosity.value * tortuosity * (fixed ? 1 : 10.0 / 3);
        result.set(porosity.value * saturation * tortuosity, saturation * tortuosity * (fixed ? 1 : 4.0 / 3), porosity);
        result.byAir += byGas * bySaturation;
        result.byVoc += byNapl * bySaturation;
    }
}
