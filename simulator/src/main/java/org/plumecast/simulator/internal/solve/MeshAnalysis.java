package org.plumecast.simulator.internal.solve;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.flow.Connectivity;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** What the runs of a model's versions can share, since it follows from the mesh. Each part is made when first needed. */
public final class MeshAnalysis {
    private final Model model;
    private @Nullable Connectivity structure;
    private @Nullable TransportGrid transport;

    public MeshAnalysis(Model model) {
        this.model = model;
    }

    /** For a version of the model, whose wells may have moved. */
    Connectivity structure(Model version) {
        Connectivity shared = shared();
        return shared.serves(version) ? shared : new Connectivity(version);
    }

    private synchronized Connectivity shared() {
        if (structure == null) {
            structure = new Connectivity(model);
        }
        return structure;
    }

    synchronized TransportGrid transport() {
        if (transport == null) {
            transport = new TransportGrid(model.mesh());
        }
        return transport;
    }
}
