package org.plumecast.ensemble.internal.forward;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.parameter.SiteTargets;
import org.plumecast.simulator.internal.dilute.Dilution;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.solve.Settling;

/** Settles a site's water table once for all runs, where no parameter can move it. The ground is clean until then. */
final class SharedSettling {
    private static final Set<String> OF_CHEMICAL = Set.of("koc", "half_life", "decay_rate", "aqueous_diffusivity");
    private static final Set<String> OF_SOIL = Set.of("foc", "dispersivity");

    private final Model own;
    private final boolean applies;
    private @Nullable Settling settling;

    /** @param own the first stage's model, with no parameter or field set */
    SharedSettling(Model own, Parameterisation targets, int parameters, List<FieldDefinition> fields) {
        this.own = own;
        applies = targets instanceof SiteTargets site
                && fields.stream().allMatch(field -> field.property() == CellFactors.Property.FOC)
                && own.timing().settleFirst()
                && Dilution.hasGas(own)
                && IntStream.range(0, parameters)
                        .allMatch(k -> site.numbersOf(k).stream().allMatch(SharedSettling::leavesTheFlow));
    }

    private static boolean leavesTheFlow(SiteNumber number) {
        List<String> path = number.path();
        return switch (path.get(0)) {
            case "sources", "daughters" -> true;
            case "chemical" -> OF_CHEMICAL.contains(path.get(1));
            case "soils" -> OF_SOIL.contains(path.get(2));
            default -> false;
        };
    }

    /** The model starting from the settled state, or else as it is, to settle by itself or to fail in doing so. */
    Model settled(Model model) {
        if (!applies || settling().failure().isPresent()) {
            return model;
        }
        return model.withInitial(settling().models().get(0).initial())
                .withTiming(model.timing().settled());
    }

    private synchronized Settling settling() {
        if (settling == null) {
            settling = Settling.of(own);
        }
        return settling;
    }
}
