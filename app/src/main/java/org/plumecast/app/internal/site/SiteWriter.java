package org.plumecast.app.internal.site;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.plumecast.app.internal.yaml.Conventions;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.deck.CellFactorFile;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.text.Decimals;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes a site so that it reads back as the same site. The file needs no other, but for its cell factors. */
public final class SiteWriter {
    private final SiteFile original;
    private final Map<String, Object> root = new LinkedHashMap<>();

    private SiteWriter(SiteFile original) {
        this.original = original;
    }

    /**
     * By their names: NAME.yaml, and NAME-factors.csv where the site has factors.
     *
     * @param site the original's, with other numbers and factors; they are written in the original's units
     */
    public static Map<String, String> files(SiteFile original, Site site, String name) {
        SiteWriter writer = new SiteWriter(original);
        writer.write(site);
        if (site.factors().isUniform()) {
            return Map.of(name + ".yaml", writer.text());
        }
        writer.root.put("cell_factors", name + CellFactorFile.SUFFIX);
        return Map.of(
                name + ".yaml",
                writer.text(),
                name + CellFactorFile.SUFFIX,
                CellFactorFile.byCentre(
                        original.model(),
                        site.factors(),
                        original.conventions().length().toSi(1)));
    }

    private String text() {
        DumperOptions options = new DumperOptions();
        options.setWidth(120);
        options.setLineBreak(DumperOptions.LineBreak.UNIX);
        return new Yaml(options).dump(withLists(root, 0));
    }

    private void write(Site site) {
        Conventions conventions = original.conventions();
        root.put("site", SiteReader.FORMAT_VERSION);
        root.put("title", site.title());
        if (conventions.start() != null) {
            root.put("start_date", conventions.start().toString().replace("T00:00", ""));
        }
        root.put("end", time(site.end()));
        if (!site.printTimes().isEmpty()) {
            root.put("times", site.printTimes().stream().map(SiteWriter::time).toList());
        }
        root.put("length_unit", conventions.length().name());
        put(List.of("chemical", "name"), site.chemical().name());
        site.daughters()
                .forEach(each -> put(
                        List.of("daughters", each.key(), "name"),
                        each.chemical().name()));
        writeGrid(site.grid());
        site.walk((number, value, stated) -> {
            if (stated && isRead(site, number)) {
                put(number.path(), text(number, value));
            }
            return OptionalDouble.empty();
        });
        put(List.of("groundwater", "water_table"), site.groundwater().waterTable());
        for (Release source : site.sources()) {
            section(List.of("sources", source.name(), "box"));
        }
        for (Soil soil : site.soils().subList(1, site.soils().size())) {
            section(List.of("soils", soil.name(), "box"));
        }
    }

    /** A well that does not pump has no times. */
    private static boolean isRead(Site site, SiteNumber number) {
        List<String> path = number.path();
        return !path.get(0).equals("wells")
                || number.kind() == SiteNumber.Kind.POSITION
                || site.wells().stream().anyMatch(well -> well.name().equals(path.get(1)) && well.pumping() != 0);
    }

    private void writeGrid(SiteGrid grid) {
        for (int axis = 0; axis < Lattice.AXES; axis++) {
            put(
                    List.of("grid", "xyz".substring(axis, axis + 1)),
                    grid.faces().get(axis).stream().map(this::length).toList());
        }
        if (!grid.map().equals(MapFrame.IDENTITY)) {
            put(
                    List.of("grid", "origin"),
                    List.of(length(grid.map().east()), length(grid.map().north())));
            put(List.of("grid", "rotation"), grid.map().rotation());
        }
    }

    private Object text(SiteNumber number, double value) {
        if (number.unit().equals("m")) {
            return length(value);
        }
        if (number.kind() == SiteNumber.Kind.MOMENT) {
            return time(value);
        }
        Unit unit = original.unitOf(number);
        return number.unit().isEmpty() || number.unit().equals("C")
                ? (Object) value
                : shortest(unit, value) + " " + unit.name();
    }

    private Double length(double metres) {
        return shortest(original.conventions().length(), metres);
    }

    private static String time(double seconds) {
        Unit unit = Unit.forDuration(seconds);
        double shown = shortest(unit, seconds);
        return unit.toSi(shown) == seconds ? shown + " " + unit.name() : seconds + " s";
    }

    /** Without the digits that the change of units has left behind. */
    private static double shortest(Unit unit, double value) {
        double rounded = Decimals.rounded(unit.fromSi(value), 14);
        return unit.toSi(rounded) == value ? rounded : unit.fromSi(value);
    }

    private void put(List<String> path, Object value) {
        section(path.subList(0, path.size() - 1)).put(path.get(path.size() - 1), value);
    }

    @SuppressWarnings("unchecked")
    private Map<String, Object> section(List<String> path) {
        Map<String, Object> at = root;
        for (String key : path) {
            at = (Map<String, Object>) at.computeIfAbsent(key, same -> new LinkedHashMap<String, Object>());
        }
        return at;
    }

    /** Below a soil, source or well, the keys 1, 2 and so on are the items of a list. */
    private static Object withLists(Object value, int depth) {
        if (!(value instanceof Map<?, ?> map)) {
            return value;
        }
        if (depth > 2 && map.containsKey("1")) {
            return map.values().stream().map(item -> withLists(item, depth + 1)).toList();
        }
        Map<Object, Object> copy = new LinkedHashMap<>();
        map.forEach((key, inner) -> copy.put(key, withLists(inner, depth + 1)));
        return copy;
    }
}
