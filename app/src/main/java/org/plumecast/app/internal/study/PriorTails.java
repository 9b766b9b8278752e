package org.plumecast.app.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Refusal;

/** Looks for a prior that reaches values which the model refuses, such as a negative porosity. */
final class PriorTails {
    /** A tail with less of the prior than this fails too few runs to matter. */
    private static final double NOTICEABLE = 0.005;

    private static final int BISECTIONS = 12;

    private final Parameter parameter;
    private final Parameterisation alone;

    /** @param alone sets this parameter and no other */
    PriorTails(Parameter parameter, Parameterisation alone) {
        this.parameter = parameter;
        this.alone = alone;
    }

    /** One for each such tail. */
    List<String> warnings(DisplayUnits display) {
        if (parameter.objectionToSampling().isPresent() || refusal(0.5).isPresent()) {
            return List.of();
        }
        return Stream.of(NOTICEABLE, 1 - NOTICEABLE)
                .flatMap(tail -> refusal(tail).map(reason -> warning(tail, reason, display)).stream())
                .toList();
    }

    private String warning(double tail, String reason, DisplayUnits display) {
        double refused = tail;
        double accepted = 0.5;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (refused + accepted) / 2;
            if (refusal(middle).isPresent()) {
                refused = middle;
            } else {
                accepted = middle;
            }
        }
        return "the " + (tail < 0.5 ? "lowest " : "highest ") + Decimals.brief(100 * Math.min(refused, 1 - refused), 2)
                + " % of its " + (parameter.prior() == null ? "range" : "prior") + " cannot be run, such as "
                + display.text(parameter, parameter.quantile(tail)) + " (" + reason
                + "); cut that part off with bounds";
    }

    /** Why the value at this probability makes no model. */
    private Optional<String> refusal(double probability) {
        try {
            alone.apply(new double[] {parameter.quantile(probability)});
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(refusal.reason());
        }
    }
}
