package org.plumecast.app.internal.yaml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in the file, with the key that it stands under. Asked for what it is not, it throws; {@link #read} notes
 * that, so that reading goes on elsewhere.
 */
public final class Entry {
    private static final int LONGEST_QUOTED = 60;
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d?-\\d\\d?([ T].*)?");
    private static final Pattern YEAR = Pattern.compile("(19|20|21)\\d\\d(\\.\\d+)?");

    private final YamlDocument document;
    private final String key;
    private final Node keyNode;
    private final Node node;
    private final Conventions conventions;

    Entry(YamlDocument document, String key, Node keyNode, Node node) {
        this(document, key, keyNode, node, Conventions.SI);
    }

    private Entry(YamlDocument document, String key, Node keyNode, Node node, Conventions conventions) {
        this.conventions = conventions;
        this.document = document;
        this.key = key;
        this.keyNode = keyNode;
        this.node = node;
    }

    /** Ends a {@link #read} that cannot go on because of a mistake that has been noted already. */
    public static BadInput noted() {
        return new BadInput(List.of());
    }

    /** The same value, with all below it, read under other conventions. */
    public Entry under(Conventions other) {
        return new Entry(document, key, keyNode, node, other);
    }

    Conventions conventions() {
        return conventions;
    }

    /** A section that has no keys, at this entry's place. It stands for one that the user need not write. */
    public YamlMapping blankSection() {
        return new YamlMapping(document, this, new MappingNode(Tag.MAP, List.of(), DumperOptions.FlowStyle.FLOW));
    }

    public String key() {
        return key;
    }

    /** The key itself, as a value with a place. */
    public Entry name() {
        return new Entry(document, "", keyNode, keyNode);
    }

    /** Empty where the reader found a mistake. A {@link Refusal} is given this entry's place. */
    public <T> Optional<T> read(Function<Entry, T> reader) {
        try {
            return Optional.of(reader.apply(this));
        } catch (Refusal refusal) {
            report(refusal.reason());
        } catch (BadInput mistakes) {
            mistakes.problems().forEach(document::report);
        }
        return Optional.empty();
    }

    /** Whether the check found no mistake. */
    public boolean passes(Runnable check) {
        return read(entry -> {
                    check.run();
                    return entry;
                })
                .isPresent();
    }

    public void report(String cause) {
        document.report(problem(cause));
    }

    public void warn(String cause) {
        document.warn(problem(cause));
    }

    public BadInput mistake(String cause) {
        return new BadInput(problem(cause));
    }

    /** Counts the values that this one stands for towards the file's limit. */
    public void expandsTo(int count) {
        document.count(count);
    }

    public boolean isSection() {
        return node instanceof MappingNode;
    }

    public boolean isBlank() {
        return node.getTag().equals(Tag.NULL);
    }

    public YamlMapping section() {
        if (node instanceof MappingNode mapping) {
            YamlMapping section = new YamlMapping(document, this, mapping);
            document.opened(section);
            return section;
        }
        throw expected("keys with values, as in {key: value}");
    }

    /** The items of a list; anything else is a list of one. */
    public List<Entry> items() {
        if (!(node instanceof SequenceNode list)) {
            return List.of(this);
        }
        document.count(list.getValue().size());
        return list.getValue().stream()
                .map(item -> new Entry(document, key, item, item, conventions))
                .toList();
    }

    /** @param form as the user should write it, such as {@code [low, high]} */
    public List<Entry> items(int count, String form) {
        if (!(node instanceof SequenceNode list) || list.getValue().size() != count) {
            throw expected(form);
        }
        return items();
    }

    /** Reads one or more items, and notes the mistakes of all. */
    public <T> List<T> each(Function<Entry, T> reader) {
        List<Entry> items = items();
        if (items.isEmpty()) {
            throw mistake("the list is empty");
        }
        List<T> values =
                items.stream().flatMap(item -> item.read(reader).stream()).toList();
        if (values.size() < items.size()) {
            throw noted();
        }
        return values;
    }

    /** Reads a list of a fixed length. */
    public <T> List<T> each(int count, String form, Function<Entry, T> reader) {
        items(count, form);
        return each(reader);
    }

    /** As it was typed: {@code no} and {@code 010} stay text. */
    public String text() {
        return scalar("text");
    }

    public double number() {
        return amount(Unit.si(""));
    }

    /**
     * A number, or text such as {@code 30 d}. A time may be a date, where the conventions give a start.
     *
     * @param unit of the result, and of a bare number; null where another mistake has left it unknown
     */
    public double amount(@Nullable Unit unit) {
        if (isDate() && (unit == null || unit.base().equals("s"))) {
            return sinceStart(unit);
        }
        boolean dated = conventions.start() != null && Unit.si("s").equals(unit);
        Amount amount = Amount.parse(scalar("a number"))
                .orElseThrow(() -> expected(dated ? "a time as in 20 y, or a date as in 2019-03-01" : "a number"));
        if (amount.unit().isEmpty()) {
            if (dated && YEAR.matcher(text()).matches()) {
                throw mistake("a bare time is in seconds; for the year, write a date, as in " + text() + "-01-01");
            }
            return Conventions.SI.length().equals(unit) ? conventions.length().toSi(amount.value()) : amount.value();
        }
        if (unit == null) {
            throw noted();
        }
        try {
            return amount.in(unit);
        } catch (Refusal refusal) {
            throw mistake(refusal.reason());
        }
    }

    public boolean isDate() {
        return node instanceof ScalarNode scalar
                && DATE.matcher(scalar.getValue()).matches();
    }

    private double sinceStart(@Nullable Unit unit) {
        LocalDateTime start = conventions.start();
        if (unit == null || !conventions.known()) {
            throw noted();
        }
        if (start == null) {
            throw mistake("a date needs the site's start_date; else give the time since the start, as in 20 y");
        }
        return unit.fromSi(Duration.between(start, date()).getSeconds());
    }

    /** The first unit of this base that is written in this value, or below it. */
    public Optional<Unit> writtenUnit(String base) {
        return scalars(node, 0)
                .flatMap(text -> Amount.parse(text).stream())
                .flatMap(amount -> amount.unit().isEmpty() ? Stream.empty() : Unit.find(amount.unit(), base).stream())
                .findFirst();
    }

    /** Whether a date is written in this value, or below it. */
    public boolean holdsDate() {
        return scalars(node, 0).anyMatch(DATE.asMatchPredicate());
    }

    /** The first number other than zero that has no unit, in this value or below it. */
    public Optional<String> firstBareNumber() {
        return scalars(node, 0)
                .filter(text -> Amount.parse(text)
                        .filter(amount -> amount.unit().isEmpty() && amount.value() != 0)
                        .isPresent())
                .findFirst();
    }

    /** Down to the values of a prior, but for a logarithm, which has no unit. An alias may lead on for ever. */
    private static Stream<String> scalars(Node from, int depth) {
        if (from instanceof ScalarNode scalar) {
            return Stream.of(scalar.getValue());
        }
        Stream<Node> below = from instanceof SequenceNode list
                ? list.getValue().stream()
                : ((MappingNode) from)
                        .getValue().stream()
                                .filter(pair -> !(pair.getKeyNode() instanceof ScalarNode name
                                        && name.getValue().endsWith("log10")))
                                .map(NodeTuple::getValueNode);
        return depth > 2 ? Stream.empty() : below.limit(10).flatMap(each -> scalars(each, depth + 1));
    }

    public double positive(@Nullable Unit unit) {
        double value = amount(unit);
        if (value <= 0) {
            throw expected("a number above zero");
        }
        return value;
    }

    public int count(int least, int most) {
        double value = number();
        if (value != Math.rint(value) || value < least || value > most) {
            throw expected("a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    public LocalDateTime date() {
        String text = text().replace(' ', 'T');
        try {
            return text.contains("T")
                    ? LocalDateTime.parse(text)
                    : LocalDate.parse(text).atStartOfDay();
        } catch (DateTimeParseException e) {
            throw expected("a date as in 2019-03-01 or 2019-03-01 14:30");
        }
    }

    /** A time in s from the model's time zero. */
    public double time() {
        return amount(Unit.si("s"));
    }

    public long whole() {
        try {
            return Long.parseLong(scalar("a whole number"));
        } catch (NumberFormatException e) {
            throw expected("a whole number");
        }
    }

    public boolean flag() {
        return switch (scalar("true or false").toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw expected("true or false");
        };
    }

    /** One of some words, in any letter case. */
    public String choice(Collection<String> words) {
        String typed = text().strip();
        return words.stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> mistake(
                        Suggestion.unknown("choice", typed, words) + " The choices are " + String.join(", ", words)));
    }

    /** The constant whose name this is, written in lower case with hyphens. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> words = Stream.of(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return type.getEnumConstants()[words.indexOf(choice(words))];
    }

    /** The place of this name among those of its kind. */
    public int indexIn(List<String> names, String kind) {
        int index = names.indexOf(text());
        if (index < 0) {
            throw mistake(Suggestion.unknown(kind, text(), names));
        }
        return index;
    }

    /** A file that exists, relative to this one. A backslash divides folders on every system. */
    public Path file() {
        try {
            Path file = document.file().resolveSibling(text().replace('\\', '/'));
            Path tidy = file.normalize();
            if (!Files.exists(file)) {
                throw mistake("no such file: " + tidy);
            }
            // Behind a symbolic link, ".." does not lead where it seems to.
            return Files.exists(tidy) && Files.isSameFile(file, tidy) ? tidy : file;
        } catch (InvalidPathException | IOException e) {
            throw mistake("not a usable path: " + e.getMessage());
        }
    }

    public BadInput expected(String what) {
        return mistake("expected " + what + ", found " + found());
    }

    private String scalar(String what) {
        if (node instanceof ScalarNode scalar && !isBlank()) {
            return scalar.getValue();
        }
        throw expected(what);
    }

    private String found() {
        if (node instanceof ScalarNode scalar) {
            String typed = scalar.getValue();
            return isBlank()
                    ? "nothing"
                    : '"'
                            + (typed.length() > LONGEST_QUOTED ? typed.substring(0, LONGEST_QUOTED) + "..." : typed)
                            + '"';
        }
        return node instanceof SequenceNode list
                ? "a list of " + list.getValue().size()
                : "keys with values";
    }

    /** A mistake of a whole section is shown at its key, since its first line may be innocent. */
    private Problem problem(String cause) {
        return document.at((isSection() ? keyNode : node).getStartMark(), key.isEmpty() ? cause : key + ": " + cause);
    }
}
