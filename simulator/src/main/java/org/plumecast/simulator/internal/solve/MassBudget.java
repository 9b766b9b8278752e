package org.plumecast.simulator.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.flow.BalanceTerms;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.Residual;
import org.plumecast.simulator.internal.math.MassTally;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.phase.Component;

/** Checks on the general path that each component in place has changed by just what came and went. */
final class MassBudget {
    static final List<Component> MASSES = List.of(Component.WATER, Component.AIR, Component.VOC);

    final SourceTotals totals;
    /** Of the active elements, m3; zero for one that stands for a boundary, and is outside the balances. */
    final double[] volumes;

    private final Domain domain;
    private final double wholeVolume;
    private final int[] borderFaces;
    private final MassTally[] tallies;

    MassBudget(Domain domain) {
        this.domain = domain;
        totals = new SourceTotals(domain.model.sources().size());
        volumes = IntStream.range(0, domain.volumes.length)
                .mapToDouble(i -> domain.model.inBalances(i) ? domain.volumes[i] : 0)
                .toArray();
        wholeVolume = Arrays.stream(volumes).sum();
        List<Connection> connections = domain.model.mesh().connections();
        borderFaces = IntStream.range(0, connections.size())
                .filter(i -> counts(connections.get(i).first())
                        != counts(connections.get(i).second()))
                .toArray();
        tallies = MASSES.stream()
                .map(component -> new MassTally(inPlace(component)))
                .toArray(MassTally[]::new);
    }

    /** Enters a converged step, before the residual moves on from it. */
    void enter(Residual residual, double length) {
        totals.add(domain.sources(), length);
        for (int face : borderFaces) {
            boolean inward = counts(domain.model.mesh().connections().get(face).first());
            enter(domain.face(face).flow, inward ? length : -length);
        }
        for (int i = 0; i < domain.sources().rates.length; i++) {
            if (counts(domain.model.sources().get(i).element())) {
                enter(domain.sources().rates[i], length);
            }
        }
        for (int i = 0; domain.decay().acts() && i < volumes.length; i++) {
            tallies[Component.VOC.ordinal()].enterDecay(volumes[i] * residual.decay(i, length));
        }
    }

    /** Of the VOC since the start, kg. */
    double decayed() {
        return tallies[Component.VOC.ordinal()].decayed();
    }

    /** Of the worst component, relative to all of it that there has been. */
    double error() {
        return MASSES.stream()
                .mapToDouble(
                        component -> tallies[component.ordinal()].relativeError(inPlace(component), least(component)))
                .max()
                .orElseThrow();
    }

    /** kg. An error is compared with no less, or round-off in a trace would count as 100 %. */
    double least(Component component) {
        return wholeVolume * (component == Component.WATER ? 1 : component == Component.AIR ? 1e-3 : 1e-12);
    }

    private boolean counts(int element) {
        return element < volumes.length && volumes[element] > 0;
    }

    private void enter(BalanceTerms rates, double length) {
        for (int k = 0; k < tallies.length; k++) {
            tallies[k].enter(length * rates.value(MASSES.get(k)));
        }
    }

    private double inPlace(Component component) {
        return IntStream.range(0, volumes.length)
                .mapToDouble(i -> volumes[i] * domain.cells[i].amounts.value(component))
                .sum();
    }
}
