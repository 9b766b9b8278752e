package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/**
 * Writes a study of the basic example of GWSDAT (Wayne Jones and others), whose files it reads in place. The grid comes from
 * the wells' coordinates, and the plane of head from the water levels up to the end of the fit.
 *
 * <p>Nothing is published of the site. The soil, the priors and the four fading sources are our assumptions, made from
 * the values up to 2005-01-01: a source lies at each well that no well further up the flow explains.
 */
final class GwsdatStudy {
    /** Day zero of a spreadsheet's serial dates. */
    private static final LocalDate SERIAL_START = LocalDate.of(1899, 12, 30);

    /** In m: the cells' width, which is also a source's, and the least distance from a well to the boundary. */
    private static final int CELL = 15;

    private static final int MARGIN = 30;

    /** @param first about the highest concentration in its well, which is the median of its prior */
    private record Spill(String well, String from, String first) {}

    private static final List<Spill> SPILLS = List.of(
            new Spill("MW-02", "2002-06-01", "100 mg/L"),
            new Spill("MW-04", "2002-06-01", "2 mg/L"),
            new Spill("MW-06", "2003-03-01", "50 mg/L"),
            new Spill("MW-08", "2003-03-01", "50 mg/L"));

    private static final String SITE = """
site: 1
title: The basic example of GWSDAT
start_date: 2002-01-01
end: 5 y
chemical: {name: benzene, half_life: 1 y}
grid: {x: %s, y: %s, z: [60, 70]}
soils:
  ground: {conductivity: 0.5 m/d, porosity: 0.3, foc: 0.001, dispersivity: {longitudinal: 10, transverse: 3}}
groundwater: {head: %.2f, gradient: %.4f, direction: %.1f}
wells: {file: %s}
sources:
""";

    private static final String STUDY = """
model: {site: site.yaml}
observations:
  file: %s
  fit_until: %s
  error: {factor: estimate, absolute: 5 ug/L, correlation_time: estimate, offset: estimate, head: estimate}
analyses:
  fit: {method: ensemble-smoother, members: 150}
parameters:
  head: {set: site.groundwater.head, prior: {normal: {mean: %.2f, sd: 1}}}
  gradient: {set: site.groundwater.gradient, prior: {lognormal: {median: %.4f, sd_log10: 0.2}}}
  direction: {set: site.groundwater.direction, prior: {normal: {mean: %.1f, sd: 20}}}
  conductivity: {set: site.soils.ground.conductivity, prior: {lognormal: {median: 0.5 m/d, sd_log10: 0.5}}, bounds: [0.01 m/d, 10 m/d]}
  half_life: {set: site.chemical.half_life, prior: {lognormal: {median: 1 y, sd_log10: 0.6}}}
  dispersion:
    set: [site.soils.ground.dispersivity.longitudinal, site.soils.ground.dispersivity.transverse]
    apply: factor
    prior: {lognormal: {median: 1, sd_log10: 0.3}}
""";

    private final Path coordinates;
    private final Path data;

    /** Each well's x and y, in m. */
    private final Map<String, double[]> wells = new HashMap<>();

    GwsdatStudy(Path folder) throws IOException {
        coordinates = folder.resolve("BasicExample_WellCoords.csv").toAbsolutePath();
        data = folder.resolve("BasicExample_WellData.csv").toAbsolutePath();
        rows(coordinates)
                .forEach(row -> wells.put(
                        row.get("WellName"),
                        new double[] {Double.parseDouble(row.get("XCoord")), Double.parseDouble(row.get("YCoord"))}));
    }

    private static List<CSVRecord> rows(Path file) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                Files.readString(file), CSVFormat.DEFAULT.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }

    /** Writes the site and the study into a folder, and returns the study. */
    Path write(Path folder, LocalDate fitUntil) throws IOException {
        double[] plane = planeOfHead(fitUntil);
        double gradient = Math.hypot(plane[1], plane[2]);
        double direction = Math.toDegrees(Math.atan2(-plane[2], -plane[1]));
        StringBuilder site = new StringBuilder(
                String.format(Locale.ROOT, SITE, axis(0), axis(1), plane[0], gradient, direction, quoted(coordinates)));
        StringBuilder study = new StringBuilder(
                String.format(Locale.ROOT, STUDY, quoted(data), fitUntil, plane[0], gradient, direction));
        for (Spill spill : SPILLS) {
            double[] at = position(spill.well());
            String name = "at-" + spill.well();
            site.append(String.format(
                    Locale.ROOT,
                    "  %s: {box: {x: [%.1f, %.1f], y: [%.1f, %.1f]}, concentration: %s, from: %s, half_life: 0.5 y}%n",
                    name,
                    at[0] - CELL / 2.0,
                    at[0] + CELL / 2.0,
                    at[1] - CELL / 2.0,
                    at[1] + CELL / 2.0,
                    spill.first(),
                    spill.from()));
            study.append(String.format(
                    Locale.ROOT,
                    "  %1$s: {set: site.sources.%1$s.concentration, prior: {lognormal: {median: %2$s, sd_log10: 0.5}}, bounds: [0 mg/L, 500 mg/L]}%n"
                            + "  fading-%1$s: {set: site.sources.%1$s.half_life, prior: {lognormal: {median: 0.5 y, sd_log10: 0.5}}}%n",
                    name,
                    spill.first()));
        }
        Files.writeString(folder.resolve("site.yaml"), site);
        return Files.writeString(folder.resolve("study.yaml"), study);
    }

    private double[] position(String well) {
        return Objects.requireNonNull(wells.get(well), well);
    }

    private static String quoted(Path file) {
        return "'" + file.toString().replace("'", "''") + "'";
    }

    private String axis(int axis) {
        DoubleSummaryStatistics range =
                wells.values().stream().mapToDouble(at -> at[axis]).summaryStatistics();
        int first = (int) Math.floor((range.getMin() - MARGIN) / CELL);
        int last = (int) Math.ceil((range.getMax() + MARGIN) / CELL);
        return "{from: " + first * CELL + ", to: " + last * CELL + ", cells: " + (last - first) + "}";
    }

    /** By least squares: the head at (0, 0), and its rise along x and along y. */
    private double[] planeOfHead(LocalDate until) throws IOException {
        List<CSVRecord> levels = rows(data).stream()
                .filter(row -> row.get("Constituent").equals("GW")
                        && !SERIAL_START
                                .plusDays(Long.parseLong(row.get("SampleDate")))
                                .isAfter(until))
                .toList();
        OLSMultipleLinearRegression plane = new OLSMultipleLinearRegression();
        plane.newSampleData(
                levels.stream()
                        .mapToDouble(row -> Double.parseDouble(row.get("Result")))
                        .toArray(),
                levels.stream().map(row -> position(row.get("WellName"))).toArray(double[][]::new));
        return plane.estimateRegressionParameters();
    }
}
