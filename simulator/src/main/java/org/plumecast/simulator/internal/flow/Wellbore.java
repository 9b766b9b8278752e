package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.phase.PhaseProperties;

/** The pressure in each layer of a well, under the weight of the fluid above (LBL-36400, Eqs. 28 to 31). */
final class Wellbore {
    private static final Phase[] PHASES = Phase.values();

    private final Source.Well[] layers;
    private final double gravity;
    /** Of each layer's fluid, with its derivatives by the element of each layer. */
    private final Dual[][] density;

    private final Dual[][] pressure;
    /** The volume rate of each phase from each layer into a wellbore at no pressure. */
    private final Dual[][] inflow;

    private final double[] passing = new double[PHASES.length];

    /** The layers go from the bottom up. */
    Wellbore(List<Source> layers, double gravity) {
        this.layers = layers.stream().map(Source.Well.class::cast).toArray(Source.Well[]::new);
        this.gravity = gravity;
        density = duals(layers.size(), layers.size());
        pressure = duals(layers.size(), layers.size());
        inflow = duals(layers.size(), PHASES.length);
        int top = layers.size() - 1;
        for (Dual atTop : pressure[top]) {
            atTop.constant(this.layers[top].pressure());
        }
    }

    double pressure(int layer) {
        return pressure[layer][0].value;
    }

    Dual pressureBy(int layer, int other) {
        return pressure[layer][other];
    }

    void evaluate(IntFunction<FlowCell> cells) {
        if (layers.length == 1) {
            return;
        }
        Arrays.fill(passing, 0);
        for (int layer = 0; layer < layers.length; layer++) {
            mix(layer, cells.apply(layers[layer].element()));
        }
        for (int layer = layers.length - 2; layer >= 0; layer--) {
            double own = gravity / 2 * layers[layer].thickness();
            double above = gravity / 2 * layers[layer + 1].thickness();
            for (int other = 0; other < layers.length; other++) {
                Dual result = pressure[layer][other];
                result.set(pressure(layer + 1), 1, pressure[layer + 1][other]);
                result.add(own, density[layer][other]);
                result.add(above, density[layer + 1][other]);
            }
        }
    }

    /** The mean of this layer's densities, weighted by the volume of each phase that passes it. */
    private void mix(int layer, FlowCell cell) {
        double volume = 0;
        double mass = 0;
        for (int k = 0; k < PHASES.length; k++) {
            MobilePhase phase = cell.phase(PHASES[k]);
            Dual rate = inflow[layer][k];
            rate.setProduct(phase.mobility, phase.pressure);
            double productivity = rate.value > 0 ? layers[layer].productivity() : 0;
            rate.scale(productivity);
            passing[k] += rate.value;
            if (phase.fluid.present) {
                volume += passing[k];
                mass += passing[k] * phase.fluid.density.value;
            }
        }
        double perVolume = volume > 0 ? 1 / volume : 0;
        double mean = mass * perVolume;
        for (int other = 0; other < layers.length; other++) {
            density[layer][other].constant(mean);
        }
        for (int k = 0; k < PHASES.length; k++) {
            PhaseProperties fluid = cell.phase(PHASES[k]).fluid;
            if (fluid.present) {
                density[layer][layer].addSlopes(passing[k] * perVolume, fluid.density);
                for (int below = 0; below <= layer; below++) {
                    density[layer][below].addSlopes((fluid.density.value - mean) * perVolume, inflow[below][k]);
                }
            }
        }
    }

    private static Dual[][] duals(int rows, int columns) {
        return Stream.generate(() -> Stream.generate(Dual::new).limit(columns).toArray(Dual[]::new))
                .limit(rows)
                .toArray(Dual[][]::new);
    }
}
