package org.plumecast.simulator.internal.diagnosis;

import java.util.Arrays;
import java.util.Optional;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Rock;

/** A plume that cannot widen can be weakened only by decay, so a fit finds decay where there is none. */
public final class NarrowPlume {
    private NarrowPlume() {}

    /** For a model whose decay is in question. A column has no width, and gets none. */
    public static Optional<RunWarning> warning(Model model) {
        if (model.rocks().stream().anyMatch(NarrowPlume::spreadsSideways) || !hasWidth(model.mesh())) {
            return Optional.empty();
        }
        return Optional.of(new RunWarning(
                "no transverse dispersion",
                "the decay is a parameter, but the model has no transverse dispersion, so the dilution of a real plume"
                        + " will be taken for decay; "
                        + (model.landmarks().ofSite()
                                ? "give the soil a transverse dispersivity"
                                : "set SCHEME = 1 and ALPHAT in block DISPE, or describe the site in a site file"),
                true));
    }

    private static boolean spreadsSideways(Rock rock) {
        return rock.get(Rock.Property.DISPERSIVITY_TRANSVERSE) + rock.get(Rock.Property.DISPERSIVITY_VERTICAL) > 0;
    }

    /** Whether any active element has more than two neighbours. */
    private static boolean hasWidth(Mesh mesh) {
        int[] neighbours = new int[mesh.elements().size()];
        for (Connection face : mesh.connections()) {
            neighbours[face.first()]++;
            neighbours[face.second()]++;
        }
        return Arrays.stream(neighbours, 0, mesh.countActive()).anyMatch(count -> count > 2);
    }
}
