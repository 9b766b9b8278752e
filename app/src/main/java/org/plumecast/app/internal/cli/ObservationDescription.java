package org.plumecast.app.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.observation.RowAccount;
import org.plumecast.simulator.internal.text.Decimals;

/** What was understood of a study's observation files, so that a person can hold it against them. */
final class ObservationDescription {
    private static final int MOST_VALUES_OF_AN_OUTPUT = 200;
    private static final int DIGITS = 7;

    private record Origin(RowAccount table, RowAccount.Source source) {}

    private ObservationDescription() {}

    static Stream<String> tables(Observations observations) {
        return observations.accounts().stream().flatMap(table -> {
            List<String> lines = new ArrayList<>();
            lines.add(table.title() + ": " + table.rows() + (table.rows() == 1 ? " row, " : " rows, ") + table.used()
                    + " used, " + (table.rows() - table.used()) + " set aside");
            lines.add("  columns: " + String.join("; ", table.columns()));
            if (!table.analytes().isEmpty()) {
                lines.add("  the model's analyte: " + String.join("; ", table.analytes()));
            }
            table.setAside().forEach(rows -> lines.add("  " + rows.count() + " set aside, " + rows.describe()));
            return lines.stream();
        });
    }

    static Stream<String> values(Observations observations, OutputLayout outputs) {
        Map<List<?>, Origin> origins = new HashMap<>();
        for (RowAccount table : observations.accounts()) {
            table.values()
                    .forEach(source -> origins.putIfAbsent(
                            Arrays.asList(source.output(), source.time(), source.line()), new Origin(table, source)));
        }
        List<String> lines = new ArrayList<>();
        observations.all().stream()
                .collect(Collectors.groupingBy(Observation::output, LinkedHashMap::new, Collectors.toList()))
                .forEach((output, own) -> {
                    String unit = outputs.find(output).orElseThrow().unit();
                    for (Observation each : own.subList(0, Math.min(own.size(), MOST_VALUES_OF_AN_OUTPUT))) {
                        Origin origin = origins.get(Arrays.asList(output, each.time(), each.line()));
                        lines.add(output
                                + when(
                                        each,
                                        origin == null ? "" : origin.source().date()) + ": "
                                + (each.nonDetect() ? "<" : "")
                                + (Decimals.brief(each.value(), DIGITS) + " " + unit).strip()
                                + (origin == null
                                        ? ""
                                        : "; " + origin.table().title() + ":" + each.line() + " has "
                                                + origin.source().written()));
                    }
                    if (own.size() > MOST_VALUES_OF_AN_OUTPUT) {
                        lines.add(output + ": and " + (own.size() - MOST_VALUES_OF_AN_OUTPUT) + " more");
                    }
                });
        return lines.stream();
    }

    private static String when(Observation observation, String date) {
        Double time = observation.time();
        if (time == null) {
            return "";
        }
        return date.isEmpty()
                ? " at " + Quantities.duration(time)
                : " on " + date + " (" + Quantities.duration(time) + ")";
    }
}
