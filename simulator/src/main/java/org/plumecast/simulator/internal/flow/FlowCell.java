package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.Fluids;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.phase.PrimaryState;
import org.plumecast.simulator.internal.rock.SaturationFunctions;

/** One element while it is simulated: its state, and all that {@link CellProperties} finds from it. */
public final class FlowCell {
    public final PrimaryState state;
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
    /** Of heat, W/(m K). */
    final Dual conductivity = new Dual();

    Origin origin;

    /** Where the run began; porosity changes from there. */
    record Origin(double porosity, double pressure, double temperature) {}

    FlowCell(PrimaryState state, Fluids fluids, SaturationFunctions curves, PorousMedium medium, Origin origin) {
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
        return Accumulation.sorbed(this);
    }

    /** Per m3 of the medium. */
    public double grainHeat() {
        return Accumulation.grainHeat(this);
    }

    /** Porosity times a phase's saturation times its tortuosity. */
    public double path(double saturation) {
        return porosity.value * saturation * TransportCoefficients.tortuosity(this, saturation);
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
}
