package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumecast.inversion.internal.observation.RowAccount.SetAside;

/** Counts what becomes of a table's rows. A row with several values is used if any of them is. */
final class RowTally {
    static final String NO_VALUE = "no value";
    static final String COMMENT = "a comment, or the header again";

    private record Reason(String text, Set<String> names, BitSet lines) {}

    private final BitSet used = new BitSet();
    private final Map<String, Reason> reasons = new LinkedHashMap<>();

    void use(int line) {
        used.set(line);
    }

    /** @param name of the analyte, well or code concerned; may be empty */
    void setAside(int line, String reason, String name) {
        Reason own = reasons.computeIfAbsent(reason, text -> new Reason(text, new LinkedHashSet<>(), new BitSet()));
        own.lines().set(line);
        if (!name.isEmpty()) {
            own.names().add(name);
        }
    }

    int used() {
        return used.cardinality();
    }

    /** Each row that is not used, under one reason. An empty cell is its reason only if it has no other. */
    List<SetAside> rowsSetAside() {
        BitSet counted = (BitSet) used.clone();
        List<SetAside> all = new ArrayList<>();
        reasons.values().stream()
                .sorted(Comparator.comparing(reason -> reason.text().equals(NO_VALUE)))
                .forEach(reason -> {
                    BitSet lines = (BitSet) reason.lines().clone();
                    lines.andNot(counted);
                    counted.or(lines);
                    add(all, reason, lines);
                });
        return all;
    }

    /** What was left out of the rows that are used, but for empty cells. */
    List<SetAside> valuesSetAside() {
        List<SetAside> all = new ArrayList<>();
        for (Reason reason : reasons.values()) {
            BitSet lines = (BitSet) reason.lines().clone();
            lines.and(reason.text().equals(NO_VALUE) ? new BitSet() : used);
            add(all, reason, lines);
        }
        return all;
    }

    private static void add(List<SetAside> all, Reason reason, BitSet lines) {
        if (!lines.isEmpty()) {
            all.add(new SetAside(
                    reason.text(),
                    List.copyOf(reason.names()),
                    lines.stream().boxed().toList()));
        }
    }
}
