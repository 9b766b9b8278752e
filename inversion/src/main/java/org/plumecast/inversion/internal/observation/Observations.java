package org.plumecast.inversion.internal.observation;

import java.util.List;
import java.util.Objects;

/**
 * The measurements of a study, in the order of their files.
 *
 * @param file the first of the files
 * @param errorsStated false where neither the file nor the study gives any error, so that each {@code sd} is only a
 *     weight and a fit must take the size of the errors from its residuals
 * @param notes whole sentences on what in the files was not read as an observation
 * @param accounts what became of the rows of each table
 */
public record Observations(
        String file, List<Observation> all, boolean errorsStated, List<String> notes, List<RowAccount> accounts) {
    public Observations {
        all = List.copyOf(all);
        notes = List.copyOf(notes);
        accounts = List.copyOf(accounts);
    }

    /** Of values that were not read from a table. */
    public Observations(String file, List<Observation> all, boolean errorsStated, List<String> notes) {
        this(file, all, errorsStated, notes, List.of());
    }

    /** The same files, with these in the place of their observations. */
    public Observations with(List<Observation> others) {
        return new Observations(file, others, errorsStated, notes, accounts);
    }

    public List<String> files() {
        return accounts.isEmpty()
                ? List.of(file)
                : accounts.stream().map(RowAccount::file).distinct().toList();
    }

    /** Where one stands, as in {@code wells.csv:14}. */
    public String place(Observation observation) {
        return accounts.stream()
                        .filter(account -> account.values().stream().anyMatch(source -> source.isOf(observation)))
                        .map(RowAccount::file)
                        .findFirst()
                        .orElse(file)
                + ":" + observation.line();
    }

    public List<Observation> of(String output) {
        return all.stream().filter(each -> each.output().equals(output)).toList();
    }

    /** The times, in s, ascending and distinct, that the output must have among its own. */
    public List<Double> times(String output) {
        return of(output).stream()
                .map(Observation::time)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    }
}
