package org.plumecast.app.internal.report.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredOutput;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.app.internal.report.stored.StoredStudy;
import org.plumecast.app.internal.report.stored.StudyFiles;

/** The plume of the one run that is stored for the report, on its grid and in the units that are shown. */
final class StoredPlume {
    static final String SOIL = "soil";
    private static final Set<String> POSITIONS = Set.of("time", "element", "x", "y", "z", SOIL);

    private final StoredStudy study;

    /** For each column of concentrations, how many of its shown unit make a kg/m3. */
    private final Map<String, Double> perSi = new HashMap<>();

    final List<String> soils = new ArrayList<>();
    /** By time, and then by column. The time is NaN at a steady state. */
    final TreeMap<Double, Map<String, float[]>> frames = new TreeMap<>();

    /** @param cells null where no plume is stored */
    StoredPlume(StoredStudy study, @Nullable CellGrid cells) {
        this.study = study;
        if (cells != null) {
            Map<String, Integer> indices = new LinkedHashMap<>();
            StoredRow.forEach(study.folder().resolve(StudyFiles.ofTable(StudyFiles.PLUME)), row -> {
                Map<String, float[]> frame = frames.computeIfAbsent(row.number("time"), time -> new HashMap<>());
                cells.put(
                        frame.computeIfAbsent(SOIL, same -> cells.blank()),
                        row,
                        indices.computeIfAbsent(row.text(SOIL), name -> indices.size()));
                for (String column : row.columns().keySet()) {
                    if (!POSITIONS.contains(column)) {
                        cells.put(
                                frame.computeIfAbsent(column, same -> cells.blank()),
                                row,
                                row.number(column) * scale(column));
                    }
                }
            });
            orderSoils(List.copyOf(indices.keySet()));
        }
    }

    /** The commonest first, so that a plan, which shows the highest number at any depth, has a lens on top. */
    private void orderSoils(List<String> found) {
        float[] numbers = values(frames.lastKey(), SOIL);
        long[] counts = new long[found.size()];
        CellGrid.finite(numbers).forEach(number -> counts[(int) number]++);
        List<Integer> order = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingLong(soil -> -counts[soil]))
                .toList();
        int[] places = new int[counts.length];
        for (int soil : order) {
            places[soil] = soils.size();
            soils.add(found.get(soil));
        }
        for (int cell = 0; cell < numbers.length; cell++) {
            numbers[cell] = Float.isNaN(numbers[cell]) ? Float.NaN : places[(int) numbers[cell]];
        }
    }

    private double scale(String column) {
        return column.startsWith(StoredOutput.DISSOLVED)
                ? perSi.computeIfAbsent(column, same -> UnitOfMeasure.ratio("kg/m3", unit(speciesOf(column))))
                : 1;
    }

    private static String speciesOf(String column) {
        return column.substring(Math.min(column.length(), StoredOutput.DISSOLVED.length() + 1));
    }

    /** That of the species' first output, or else of any concentration. */
    String unit(String species) {
        List<StoredOutput> dissolved =
                study.outputs().stream().filter(StoredOutput::isDissolved).toList();
        Stream<StoredOutput> own = dissolved.stream().filter(output -> output.isDissolved(species));
        return Stream.concat(
                        own.sorted(Comparator.comparing(
                                output -> !study.ofInterest().contains(output.name()))),
                        dissolved.stream())
                .map(StoredOutput::unit)
                .findFirst()
                .orElse("mg/L");
    }

    float[] values(double time, String column) {
        return Objects.requireNonNull(Objects.requireNonNull(frames.get(time)).get(column), column);
    }

    float[] concentrations(double time, String species) {
        return values(time, StoredOutput.DISSOLVED + (species.isEmpty() ? "" : "_" + species));
    }

    List<float[]> concentrations(String species) {
        return frames.keySet().stream()
                .map(time -> concentrations(time, species))
                .toList();
    }

    double highest(String species) {
        return concentrations(species).stream()
                .flatMapToDouble(CellGrid::finite)
                .max()
                .orElse(0);
    }
}
