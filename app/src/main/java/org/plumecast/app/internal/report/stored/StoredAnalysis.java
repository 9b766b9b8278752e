package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.TimeAxis;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.ensemble.internal.analysis.MethodDescription;

/**
 * The folder of one analysis.
 *
 * @param entry its entry in the manifest
 * @param summary a missing node where it failed before writing one
 */
public record StoredAnalysis(StoredStudy study, Path folder, JsonNode entry, JsonNode summary) {
    /** Charts of one kind are drawn for this many outputs or parameters. */
    public static final int MOST_PANELS = 12;

    /** One chart shows this many parameters. */
    public static final int MOST_PARAMETERS = 20;

    private static final int MOST_TIMES = 400;
    /** NaN for a null, which {@code asDouble} would read as zero. */
    public static double number(JsonNode node, String key) {
        return node.path(key).isNumber() ? node.path(key).asDouble() : Double.NaN;
    }

    public static List<String> keys(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }

    public static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    public JsonNode manifest() {
        return study.manifest();
    }

    public String name() {
        return entry.path("name").asText();
    }

    public String method() {
        return entry.path("method").asText();
    }

    public MethodDescription description() {
        return MethodDescription.read(entry.path(MethodDescription.KEY));
    }

    public boolean isDone() {
        return StudyFiles.isDone(entry);
    }

    /** All of the study's, those of interest first. */
    public List<String> outputs() {
        return Stream.concat(study.ofInterest().stream(), keys(manifest().path("outputs")).stream())
                .distinct()
                .toList();
    }

    /** Those of these outputs that are of interest; or where none is, all of them. */
    public List<String> highlights(Collection<String> outputs, int most) {
        List<String> chosen =
                outputs.stream().filter(study.ofInterest()::contains).toList();
        return Selection.first(chosen.isEmpty() ? List.copyOf(outputs) : chosen, most);
    }

    /** As the page names a table. */
    public String file(String table) {
        return name() + "/" + table + ".parquet";
    }

    public String unit(String output) {
        return summary.path("output_units").path(output).asText();
    }

    public UnitOfMeasure measure(String output, double... values) {
        return study.output(output).measure(unit(output), values);
    }

    /** An axis for an output's values. */
    public Axis axis(String output, UnitOfMeasure measure) {
        return new Axis(study.output(output).title(measure));
    }

    public String moment(double seconds) {
        return study.moment(seconds);
    }

    /** The times of some rows, as an axis. It is in calendar years where the study has dates and spans years. */
    public TimeAxis timeline(List<StoredRow> rows) {
        return TimeAxis.of(manifest(), StoredRow.column(rows, "time"));
    }

    public String meaning(String output) {
        return study.output(output).meaning();
    }

    /** The output that this one reduces, or else itself. */
    public String baseOf(String output) {
        return study.output(output).base().name();
    }

    /** The calibration that it starts from. */
    public Optional<StoredAnalysis> from() {
        return study.named(entry.path("from").asText());
    }

    public boolean has(String table) {
        String listed = study.folder()
                .resolve(name())
                .relativize(folder.resolve(table))
                .toString()
                .replace(File.separatorChar, '/');
        return texts(summary.path("tables")).contains(listed);
    }

    /** One of its scenarios, which has the same tables and keys. */
    public StoredAnalysis scenario(String scenario) {
        ObjectNode own = summary.deepCopy();
        own.remove("scenarios");
        summary.path("scenarios").path(scenario).forEachEntry(own::set);
        return new StoredAnalysis(study, folder.resolve("scenarios").resolve(scenario), entry, own);
    }

    /** Where the parameters' values come from. */
    public String basis() {
        return entry.has("from")
                ? "the uncertainty that remains after the calibration "
                        + TextFormat.quoted(entry.path("from").asText())
                : manifest().path("fields").isEmpty()
                        ? "the parameters' prior uncertainty"
                        : "the inputs' prior uncertainty";
    }

    /** Streams a table, which may be far larger than the heap. */
    public void forEach(String table, Consumer<StoredRow> consumer) {
        StoredRow.forEach(folder.resolve(StudyFiles.ofTable(table)), consumer);
    }

    public List<StoredRow> rows(String table, Predicate<StoredRow> wanted) {
        List<StoredRow> rows = new ArrayList<>();
        forEach(table, row -> {
            if (wanted.test(row)) {
                rows.add(row);
            }
        });
        return rows;
    }

    /** The rows of each of these outputs that has any, at no more times than a chart can show, the last among them. */
    public Map<String, List<StoredRow>> series(String table, List<String> wanted) {
        Map<String, Set<Double>> times = new HashMap<>();
        wanted.forEach(output -> times.put(output, new TreeSet<>()));
        forEach(table, row -> {
            Set<Double> own = times.get(row.text("output"));
            if (own != null) {
                own.add(row.number("time"));
            }
        });
        times.replaceAll((output, all) -> Set.copyOf(Selection.spread(List.copyOf(all), MOST_TIMES)));
        List<StoredRow> rows = rows(
                table, row -> times.getOrDefault(row.text("output"), Set.of()).contains(row.number("time")));
        rows.sort(Comparator.comparingInt(row -> wanted.indexOf(row.text("output"))));
        return StoredRow.by(rows, "output");
    }

    /** Says which outputs and times of {@link #series} were left out. */
    public void noteOmissions(Page page, Map<String, List<StoredRow>> series, int allOutputs, String table) {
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
