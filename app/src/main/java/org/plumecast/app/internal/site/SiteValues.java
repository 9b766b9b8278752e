package org.plumecast.app.internal.site;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.site.Remark;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.Zone;

/** Reads a site's numbers, and remembers where and how each is written. */
final class SiteValues {
    final Map<String, Unit> units = new HashMap<>();

    private final Map<List<String>, Entry> places = new HashMap<>();
    private final Entry whole;

    SiteValues(Entry whole) {
        this.whole = whole;
    }

    /** Keys with values, at a path of the site. */
    record Part(SiteValues values, List<String> path, YamlMapping keys) {
        List<String> pathOf(String key) {
            return Stream.concat(path.stream(), Stream.of(key)).toList();
        }

        /** Empty where it is absent, or a mistake. */
        <T> Optional<T> optional(String key, Function<Entry, T> reader) {
            keys.entry(key).ifPresent(entry -> values.places.put(pathOf(key), entry));
            return keys.optional(key, reader);
        }

        <T> Optional<T> required(String key, Function<Entry, T> reader) {
            keys.entry(key).ifPresent(entry -> values.places.put(pathOf(key), entry));
            return keys.required(key, reader);
        }

        Optional<Double> number(String key, String unit, SiteNumber.Kind kind) {
            return optional(key, entry -> values.number(pathOf(key), entry, unit, kind));
        }

        Optional<Double> requiredNumber(String key, String unit, SiteNumber.Kind kind) {
            return required(key, entry -> values.number(pathOf(key), entry, unit, kind));
        }

        /** Of an entry of this part. */
        Part inner(Entry entry) {
            values.places.put(pathOf(entry.key()), entry);
            return new Part(values, pathOf(entry.key()), entry.section());
        }
    }

    private double number(List<String> path, Entry entry, String unit, SiteNumber.Kind kind) {
        if (entry.isDate() && kind != SiteNumber.Kind.MOMENT) {
            throw entry.expected(unit.equals("s") ? "a length of time" : "a number");
        }
        double value = entry.amount(Unit.si(unit));
        Optional<String> fault = kind.fault(value);
        if (fault.isPresent()) {
            throw entry.mistake(fault.get());
        }
        Optional<Unit> written = entry.writtenUnit(unit);
        written.ifPresent(own -> units.put(String.join(".", path), own));
        if (written.isEmpty() && unit.equals("s") && !entry.isDate() && value > 0 && value < BareNumbers.LEAST_TIME) {
            entry.warn("a bare time is in seconds; write its unit, as in " + entry.text() + " y");
        }
        BareNumbers.warnOfSize(entry, entry.key(), value);
        return value;
    }

    /** The entry that a remark is about, or the nearest above it that the file has. */
    Entry placeOf(Remark remark) {
        for (int length = remark.path().size(); length > 0; length--) {
            Entry entry = places.get(remark.path().subList(0, length));
            if (entry != null) {
                return entry;
            }
        }
        return whole;
    }

    /** Its cause, after those of its keys that its place does not show. */
    String textOf(Remark remark) {
        int known = remark.path().size();
        while (known > 0 && !places.containsKey(remark.path().subList(0, known))) {
            known--;
        }
        List<String> rest = remark.path().subList(known, remark.path().size());
        return rest.isEmpty() ? remark.cause() : String.join(".", rest) + ": " + remark.cause();
    }

    static double length(Entry entry) {
        return entry.amount(Unit.si("m"));
    }

    static Zone.Corner point(Entry entry) {
        List<Double> at = entry.each(2, "[x, y]", SiteValues::length);
        return new Zone.Corner(at.get(0), at.get(1));
    }

    /** Either end may come first. */
    static Span span(Entry entry) {
        List<Double> ends = entry.each(2, "[low, high]", SiteValues::length);
        return new Span(Collections.min(ends), Collections.max(ends));
    }

    static Zone box(Entry entry) {
        YamlMapping keys = entry.section();
        List<Span> spans = Stream.of("x", "y", "z")
                .map(axis -> keys.optional(axis, SiteValues::span).orElse(Span.ALL))
                .toList();
        keys.requireSound();
        return new Zone(spans.get(0), spans.get(1), spans.get(2), List.of());
    }
}
