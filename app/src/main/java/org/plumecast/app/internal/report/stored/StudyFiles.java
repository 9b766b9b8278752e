package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;

/** The names of the files that describe a whole study, at the top of its result folder. */
public final class StudyFiles {

    public static final String MANIFEST = "manifest.json";
    /** Where the grid, the wells and the sources lie. */
    public static final String LAYOUT = "layout.json";
    /** A table, with a row for each observation. */
    public static final String OBSERVATIONS = "observations";
    /** A table, with one run's concentrations and heads in each element. */
    public static final String PLUME = "plume";

    private StudyFiles() {}

    /** Of an entry of a manifest's {@code analyses}. */
    public static boolean isDone(JsonNode analysis) {
        return analysis.path("status").asText().equals("done");
    }

    public static String ofTable(String table) {
        return table + ".parquet";
    }
}
