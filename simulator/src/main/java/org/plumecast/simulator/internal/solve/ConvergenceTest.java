package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.AIR;
import static org.plumecast.simulator.internal.flow.Residual.HEAT;
import static org.plumecast.simulator.internal.flow.Residual.MASS;
import static org.plumecast.simulator.internal.flow.Residual.STRIDE;
import static org.plumecast.simulator.internal.flow.Residual.VOC;

import java.util.Arrays;
import java.util.List;
import org.plumecast.simulator.internal.flow.BalanceTerms;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.phase.Component;

/**
 * The worst residual relative to the amount held, as T2VOC measures it (LBL-36400, Eq. A.10). Its floor of 1 kg/m3
 * would hide any error in a dissolved plume, so the VOC is also measured on a finer scale.
 */
final class ConvergenceTest {
    /** On the fine scale, an element's VOC may miss the tolerance by this factor. */
    private static final double TRACE_ALLOWANCE = 100;
    /** The fine scale's floor in kg per m3 of the medium: about 0.3 ug/L in its water. */
    private static final double TRACE_FLOOR = 1e-7;
    /** A difference of two phase pressures, each a rounded sum, is uncertain by about so many units in the last place. */
    private static final double PRESSURE_ULPS = 4;

    double worst;
    int element;
    Component equation = Component.WATER;
    /** Whether every element's VOC meets the tolerance on the fine scale. */
    boolean tracesResolved;

    private final Domain domain;
    private final double floor;
    private final double tolerance;
    private final boolean withHeat;

    /** For each residual, the part that round-off in the pressures may explain. */
    private final double[] roundOff;

    private final double[] beyondRoundOff;

    ConvergenceTest(Domain domain) {
        this.domain = domain;
        floor = domain.model.convergence().floor();
        tolerance = domain.model.convergence().tolerance();
        withHeat = !domain.model.physics().isothermal();
        roundOff = new double[domain.model.physics().accurateTransport() ? STRIDE * domain.volumes.length : 0];
        beyondRoundOff = new double[roundOff.length];
    }

    /**
     * In thin, permeable cells the last digit of a pressure moves more in a long step than the tolerance allows. Steps
     * would fail at random, so accurate transport, whose steps must be smooth in the parameters, overlooks that much.
     */
    void allowForRoundOff(double length) {
        Arrays.fill(roundOff, 0);
        List<Connection> connections = domain.model.mesh().connections();
        for (int i = 0; i < connections.size(); i++) {
            allow(connections.get(i).first(), domain.face(i).flow, length);
            allow(connections.get(i).second(), domain.face(i).flow, length);
        }
    }

    private void allow(int element, BalanceTerms flow, double length) {
        if (element < domain.volumes.length) {
            double noise =
                    PRESSURE_ULPS * Math.ulp(domain.cells[element].state.pressure) * length / domain.volumes[element];
            int at = STRIDE * element;
            roundOff[at + MASS] += noise * Math.abs(flow.mass.byPressure);
            roundOff[at + AIR] += noise * Math.abs(flow.air.byPressure);
            roundOff[at + VOC] +=
                    noise * Math.abs(flow.mass.byPressure) * domain.cells[element].aqueous.fluid.vocFraction.value;
            roundOff[at + HEAT] += noise * Math.abs(flow.heat.byPressure);
        }
    }

    /** A residual that is not a number makes the worst infinite. */
    void measure(double[] whole) {
        for (int at = 0; at < roundOff.length; at++) {
            beyondRoundOff[at] = whole[at] - Math.max(-roundOff[at], Math.min(roundOff[at], whole[at]));
        }
        double[] residual = roundOff.length > 0 ? beyondRoundOff : whole;
        worst = 0;
        boolean resolved = true;
        for (int i = 0, at = 0; at < residual.length; i++, at += STRIDE) {
            BalanceTerms held = domain.cells[i].amounts;
            double air = held.air.value;
            double voc = held.voc.value;
            consider(
                    residual[at + MASS] - residual[at + AIR] - residual[at + VOC],
                    held.mass.value - air - voc,
                    i,
                    Component.WATER);
            consider(residual[at + AIR], air, i, Component.AIR);
            consider(residual[at + VOC], voc, i, Component.VOC);
            if (withHeat) {
                consider(residual[at + HEAT], held.heat.value, i, Component.HEAT);
            }
            resolved &= Math.abs(residual[at + VOC]) <= tolerance * traceScale(voc);
        }
        tracesResolved = resolved;
    }

    /** What a residual is compared with: for the VOC, the finer of its two scales. */
    double scale(BalanceTerms held, Component component) {
        double amount = held.value(component);
        return component == Component.VOC ? Math.min(plainScale(amount), traceScale(amount)) : plainScale(amount);
    }

    private double plainScale(double amount) {
        return Math.abs(amount) > floor ? Math.abs(amount) : floor;
    }

    private static double traceScale(double amount) {
        return TRACE_ALLOWANCE * (Math.abs(amount) + TRACE_FLOOR);
    }

    private void consider(double residual, double amount, int where, Component which) {
        double scale = plainScale(amount);
        if (!(Math.abs(residual) <= worst * scale) && worst < Double.POSITIVE_INFINITY) {
            double ratio = Math.abs(residual) / scale;
            worst = Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
            element = where;
            equation = which;
        }
    }
}
