package org.plumecast.app.internal.study;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.store.StudyRunner;
import org.plumecast.simulator.internal.text.Refusal;

/** The names that a user gives, and what each kind must be safe as. */
enum NameRules {
    /** A column of the table of runs. */
    PARAMETER,
    /** A cell of a table, and a heading in a file of observations. */
    OUTPUT,
    /** An analysis's folder or a stage's best-fit deck, on any system. */
    FILE;

    private static final int LONGEST = 64;
    private static final int MOST = 10_000;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]*");
    private static final Pattern LINE = Pattern.compile("\\S(\\P{Cc}*\\S)?");
    private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|com\\d|lpt\\d");

    /** As {@link #entries}, for a section that a study cannot do without. */
    List<Entry> atLeastOne(Entry section) {
        List<Entry> entries = entries(section);
        Refusal.unless(!entries.isEmpty(), "a study needs at least one");
        return entries;
    }

    /** The entries of a section whose keys are such names. Those that are unsafe are noted, and kept. */
    List<Entry> entries(Entry section) {
        List<Entry> entries = section.isBlank() ? List.of() : section.section().all();
        Refusal.unless(entries.size() <= MOST, "more than the limit of " + MOST);
        Map<String, String> taken = new HashMap<>();
        for (Entry entry : entries) {
            String name = entry.key();
            String twin = taken.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
            entry.name().passes(() -> {
                check(name);
                Refusal.unless(
                        twin == null, "the name \"" + name + "\" differs from \"" + twin + "\" only in letter case");
            });
        }
        return entries;
    }

    /** @throws Refusal where the name is unsafe */
    void check(String name) {
        Refusal.unless(name.length() <= LONGEST, "a name has at most " + LONGEST + " characters");
        String quoted = "the name \"" + name + "\" ";
        Refusal.unless(
                (this == OUTPUT ? LINE : WORD).matcher(name).matches(),
                quoted
                        + (this == OUTPUT
                                ? "must be one line, with no space at either end"
                                : "may hold only letters, digits, _ and -"));
        Refusal.unless(
                this != PARAMETER || !StudyRunner.isReservedColumn(name),
                quoted + "is taken by a column of runs.parquet");
        Refusal.unless(this != FILE || !DEVICE.matcher(name).matches(), quoted + "cannot be that of a file on Windows");
    }
}
