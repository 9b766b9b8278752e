package org.plumecast.simulator.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.flow.BalanceTerms;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.Residual;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.phase.Component;

/** Checks that each component in place has changed by just what came and went. */
final class MassBudget {
    private static final Component[] MASSES = {Component.WATER, Component.AIR, Component.VOC};
    /** kg per m3 of the model. An error is compared with no less, or round-off in a trace would count as 100 %. */
    private static final double[] LEAST = {1, 1e-3, 1e-12};

    final SourceTotals totals;

    private final Domain domain;
    private final boolean[] inside;
    private final int[] borderFaces;
    private final double[] initial;
    private final double[] gained = new double[MASSES.length];
    private final double[] lost = new double[MASSES.length];

    MassBudget(Domain domain) {
        this.domain = domain;
        totals = new SourceTotals(domain.model.sources().size());
        inside = new boolean[domain.cells.length];
        for (int i = 0; i < domain.structure.active; i++) {
            inside[i] = domain.model.inBalances(i);
        }
        List<Connection> connections = domain.model.mesh().connections();
        borderFaces = IntStream.range(0, connections.size())
                .filter(i -> inside[connections.get(i).first()]
                        != inside[connections.get(i).second()])
                .toArray();
        initial = Arrays.stream(MASSES).mapToDouble(this::inPlace).toArray();
    }

    /** Enters a converged step, before the residual moves on from it. */
    void enter(Residual residual, double length) {
        totals.add(domain.sources(), length);
        for (int face : borderFaces) {
            boolean inward = inside[domain.model.mesh().connections().get(face).first()];
            enter(domain.face(face).flow, inward ? length : -length);
        }
        for (int i = 0; i < domain.sources().rates.length; i++) {
            if (inside[domain.model.sources().get(i).element()]) {
                enter(domain.sources().rates[i], length);
            }
        }
        for (int i = 0; domain.decay().acts() && i < domain.volumes.length; i++) {
            double decayed = inside[i] ? domain.volumes[i] * residual.decay(i, length) : 0;
            totals.decayed += decayed;
            lost[Component.VOC.ordinal()] += decayed;
        }
    }

    static double least(int component) {
        return LEAST[component];
    }

    /** Whether an element counts towards the totals. */
    private boolean counts(int element) {
        return inside[element];
    }

    private void enter(BalanceTerms rates, double length) {
        for (int k = 0; k < MASSES.length; k++) {
            double amount = length * rates.value(MASSES[k]);
            (amount > 0 ? gained : lost)[k] += Math.abs(amount);
        }
    }

    /** Of the worst component, relative to all of it that there has been. */
    double error() {
        double volume = IntStream.range(0, domain.volumes.length)
                .filter(this::counts)
                .mapToDouble(i -> domain.volumes[i])
                .sum();
        double worst = 0;
        for (int k = 0; volume > 0 && k < MASSES.length; k++) {
            double error = inPlace(MASSES[k]) - initial[k] - gained[k] + lost[k];
            worst = Math.max(worst, Math.abs(error) / Math.max(LEAST[k] * volume, initial[k] + gained[k]));
        }
        return worst;
    }

    private double inPlace(Component component) {
        return IntStream.range(0, domain.volumes.length)
                .filter(this::counts)
                .mapToDouble(i -> domain.volumes[i] * domain.cells[i].amounts.value(component))
                .sum();
    }
}
