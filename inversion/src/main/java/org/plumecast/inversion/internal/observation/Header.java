package org.plumecast.inversion.internal.observation;

import static org.plumecast.inversion.internal.observation.ColumnRole.CLOCK;
import static org.plumecast.inversion.internal.observation.ColumnRole.HEAD;
import static org.plumecast.inversion.internal.observation.ColumnRole.OUTPUT;
import static org.plumecast.inversion.internal.observation.ColumnRole.QUALIFIER;
import static org.plumecast.inversion.internal.observation.ColumnRole.SAMPLE_ID;
import static org.plumecast.inversion.internal.observation.ColumnRole.TIME;
import static org.plumecast.inversion.internal.observation.ColumnRole.VALUE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the columns of a table hold. A long table has a column of values. A wide one has a column for each output,
 * and a cross table one for each analyte.
 */
final class Header {
    private static final Pattern OWN_QUALIFIER = Pattern.compile("(?i)(.+?)[ _-]+(?:q|qual|qualifiers?|flags?)");

    private static final Set<ColumnRole> DETAILS = EnumSet.of(
            QUALIFIER,
            ColumnRole.UNIT,
            ColumnRole.SD,
            ColumnRole.DETECTION_LIMIT,
            ColumnRole.DETECTED,
            ColumnRole.NOT_DETECTED);

    /** A column of values, and what its name says of them. */
    record Values(int column, Content content) {}

    enum Content {
        RESULT,
        OUTPUT,
        CHEMICAL,
        HEAD,
        DEPTH
    }

    private final SheetRow row;
    private final Vocabulary words;
    private final List<Caption> captions = new ArrayList<>();
    private final List<String> plainNames = new ArrayList<>();
    private final Map<ColumnRole, List<Integer>> roles = new EnumMap<>(ColumnRole.class);
    private final Set<Integer> mapped = new HashSet<>();
    private final List<Values> values = new ArrayList<>();
    private final Set<Integer> others = new TreeSet<>();

    Header(SheetRow row, Vocabulary words) {
        this.row = row;
        this.words = words;
        for (String written : row.cells()) {
            String cell = written.startsWith("#") && !words.outputs().has(written)
                    ? written.substring(1).strip()
                    : written;
            boolean whole = words.outputs().has(cell) || words.analytes().isModelled(cell);
            Caption caption = whole ? new Caption(cell, "") : Caption.of(cell);
            captions.add(caption);
            plainNames.add(ColumnRole.plain(caption.name()));
        }
        List<Integer> looked = IntStream.range(0, row.width())
                .filter(column -> !row.cell(column).isEmpty()
                        && !isAmong(column, words.terms().ignored()))
                .boxed()
                .toList();
        looked.forEach(this::classify);
        roles.forEach(this::putPreferredFirst);
        findValues(looked);
    }

    boolean isAmong(int column, List<String> names) {
        return names.stream()
                .anyMatch(name -> name.equalsIgnoreCase(row.cell(column)) || name.equalsIgnoreCase(name(column)));
    }

    private void classify(int column) {
        words.terms().columns().forEach((role, names) -> {
            if (isAmong(column, names)) {
                mapped.add(column);
                roles.computeIfAbsent(role, same -> new ArrayList<>()).add(column);
            }
        });
        if (!mapped.contains(column)) {
            ColumnRole role = roleOf(column);
            (role == null ? others : roles.computeIfAbsent(role, same -> new ArrayList<>())).add(column);
        }
    }

    private @Nullable ColumnRole roleOf(int column) {
        ColumnRole role = ColumnRole.named(name(column));
        if (role != null) {
            return role;
        }
        if (Analytes.isHead(row.cell(column))) {
            return HEAD;
        }
        Matcher qualifier = OWN_QUALIFIER.matcher(name(column));
        return column > 0 && qualifier.matches() && qualifier.group(1).equalsIgnoreCase(name(column - 1))
                ? QUALIFIER
                : null;
    }

    /** A column that the study names takes the place of those that are recognised, but every qualifier counts. */
    private void putPreferredFirst(ColumnRole role, List<Integer> columns) {
        if (role != QUALIFIER && columns.stream().anyMatch(mapped::contains)) {
            columns.stream().filter(column -> !mapped.contains(column)).forEach(others::add);
            columns.retainAll(mapped);
        } else if (role == HEAD) {
            // A level that is corrected for floating product is the head.
            columns.sort(Comparator.comparing(column -> !plainNames.get(column).matches("(corrected|adjusted).*")));
        } else {
            columns.sort(Comparator.comparingInt(column -> role.preference(name(column))));
        }
    }

    private void findValues(List<Integer> looked) {
        List<Integer> outputs = looked.stream()
                .filter(column -> !mapped.contains(column) && words.outputs().has(name(column)))
                .toList();
        if (!has(OUTPUT) && has(SAMPLE_ID) && (has(VALUE) || outputs.isEmpty())) {
            roles.put(OUTPUT, columns(SAMPLE_ID));
        }
        if (has(OUTPUT) && has(VALUE)) {
            values.add(new Values(column(VALUE), Content.RESULT));
        } else if (!outputs.isEmpty()) {
            // An output may be called "error" or "flag".
            roles.values().forEach(columns -> columns.removeAll(outputs));
            outputs.forEach(column -> values.add(new Values(column, Content.OUTPUT)));
            List.of(OUTPUT, VALUE, HEAD).forEach(role -> others.addAll(columns(role)));
            roles.keySet().removeAll(List.of(OUTPUT, VALUE, HEAD));
        } else if (has(OUTPUT)) {
            others.stream()
                    .filter(column -> words.analytes().isModelled(name(column)))
                    .forEach(column -> values.add(new Values(column, Content.CHEMICAL)));
        }
        if (has(OUTPUT) && has(HEAD)) {
            values.add(new Values(column(HEAD), Content.HEAD));
        } else if (has(OUTPUT) && values.isEmpty()) {
            others.stream()
                    .filter(column -> Analytes.isDepthToWater(row.cell(column)))
                    .limit(1)
                    .forEach(column -> values.add(new Values(column, Content.DEPTH)));
        }
        values.forEach(each -> others.remove(each.column()));
    }

    /** Takes the columns' units from the row below, if that holds nothing else. */
    boolean takeUnitsFrom(SheetRow below) {
        boolean onlyUnits = below.cell(column(OUTPUT)).isEmpty()
                && below.width() <= row.width()
                && values.stream().allMatch(each -> unit(each.column()).isEmpty())
                && below.cells().stream().filter(cell -> !cell.isEmpty()).count() > (has(OUTPUT) ? 0 : 1)
                && below.cells().stream()
                        .noneMatch(cell -> ValueReader.looksLikeValue(cell) || DateParser.isDate(cell));
        for (int column = 0; onlyUnits && column < captions.size(); column++) {
            String unit = below.cell(column).replaceAll("^[(\\[]|[)\\]]$", "");
            if (!ValueReader.isMissing(unit)) {
                captions.set(column, new Caption(name(column), unit));
            }
        }
        return onlyUnits;
    }

    /**
     * Chooses one column for each role that takes no more. Beside a date, "time" may be the time of day.
     *
     * @return a sentence for each role that two columns have an equal claim to
     */
    List<String> settle(List<SheetRow> rows) {
        int time = plainNames.indexOf("time");
        if (columns(TIME).size() > 1
                && columns(TIME).contains(time)
                && rows.stream()
                        .map(each -> each.cell(time))
                        .allMatch(cell -> ValueReader.isMissing(cell) || DateParser.isClock(cell))) {
            columns(TIME).remove(Integer.valueOf(time));
            roles.putIfAbsent(CLOCK, new ArrayList<>(List.of(time)));
        }
        int flow = plainNames.indexOf("q");
        if (columns(QUALIFIER).contains(flow)
                && !mapped.contains(flow)
                && rows.stream().anyMatch(each -> NumberParser.startsWithNumber(each.cell(flow)))) {
            // Q is a flow rate too.
            columns(QUALIFIER).remove(Integer.valueOf(flow));
            others.add(flow);
        }
        List<String> conflicts = new ArrayList<>();
        roles.forEach((role, columns) -> {
            boolean oneForAll = role == ColumnRole.DETECTION_LIMIT && isWide() && repeats(columns);
            while ((oneForAll || !role.takesSeveral()) && columns.size() > 1 && !isForEachAnalyte(role)) {
                int other = columns.remove(1);
                others.add(other);
                if (role.isGeneral(name(other))
                        || mapped.contains(other)
                        || plainNames.get(other).equals(plainNames.get(columns.get(0)))) {
                    conflicts.add("the columns \"" + row.cell(columns.get(0)) + "\" and \"" + row.cell(other)
                            + "\" both give the " + role.key() + "; keep one, or name one under columns");
                }
            }
        });
        for (ColumnRole role : List.of(VALUE, ColumnRole.DETECTION_LIMIT)) {
            columns(role)
                    .forEach(column -> others.removeAll(List.of(companion(column, "unit"), companion(column, "type"))));
        }
        return conflicts;
    }

    private boolean repeats(List<Integer> columns) {
        return columns.stream().map(plainNames::get).distinct().count() < columns.size();
    }

    /** A cross table may repeat its units and limits for each analyte. */
    private boolean isForEachAnalyte(ColumnRole role) {
        return values.get(0).content() == Content.CHEMICAL && DETAILS.contains(role) && repeats(columns(role));
    }

    /** The columns of a role that describe one column of values. */
    List<Integer> details(ColumnRole role, Values of) {
        return isForEachAnalyte(role)
                ? columns(role).stream()
                        .filter(column -> owner(column) == of.column())
                        .toList()
                : columns(role);
    }

    /** The first of them; -1 for none. */
    int detail(ColumnRole role, Values of) {
        return details(role, of).stream().findFirst().orElse(-1);
    }

    /** The column that a detail belongs to, where each has its own: the nearest before it that is no detail. */
    int owner(int detail) {
        int column = detail;
        while (column >= 0 && DETAILS.contains(roleOf(column))) {
            column--;
        }
        return column == detail ? column - 1 : column;
    }

    /** Whether the row is a header at all, and not a title above one. */
    boolean isRecognised() {
        return !values.isEmpty()
                && (has(TIME) || values.get(0).content() == Content.RESULT)
                && others.stream().map(row::cell).noneMatch(DateParser::isDate);
    }

    /** Whether it was probably meant as one. */
    boolean isNearMiss() {
        return roles.size() > 1 || (has(TIME) && !others.isEmpty());
    }

    boolean isWide() {
        return !values.isEmpty() && values.get(0).content() == Content.OUTPUT;
    }

    /**
     * Whether the table is a record of the site, which holds more than one study needs. Any other was written for the
     * study, so that a row which does not fit is a mistake.
     */
    boolean isSiteRecord() {
        return has(ColumnRole.ANALYTE)
                || (has(OUTPUT) && !plainNames.get(column(OUTPUT)).startsWith("output"));
    }

    /** GeoTracker's, or the Water Quality Portal's. */
    boolean isAmericanExport() {
        return has(VALUE) && plainNames.get(column(VALUE)).matches("parval|resultmeasure(value)?");
    }

    boolean has(ColumnRole role) {
        return !columns(role).isEmpty();
    }

    /** -1 where the table has no such column. */
    int column(ColumnRole role) {
        return has(role) ? columns(role).get(0) : -1;
    }

    List<Integer> columns(ColumnRole role) {
        return roles.getOrDefault(role, List.of());
    }

    /** The qualifiers of a column of values. Among several such columns, a qualifier follows its own. */
    List<Integer> qualifiersOf(Values of) {
        List<Integer> all = columns(QUALIFIER);
        if (of.content() == Content.RESULT || (of.content() == Content.HEAD && values.size() == 1)) {
            return all;
        }
        boolean serveTheRow = all.size() == 1
                && of.content() != Content.HEAD
                && (mapped.contains(all.get(0)) || ColumnRole.named(name(all.get(0))) != null)
                && (isWide() || !isOfAnAnalyte(owner(all.get(0))));
        return serveTheRow
                ? all
                : all.stream().filter(column -> owner(column) == of.column()).toList();
    }

    private boolean isOfAnAnalyte(int column) {
        return others.contains(column) || values.contains(new Values(column, Content.CHEMICAL));
    }

    /**
     * The column that describes another in an export: the unit of EQuIS's reported values, or the unit or type of one
     * of the Water Quality Portal's limits. -1 where there is none.
     */
    int companion(int column, String aspect) {
        String name = column < 0 ? "" : plainNames.get(column);
        if (name.startsWith("reportresult")) {
            return plainNames.indexOf("reportresult" + aspect);
        }
        if (name.startsWith("detectionlimitmeasure")) {
            return plainNames.indexOf("detectionlimit" + (aspect.equals("unit") ? "measureunit" : aspect)
                    + name.charAt(name.length() - 1));
        }
        return name.startsWith("detectionquantitation")
                ? plainNames.indexOf("detectionquantitationlimit" + aspect + "name")
                : -1;
    }

    SheetRow row() {
        return row;
    }

    /** Without its unit. */
    String name(int column) {
        return captions.get(column).name();
    }

    /** The unit after a column's name; empty where there is none. */
    String unit(int column) {
        return column < 0 ? "" : captions.get(column).unit();
    }

    List<Values> values() {
        return values;
    }

    /** The named columns that hold no values, have no role and are not ignored. */
    Set<Integer> others() {
        return others;
    }
}
