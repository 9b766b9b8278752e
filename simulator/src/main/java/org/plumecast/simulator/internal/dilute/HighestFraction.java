package org.plumecast.simulator.internal.dilute;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** Estimates from above the fraction that each cell can reach in the present flow. */
final class HighestFraction {
    /** One backward Euler step over a time falls short of what builds up in it by at most this factor. */
    private static final double SHORTFALL = 1.3;

    private HighestFraction() {}

    /** By slot: what the sources give, all at their highest rates at once, above the most that is there or is held. */
    static double[] of(DilutePlume plume) {
        Model model = plume.model;
        TransportGrid grid = plume.grid;
        double start = model.timing().start().time();
        double end = model.timing().end();
        double[] injection = new double[grid.slots];
        double[] given = plume.solute.fraction.clone();
        double first = end;
        double last = start;
        for (Source source : model.sources()) {
            int slot = grid.slotOf(source.element());
            if (source instanceof Source.Hold hold) {
                double held = Collections.max(hold.concentration().values()) / plume.water.density[hold.element()];
                given[slot] = Math.max(given[slot], held);
            } else if (source.addsVoc()) {
                Schedule rate = source.schedules().get(0);
                injection[slot] += Math.max(0, Collections.max(rate.values()));
                List<Double> times = rate.times();
                first = Math.min(first, rate.at(start) > 0 ? start : times.get(0));
                last = Math.max(last, rate.at(end) > 0 ? end : times.get(times.size() - 1));
            }
        }
        for (int b = 0; b < grid.borders.length; b++) {
            int slot = grid.borders[b].slot();
            given[slot] = Math.max(given[slot], plume.transport.terms.outside[b]);
        }
        double duration = Math.min(end, last) - Math.max(start, first);
        if (duration > 0) {
            double[] built = plume.transport.buildUp(injection, duration);
            Arrays.setAll(given, slot -> given[slot] + SHORTFALL * built[slot]);
        }
        return given;
    }
}
