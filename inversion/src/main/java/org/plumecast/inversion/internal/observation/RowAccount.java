package org.plumecast.inversion.internal.observation;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Prose;

/**
 * What became of each row of one table. The rows used and those set aside add up to {@code rows}.
 *
 * @param sheet empty for a text file
 * @param rows all below the header that are not blank
 * @param columns each that was read, with what it was taken for
 * @param analytes the names under which the model's chemical was found
 * @param values the observations that came from it
 */
public record RowAccount(
        String file,
        String sheet,
        int rows,
        int used,
        List<SetAside> setAside,
        List<String> columns,
        List<String> analytes,
        List<Source> values) {
    private static final int MOST_LINES_LISTED = 10;

    /**
     * Rows that gave no observation, for one reason.
     *
     * @param names the analytes, wells or codes concerned, where the reason has such
     */
    public record SetAside(String reason, List<String> names, List<Integer> lines) {
        public int count() {
            return lines.size();
        }

        /** Reads as {@code another analyte (Toluene): lines 3, 7}. */
        public String describe() {
            return reason + (names.isEmpty() ? "" : " (" + Prose.list(names) + ")") + ": " + listed(lines);
        }
    }

    /**
     * Where an observation stands, and how the file writes it.
     *
     * @param time s; null for an output that is reduced to one value
     * @param date the calendar date that the time was read as; empty where the file gives none
     */
    public record Source(String output, @Nullable Double time, int line, String date, String written) {
        public boolean isOf(Observation observation) {
            return line == observation.line()
                    && output.equals(observation.output())
                    && Objects.equals(time, observation.time());
        }
    }

    /** The file's name without its folder, and the sheet's. */
    public String title() {
        return title(file, sheet);
    }

    static String title(String file, String sheet) {
        return Path.of(file).getFileName() + (sheet.isEmpty() ? "" : " (sheet " + sheet + ")");
    }

    static String listed(List<Integer> lines) {
        return (lines.size() == 1 ? "line " : "lines ")
                + lines.stream().limit(MOST_LINES_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (lines.size() > MOST_LINES_LISTED ? " and " + (lines.size() - MOST_LINES_LISTED) + " more" : "");
    }
}
