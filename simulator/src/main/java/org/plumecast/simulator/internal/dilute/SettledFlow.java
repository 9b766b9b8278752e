package org.plumecast.simulator.internal.dilute;

import org.plumecast.simulator.internal.flow.Connectivity;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.TransportInputs;
import org.plumecast.simulator.internal.math.ParallelLoop;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Phase;

/** The flow that a site with a water table has settled to. No well may change it. */
final class SettledFlow implements SteadyFlow {
    private final Domain domain;

    SettledFlow(Model settled, Connectivity structure, TransportInputs inputs) {
        try (ParallelLoop alone = new ParallelLoop(1)) {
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
