package org.plumecast.inversion.internal.observation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/** Reads files of measurements. Each row in them becomes an observation, is set aside with a reason, or is an error. */
public final class ObservationReader {
    private static final int MOST_VALUES = 100_000;
    private static final int MOST_PROBLEMS = 30;
    /** With no error given, the weight of an output's values is this share of their root mean square. */
    private static final double ASSUMED_ERROR = 0.05;

    private final Vocabulary words;
    private final List<SheetReader> tables = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();

    private ObservationReader(Vocabulary words) {
        this.words = words;
    }

    /**
     * @throws BadInput with the files' mistakes, each at its line
     * @throws Refusal where the study names a column, a sheet or an analyte that no file has
     */
    public static Observations read(
            List<ObservationFile> files, FileTerms terms, Analytes analytes, List<Observable> outputs) {
        return new ObservationReader(new Vocabulary(new OutputNames(outputs), analytes, terms)).read(files);
    }

    private Observations read(List<ObservationFile> files) {
        for (ObservationFile file : files) {
            Path path = file.path();
            for (Sheet sheet : Workbook.isOne(path) ? Workbook.read(path, words) : DelimitedText.read(path, words)) {
                tables.add(new SheetReader(sheet, file, words, this::refuse));
            }
        }
        requireTermsFound();
        stopOnProblems();
        List<Measurement> found = new ArrayList<>();
        for (SheetReader table : tables) {
            table.read(found::add);
            requireFew(found.size(), table.sheet().file());
        }
        List<Measurement> used = Duplicates.settle(found);
        List<Observation> all = used.stream().map(ObservationReader::withError).toList();
        boolean stated = all.stream().anyMatch(each -> !Double.isNaN(each.sd()));
        IntStream.range(0, all.size())
                .filter(i -> stated && Double.isNaN(all.get(i).sd()))
                .mapToObj(used::get)
                .forEach(each -> each.table()
                        .refuse(
                                each.line(),
                                "this value of " + each.output().name()
                                        + " has no sd, and the study gives it no error"));
        stopOnProblems();
        requireAnalyteFound(used);

        List<RowAccount> accounts = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (SheetReader table : tables) {
            List<Measurement> own =
                    used.stream().filter(each -> each.table() == table).toList();
            RowAccount account = table.account(own);
            accounts.add(account);
            Stream.concat(table.notes(account).stream(), repeats(own))
                    .forEach(note -> notes.add("In " + account.title() + ", " + note));
        }
        if (used.isEmpty()) {
            throw new BadInput(
                    accounts.stream().map(ObservationReader::nothingIn).toList());
        }
        return new Observations(accounts.get(0).file(), stated ? all : withAssumedErrors(all), stated, notes, accounts);
    }

    static void requireFew(int values, String file) {
        if (values > MOST_VALUES) {
            throw new BadInput(new Problem(
                    file, 0, 0, "more than the limit of 100,000 values to fit; thin a logger's record, or average it"));
        }
    }

    /** A name that is mistyped would otherwise change nothing, in silence. */
    private void requireTermsFound() {
        FileTerms terms = words.terms();
        List<String> sheets = tables.stream()
                .map(table -> table.sheet().name())
                .filter(name -> !name.isEmpty())
                .toList();
        for (String name : terms.sheets()) {
            Refusal.unless(sheets.stream().anyMatch(name::equalsIgnoreCase), Suggestion.unknown("sheet", name, sheets));
        }
        List<Header> headers = tables.stream().map(SheetReader::header).toList();
        Stream.concat(
                        terms.ignored().stream(),
                        terms.columns().values().stream().flatMap(List::stream))
                .filter(name -> headers.stream()
                        .noneMatch(header -> IntStream.range(0, header.row().width())
                                .anyMatch(column -> header.isAmong(column, List.of(name)))))
                .findFirst()
                .ifPresent(name -> {
                    throw new Refusal(Suggestion.unknown(
                            "column",
                            name,
                            headers.stream()
                                    .flatMap(header -> header.row().cells().stream())
                                    .toList()));
                });
    }

    /** A fit to the water levels alone must not pass for one to the chemical. */
    private void requireAnalyteFound(List<Measurement> used) {
        Analytes analytes = words.analytes();
        List<String> others = tables.stream()
                .flatMap(table -> table.routing().unmodelled().stream())
                .distinct()
                .toList();
        Set<String> found = tables.stream()
                .flatMap(table -> table.routing().species().stream())
                .collect(Collectors.toSet());
        boolean fitted = used.stream().anyMatch(each -> each.output().kind() != Observable.Kind.HEAD);
        boolean none = found.isEmpty() && !fitted && !others.isEmpty();
        for (Analytes.Species species : analytes.species()) {
            if (!species.names().isEmpty() && !found.contains(species.key()) && (species.stated() || none)) {
                throw new Refusal("no row is of " + species.names().get(0)
                        + (others.isEmpty() && found.isEmpty()
                                ? "; name the column of analytes under columns, as in {analyte: Substance}"
                                : (others.isEmpty() ? "" : "; the analytes are " + Prose.list(others))
                                        + ". Say which is the model's with analyte"));
            }
        }
    }

    private static Problem nothingIn(RowAccount account) {
        return new Problem(
                account.file(),
                0,
                0,
                "the file holds no observation"
                        + account.setAside().stream()
                                .map(rows -> "; " + rows.describe())
                                .collect(Collectors.joining()));
    }

    private static Observation withError(Measurement measurement) {
        Observation read = measurement.observation();
        ErrorModel error = measurement.output().error();
        if (read.ownSd() || error == null) {
            return read;
        }
        double sd = error.sd(read.value());
        if (sd == 0) {
            measurement
                    .table()
                    .refuse(
                            read.line(),
                            read.output()
                                    + ": the error of this value comes out as zero; give an absolute error or an sd, or write a non-detect as <limit");
        }
        return withSd(read, sd);
    }

    private static Observation withSd(Observation read, double sd) {
        return new Observation(read.output(), read.time(), read.value(), sd, read.nonDetect(), read.line(), false);
    }

    private static Stream<String> repeats(List<Measurement> used) {
        Set<List<?>> seen = new HashSet<>();
        List<Integer> lines = used.stream()
                .map(Measurement::observation)
                .filter(each -> !seen.add(Arrays.asList(each.output(), each.time(), each.value())))
                .map(Observation::line)
                .distinct()
                .toList();
        return lines.isEmpty()
                ? Stream.empty()
                : Stream.of("values that repeat an earlier one at the same time count as new measurements ("
                        + RowAccount.listed(lines) + ").");
    }

    private static List<Observation> withAssumedErrors(List<Observation> all) {
        Map<String, Double> meanSquares = all.stream()
                .collect(Collectors.groupingBy(
                        Observation::output, Collectors.averagingDouble(each -> each.value() * each.value())));
        return all.stream()
                .map(each -> {
                    double size = Math.sqrt(meanSquares.getOrDefault(each.output(), 0.0));
                    return withSd(each, ASSUMED_ERROR * (size > 0 ? size : 1));
                })
                .toList();
    }

    private void refuse(Problem problem) {
        problems.add(problem);
        if (problems.size() == MOST_PROBLEMS) {
            problems.add(new Problem(problem.file(), 0, 0, "stopped after " + MOST_PROBLEMS + " mistakes"));
            stopOnProblems();
        }
    }

    private void stopOnProblems() {
        if (!problems.isEmpty()) {
            problems.sort(Comparator.comparing(Problem::file)
                    .thenComparingInt(problem -> problem.line() == 0 ? Integer.MAX_VALUE : problem.line()));
            throw new BadInput(problems);
        }
    }
}
