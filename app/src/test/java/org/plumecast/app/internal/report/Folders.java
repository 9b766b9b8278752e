package org.plumecast.app.internal.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumecast.app.internal.cli.Commands;

/** Makes result folders, and reads their reports. */
final class Folders {
    static final Path SAMPLES = Path.of("../samples").toAbsolutePath();

    /** Would be markup, a template or a prototype's key, were it not kept as text. */
    static final String AWKWARD = "</script><img src=x>{a|b} \"&amp;' <!--";

    private Folders() {}

    /** Runs a study of a benzene pulse into {@code scratch/out}, and gives what it printed. */
    static String study(Path scratch, int status, String yaml, Object... options) throws IOException {
        Path deck = SAMPLES.resolve("sorbing-pulse/1-pulse.dat");
        Path file = Files.writeString(scratch.resolve("study.yaml"), "model: {deck: '" + deck + "'}\n" + yaml);
        return Commands.run(
                status,
                Stream.concat(
                                Stream.of("run", file, "--out", scratch.resolve("out"), "--master", "threads"),
                                Stream.of(options))
                        .toArray());
    }

    static String html(Path folder) throws IOException {
        return Files.readString(folder.resolve(ReportFile.NAME)).replace('\u00a0', ' ');
    }

    /** The data of the first chart with this title. */
    static JsonNode chart(String html, String title) throws IOException {
        int heading = html.indexOf("<h4>" + title + "</h4>");
        assertTrue(heading > 0, title);
        int start = html.indexOf('{', heading + title.length());
        return new ObjectMapper().readTree(html.substring(start, html.indexOf("</script>", start)));
    }

    /**
     * Writes what {@code simulate} would for a synthetic mesh, with no bounds, and then its report.
     *
     * @param centre of each element
     * @param concentration in kg/m3, from an element's centre and the printout's number
     */
    static String forwardRun(
            Path folder,
            int elements,
            int printouts,
            IntFunction<double[]> centre,
            ToDoubleBiFunction<double[], Integer> concentration)
            throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("summary.json"), """
                {"format_version": 1, "program": "a test", "title": "Synthetic", "status": "finished", "time": 60,
                 "elements": %d, "mesh": "irregular", "mass_balance_error": 1e-9}""".replace("%d", "" + elements));
        Files.writeString(folder.resolve("balances.csv"), """
                time,step_length,WATER_MASS,AIR_MASS,VOC_MASS,VOC_GAS,VOC_AQUEOUS,VOC_NAPL,VOC_SORBED,VOC_DECAYED,\
                WATER_FROM_SOURCES,AIR_FROM_SOURCES,VOC_FROM_SOURCES
                0,0,100,0,10,0,10,0,0,0,0,0,0
                60,60,100,0,8,0,6,0,2,1,0,0,4
                """);
        StringBuilder cells =
                new StringBuilder("element,rock,x,y,z,active,volume,x_min,x_max,y_min,y_max,z_min,z_max\n");
        StringBuilder states = new StringBuilder("time,element,P,T,SO,SW,SG,CVOCGAS,CVOCAQ\n");
        Random noise = new Random(1);
        for (int printout = 1; printout <= printouts; printout++) {
            for (int i = 0; i < elements; i++) {
                double[] at = centre.apply(i);
                if (printout == 1) {
                    cells.append("\"A,  1\",SAND," + at[0] + "," + at[1] + "," + at[2] + ",1,1,,,,,,\n");
                }
                float any = noise.nextFloat();
                states.append(printout + ",\"A,  1\"," + (1e5f + any) + "," + (20 + any) + "," + any / 9 + "," + any / 2
                        + ",0.1," + any * 1e-15f + "," + (float) concentration.applyAsDouble(at, printout) + "\n");
            }
        }
        Files.writeString(folder.resolve("cells.csv"), cells);
        Files.writeString(folder.resolve("elements.csv"), states);
        Commands.run(0, "report", folder);
        return html(folder);
    }

    /** The data of each chart of the first figure whose title starts so. */
    static List<JsonNode> figure(String html, String title) throws IOException {
        Matcher figure = Pattern.compile("(?s)Figure \\d+\\. " + Pattern.quote(title) + ".*?</figure>")
                .matcher(html);
        assertTrue(figure.find(), title);
        List<JsonNode> charts = new ArrayList<>();
        for (MatchResult data : Pattern.compile("json\">(.*?)</script>")
                .matcher(figure.group())
                .results()
                .toList()) {
            charts.add(new ObjectMapper().readTree(data.group(1)));
        }
        return charts;
    }

    static JsonNode layer(JsonNode chart, String name) {
        return chart.path("layers")
                .valueStream()
                .filter(layer -> layer.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name));
    }

    /** The cells of the first table whose title starts so, without its header. */
    static List<List<String>> table(String html, String title) {
        Matcher table = Pattern.compile("(?s)Table \\d+\\. " + Pattern.quote(title) + ".*?<tbody>(.*?)</tbody>")
                .matcher(html);
        assertTrue(table.find(), title);
        return Stream.of(table.group(1).strip().split("</tr>"))
                .map(row -> Pattern.compile("(?s)<td[^>]*>(.*?)</td>")
                        .matcher(row)
                        .results()
                        .map(cell -> cell.group(1).replace("&lt;", "<"))
                        .toList())
                .toList();
    }
}
