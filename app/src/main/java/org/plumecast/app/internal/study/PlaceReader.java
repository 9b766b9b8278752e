package org.plumecast.app.internal.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads where an output is taken. */
final class PlaceReader {
    /** The keys that each give a place. */
    static final String[] KEYS = {"well", "element", "elements", "at", "source", "connection", "rock", "plane", "above"
    };

    private static final List<String> AXES = List.of("x", "y", "z");

    private PlaceReader() {}

    /** @param given one of the {@link #KEYS}, under the model's conventions for lengths */
    static Place read(Entry given, @Nullable String phase) {
        return switch (given.key()) {
            case "well" -> new Place.Well(given.text());
            case "element" -> new Place.Elements(List.of(given.text()));
            case "elements" -> new Place.Elements(given.each(Entry::text));
            case "at" -> {
                List<Double> point = given.each(3, "[x, y, z]", coordinate -> coordinate.amount(Unit.si("m")));
                yield new Place.Point(point.get(0), point.get(1), point.get(2));
            }
            case "source" -> new Place.AtSource(given.text());
            case "connection" -> {
                List<String> ends = given.each(2, "two elements, as in [\"A11 1\", \"A11 2\"]", Entry::text);
                yield new Place.Across(ends.get(0), ends.get(1));
            }
            case "plane" -> plane(given);
            case "above" -> {
                Refusal.unless(
                        given.writtenUnit("kg/m3").isPresent() || given.positive(Unit.si("kg/m3")) < 1,
                        "write its unit, as in 5 ug/L");
                yield new Place.Plume(given.positive(Unit.si("kg/m3")));
            }
            default -> new Place.Region(given.text(), phase);
        };
    }

    private static Place plane(Entry given) {
        List<Entry> inner = given.isSection() ? given.section().all() : List.of();
        if (inner.size() != 1) {
            throw given.expected("one coordinate, as in {x: 200}");
        }
        return new Place.Plane(
                AXES.indexOf(inner.get(0).name().choice(AXES)), inner.get(0).amount(Unit.si("m")));
    }
}
