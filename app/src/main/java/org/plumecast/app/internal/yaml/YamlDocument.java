package org.plumecast.app.internal.yaml;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.TextFile;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.ReaderException;

/** One file, and the mistakes found in it so far. */
public final class YamlDocument {
    public static final int MEGABYTES = 1;

    private static final int DEPTH = 20;
    private static final int ALIASES = 1000;
    private static final int VALUES = 1_000_000;
    private static final int MISTAKES_LISTED = 200;
    /** The signs in units are left out: where one is misread, the unit is refused. */
    private final Path file;

    private final String text;
    private final Node root;
    private final List<YamlMapping> sections = new ArrayList<>();
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final List<Problem> warnings = new ArrayList<>();
    private long values;

    /** @throws BadInput where the file is not YAML, or is past a limit */
    public YamlDocument(Path file) {
        this.file = file;
        this.text = TextFile.read(file, MEGABYTES);
        this.root = parse();
        TextFile.codePageDoubt(file).ifPresent(this::warn);
    }

    public Path file() {
        return file;
    }

    public String text() {
        return text;
    }

    public Entry root() {
        return new Entry(this, "", root, root);
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** @throws BadInput with every mistake so far and every key that nobody asked for: this file's first, in order */
    public void requireSound() {
        sections.forEach(YamlMapping::reportUnknownKeys);
        sections.clear();
        if (!problems.isEmpty()) {
            throw mistakes();
        }
    }

    /** Aliases and ranges let a small file stand for a huge one. */
    void count(int more) {
        values += more;
        if (values > VALUES) {
            throw new BadInput(
                    at(null, "more than the limit of " + VALUES + " values, with aliases and ranges written out"));
        }
    }

    void opened(YamlMapping section) {
        sections.add(section);
    }

    void report(Problem problem) {
        problems.add(problem);
        if (problems.size() > MISTAKES_LISTED && isOwn(problem)) {
            throw mistakes();
        }
    }

    void warn(Problem warning) {
        warnings.add(warning);
    }

    Problem at(@Nullable Mark mark, String cause) {
        return mark == null
                ? new Problem(file.toString(), 0, 0, cause)
                : new Problem(file.toString(), mark.getLine() + 1, mark.getColumn() + 1, cause);
    }

    private boolean isOwn(Problem problem) {
        return problem.file().equals(file.toString());
    }

    private BadInput mistakes() {
        List<Problem> own = problems.stream()
                .filter(this::isOwn)
                .sorted(Comparator.comparingInt(Problem::line).thenComparingInt(Problem::column))
                .toList();
        List<Problem> listed = new ArrayList<>(own);
        problems.stream().filter(problem -> !isOwn(problem)).forEach(listed::add);
        if (problems.size() > MISTAKES_LISTED && !own.isEmpty()) {
            listed.add(at(null, "too many mistakes; there may be more"));
        }
        return new BadInput(listed);
    }

    private Problem at(int index, String cause) {
        int line = 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
        return new Problem(file.toString(), line, index - text.lastIndexOf('\n', index), cause);
    }

    private Node parse() {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(DEPTH);
        options.setMaxAliasesForCollections(ALIASES);
        // Text pasted from a page has no-break spaces, and JSON may be indented with tabs. YAML allows neither.
        String plain = text.replace('\u00a0', ' ');
        if (plain.stripLeading().startsWith("{")) {
            plain = plain.replace('\t', ' ');
        }
        try {
            Node node = new Yaml(options).compose(new StringReader(plain));
            if (node == null) {
                throw new BadInput(at(null, "the file is empty"));
            }
            requireWholeCharacters(node, Collections.newSetFromMap(new IdentityHashMap<>()));
            return node;
        } catch (MarkedYAMLException e) {
            throw new BadInput(at(e.getProblemMark(), explain(e)));
        } catch (ReaderException e) {
            String cause = String.format(Locale.ROOT, "the character U+%04X is not allowed", e.getCodePoint());
            throw new BadInput(at(plain.indexOf(e.getCodePoint()), cause));
        } catch (YAMLException e) {
            throw new BadInput(
                    at(null, "past a limit of " + DEPTH + " levels or " + ALIASES + " aliases: " + e.getMessage()));
        }
    }

    /** An escape can name half of a surrogate pair, which no file or terminal can hold. */
    private void requireWholeCharacters(Node node, Set<Node> visited) {
        if (!visited.add(node)) {
            return;
        }
        if (node instanceof ScalarNode scalar
                && scalar.getValue().codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            throw new BadInput(at(
                    node.getStartMark(), "an escape in this text is half of a character; type the character itself"));
        }
        if (node instanceof SequenceNode list) {
            list.getValue().forEach(item -> requireWholeCharacters(item, visited));
        } else if (node instanceof MappingNode mapping) {
            for (NodeTuple pair : mapping.getValue()) {
                requireWholeCharacters(pair.getKeyNode(), visited);
                requireWholeCharacters(pair.getValueNode(), visited);
            }
        }
    }

    private static String explain(MarkedYAMLException e) {
        String problem = String.valueOf(e.getProblem());
        if (problem.contains("(TAB)")) {
            return "a tab; YAML is indented with spaces";
        }
        if (problem.contains("mapping values are not allowed")) {
            return "a colon where none can stand; check the indentation, or put text with a colon in quotes";
        }
        if (problem.contains("unknown escape") || problem.contains("escape sequence")) {
            return "a backslash between double quotes; write / in a path, or use single quotes";
        }
        Mark begun = e.getContextMark();
        return "not valid YAML: " + problem
                + (begun == null ? "" : " (" + e.getContext() + " from line " + (begun.getLine() + 1) + ")");
    }
}
