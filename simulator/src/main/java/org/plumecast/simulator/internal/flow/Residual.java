package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import org.plumecast.simulator.internal.math.ParallelLoop;

/** How far each balance of each active element is from holding over a step, per m3: four numbers an element. */
public final class Residual {
    /** The order of an element's balances. */
    public static final int MASS = 0;

    public static final int AIR = 1;
    public static final int VOC = 2;
    public static final int HEAT = 3;
    public static final int STRIDE = 4;

    /** Its unknowns stand in the same order, with these two beside those of air and VOC. */
    public static final int PRESSURE = MASS;

    public static final int TEMPERATURE = HEAT;

    public final double[] values;

    /** The VOC in each element's water at the start of the step. */
    final double[] dissolvedBefore;

    private final Domain domain;
    private final double[] before;
    private final ParallelLoop.Chunk rows = this::evaluateRows;
    private double step;

    /** The first step starts from the domain's present state. */
    public Residual(Domain domain) {
        this.domain = domain;
        values = new double[STRIDE * domain.connectivity.active];
        before = new double[values.length];
        dissolvedBefore = new double[domain.connectivity.active];
        startStep();
    }

    /** Makes the present amounts those from which the next step starts. */
    public void startStep() {
        Arrays.fill(before, 0);
        for (int i = 0; i < dissolvedBefore.length; i++) {
            domain.cells[i].amounts.addTo(before, STRIDE * i, 1);
            dissolvedBefore[i] = domain.cells[i].dissolved.value;
        }
    }

    /** An amount per m3 at the start of the step. */
    public double before(int element, int balance) {
        return before[STRIDE * element + balance];
    }

    /** The VOC that decays in an element over a step, per m3. */
    public double decay(int element, double length) {
        return domain.decay().amount(element, length, domain.cells[element].dissolved.value, dissolvedBefore[element]);
    }

    /** The cells, faces and sources must be up to date. */
    public void evaluate(double length) {
        step = length;
        domain.loop.forEach(domain.connectivity.active, rows);
        int[] sourceElements = domain.sources().elements;
        for (int i = 0; i < sourceElements.length; i++) {
            int element = sourceElements[i];
            if (element < domain.connectivity.active) {
                domain.sources().rates[i].addTo(values, STRIDE * element, -length / domain.volumes[element]);
            }
        }
    }

    private void evaluateRows(int thread, int from, int to) {
        Connectivity connectivity = domain.connectivity;
        for (int i = from; i < to; i++) {
            double mass = 0;
            double air = 0;
            double voc = 0;
            double heat = 0;
            for (int k = connectivity.start[i]; k < connectivity.start[i + 1]; k++) {
                int face = connectivity.face[k];
                double sign = face < 0 ? -1 : 1;
                BalanceTerms flow = domain.faces[face < 0 ? ~face : face].flow;
                mass += sign * flow.mass.value;
                air += sign * flow.air.value;
                voc += sign * flow.voc.value;
                heat += sign * flow.heat.value;
            }
            BalanceTerms now = domain.cells[i].amounts;
            double scale = step / domain.volumes[i];
            double decay = decay(i, step);
            int at = STRIDE * i;
            values[at + MASS] = now.mass.value - before[at + MASS] + decay - scale * mass;
            values[at + AIR] = now.air.value - before[at + AIR] - scale * air;
            values[at + VOC] = now.voc.value - before[at + VOC] + decay - scale * voc;
            values[at + HEAT] = now.heat.value - before[at + HEAT] - scale * heat;
        }
    }
}
