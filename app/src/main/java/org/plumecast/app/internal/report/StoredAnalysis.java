package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.store.TableReader;

/**
 * The folder of one analysis.
 *
 * @param entry its entry in the manifest
 * @param summary a missing node where it failed before writing one
 * @param ofInterest the outputs that have a limit in some analysis, and then those that are reduced to one value
 */
record StoredAnalysis(Path folder, JsonNode entry, JsonNode summary, JsonNode manifest, Set<String> ofInterest) {
    /** Charts of one kind are drawn for this many outputs or parameters. */
    static final int MOST_PANELS = 12;

    /** One chart shows this many parameters. */
    static final int MOST_PARAMETERS = 20;

    private static final int MOST_TIMES = 400;
    private static final Map<String, String> PLAIN_NAMES = Map.of(
            "CVOCAQ",
            "the dissolved concentration",
            "CVOCGAS",
            "the vapour concentration",
            "SO",
            "the NAPL saturation",
            "SW",
            "the water saturation",
            "SG",
            "the gas saturation",
            "T",
            "the temperature",
            "P",
            "the pressure",
            "VOC_MASS",
            "the mass of VOC",
            "VOC_FLUX",
            "the flow of VOC");

    /** NaN for a null, which {@code asDouble} would read as zero. */
    static double number(JsonNode node, String key) {
        return node.path(key).isNumber() ? node.path(key).asDouble() : Double.NaN;
    }

    static List<String> keys(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    String name() {
        return entry.path("name").asText();
    }

    String method() {
        return entry.path("method").asText();
    }

    MethodDescription description() {
        return MethodDescription.read(entry.path(MethodDescription.KEY));
    }

    boolean isDone() {
        return StudyReport.isDone(entry);
    }

    /** All of the study's, those of interest first. */
    List<String> outputs() {
        return Stream.concat(ofInterest.stream(), keys(manifest.path("outputs")).stream())
                .distinct()
                .toList();
    }

    /** Those of these outputs that are of interest; or where none is, all of them. */
    List<String> highlights(Collection<String> outputs, int most) {
        List<String> chosen = outputs.stream().filter(ofInterest::contains).toList();
        return Samples.first(chosen.isEmpty() ? List.copyOf(outputs) : chosen, most);
    }

    /** As the page names a table. */
    String file(String table) {
        return name() + "/" + table + ".parquet";
    }

    String unit(String output) {
        return summary.path("output_units").path(output).asText();
    }

    /** Suits these values of an output. One that is a point in time may be shown as a date. */
    Measure measure(String output, double... values) {
        boolean isTime = unit(output).equals("s")
                && manifest.path("outputs").path(output).has("reduce");
        return isTime
                ? Measure.ofTimes(
                        manifest, Samples.finite(values).map(Math::abs).max().orElse(0))
                : Measure.of(unit(output), values);
    }

    /** A point in time, as a date where the study has them. */
    String moment(double seconds) {
        return Measure.ofTimes(manifest, seconds).text(seconds);
    }

    /** The times of some rows, as an axis. It is in calendar years where the study has dates and spans years. */
    TimeAxis timeline(List<StoredRow> rows) {
        TimeAxis plain = TimeAxis.of(rows);
        return plain.measure().unit().equals("y")
                ? new TimeAxis(
                        Measure.ofTimes(
                                manifest,
                                Samples.finite(plain.seconds())
                                        .map(Math::abs)
                                        .max()
                                        .orElseThrow()),
                        plain.seconds())
                : plain;
    }

    /** Says what an output is, and the one that it reduces, where its name is all that a reader has seen. */
    String meaning(String output) {
        String base = baseOf(output);
        return Words.quoted(output) + " is " + reads(output)
                + (base.equals(output) ? "" : "; " + Words.quoted(base) + " is " + reads(base)) + ".";
    }

    /** The output that this one reduces, or else itself. */
    String baseOf(String output) {
        return manifest.path("outputs").path(output).path("of").asText(output);
    }

    private String reads(String output) {
        JsonNode entry = manifest.path("outputs").path(output);
        String description = entry.path("description").asText();
        String quantity = entry.path("quantity").asText();
        String plain = PLAIN_NAMES.get(quantity);
        return plain == null ? description : description.replaceFirst(quantity, plain);
    }

    /** Where the parameters' values come from. */
    String basis() {
        return entry.has("from")
                ? "the uncertainty that remains after the calibration "
                        + Words.quoted(entry.path("from").asText())
                : "the parameters' prior uncertainty";
    }

    /** Streams a table, which may be far larger than the heap. */
    void forEach(String table, Consumer<StoredRow> consumer) {
        TableReader reader = TableReader.open(folder.resolve(table + ".parquet"));
        Map<String, Integer> columns = new HashMap<>();
        reader.columns().forEach(column -> columns.put(column.name(), columns.size()));
        reader.forEach(cells -> consumer.accept(new StoredRow(columns, cells)));
    }

    List<StoredRow> rows(String table, Predicate<StoredRow> wanted) {
        List<StoredRow> rows = new ArrayList<>();
        forEach(table, row -> {
            if (wanted.test(row)) {
                rows.add(row);
            }
        });
        return rows;
    }

    /** The rows of each of these outputs that has any, at no more times than a chart can show, the last among them. */
    Map<String, List<StoredRow>> series(String table, List<String> wanted) {
        Map<String, Set<Double>> times = new HashMap<>();
        wanted.forEach(output -> times.put(output, new TreeSet<>()));
        forEach(table, row -> {
            Set<Double> own = times.get(row.text("output"));
            if (own != null) {
                own.add(row.number("time"));
            }
        });
        times.replaceAll((output, all) -> Set.copyOf(Samples.spread(List.copyOf(all), MOST_TIMES)));
        List<StoredRow> rows = rows(
                table, row -> times.getOrDefault(row.text("output"), Set.of()).contains(row.number("time")));
        rows.sort(Comparator.comparingInt(row -> wanted.indexOf(row.text("output"))));
        return StoredRow.by(rows, "output");
    }

    /** Says which outputs and times of {@link #series} were left out. */
    void noteOmissions(Page page, Map<String, List<StoredRow>> series, int allOutputs, String table) {
        page.shown(series.size(), allOutputs, "outputs", file(table));
        if (series.values().stream()
                .anyMatch(rows -> DoubleStream.of(StoredRow.column(rows, "time"))
                                .distinct()
                                .count()
                        == MOST_TIMES)) {
            page.note("A curve is drawn through at most " + MOST_TIMES + " of its times. All are in " + file(table)
                    + ".");
        }
    }
}
