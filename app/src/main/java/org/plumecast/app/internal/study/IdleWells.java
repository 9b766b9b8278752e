package org.plumecast.app.internal.study;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.SiteTargets;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.site.SiteWell;

/** Warns of an output that reads what a well pumps, where that well pumps in no run. */
final class IdleWells {
    private static final Set<String> PUMPED = Set.of("VOC_RATE", "VOC_CUMULATIVE");

    private IdleWells() {}

    /** @param bindings of the parameters and the scenarios, any of which may start a pump */
    static void warn(SiteFile site, List<OutputReader.Draft> outputs, List<Binding> bindings) {
        Set<String> idle = site.site().wells().stream()
                .filter(well -> well.pumping() == 0)
                .map(SiteWell::name)
                .collect(Collectors.toCollection(HashSet::new));
        bindings.stream()
                .flatMap(binding -> new SiteTargets(site.site(), site.model(), List.of(binding)).numbersOf(0).stream())
                .map(SiteNumber::path)
                .filter(path -> path.get(0).equals("wells") && path.contains("pumping"))
                .forEach(path -> idle.remove(path.get(1)));
        for (OutputReader.Draft draft : outputs) {
            if (draft.output() instanceof Output.Probe probe && PUMPED.contains(probe.quantity())) {
                draft.well()
                        .or(() -> probe.place() instanceof Place.AtSource source
                                ? Optional.of(source.name())
                                : Optional.empty())
                        .filter(idle::contains)
                        .ifPresent(
                                well -> draft.place()
                                        .warn(
                                                well + " does not pump, so its " + probe.quantity()
                                                        + " is always zero; give it pumping, or read the mass that passes it as VOC_FLUX through a plane"));
            }
        }
    }
}
