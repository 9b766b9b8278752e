package org.plumecast.inversion.internal.observation;

import java.util.Optional;
import java.util.regex.Pattern;
import org.plumecast.inversion.internal.observation.Observable.Kind;

/** Tells a sample of the ground from quality control, and water from soil and gas. */
final class QualityControlFilter {
    static final String QUALITY_CONTROL = "a blank or another quality-control sample";

    private static final Pattern CONTROL_TYPE =
            pattern("(tb|eb|fb|rb|ab|lb|mb|ms|sd|msd|bs|bd|bsd|lcsd?|nc|rs|rm|kd|ic|cc)\\d?|.*(blank|spike|rinsate).*");
    private static final Pattern DUPLICATE_TYPE = pattern("(fd|fr|fs|lr|dup)\\d?|.*(duplicate|replicate|split).*");
    private static final Pattern OTHER_CONTROL = pattern("quality control.*|qc");
    private static final Pattern NORMAL_TYPE =
            pattern("(n|cs)\\d?|normal.*|primary|routine|regular|reg|original|grab|sample.*|field (msr|sample).*");
    private static final Pattern CONTROL_ID = pattern("blank|(?<![a-z])(qc)?(tb|eb|fb)(?![a-z])");
    private static final Pattern SPIKE_ID = pattern("(?<![a-z])msd?(?![a-z])");
    private static final Pattern DUPLICATE_ID = pattern("dup|(?<![a-z])fd(?![a-z])");
    private static final Pattern NOT_THE_RESULT = pattern("sur|surr|surrogate|is|sc|tic|[12]c|ms|rejected");
    private static final Pattern CONTROL_WATER = pattern("wq|wh");
    private static final Pattern GAS = pattern("a[adeiqx]?|g[eloqs]|sg|sv|.*(air|gas|vapou?r).*");
    private static final Pattern SOLID = pattern("s[a-z]?|t[a-z]|.*(soil|sediment|solid|sludge|tissue|napl|product).*");
    /** EQuIS's AQ is air, but laboratories write it, and SW, for water. */
    private static final Pattern WATER = pattern("aq|sw|w[a-z]?|.*water.*");

    private final Header header;

    QualityControlFilter(Header header) {
        this.header = header;
    }

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    /** Whether a cell could be a sample's type. */
    static boolean isType(String cell) {
        return isNormal(cell) || isControl(cell) || DUPLICATE_TYPE.matcher(cell).matches();
    }

    static boolean isNormal(String cell) {
        return NORMAL_TYPE.matcher(cell).matches();
    }

    private static boolean isControl(String type) {
        return CONTROL_TYPE.matcher(type).matches()
                || (OTHER_CONTROL.matcher(type).matches()
                        && !DUPLICATE_TYPE.matcher(type).matches());
    }

    /** Why a row's result says nothing of the ground. */
    Optional<String> objection(SheetRow row, String location) {
        if (header.columns(ColumnRole.SAMPLE_TYPE).stream().map(row::cell).anyMatch(QualityControlFilter::isControl)
                || matches(row, ColumnRole.MATRIX, CONTROL_WATER)
                || isControlByName(row, location)) {
            return Optional.of(QUALITY_CONTROL);
        }
        boolean withheld =
                header.columns(ColumnRole.REPORTABLE).stream().map(row::cell).anyMatch(Qualifiers::isNo);
        return withheld || matches(row, ColumnRole.RESULT_TYPE, NOT_THE_RESULT)
                ? Optional.of("not the laboratory's reportable result")
                : Optional.empty();
    }

    /** A stated type overrules a sample's name, but GeoTracker's CS covers field blanks too. */
    private boolean isControlByName(SheetRow row, String location) {
        String type = row.cell(header.column(ColumnRole.SAMPLE_TYPE));
        return type.isEmpty()
                ? idShows(row, location, CONTROL_ID) || idShows(row, location, SPIKE_ID)
                : (!isNormal(type) || type.equalsIgnoreCase("CS")) && idShows(row, location, CONTROL_ID);
    }

    boolean isDuplicate(SheetRow row, String location) {
        return matches(row, ColumnRole.SAMPLE_TYPE, DUPLICATE_TYPE) || idShows(row, location, DUPLICATE_ID);
    }

    /** Whether the row's matrix, or else its unit, allows it to be a value of this kind. */
    boolean suits(SheetRow row, String unit, Kind kind) {
        if (kind != Kind.IN_WATER && kind != Kind.IN_GAS) {
            return true;
        }
        String matrix = row.cell(header.column(ColumnRole.MATRIX));
        if (WATER.matcher(matrix).matches() || matrix.equalsIgnoreCase("gw")) {
            return kind == Kind.IN_WATER;
        }
        if (GAS.matcher(matrix).matches()) {
            return kind == Kind.IN_GAS;
        }
        boolean byUnit = header.has(ColumnRole.ANALYTE)
                && (LabUnits.isOfSolid(unit) || (kind == Kind.IN_WATER && LabUnits.isOfGas(unit)));
        return !SOLID.matcher(matrix).matches() && !byUnit;
    }

    private boolean matches(SheetRow row, ColumnRole role, Pattern pattern) {
        return header.columns(role).stream()
                .anyMatch(column -> pattern.matcher(row.cell(column)).matches());
    }

    /** A well may itself be called EB-1. */
    private boolean idShows(SheetRow row, String location, Pattern mark) {
        return !mark.matcher(location).find()
                && header.columns(ColumnRole.SAMPLE_ID).stream()
                        .anyMatch(column -> mark.matcher(row.cell(column)).find());
    }
}
