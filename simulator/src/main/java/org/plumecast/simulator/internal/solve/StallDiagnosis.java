package org.plumecast.simulator.internal.solve;

import java.util.Locale;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.PrimaryState;

/** Says where and why a run could not go on, and what to try. */
final class StallDiagnosis {
    private StallDiagnosis() {}

    static String ofTransport(double time, double length) {
        return String.format(
                Locale.ROOT,
                "Stalled at %.6g s: the transport of the VOC cannot be solved, even over a step of %.2g s. Check for cells"
                        + " of extreme size or permeability.",
                time,
                length);
    }

    static String explain(Domain domain, Newton newton, double time, double length) {
        int element = newton.culprit;
        PrimaryState state = domain.cells[element].state;
        String equation = newton.convergence.equation == Component.VOC
                ? "VOC"
                : newton.convergence.equation.name().toLowerCase(Locale.ROOT);
        String what = switch (newton.failure) {
            case NO_CONVERGENCE -> "does not converge";
            case OUT_OF_RANGE -> "leads out of the range of the fluid properties";
            case SINGULAR -> "has no unique solution";
        };
        return String.format(
                Locale.ROOT,
                "Stalled at %.6g s: the %s balance of element \"%s\" (P = %.6g Pa, T = %.4g C, SW = %.3g, SO = %.3g) %s,"
                        + " even over a step of %.2g s. %s",
                time,
                equation,
                domain.model.mesh().elements().get(element).name(),
                state.pressure,
                state.temperature,
                domain.cells[element].aqueous.saturation,
                state.naplSaturation(),
                what,
                length,
                remedy(domain, element));
    }

    private static String remedy(Domain domain, int element) {
        FlowCell cell = domain.cells[element];
        double hottest = cell.fluids.thermal.maxTemperature();
        if (cell.state.pressure > 0.9 * Constants.MAX_PRESSURE) {
            return "The pressure has reached its limit of 1e8 Pa: lower the injection rate, or give the fluid a way out.";
        }
        if (cell.state.temperature > hottest - 5) {
            return String.format(
                    Locale.ROOT, "The fluid properties end at %.4g C: lower the heat or enthalpy supplied.", hottest);
        }
        if (cell.state.temperature < 1) {
            return "The water is about to freeze, which is not modelled: check the enthalpy of what is injected, and any heat sink.";
        }
        for (int i = 0; i < domain.model.sources().size(); i++) {
            Source source = domain.model.sources().get(i);
            if (source.element() == element && source instanceof Source.Pump) {
                return "Well \"" + source.name()
                        + "\" pumps more than the ground can give: lower its rate, or deepen its screen.";
            }
            if (source.element() == element
                    && source instanceof Source.Rate
                    && !(domain.sources().rates[i].mass.value >= 0)) {
                return "Source \"" + source.name()
                        + "\" draws more than the element can give: lower its rate, or make it a well on deliverability (DELV).";
            }
        }
        return "Try a larger NOITE or RE1, and check this element's saturation functions, volume and connections.";
    }
}
