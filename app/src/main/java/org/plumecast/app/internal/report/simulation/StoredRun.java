package org.plumecast.app.internal.report.simulation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

/** The folder of one forward run. It is read without Jackson's data binding, whose start would be felt. */
public final class StoredRun {
    public static final String SUMMARY = "summary.json";

    private static final int FORMAT_VERSION = 1;

    private final Path folder;
    private final Map<String, List<String>> summary = new HashMap<>();

    /** The rows of a table at one time: for each column asked for, a value for each item. */
    record Printout(Map<String, double[]> columns) {
        double[] column(String name) {
            return Objects.requireNonNull(columns.get(name), name);
        }

        double first(String name) {
            return column(name)[0];
        }
    }

    /** Some of a table's printouts, evenly spaced and with the last among them, and how many it has. */
    record Printouts(List<Printout> chosen, int all) {}

    /** @throws BadInput where a file is missing or damaged, or a newer release wrote it; so do the other methods */
    StoredRun(Path folder) throws IOException {
        this.folder = folder;
        Path file = folder.resolve(SUMMARY);
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            List<String> values = new ArrayList<>();
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.FIELD_NAME) {
                    values = new ArrayList<>();
                    summary.putIfAbsent(json.currentName(), values);
                } else if (token.isScalarValue()) {
                    values.add(json.getText());
                }
            }
        } catch (JsonProcessingException e) {
            throw refusal(file, "this is not valid JSON: " + e.getOriginalMessage());
        }
        if (number("format_version") > FORMAT_VERSION) {
            throw refusal(file, "a newer Plumecast wrote this; use the newer release");
        }
        if (!(number("elements") >= 1)) {
            throw refusal(file, "this is not the summary of a run of plumecast simulate");
        }
    }

    public List<String> texts(String key) {
        return summary.getOrDefault(key, List.of());
    }

    public String text(String key) {
        return String.join(" ", texts(key));
    }

    /** NaN where there is none. */
    public double number(String key) {
        try {
            return Double.parseDouble(text(key));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /**
     * Reads columns of numbers, and parses only the rows that it keeps. Names come first in a row and may hold commas,
     * so a number is found by its place from the end; the time alone stands before them.
     *
     * @param items rows to a printout
     */
    public Printouts read(String table, int items, int most, List<String> columns) throws IOException {
        Path file = folder.resolve(table);
        if (!Files.isRegularFile(file)) {
            throw refusal(file, "no such file");
        }
        long rows = -1;
        try (BufferedReader in = open(file)) {
            while (in.readLine() != null) {
                rows++;
            }
        }
        if (rows < items || rows % items != 0) {
            throw refusal(file, "rows are missing; run the deck again");
        }
        int all = (int) (rows / items);
        List<Printout> chosen = new ArrayList<>();
        long line = 1;
        try (BufferedReader in = open(file)) {
            List<String> header =
                    List.of(in.readLine().replaceAll("\"[^\"]*\"", "quoted").split(","));
            int[] places = columns.stream().mapToInt(header::indexOf).toArray();
            for (int index : Selection.spread(all, most)) {
                for (; line <= (long) index * items; line++) {
                    in.readLine();
                }
                double[][] values = new double[places.length][items];
                for (int item = 0; item < items; item++) {
                    line++;
                    String[] cells = in.readLine().split(",", -1);
                    for (int k = 0; k < places.length; k++) {
                        String cell = cells[places[k] <= 0 ? places[k] : cells.length - header.size() + places[k]];
                        values[k][item] = cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
                    }
                }
                Map<String, double[]> named = new HashMap<>();
                columns.forEach(column -> named.put(column, values[named.size()]));
                chosen.add(new Printout(named));
            }
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new BadInput(
                    new Problem(file.toString(), (int) line, 0, "this is not a row as plumecast simulate writes it"));
        }
        return new Printouts(chosen, all);
    }

    /** Only the numbers are read, so the names' encoding does not matter. */
    private static BufferedReader open(Path file) throws IOException {
        return Files.newBufferedReader(file, StandardCharsets.ISO_8859_1);
    }

    public static BadInput refusal(Path path, String cause) {
        return new BadInput(new Problem(path.toString(), 0, 0, cause));
    }
}
