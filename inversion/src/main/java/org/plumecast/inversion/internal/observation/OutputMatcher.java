package org.plumecast.inversion.internal.observation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumecast.inversion.internal.observation.Header.Content;
import org.plumecast.inversion.internal.observation.Header.Values;
import org.plumecast.inversion.internal.observation.Observable.Kind;
import org.plumecast.simulator.internal.text.Refusal;

/** Finds the output that a value belongs to, by its location and by what it measures. */
final class OutputMatcher {
    private static final Pattern MARKED_DUPLICATE =
            Pattern.compile("(?i)(.+?)[ _(-]*(?:dup(?:licate)?|(?<![a-z])fd)\\)?");

    sealed interface Route {}

    /** @param unit that the analyte's name carries, or empty */
    record ToOutput(Observable output, boolean duplicate, String unit) implements Route {}

    /** @param name of the analyte or well concerned; may be empty */
    record Aside(String reason, String name) implements Route {}

    private enum Subject {
        UNSTATED,
        CHEMICAL,
        HEAD,
        DEPTH,
        OTHER
    }

    private record Analyte(Subject subject, String name, String unit, String species) {
        Analyte(Subject subject, String name, String unit) {
            this(subject, name, unit, Analytes.PARENT);
        }
    }

    private final Header header;
    private final Vocabulary words;
    private final QualityControlFilter screen;
    private final Map<List<String>, Analyte> analytes = new HashMap<>();
    private final Map<String, String> onlyAnalyte = new HashMap<>();
    private final Set<String> modelled = new LinkedHashSet<>();
    private final Set<String> species = new HashSet<>();
    private final Set<String> unmodelled = new LinkedHashSet<>();

    OutputMatcher(Sheet sheet, Vocabulary words) {
        header = sheet.header();
        this.words = words;
        screen = new QualityControlFilter(header);
        if (header.has(ColumnRole.ANALYTE)) {
            sheet.rows().stream()
                    .filter(row -> !row.repeats(header.row()) && !row.cell(0).startsWith("#"))
                    .forEach(this::analyte);
        }
        header.values().stream()
                .filter(values -> values.content() == Content.CHEMICAL)
                .forEach(values -> analyte(List.of(header.name(values.column()))));
    }

    /** The table's names for the model's chemical and its daughters. */
    Set<String> modelled() {
        return modelled;
    }

    /** The keys of the species that it has. */
    Set<String> species() {
        return species;
    }

    /** Its other analytes, but for water levels. */
    Set<String> unmodelled() {
        return unmodelled;
    }

    /** @throws Refusal where the location is mistyped, or it is not clear which analyte is the model's */
    Route route(SheetRow row, Values values, String unit) {
        Analyte analyte = switch (values.content()) {
            case CHEMICAL -> analyte(List.of(header.name(values.column())));
            case HEAD -> new Analyte(Subject.HEAD, "", "");
            case DEPTH -> new Analyte(Subject.DEPTH, "", "");
            default -> analyte(row);
        };
        if (analyte.subject() == Subject.DEPTH || Analytes.isDepthToWater("water level " + unit)) {
            return new Aside("a depth to water, which is not a head", "");
        }
        String written = values.content() == Content.OUTPUT ? header.name(values.column()) : location(row);
        Matcher marked = MARKED_DUPLICATE.matcher(written);
        String location = !words.outputs().has(written) && marked.matches() ? marked.group(1) : written;
        List<Observable> there = words.outputs().at(location);
        if (analyte.subject() == Subject.OTHER && there.stream().noneMatch(output -> takes(output, analyte))) {
            return new Aside("another analyte", analyte.name());
        }
        boolean isHead = analyte.subject() == Subject.HEAD;
        Optional<String> objection = screen.objection(row, there.isEmpty() ? "" : location);
        if (objection.isPresent()) {
            return new Aside(objection.get(), "");
        }
        if (there.isEmpty()) {
            if (written.isEmpty() && screen.isDuplicate(row, "")) {
                return new Aside("a field duplicate that names no well", "");
            }
            Refusal.unless(!written.isEmpty(), "this value names no output");
            if (!header.isSiteRecord() || words.outputs().nearly(location).isPresent()) {
                throw new Refusal(words.outputs().unknown(location));
            }
            return new Aside("a location that the study does not have", written);
        }
        String stated = ValueReader.firstStated(unit, analyte.unit());
        List<Observable> alike = analyte.subject() == Subject.UNSTATED
                ? there.stream().filter(byUnit(there, stated)).toList()
                : takers(there, analyte);
        if (alike.isEmpty()) {
            return new Aside(
                    isHead ? "a water level, where no output is a head" : "not what the output measures",
                    isHead ? location : analyte.name() + " in " + location);
        }
        boolean timed = !ValueReader.isMissing(row.cell(header.column(ColumnRole.TIME)));
        Optional<Observable> output = alike.stream()
                .filter(each -> screen.suits(row, stated, each.kind()))
                .min(Comparator.comparing((Observable each) -> each.reduced() == timed)
                        .thenComparing(each -> each.kind() != Kind.IN_WATER)
                        .thenComparing(each -> !each.species().equals(analyte.species())
                                && !each.name().equalsIgnoreCase(location)));
        if (output.isEmpty()) {
            return new Aside(
                    "a sample of another medium",
                    ValueReader.firstStated(row.cell(header.column(ColumnRole.MATRIX)), stated));
        }
        requireOneAnalyte(output.get(), analyte);
        return new ToOutput(
                output.get(),
                !isHead && (!location.equals(written) || screen.isDuplicate(row, location)),
                analyte.unit());
    }

    /** The first of the row's names for its place that the study knows. The Portal puts the organization before it. */
    private String location(SheetRow row) {
        String prefix = row.cell(header.column(ColumnRole.ORGANIZATION)) + "-";
        String first = "";
        for (int column : header.columns(ColumnRole.OUTPUT)) {
            String name = row.cell(column);
            String own = prefix.length() > 1 && name.startsWith(prefix) ? name.substring(prefix.length()) : name;
            if (words.outputs().has(name)) {
                return name;
            }
            if (words.outputs().has(own)) {
                return own;
            }
            first = first.isEmpty() ? own : first;
        }
        return first;
    }

    /** With no analyte, a row is of the output that it names; in a well, a length is its head. */
    private static Predicate<Observable> byUnit(List<Observable> there, String unit) {
        boolean head = LabUnits.isElevation(unit);
        if (there.size() == 1 || (head && there.stream().noneMatch(output -> output.kind() == Kind.HEAD))) {
            return output -> true;
        }
        return head ? output -> output.kind() == Kind.HEAD : output -> output.kind() != Kind.HEAD;
    }

    /** Of those that the location names, or else of their siblings. */
    private List<Observable> takers(List<Observable> there, Analyte analyte) {
        List<Observable> named =
                there.stream().filter(output -> takes(output, analyte)).toList();
        return !named.isEmpty() || analyte.subject() != Subject.CHEMICAL
                ? named
                : there.stream()
                        .flatMap(words.outputs()::siblings)
                        .filter(output -> takes(output, analyte))
                        .toList();
    }

    /** Where the chemical has no name, or the output is no chemical, a table's only analyte is taken to be it. */
    private boolean takes(Observable output, Analyte analyte) {
        return switch (analyte.subject()) {
            case HEAD -> output.kind() == Kind.HEAD;
            case CHEMICAL -> output.kind().isOfChemical() && output.species().equals(analyte.species());
            default ->
                (output.kind() == Kind.OTHER && output.well() == null)
                        || (output.kind().isOfChemical()
                                && output.species().equals(Analytes.PARENT)
                                && words.analytes().name().isEmpty());
        };
    }

    private void requireOneAnalyte(Observable output, Analyte analyte) {
        if (analyte.subject() == Subject.OTHER) {
            String first = onlyAnalyte.computeIfAbsent(
                    output.kind().isOfChemical() ? "" : output.name(), same -> analyte.name());
            Refusal.unless(
                    first.equalsIgnoreCase(analyte.name()),
                    output.name() + ": this is a value of \"" + analyte.name() + "\", and an earlier one is of \""
                            + first + "\"; say which is the model's with analyte");
        }
        Refusal.unless(
                analyte.subject() != Subject.UNSTATED
                        || !output.kind().isOfChemical()
                        || species.size() + unmodelled.size()
                                <= (species.isEmpty() && words.analytes().name().isPresent() ? 0 : 1),
                output.name() + ": this row names no analyte, and the file has several; fill it in");
    }

    private Analyte analyte(SheetRow row) {
        return analyte(header.columns(ColumnRole.ANALYTE).stream()
                .map(row::cell)
                .filter(cell -> !cell.isEmpty())
                .toList());
    }

    private Analyte analyte(List<String> names) {
        return analytes.computeIfAbsent(names, this::identify);
    }

    /** @param names the analyte's name and its CAS number, as far as the row has them */
    private Analyte identify(List<String> names) {
        if (names.isEmpty()) {
            return new Analyte(Subject.UNSTATED, "", "");
        }
        String first = names.get(0);
        Caption caption = Caption.of(first);
        boolean hasUnit = LabUnits.isConcentration(caption.unit()) || LabUnits.isElevation(caption.unit());
        String unit = hasUnit ? caption.unit() : "";
        Optional<String> own = Stream.concat(names.stream(), Stream.of(hasUnit ? caption.name() : first))
                .flatMap(name -> words.analytes().speciesOf(name).stream())
                .findFirst()
                .or(() -> Optional.of(Analytes.PARENT)
                        .filter(any -> first.matches("(?i)conc(entration)?|CVOCAQ|CVOCGAS")));
        own.ifPresent(species::add);
        if (own.isPresent() && modelled.stream().noneMatch(first::equalsIgnoreCase)) {
            modelled.add(first);
        }
        if (Analytes.isDepthToWater(first)) {
            return new Analyte(Subject.DEPTH, first, unit);
        }
        if (Analytes.isHead(first) || own.isPresent()) {
            return new Analyte(
                    Analytes.isHead(first) ? Subject.HEAD : Subject.CHEMICAL, first, unit, own.orElse(Analytes.PARENT));
        }
        unmodelled.add(first.toLowerCase(Locale.ROOT));
        return new Analyte(Subject.OTHER, first, unit);
    }
}
