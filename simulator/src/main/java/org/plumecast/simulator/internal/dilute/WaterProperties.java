package org.plumecast.simulator.internal.dilute;

import java.util.stream.IntStream;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;

/** The water of each element in its initial state, which a dilute plume does not change. */
final class WaterProperties {
    /** Pa. */
    final double[] pressure;

    /** kg/m3. */
    final double[] density;

    /** Relative permeability over viscosity, 1/(Pa s). */
    final double[] mobility;

    /** The mass of water in the element, kg, and how much more it takes for each Pa. */
    final double[] mass;

    final double[] storage;

    /** The mass of water that would hold as much VOC as the element's gas does, kg. */
    final double[] gasEquivalent;

    /** Pa. Below it the water gives off gas. */
    private final double[] bubblePoint;

    private final Model model;
    private final double[][] permeabilities;

    WaterProperties(Model model) {
        this.model = model;
        int count = model.mesh().elements().size();
        pressure = new double[count];
        density = new double[count];
        mobility = new double[count];
        mass = new double[count];
        storage = new double[count];
        gasEquivalent = new double[count];
        bubblePoint = new double[count];
        permeabilities = model.rocks().stream()
                .map(rock -> IntStream.range(0, Lattice.AXES)
                        .mapToDouble(rock::permeability)
                        .toArray())
                .toArray(double[][]::new);
    }

    void read(int element, FlowCell cell, double water) {
        Dual rho = cell.aqueous.fluid.density;
        pressure[element] = cell.aqueous.pressure.value;
        // That of clean water, so that a plume which is there from the start drives no flow that a later one would not.
        density[element] = rho.value - rho.byVoc * cell.state.voc;
        mobility[element] = cell.aqueous.mobility.value;
        mass[element] = water;
        storage[element] = water * rho.byPressure / rho.value;
        if (cell.state.gas) {
            gasEquivalent[element] = water
                    / (cell.aqueous.saturation * rho.value)
                    * cell.gas.saturation
                    * cell.gas.fluid.density.value
                    * cell.gasPartition();
        } else {
            bubblePoint[element] = cell.state.air
                    + cell.fluids.thermal.get(ThermalProperties.WATER_PRESSURE)
                    + cell.curves.waterCapillary.value;
        }
    }

    /** Distance over permeability, of a connection's two halves in series, 1/m. */
    double resistance(Connection face) {
        return (face.firstDistance() > 0 ? face.firstDistance() / permeability(face.first(), face.axis()) : 0)
                + (face.secondDistance() > 0 ? face.secondDistance() / permeability(face.second(), face.axis()) : 0);
    }

    private double permeability(int element, int axis) {
        Element own = model.mesh().elements().get(element);
        return permeabilities[own.rock()][axis]
                * own.modifier()
                * model.fields().of(CellFactors.Property.PERMEABILITY, element);
    }

    boolean staysLiquid(int element, double rise) {
        return pressure[element] + rise > bubblePoint[element] && pressure[element] + rise < Constants.MAX_PRESSURE;
    }
}
