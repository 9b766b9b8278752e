package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.plumecast.inversion.internal.observation.Observable.Kind;
import org.plumecast.inversion.internal.observation.Qualifiers.Flag;

/** Watches the columns that are not read, for anything that would change what the values mean. */
final class UnusedColumns {
    private static final Pattern NAMED_LIKE_FLAGS = Pattern.compile(".*(qual(?!ity)|detect(?!or)|censor).*");
    /** Exports' own columns, whose codes look like flags and are none. */
    private static final Pattern OF_AN_EXPORT = Pattern.compile(
            "basis|fraction|totalordissolved|aquifer|repdlvq"
                    + "|rlnote|tlnote|lnote|(report)?result(text|numeric|value)|testtype|columnnumber|.*yn|qc.*status|.*commenttext");

    private record Suspicion(ColumnRole role, int line, String cell) {}

    private final Header header;
    private final Qualifiers qualifiers;
    private final List<Integer> columns = new ArrayList<>();
    private final Map<Integer, Suspicion> suspicions = new HashMap<>();
    private final Map<List<Object>, Boolean> judged = new HashMap<>();

    UnusedColumns(Header header, Qualifiers qualifiers) {
        this.header = header;
        this.qualifiers = qualifiers;
        header.others().stream()
                .filter(column -> !OF_AN_EXPORT
                        .matcher(ColumnRole.plain(header.name(column)))
                        .matches())
                .forEach(columns::add);
    }

    /** Looks along a row that gave an observation. */
    void watch(SheetRow row, Kind kind, boolean nonDetect, boolean hasUnit) {
        for (int column : columns) {
            String cell = row.cell(column);
            if (suspicions.containsKey(column)
                    || cell.isEmpty()
                    || (Character.isDigit(cell.charAt(0)) && cell.length() > 1)
                    || judged.put(List.of(column, cell, kind, nonDetect, hasUnit), true) != null) {
                continue;
            }
            if (!hasUnit && (kind == Kind.HEAD ? LabUnits.isElevation(cell) : LabUnits.isConcentration(cell))) {
                suspicions.put(column, new Suspicion(ColumnRole.UNIT, row.line(), cell));
            } else if (kind != Kind.HEAD) {
                judge(column, cell, row.line(), nonDetect);
            }
        }
    }

    private void judge(int column, String cell, int line, boolean nonDetect) {
        boolean hasResults = header.values().get(0).content() == Header.Content.RESULT;
        boolean hasFlags = header.has(ColumnRole.QUALIFIER)
                || header.has(ColumnRole.DETECTED)
                || header.has(ColumnRole.NOT_DETECTED);
        boolean named = !hasFlags
                && NAMED_LIKE_FLAGS
                        .matcher(ColumnRole.plain(header.name(column)))
                        .matches();
        Set<Flag> flags = ValueReader.isMissing(cell) ? null : qualifiers.parse(cell);
        // In a cross table, ND is the value of another analyte.
        boolean changes = flags != null
                && (hasResults || header.isWide() || !cell.matches("(?i)n.*|<.+|b.l"))
                && (cell.length() <= 3 || Qualifiers.word(cell) != null)
                && (flags.contains(Flag.REJECTED) || (flags.contains(Flag.NON_DETECT) && !nonDetect));
        ColumnRole role = null;
        if (changes || (named && flags != null) || (!hasFlags && cell.matches("J[BD+-]?|BJ|UJ?"))) {
            role = ColumnRole.QUALIFIER;
        } else if (named && Qualifiers.isYesOrNo(cell)) {
            role = ColumnRole.plain(header.name(column)).matches(".*(non|not|censor).*")
                    ? ColumnRole.NOT_DETECTED
                    : ColumnRole.DETECTED;
        } else if (!header.has(ColumnRole.ANALYTE) && hasResults && Analytes.isBuiltIn(cell)) {
            role = ColumnRole.ANALYTE;
        } else if (!header.has(ColumnRole.SAMPLE_TYPE)
                && cell.matches("(?i)fd|tb|eb|fb|dup|(field )?duplicate|(trip|field|equipment) blank")) {
            role = ColumnRole.SAMPLE_TYPE;
        }
        if (role != null) {
            suspicions.put(column, new Suspicion(role, line, cell));
        }
    }

    /** Gives each suspect column's line and cause. */
    void report(BiConsumer<Integer, String> refuse) {
        suspicions.forEach((column, suspicion) -> {
            String name = header.row().cell(column);
            refuse.accept(
                    suspicion.line(),
                    "the column \"" + name + "\" is not understood, but its \"" + suspicion.cell()
                            + "\" looks as if it says how to read this row; add columns: {"
                            + suspicion.role().key() + ": \"" + name + "\"} to observations, or columns: {ignore: \""
                            + name + "\"}");
        });
    }
}
