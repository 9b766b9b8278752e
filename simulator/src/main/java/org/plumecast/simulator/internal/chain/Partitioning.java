package org.plumecast.simulator.internal.chain;

import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.fluid.Correlations;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.transport.FlowField;

/**
 * How one daughter divides among the water, the gas and the soil of each element. Each store is given as the mass of
 * water that would hold as much:
 *
 * <pre>
 * water  V phi Sw rho
 * soil   V (1 - phi) rho_grain foc Koc rho
 * gas    V phi Sg E,   E = (Psat / x_sol) M_water / (R T)
 * </pre>
 *
 * Psat / x_sol is Henry's constant, as for the parent.
 */
public final class Partitioning {
    private static final double BAR = 1e5;

    /** A mole fraction. A fitted solubility can fall to zero far outside its range. */
    private static final double LEAST_SOLUBILITY = 1e-12;

    /** By element, kg. */
    public final double[] water;

    public final double[] soil;
    public final double[] gas;

    /** Of the water, kg/m3. */
    public final double[] density;

    /** E, kg/m3; zero without gas. Times the fraction in the water, it is the concentration in the gas. */
    public final double[] vapour;

    /** The mass fraction in the gas over that in the water. */
    final double[] gasPartition;

    /** The gas's path times the diffusivity in it, m2/s. */
    private final double[] gasDiffusion;

    private final Model model;
    private final Chemical chemical;
    private final Correlations correlations;

    Partitioning(Model model, Chemical chemical) {
        this.model = model;
        this.chemical = chemical;
        correlations = new Correlations(chemical);
        int elements = model.mesh().elements().size();
        water = new double[elements];
        soil = new double[elements];
        gas = new double[elements];
        density = new double[elements];
        vapour = new double[elements];
        gasPartition = new double[elements];
        gasDiffusion = new double[elements];
    }

    void read(int element, FlowCell cell, FlowField field) {
        double volume = Math.max(0, model.mesh().elements().get(element).volume());
        double porosity = cell.porosity.value;
        Rock rock = model.rockOf(element);
        density[element] = cell.aqueous.fluid.density.value;
        water[element] = volume * porosity * cell.aqueous.saturation * density[element];
        soil[element] = volume
                * (1 - porosity)
                * rock.get(Rock.Property.DENSITY)
                * model.organicCarbon(element)
                * chemical.get(Chemical.Constant.KOC)
                * density[element];
        double diffusivity = chemical.get(Chemical.Constant.AQUEOUS_DIFFUSIVITY);
        field.diffusion[element] =
                diffusivity == 0 ? 0 : cell.path(cell.aqueous.saturation) * density[element] * diffusivity;

        double kelvin = cell.state.temperature + Constants.KELVIN;
        boolean hasGas = cell.state.gas;
        vapour[element] = hasGas ? henry(kelvin) * Constants.WATER_MOLAR_MASS / (Constants.GAS_CONSTANT * kelvin) : 0;
        gas[element] = volume * porosity * cell.gas.saturation * vapour[element];
        gasPartition[element] = hasGas ? vapour[element] / cell.gas.fluid.density.value : 0;
        gasDiffusion[element] = hasGas && model.physics().vapourDiffusivity() > 0
                ? cell.path(cell.gas.saturation) * correlations.diffusivityInAir(kelvin) * BAR / cell.state.pressure
                : 0;
    }

    /** Pa for each unit of mole fraction. */
    private double henry(double kelvin) {
        double subcritical = Math.min(kelvin, chemical.get(Chemical.Constant.CRITICAL_TEMPERATURE) - 1);
        return correlations.vapourPressure(subcritical)
                / Math.max(LEAST_SOLUBILITY, correlations.solubility(subcritical));
    }

    double capacity(int element) {
        return water[element] + soil[element] + gas[element];
    }

    /** Sets what the gas carries through a connection, by diffusion and by its flow into the first element. */
    void readGas(int connection, double flow, FlowField field) {
        Connection face = model.mesh().connections().get(connection);
        double first = gasDiffusion[face.first()];
        double second = gasDiffusion[face.second()];
        double conductance = first > 0 && second > 0
                ? face.area() / (face.firstDistance() / first + face.secondDistance() / second)
                : 0;
        field.setGas(
                connection,
                conductance * vapour[face.first()] + Math.max(0, -flow) * gasPartition[face.first()],
                conductance * vapour[face.second()] + Math.max(0, flow) * gasPartition[face.second()]);
    }
}
