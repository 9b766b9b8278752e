package org.plumecast.simulator.internal.deck;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.CellFactors.Property;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;
import org.plumecast.simulator.internal.text.TextFile;

/**
 * A table of {@link CellFactors}, as a CSV file. A row names an element, or gives the centre of a cell on the map, and
 * then its factors on any of permeability, porosity and foc.
 */
public final class CellFactorFile {
    /** Of the file that is written beside a deck or a site file, after its name. */
    public static final String SUFFIX = "-factors.csv";

    private static final String ELEMENT = "element";
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final int MEGABYTES = 256;
    private static final int MOST_MISTAKES = 20;

    /** A position may be rounded by this share of its cell's width. One that is further off is of another grid. */
    private static final double OFF_CENTRE = 0.25;

    /** By property: where every factor lies below this, the file more likely holds the property's own values. */
    private static final double[] LIKE_VALUES = {1e-3, 0.6, 0.05};

    private static final int LONGEST_TITLE = 4000;
    private static final Pattern HEADER = Pattern.compile("(?im)^(.*[,;\\t])?[ \"]*(element|x)[ \"]*([,;\\t]|$)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String file;
    private final Model model;
    private final double lengthUnit;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<Property, double[]> factors = new EnumMap<>(Property.class);

    /** By element: the line that lists it, or 0. */
    private final int[] listedIn;

    private boolean decimalComma;

    private CellFactorFile(Path path, Model model, double lengthUnit) {
        file = path.toString();
        this.model = model;
        this.lengthUnit = lengthUnit;
        listedIn = new int[model.mesh().elements().size()];
    }

    /** For a deck. */
    public static String byElement(Mesh mesh, CellFactors factors) {
        return table(ELEMENT, mesh.elements().size(), factors, element -> {
            String name = mesh.elements().get(element).name();
            // The apostrophe keeps a spreadsheet from taking a name for a formula.
            return '"' + (name.matches("\\s*[-+=@'].*") ? "'" : "") + name.replace("\"", "\"\"") + '"';
        });
    }

    /**
     * For a site.
     *
     * @param lengthUnit in m
     */
    public static String byCentre(Model site, CellFactors factors, double lengthUnit) {
        return table(String.join(",", AXES), site.mesh().lattice().size(), factors, cell -> {
            Element element = site.mesh().elements().get(cell);
            double[] onMap = site.landmarks().map().toMap(element.x(), element.y());
            return DoubleStream.of(onMap[0], onMap[1], element.z())
                    .mapToObj(metres -> Double.toString(Decimals.rounded(metres / lengthUnit, 13)))
                    .collect(Collectors.joining(","));
        });
    }

    /** The factors read back exactly. */
    private static String table(String keys, int rows, CellFactors factors, IntFunction<String> key) {
        List<Property> varying =
                Stream.of(Property.values()).filter(factors::varies).toList();
        StringBuilder text = new StringBuilder(keys);
        varying.forEach(property -> text.append(',').append(property.label()));
        for (int row = 0; row < rows; row++) {
            text.append('\n').append(key.apply(row));
            for (Property property : varying) {
                text.append(',').append(factors.of(property, row));
            }
        }
        return text.append('\n').toString();
    }

    /** The range of each property's factors, for a person to read. */
    public static Optional<String> describe(Model model) {
        return Stream.of(Property.values())
                .filter(model.fields()::varies)
                .map(property -> {
                    DoubleSummaryStatistics all = IntStream.range(
                                    0, model.mesh().countActive())
                            .mapToDouble(element -> model.fields().of(property, element))
                            .summaryStatistics();
                    return property.label() + " times " + FortranNumber.brief(Decimals.rounded(all.getMin(), 3))
                            + " to " + FortranNumber.brief(Decimals.rounded(all.getMax(), 3));
                })
                .reduce((one, other) -> one + "; " + other);
    }

    /**
     * Gives a uniform model the factors in a file.
     *
     * @param lengthUnit of the file's positions, in m
     * @throws BadInput with the file's mistakes, each at its line
     */
    public static Model applyTo(Model model, Path path, double lengthUnit, Consumer<Problem> warnings) {
        CellFactorFile table = new CellFactorFile(path, model, lengthUnit);
        try {
            Refusal.unless(
                    !table.file.matches("(?i).*\\.xls[xm]?"), "the factors must be a CSV file; save that sheet as one");
            table.read(TextFile.read(path, MEGABYTES));
            table.doubts().forEach(doubt -> warnings.accept(new Problem(table.file, 0, 0, doubt)));
            CellFactors read = CellFactors.NONE;
            for (Map.Entry<Property, double[]> column : table.factors.entrySet()) {
                read = read.times(column.getKey(), column.getValue());
            }
            return model.withFields(read);
        } catch (Refusal refusal) {
            throw new BadInput(new Problem(table.file, 0, 0, refusal.reason()));
        }
    }

    private void read(String whole) {
        // Lines of a title are emptied, so that the others keep their numbers.
        Matcher headerLine = HEADER.matcher(whole).region(0, Math.min(whole.length(), LONGEST_TITLE));
        int start = headerLine.find() ? headerLine.start() : 0;
        String text = whole.substring(0, start).replaceAll("[^\\n]", "") + whole.substring(start);
        String header = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
        char separator = header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
        decimalComma = separator != ',';
        List<Problem> problems = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(
                text, CSVFormat.DEFAULT.builder().setDelimiter(separator).get())) {
            ToIntFunction<CSVRecord> locator = null;
            for (CSVRecord row : parser) {
                int line = (int) parser.getCurrentLineNumber();
                if (problems.size() < MOST_MISTAKES && !row.stream().allMatch(String::isBlank)) {
                    try {
                        if (locator == null) {
                            locator = readHeader(row);
                        } else {
                            readRow(row, locator.applyAsInt(row), line);
                        }
                    } catch (Refusal refusal) {
                        problems.add(new Problem(file, line, 0, refusal.reason()));
                        if (locator == null) {
                            break;
                        }
                    }
                }
            }
        } catch (IOException | UncheckedIOException unpaired) {
            throw new Refusal("its quotes do not pair");
        }
        if (!problems.isEmpty()) {
            throw new BadInput(problems);
        }
        Refusal.unless(Arrays.stream(listedIn).anyMatch(line -> line > 0), "the file holds no factors");
    }

    /** Returns what finds the element of a row. */
    private ToIntFunction<CSVRecord> readHeader(CSVRecord header) {
        List<String> known = Stream.of(
                        Stream.of(ELEMENT),
                        AXES.stream(),
                        Stream.of(Property.values()).map(Property::label))
                .flatMap(names -> names)
                .toList();
        for (int i = 0; i < header.size(); i++) {
            String name = header.get(i).strip().toLowerCase(Locale.ROOT);
            if (!name.isEmpty()) {
                Refusal.unless(known.contains(name), Suggestion.unknown("column", name, known));
                Refusal.unless(columns.putIfAbsent(name, i) == null, "the column " + name + " is given twice");
            }
        }
        for (Property property : Property.values()) {
            if (columns.containsKey(property.label())) {
                factors.put(
                        property,
                        DoubleStream.generate(() -> 1).limit(listedIn.length).toArray());
            }
        }
        Refusal.unless(!factors.isEmpty(), "the header names none of the columns permeability, porosity and foc");
        boolean centres = columns.keySet().containsAll(AXES);
        if (columns.containsKey(ELEMENT) && !(centres && model.landmarks().ofSite())) {
            ElementIndex index = new ElementIndex(model.mesh().elements());
            return row -> named(cell(row, ELEMENT), index);
        }
        Refusal.unless(centres, "the header needs the columns x, y and z, or the column element");
        Lattice lattice = model.mesh()
                .findLattice()
                .orElseThrow(() -> new Refusal("the elements lie on no grid, so the file needs the column element"));
        return row -> centred(row, lattice);
    }

    private static int named(String typed, ElementIndex index) {
        String name = typed.startsWith("'") ? typed.substring(1) : typed;
        int element = index.get(ElementNames.normalise(name));
        if (element < 0) {
            element = index.get(ElementNames.normalise(name.strip()));
        }
        if (element < 0) {
            throw new Refusal("the mesh has no element \"" + name + "\"");
        }
        return element;
    }

    private int centred(CSVRecord row, Lattice lattice) {
        double[] plan = model.landmarks().map().toGrid(lengthUnit * number(row, "x"), lengthUnit * number(row, "y"));
        double[] at = {plan[0], plan[1], lengthUnit * number(row, "z")};
        int cell = 0;
        for (int axis = 0; axis < Lattice.AXES; axis++) {
            int index = lattice.indexAt(axis, at[axis]);
            double allowed = (lattice.count(axis) == 1 ? 0.5 : OFF_CENTRE) * lattice.width(axis, index);
            if (!(Math.abs(at[axis] - lattice.centre(axis, index)) <= allowed)) {
                throw new Refusal(
                        "this point is " + (lattice.spans(axis, at[axis]) ? "at no cell's centre" : "outside the grid")
                                + " along the grid's " + AXES.get(axis)
                                + "; the file may be of another grid, or in another unit");
            }
            cell += index * lattice.stride(axis);
        }
        Refusal.unless(lattice.elementIn(cell) != Lattice.NONE, "no element lies at this point");
        return lattice.elementIn(cell);
    }

    private void readRow(CSVRecord row, int element, int line) {
        for (int i = 0; i < row.size(); i++) {
            Refusal.unless(
                    columns.containsValue(i) || row.get(i).isBlank(),
                    "this row has a value under no heading; write numbers with a decimal point");
        }
        if (listedIn[element] > 0) {
            throw new Refusal("this cell is already given in line " + listedIn[element]);
        }
        listedIn[element] = line;
        factors.forEach((property, all) -> {
            all[element] = number(row, property.label());
            if (!(all[element] > 0)) {
                throw new Refusal(property.label() + ": a factor must be above zero, and not a logarithm");
            }
        });
    }

    private String cell(CSVRecord row, String column) {
        int at = columns.getOrDefault(column, row.size());
        return at < row.size() ? row.get(at) : "";
    }

    private double number(CSVRecord row, String column) {
        String typed =
                cell(row, column).replace('\u00a0', ' ').replace('\u2212', '-').strip();
        String plain = decimalComma ? typed.replace(',', '.') : typed;
        double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new Refusal(column + ": expected a number, found \"" + typed + "\"");
        }
        return value;
    }

    private List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        int active = model.mesh().countActive();
        long missing =
                Arrays.stream(listedIn, 0, active).filter(line -> line == 0).count();
        if (missing > 0) {
            doubts.add(missing + " of the " + active + " cells are not listed, and keep a factor of 1");
        }
        factors.forEach((property, all) -> {
            if (missing == 0
                    && Arrays.stream(all, 0, active).allMatch(factor -> factor < LIKE_VALUES[property.ordinal()])) {
                doubts.add("every number under " + property.label() + " is below " + LIKE_VALUES[property.ordinal()]
                        + "; they are read as factors on the soil's own value, and not as values");
            }
        });
        return doubts;
    }
}
