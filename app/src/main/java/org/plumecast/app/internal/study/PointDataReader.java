package org.plumecast.app.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.field.FieldDefinition.PointValue;
import org.plumecast.ensemble.internal.output.Locator;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.HeadedTable;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the measurements that a field is conditioned on, and finds their cells. */
final class PointDataReader {
    private static final int MOST = 2000;

    /** A bare number further than this factor from its soil's own is in some other unit than the SI one. */
    private static final double FAR_APART = 3e3;

    private static final Pattern WITH_UNIT = Pattern.compile("(.*?[\\d.])\\s*([\\p{L}%&&[^eE]]\\S*)");

    private enum Role implements HeadedTable.Role {
        X("x|xcoord(inate)?|east(ing)?"),
        Y("y|ycoord(inate)?|north(ing)?"),
        Z("z|zcoord(inate)?|elev(ation)?"),
        VALUE("value"),
        SD("sdlog"),
        UNIT("units?");

        private final String names;

        Role(String names) {
            this.names = names;
        }

        @Override
        public String names() {
            return names;
        }
    }

    private final ModelReader model;
    private final FieldDefinition field;
    private final HeadedTable<Role> table;

    private PointDataReader(Path path, ModelReader model, FieldDefinition field) {
        this.model = model;
        this.field = field;
        table = new HeadedTable<>(
                path, List.of(Role.values()), List.of(Role.X, Role.Y, Role.Z, Role.VALUE), "x, y, z and value");
    }

    /**
     * @param field as yet without its data
     * @throws BadInput with the file's mistakes, each at its line
     */
    static List<PointValue> read(Entry given, ModelReader model, FieldDefinition field) {
        Path path = given.file();
        Refusal.unless(
                !path.toString().matches("(?i).*\\.xls[xm]?"),
                "a field's data must be a CSV file; save that sheet as one");
        PointDataReader reader = new PointDataReader(path, model, field);
        for (String caption : reader.table.unused()) {
            if (caption.matches("(?i)\"(sd|std|stdev|sigma|error)\\b.*")) {
                throw reader.table.mistakeOfHeader(
                        "the column " + caption + " looks like an error; give that as sd_log10, in powers of ten");
            }
        }
        int[] count = {0};
        List<PointValue> values = reader.table.rows("value", row -> {
            if (++count[0] > MOST) {
                throw given.mistake("more than the limit of " + MOST + " values");
            }
            return reader.value(row);
        });
        if (!reader.table.unused().isEmpty()) {
            given.warn("these columns are not used: " + String.join(", ", reader.table.unused()));
        }
        long cells = values.stream().map(PointValue::element).distinct().count();
        if (cells < values.size()) {
            given.warn("its " + values.size() + " values lie in " + cells
                    + " cells; those of one cell count as their geometric mean");
        }
        return values;
    }

    private PointValue value(List<String> row) {
        Model first = model.stages().get(0).model();
        int element =
                Locator.holding(first, new Place.Point(length(row, Role.X), length(row, Role.Y), length(row, Role.Z)));
        Rock rock = first.rockOf(element);
        Refusal.unless(first.inBalances(element), "the point lies in a boundary element");
        Refusal.unless(field.liesIn(rock), "the point lies in " + rock.name().strip() + ", which the field is not in");
        double median = field.median(first, element);
        Refusal.unless(
                median > 0,
                "the " + field.property().label() + " of " + rock.name().strip()
                        + " is zero, so no factor can reach this value");
        String error = table.cell(row, Role.SD);
        double sd = error.isEmpty() ? 0 : table.number(error, "sd_log10");
        Refusal.unless(sd >= 0, "sd_log10 cannot be negative");
        return new PointValue(first.mesh().elements().get(element).name(), inSi(row, median), sd);
    }

    private double length(List<String> row, Role role) {
        double number = table.number(table.cell(row, role), role.name().toLowerCase(Locale.ROOT));
        return table.unit(role)
                .map(own -> Unit.of(own, "m"))
                .orElse(model.conventions().length())
                .toSi(number);
    }

    /** The unit stands after the number, in a column of units or in the header. */
    private double inSi(List<String> row, double median) {
        String text = table.cell(row, Role.VALUE);
        Matcher withUnit = WITH_UNIT.matcher(text);
        double number = table.number(withUnit.matches() ? withUnit.group(1) : text, "value");
        Refusal.unless(
                number > 0,
                "value: expected the " + field.property().label() + " itself, above zero, and not its logarithm");
        String unit = withUnit.matches()
                ? withUnit.group(2)
                : table.cell(row, Role.UNIT).isEmpty() ? table.unit(Role.VALUE).orElse("") : table.cell(row, Role.UNIT);
        if (field.property() != CellFactors.Property.PERMEABILITY) {
            double share = Unit.of(unit, "").toSi(number);
            Refusal.unless(share < 1, "value: a share must be below 1; write a percentage as in 30 %");
            return share;
        }
        double permeability = permeability(number, unit, median);
        Refusal.unless(
                !unit.isEmpty() || Math.abs(Math.log(permeability / median)) < Math.log(FAR_APART),
                "value: this is " + Decimals.brief(Decimals.rounded(permeability / median, 2))
                        + " times the soil's own, as a bare number is in SI units; name its unit in the header, as in value ("
                        + (model.site().isPresent() ? "m/d" : "darcy") + ")");
        return permeability;
    }

    /** A site also takes a hydraulic conductivity. The two SI units lie seven powers of ten apart, so a bare number tells its own. */
    private double permeability(double number, String unit, double median) {
        Optional<SiteFile> site = model.site();
        if (site.isEmpty()) {
            return unit.isEmpty() ? number : Unit.of(unit, "m2").toSi(number);
        }
        double perConductivity = site.get().model().rocks().get(0).permeability(0)
                / site.get().site().soils().get(0).conductivity();
        if (unit.isEmpty()) {
            return number * Math.sqrt(perConductivity) > median ? number * perConductivity : number;
        }
        return Unit.find(unit, "m2")
                .map(own -> own.toSi(number))
                .orElseGet(() -> Unit.of(unit, "m/s").toSi(number) * perConductivity);
    }
}
