package org.plumecast.app.internal.job;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.observation.RowAccount;
import org.plumecast.simulator.internal.text.Decimals;

/** A study's observations as its folder stores them: each value, what became of each file's rows, and the error model. */
final class ObservationSummary {
    private static final int MOST_LISTED = 1000;

    private ObservationSummary() {}

    /** For the manifest. */
    static Map<String, Object> of(Observations observations, OutputLayout outputs) {
        return new SummaryEntries()
                .with("file", observations.file())
                .with("count", observations.all().size())
                .with(
                        "non_detects",
                        observations.all().stream()
                                .filter(Observation::nonDetect)
                                .count())
                .with(
                        "last_time",
                        observations.all().stream()
                                .flatMap(each -> Stream.ofNullable(each.time()))
                                .max(Double::compare)
                                .orElse(Double.NaN))
                .with(
                        "tables",
                        observations.accounts().stream()
                                .map(ObservationSummary::account)
                                .toList())
                .with("error_model", errors(observations, outputs).entries())
                .map();
    }

    private static Map<String, Object> account(RowAccount account) {
        return new SummaryEntries()
                .with("file", account.file())
                .with("sheet", account.sheet())
                .with("analytes", account.analytes())
                .with("rows", account.rows())
                .with("used", account.used())
                .with(
                        "set_aside",
                        account.setAside().stream()
                                .map(rows -> new SummaryEntries()
                                        .with("reason", rows.reason())
                                        .with("count", rows.count())
                                        .with(
                                                "names",
                                                rows.names().stream()
                                                        .limit(MOST_LISTED)
                                                        .toList())
                                        .with(
                                                "lines",
                                                rows.lines().stream()
                                                        .limit(MOST_LISTED)
                                                        .toList())
                                        .map())
                                .toList())
                .map();
    }

    /** A row for each observation, in the order of the files. */
    static Table table(Observations observations) {
        Table table = new Table(
                StudyFiles.OBSERVATIONS,
                List.of(
                        Table.Column.text("output"),
                        Table.Column.number("time", "s"),
                        Table.Column.number("value"),
                        Table.Column.flag("non_detect"),
                        Table.Column.flag("held_out"),
                        Table.Column.text("file"),
                        Table.Column.integer("line"),
                        Table.Column.text("written")));
        record Row(String output, @Nullable Double time, int line) {}
        Map<Row, List<String>> origins = new HashMap<>();
        for (RowAccount account : observations.accounts()) {
            account.values()
                    .forEach(source -> origins.putIfAbsent(
                            new Row(source.output(), source.time(), source.line()),
                            List.of(account.title(), source.written())));
        }
        for (Observation each : observations.all()) {
            List<String> origin = origins.getOrDefault(
                    new Row(each.output(), each.time(), each.line()), List.of(observations.file(), ""));
            table.add(
                    each.output(),
                    each.time(),
                    each.value(),
                    each.nonDetect(),
                    each.heldOut(),
                    origin.get(0),
                    each.line(),
                    origin.get(1));
        }
        return table;
    }

    /** Outputs whose errors read the same share a row. */
    private static InputTable errors(Observations observations, OutputLayout outputs) {
        Map<List<String>, Set<String>> groups = new LinkedHashMap<>();
        for (Observation each : observations.all()) {
            String unit = outputs.find(each.output()).orElseThrow().unit();
            List<String> cells = observations.errorsStated()
                    ? error(each, unit)
                    : List.of("None is stated, so its size is taken from the residuals", "", "");
            groups.computeIfAbsent(cells, same -> new LinkedHashSet<>()).add(each.output());
        }
        InputTable table = new InputTable(
                "The error model", "Outputs", "Error of one value", "Correlation time", "Lasting error of each output");
        groups.forEach((cells, names) -> table.add(Prose.list(names), cells.get(0), cells.get(1), cells.get(2)));
        return table;
    }

    private static List<String> error(Observation observed, String unit) {
        String own = "Normal, with the standard deviation that the file gives";
        ErrorModel error = observed.error();
        if (error == null) {
            return List.of(own, "", "");
        }
        BiFunction<ErrorModel.Part, String, String> part =
                (which, stated) -> error.estimated().contains(which) ? "estimated" : error.get(which) > 0 ? stated : "";
        DoubleFunction<String> share = value -> error.kind() == ErrorModel.Kind.FACTOR
                ? "a factor of " + Decimals.brief(Math.exp(value), 3)
                : Decimals.brief(100 * value, 3) + " %";
        boolean estimatesSpread = error.estimated().contains(ErrorModel.Part.SPREAD);
        String absolute = error.estimated().contains(ErrorModel.Part.ABSOLUTE)
                ? "an estimated amount"
                : Quantities.brief(error.absolute(), unit);
        String relative = "Normal; one standard deviation is "
                + (estimatesSpread ? "an estimated share" : share.apply(error.spread()));
        String floor = error.absolute() > 0 ? ", combined with " + absolute : "";
        String size = switch (error.kind()) {
            case ABSOLUTE -> "Normal; one standard deviation is " + absolute;
            case RELATIVE -> relative + " of the simulated value" + floor;
            case RELATIVE_TO_OBSERVED -> relative + " of the observed value" + floor;
            case FACTOR ->
                "Lognormal; one standard deviation is "
                        + (estimatesSpread ? "an estimated factor" : share.apply(error.spread()))
                        + (error.absolute() > 0 ? ", after " + absolute + " is added to each value" : "");
        };
        return List.of(
                observed.ownSd() ? own : size,
                part.apply(ErrorModel.Part.CORRELATION_TIME, Quantities.duration(error.correlationTime())),
                part.apply(
                        ErrorModel.Part.OFFSET,
                        error.kind() == ErrorModel.Kind.ABSOLUTE
                                ? Quantities.brief(error.offset(), unit)
                                : share.apply(error.offset())));
    }
}
