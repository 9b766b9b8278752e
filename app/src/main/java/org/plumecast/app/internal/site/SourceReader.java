package org.plumecast.app.internal.site;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.site.SiteValues.Part;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;
import org.plumecast.simulator.internal.site.Zone;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads one source of a site. */
final class SourceReader {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private SourceReader() {}

    /** @param species null where they have a mistake */
    static Release read(Part part, @Nullable Species species) {
        Optional<Zone> box = part.required("box", SiteValues::box);
        part.keys()
                .oneOf(Stream.of(Release.Form.values()).map(Release.Form::key).toArray(String[]::new));
        Map<Release.Form, Double> amounts = new EnumMap<>(Release.Form.class);
        Optional<Release.Mixture> mixture = Optional.empty();
        for (Release.Form form : Release.Form.values()) {
            if (form == Release.Form.CONCENTRATION
                    && part.keys().entry(form.key()).filter(Entry::isSection).isPresent()) {
                mixture = part.optional(form.key(), given -> mixture(part.inner(given), species, amounts));
            } else {
                part.number(form.key(), form.unit(), Kind.NOT_NEGATIVE).ifPresent(amount -> amounts.put(form, amount));
            }
        }
        double from = part.number("from", "s", Kind.MOMENT).orElse(0.0);
        double to = part.number("to", "s", Kind.MOMENT).orElse(NEVER);
        double halfLife = part.number("half_life", "s", Kind.POSITIVE).orElse(NEVER);
        if (amounts.containsKey(Release.Form.NAPL_MASS)) {
            Stream.of("to", "half_life")
                    .flatMap(key -> part.keys().entry(key).stream())
                    .forEach(entry ->
                            entry.report("NAPL is placed at once, and lasts until it has dissolved; leave this out"));
        }
        part.keys().requireSound();
        Refusal.unless(!amounts.isEmpty(), "give one of mass_rate, concentration and napl_mass");
        Release.Form form = amounts.keySet().iterator().next();
        return new Release(
                part.keys().whole().key(),
                box.orElseThrow(),
                form,
                amounts.getOrDefault(form, 0.0),
                from,
                to,
                halfLife,
                mixture.orElse(null));
    }

    /** The parent's concentration goes into the amounts. */
    private static Release.Mixture mixture(Part part, @Nullable Species species, Map<Release.Form, Double> amounts) {
        List<Entry> entries = part.keys().all();
        if (species == null) {
            throw Entry.noted();
        }
        String parent = "parent";
        Map<String, Double> daughters = new HashMap<>();
        species.daughters().keySet().forEach(key -> daughters.put(key, 0.0));
        amounts.put(Release.Form.CONCENTRATION, 0.0);
        Set<Optional<String>> given = new HashSet<>();
        for (Entry entry : entries) {
            Optional<String> daughter = species.find(entry.key());
            Refusal.unless(given.add(daughter), "\"" + entry.key() + "\" is given twice");
            double value = part.number(entry.key(), Release.Form.CONCENTRATION.unit(), Kind.NOT_NEGATIVE)
                    .orElse(0.0);
            if (daughter.isPresent()) {
                if (entry.writtenUnit(Release.Form.CONCENTRATION.unit()).isEmpty() && value >= 1) {
                    entry.report("a bare number is in kg/m3; write its unit, as in 5 mg/L");
                }
                daughters.put(daughter.get(), value);
            } else {
                parent = entry.key();
                amounts.put(Release.Form.CONCENTRATION, value);
            }
        }
        part.keys().requireSound();
        return new Release.Mixture(parent, daughters);
    }
}
