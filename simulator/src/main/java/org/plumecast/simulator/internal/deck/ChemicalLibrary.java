package org.plumecast.simulator.internal.deck;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/** The built-in constants of common contaminants, each with its source. */
public final class ChemicalLibrary {
    /** They describe the site and not the chemical. */
    private static final Set<Field> OF_THE_SITE = EnumSet.of(Field.FOX, Field.ALAM);

    /** Isomers share these, and differ much in volatility and in their limits. */
    private static final Pattern FAMILY = Pattern.compile("(12)?(dce|dichloroeth(yl)?ene)|dca|dichloroethane");

    /** A deck's ten columns keep a constant to better than this share. */
    private static final double ROUNDING = 1e-4;

    private static final List<Entry> ALL = read();

    /** Handbooks agree on a chemical's molar mass, boiling and critical points to better than this share. */
    private static final double SAME_CONSTANT = 0.005;

    private ChemicalLibrary() {}

    /**
     * One chemical.
     *
     * @param abbreviation empty if it has none
     * @param synonyms its other names
     * @param insteadOfNapl what the pure chemical is in the ground, as in "a gas"; empty where it is a NAPL
     * @param sources of its constants, a few to each; FITTED marks a fit of the guide's equation to that source
     * @param missing the fields for which no value was found, and which are zero
     */
    public record Entry(
            String name,
            String abbreviation,
            List<String> synonyms,
            String cas,
            String insteadOfNapl,
            Chemical chemical,
            List<String> sources,
            List<String> missing) {

        public boolean dissolvedOnly() {
            return !insteadOfNapl.isEmpty();
        }

        /** Why it is dissolved only, as a clause. */
        public String limitation() {
            return name + " is " + insteadOfNapl + ", and is modelled dissolved only";
        }

        /** To paste into a deck. The lines after the records are comments, which T2VOC skips too. */
        public String block() {
            List<String> comments = new ArrayList<>();
            comments.add(name + " (CAS " + cas + "). Sources:");
            sources.forEach(source -> comments.add("  " + source));
            if (!missing.isEmpty()) {
                comments.add("No value was found for " + String.join(", ", missing) + "; supply your own.");
            }
            if (dissolvedOnly()) {
                comments.add(limitation() + ": these constants do not describe a NAPL.");
            }
            comments.add("FOX and ALAM, the last two values, belong to the site: organic carbon and decay.");
            return DeckWriter.chemical(chemical)
                    + comments.stream().map(comment -> "* " + comment + "\n").collect(Collectors.joining());
        }

        private Stream<String> spellings() {
            return Stream.concat(Stream.of(name, abbreviation, cas), synonyms.stream())
                    .filter(known -> !known.isEmpty())
                    .map(ChemicalLibrary::plain);
        }
    }

    public static List<Entry> all() {
        return ALL;
    }

    private static List<Entry> read() {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (InputStream in = Objects.requireNonNull(ChemicalLibrary.class.getResourceAsStream("chemicals.csv"));
                CSVParser rows = format.parse(new InputStreamReader(in, StandardCharsets.UTF_8))) {
            return rows.stream().map(ChemicalLibrary::entry).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * By any of its names or its CAS number, whatever the case, spaces, commas and hyphens.
     *
     * @throws Refusal if there is none, or the name could be that of several isomers
     */
    public static Entry find(String typed) {
        String plain = plain(typed);
        if (FAMILY.matcher(plain).matches()) {
            throw new Refusal("\"" + typed + "\" could be any of "
                    + ALL.stream()
                            .filter(entry -> entry.spellings().anyMatch(known -> known.endsWith(plain)))
                            .map(entry -> "\"" + entry.abbreviation() + "\"")
                            .collect(Collectors.joining(", "))
                    + "; name the isomer");
        }
        return ALL.stream()
                .filter(entry -> entry.spellings().anyMatch(plain::equals))
                .findFirst()
                .orElseThrow(() -> new Refusal(Suggestion.unknown(
                        "chemical", typed, ALL.stream().map(Entry::name).toList())));
    }

    /** A deck gives only constants. Its chemical is the built-in one that has the same, if there is one. */
    public static Optional<Entry> like(Chemical chemical) {
        return ALL.stream()
                .filter(entry -> distance(entry.chemical(), chemical) < SAME_CONSTANT)
                .min(Comparator.comparingDouble(entry -> distance(entry.chemical(), chemical)));
    }

    private static double distance(Chemical known, Chemical other) {
        return Stream.of(Constant.MOLAR_MASS, Constant.BOILING_POINT, Constant.CRITICAL_TEMPERATURE)
                .mapToDouble(constant -> Math.abs(other.get(constant) / known.get(constant) - 1))
                .max()
                .orElseThrow();
    }

    /** The dissolved-only chemical whose vapour pressure these constants have, as when its block is pasted in a deck. */
    public static Optional<Entry> dissolvedOnly(Chemical chemical) {
        return ALL.stream()
                .filter(Entry::dissolvedOnly)
                .filter(entry -> Stream.of(Constant.CRITICAL_TEMPERATURE, Constant.WAGNER_A, Constant.WAGNER_B)
                        .allMatch(constant -> Math.abs(chemical.get(constant)
                                                / entry.chemical().get(constant)
                                        - 1)
                                < ROUNDING))
                .findFirst();
    }

    /** To end a line that describes a chemical; empty for one that can be a NAPL. */
    public static String remarkOn(Chemical chemical) {
        return dissolvedOnly(chemical)
                .map(entry -> "; dissolved only, being " + entry.insteadOfNapl())
                .orElse("");
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s,_\\p{Pd}]", "");
    }

    private static Entry entry(CSVRecord row) {
        Chemical chemical = new Chemical();
        List<String> missing = new ArrayList<>();
        for (Field field : ChemicalBlock.FIELDS) {
            String value = OF_THE_SITE.contains(field) ? "0" : row.get(field.label());
            if (value.isEmpty()) {
                missing.add(field.label());
            } else {
                chemical = chemical.with(ChemicalBlock.constant(field), Double.parseDouble(value));
            }
        }
        List<String> names = List.of(row.get("names").split("\\|"));
        return new Entry(
                row.get("name"),
                names.get(0),
                names.subList(1, names.size()),
                row.get("CAS"),
                row.get("dissolved only"),
                chemical,
                List.of(row.get("source").split("; ")),
                List.copyOf(missing));
    }
}
