package org.plumecast.simulator.internal.dilute;

import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.Structure;
import org.plumecast.simulator.internal.flow.TransportInputs;
import org.plumecast.simulator.internal.math.Team;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Phase;

/** The flow that a site with a water table has settled to. No well may change it. */
final class SettledFlow implements SteadyFlow {
    private final Domain domain;

    SettledFlow(Model settled, Structure structure, TransportInputs inputs) {
        try (Team alone = new Team(1)) {
            domain = new Domain(settled, structure, alone);
        }
        inputs.readFaces(domain);
    }

    @Override
    public boolean solve(double[] supply) {
        return true;
    }

    @Override
    public double rise(int element) {
        return 0;
    }

    @Override
    public double gasFlow(int connection) {
        return domain.face(connection).flow(Phase.GAS);
    }

    @Override
    public boolean settlesWithin(double time) {
        return true;
    }
}
