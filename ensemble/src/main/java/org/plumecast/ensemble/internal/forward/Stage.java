package org.plumecast.ensemble.internal.forward;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.parameter.SiteTargets;
import org.plumecast.ensemble.internal.parameter.Targets;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * One deck of a study. After the first, a stage starts from the state that the one before left, element by element of
 * the same name; an element that is new keeps its own initial state.
 *
 * @param resetClock whether it starts at its own start time, and not where the one before stopped
 * @param site that the model was made from, in a study of this one stage; null for a deck
 */
public record Stage(
        String name,
        Model model,
        boolean resetClock,
        @Nullable Site site) implements Serializable {
    public Stage(String name, Model model, boolean resetClock) {
        this(name, model, resetClock, null);
    }

    /** @throws Refusal where a target is unknown, or two bindings replace the same thing */
    public static Parameterisation bind(List<Stage> stages, List<Binding> bindings) {
        Site site = stages.get(0).site;
        return site == null
                ? new Targets(stages.stream().map(Stage::model).toList(), bindings)
                : new SiteTargets(site, stages.get(0).model, bindings);
    }
}
