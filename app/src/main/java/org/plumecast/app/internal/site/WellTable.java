package org.plumecast.app.internal.site;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.Zone;
import org.plumecast.simulator.internal.text.HeadedTable;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.TextFile;

/** Reads wells from a table of their coordinates. */
final class WellTable {
    private enum Role implements HeadedTable.Role {
        NAME("well(name|id)?|name|id|loc(ation)?(name|id)?|sysloccode|fieldp(oin)?tname"),
        X("x|xcoord(inate)?|east(ing)?"),
        Y("y|ycoord(inate)?|north(ing)?"),
        BOTTOM("(screen)?bot(tom)?(elevation)?|bottomofscreen"),
        TOP("(screen)?top(elevation)?|topofscreen"),
        UNIT("(coord)?units?");

        private final String names;

        Role(String names) {
            this.names = names;
        }

        @Override
        public String names() {
            return names;
        }
    }

    private final HeadedTable<Role> table;
    private Unit unit;

    private WellTable(Path path, Unit length) {
        table = new HeadedTable<>(path, List.of(Role.values()), List.of(Role.NAME, Role.X, Role.Y), "well, x and y");
        unit = length;
    }

    /**
     * @param length of a coordinate for which the file gives no unit
     * @throws BadInput with the file's mistakes, each at its line
     */
    static List<SiteWell> read(Entry given, Unit length) {
        Path path = given.file();
        Refusal.unless(
                !path.toString().matches("(?i).*\\.xls[xm]?"),
                "the wells' coordinates must be a CSV file; save that sheet as one");
        List<SiteWell> wells = new WellTable(path, length).wells(given);
        TextFile.codePageDoubt(path).ifPresent(doubt -> given.warn(doubt.toString()));
        return wells;
    }

    private List<SiteWell> wells(Entry given) {
        if (table.has(Role.TOP) != table.has(Role.BOTTOM)) {
            throw table.mistakeOfHeader("a screen needs both columns, top and bottom");
        }
        Map<String, SiteWell> wells = new LinkedHashMap<>();
        table.rows("well", row -> {
            SiteWell well = well(row);
            SiteWell earlier = wells.putIfAbsent(well.name(), well);
            Refusal.unless(earlier == null || earlier.equals(well), "\"" + well.name() + "\" is given twice");
            return well;
        });
        if (!table.unused().isEmpty()) {
            given.warn("these columns are not used: " + String.join(", ", table.unused())
                    + (table.has(Role.TOP)
                            ? ""
                            : "; with no columns top and bottom, each well is open in every layer"));
        }
        return List.copyOf(wells.values());
    }

    /** A unit in its own column holds for the rows below too, as GWSDAT gives it in the first alone. */
    private SiteWell well(List<String> row) {
        String name = table.cell(row, Role.NAME);
        Refusal.unless(!name.isEmpty(), "this row names no well");
        if (!table.cell(row, Role.UNIT).isEmpty()) {
            unit = Unit.of(table.cell(row, Role.UNIT), "m");
        }
        boolean screened = !table.cell(row, Role.TOP).isEmpty()
                || !table.cell(row, Role.BOTTOM).isEmpty();
        return new SiteWell(
                name,
                new Zone.Corner(length(row, Role.X), length(row, Role.Y)),
                screened ? new Span(length(row, Role.BOTTOM), length(row, Role.TOP)) : Span.ALL,
                0,
                0,
                Double.POSITIVE_INFINITY);
    }

    private double length(List<String> row, Role role) {
        double number = table.number(table.cell(row, role), role.name().toLowerCase(Locale.ROOT));
        return table.unit(role).map(own -> Unit.of(own, "m")).orElse(unit).toSi(number);
    }
}
