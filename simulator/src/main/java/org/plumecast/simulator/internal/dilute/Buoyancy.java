package org.plumecast.simulator.internal.dilute;

import java.util.Arrays;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.PhaseProperties;
import org.plumecast.simulator.internal.transport.TransportGrid;
import org.plumecast.simulator.internal.transport.TransportGrid.Direction;

/** How much flow a plume's own weight would drive. */
final class Buoyancy {
    private Buoyancy() {}

    /**
     * The vertical flow that the VOC's weight drives in the water or the gas, over the rate at which the cells pass on
     * their contents as it is. Each cell counts by its fraction, so the plume's core decides.
     *
     * @param fraction by slot
     */
    static double share(DilutePlume plume, double[] fraction) {
        Model model = plume.model;
        TransportGrid grid = plume.grid;
        double gravity = model.physics().gravity();
        double highest = Arrays.stream(fraction).max().orElse(0);
        double driven = 0;
        double passing = 0;
        for (int slot = grid.first; slot < grid.end && gravity != 0; slot++) {
            if (fraction[slot] > highest / 10) {
                FlowCell cell = plume.cell(grid.element[slot]);
                double perPermeability = gravity * fraction[slot] * (inWater(cell) + inGas(cell));
                for (Direction faces : grid.directions) {
                    for (int connection : new int[] {faces.connection[slot], faces.connection[slot - faces.stride]}) {
                        if (connection != Lattice.NONE) {
                            Connection face = model.mesh().connections().get(connection);
                            double permeability =
                                    (face.firstDistance() + face.secondDistance()) / plume.water.resistance(face);
                            // Flows are compared for each m2, since cells are flat.
                            driven += fraction[slot] * perPermeability * permeability * Math.abs(face.cosine());
                            passing += fraction[slot]
                                    * (Math.abs(plume.field.water[connection]) + plume.field.gasFrom(true, connection))
                                    / face.area();
                        }
                    }
                }
            }
        }
        return driven == 0 ? 0 : driven / passing;
    }

    /** Mass flux for each unit of permeability, gravity and fraction. */
    private static double inWater(FlowCell cell) {
        PhaseProperties water = cell.aqueous.fluid;
        return cell.aqueous.mobility.value
                * water.density.value
                * Math.abs(water.density.byVoc / water.vocFraction.byVoc);
    }

    /** As the flux of water that would carry as much VOC. */
    private static double inGas(FlowCell cell) {
        if (!cell.state.gas) {
            return 0;
        }
        PhaseProperties gas = cell.gas.fluid;
        double heavier = Math.abs(gas.density.byVoc / cell.aqueous.fluid.vocFraction.byVoc);
        return cell.gas.mobility.value * gas.density.value * heavier * cell.gasPartition();
    }
}
