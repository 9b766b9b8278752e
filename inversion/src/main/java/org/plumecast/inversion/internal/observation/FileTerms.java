package org.plumecast.inversion.internal.observation;

import java.util.List;
import java.util.Map;

/**
 * What a study says of the words in its observation files.
 *
 * @param columns the files' own names for columns that are not recognised
 * @param ignored the names of columns that are not to be looked at
 * @param sheets the sheets to read of a workbook; empty for the only one that holds observations
 * @param qualifiers the meanings of a laboratory's own codes
 */
public record FileTerms(
        Map<ColumnRole, List<String>> columns,
        List<String> ignored,
        List<String> sheets,
        Map<String, Meaning> qualifiers) {
    public static final FileTerms NONE = new FileTerms(Map.of(), List.of(), List.of(), Map.of());

    /** What a qualifier says of its result. */
    public enum Meaning {
        VALUE,
        NON_DETECT,
        REJECTED
    }
}
