package org.plumecast.app.internal.study;

import java.time.LocalDate;
import java.util.Map;
import org.plumecast.app.internal.yaml.Conventions;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.unit.Notation;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Decimals;

/**
 * How a study's author writes its values, so that answers can come back in the same way.
 *
 * @param units by the name of a parameter: a unit, or {@link #DATE}; none for one that is written in SI units
 */
public record DisplayUnits(Map<String, String> units, Conventions conventions) {
    /** In place of a unit, for a time that is shown as a day of the calendar. */
    public static final String DATE = "date";

    Notation notation(String parameter, String base) {
        String shown = units.get(parameter);
        if (DATE.equals(shown)) {
            return new Notation(null, conventions.start());
        }
        return shown == null ? Notation.SI : new Notation(Unit.of(shown, base), null);
    }

    /** From a parameter's lower bound to its upper. */
    String range(Parameter parameter) {
        return units.containsKey(parameter.name()) && Double.isFinite(parameter.upper() - parameter.lower())
                ? text(parameter, parameter.lower()) + " to " + text(parameter, parameter.upper())
                : Quantities.range(parameter.lower(), parameter.upper(), parameter.unit());
    }

    /** A parameter's value, which is in its SI unit. */
    public String text(Parameter parameter, double value) {
        String shown = units.get(parameter.name());
        if (DATE.equals(shown)) {
            return conventions.dateOf(value).map(LocalDate::toString).orElse(Decimals.brief(value));
        }
        return shown == null
                ? Quantities.brief(value, parameter.unit())
                : Decimals.brief(Unit.of(shown, parameter.unit()).fromSi(value)) + " " + shown;
    }
}
