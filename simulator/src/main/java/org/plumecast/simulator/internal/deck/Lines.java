package org.plumecast.simulator.internal.deck;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.mesh.MeshLimits;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

/** The lines of one file, read from first to last. */
final class Lines {
    /** Closes CONNE, GENER or INCON in a file that T2VOC wrote. */
    static final String CONTINUATION = "+++";

    /** Begins a line that counts columns. No record can, so it is passed over wherever it stands. */
    private static final String RULER = "----*";

    /** T2VOC reads no further, so a remark beyond it leaves a line blank. */
    private static final String BLANK_RECORD = " ".repeat(80);

    private static final char NO_BREAK_SPACE = 0xa0;

    private final String file;
    private final String text;
    private final Remarks remarks;
    private int position;
    private int number;
    private @Nullable Line ahead;
    private @Nullable List<String> copies;
    private int lastMissing = -1;

    Lines(String file, String text, Remarks remarks) {
        this.file = file;
        this.text = text.replace(NO_BREAK_SPACE, ' ');
        this.remarks = remarks;
        if (text.length() > 2 * MeshLimits.ELEMENTS && text.lines().count() > MeshLimits.ELEMENTS) {
            requireMeshWithinLimits();
        }
    }

    /** Counts the records of ELEME and CONNE before any is kept, since too many would fill the heap first. */
    private void requireMeshWithinLimits() {
        Keyword block = null;
        int records = 0;
        for (Line line = next(); !atEnd() && block != Keyword.ENDCY && block != Keyword.ENDFI; line = next()) {
            if (Keyword.standsAlone(line.text())) {
                block = Keyword.opening(line.text());
                records = 0;
            } else if (line.isBlank() || line.text().startsWith(CONTINUATION)) {
                block = null;
            } else if (block == Keyword.ELEME && ++records > MeshLimits.ELEMENTS) {
                throw new BadInput(new Problem(file, line.number(), 0, MeshLimits.TOO_MANY_ELEMENTS));
            } else if (block == Keyword.CONNE && ++records > MeshLimits.CONNECTIONS) {
                throw new BadInput(new Problem(file, line.number(), 0, MeshLimits.TOO_MANY_CONNECTIONS));
            }
        }
        position = 0;
        number = 0;
        ahead = null;
    }

    String file() {
        return file;
    }

    boolean atEnd() {
        peek();
        return ahead == null;
    }

    /** The next line, which stays the next. It is blank at the end of the file. */
    Line peek() {
        while (ahead == null && position < text.length()) {
            int end = text.indexOf('\n', position);
            end = end < 0 ? text.length() : end;
            String typed = text.substring(position, end).stripTrailing();
            position = end + 1;
            if (++number == 1 || !typed.startsWith(RULER)) {
                ahead = new Line(file, number, typed.startsWith(BLANK_RECORD) ? "" : typed, remarks);
            }
        }
        return ahead != null ? ahead : new Line(file, number, "", remarks);
    }

    Line next() {
        Line line = peek();
        ahead = null;
        if (copies != null) {
            copies.add(line.text());
        }
        return line;
    }

    /** Adds the text of every line that is read from now on to the list, or with null stops doing so. */
    void copyTo(@Nullable List<String> list) {
        copies = list;
    }

    /** Whether the file ends here, or another block begins. */
    boolean atKeyword() {
        return atEnd() || Keyword.standsAlone(peek().text());
    }

    /** The record that must come now, given by any of its fields. */
    Line record(Field field) {
        if (!atKeyword()) {
            return next().as(field);
        }
        Line found = peek();
        if (lastMissing != found.number()) {
            lastMissing = found.number();
            found.refuse(
                    0,
                    "record " + field.record + " is missing: "
                            + (atEnd()
                                    ? "the file ends here"
                                    : "block " + Keyword.opening(found.text()) + " begins here"));
        }
        return found.missing();
    }

    /** Whether a block of any length has another record. If not, its closing blank line is passed. */
    boolean hasRecord() {
        if (atKeyword() || atContinuation()) {
            return false;
        }
        if (peek().isBlank()) {
            next();
            return false;
        }
        return true;
    }

    boolean atContinuation() {
        return peek().text().startsWith(CONTINUATION);
    }

    /** Passes a {@code +++} record and the cross-references after it, which the names make needless. */
    void skipCrossReferences() {
        if (atContinuation()) {
            do {
                next();
            } while (!atEnd() && peek().text().chars().allMatch(c -> c == ' ' || c == '*' || Character.isDigit(c)));
        }
    }

    /** A value of a list that runs over several lines, and where it stands. */
    record Entry(Line line, Field field, int index, double value) {
        boolean require(boolean holds, String rule) {
            return line.require(holds, field, index, rule);
        }
    }

    /** Reads so many values, or fewer if the records run out, which is reported. */
    List<Entry> list(Field field, int count, String subject) {
        List<Entry> entries = new ArrayList<>();
        while (entries.size() < count) {
            boolean missing = atKeyword();
            Line line = record(field).about(subject);
            if (missing) {
                break;
            }
            for (int place = 0; place < field.count; place++) {
                int index = entries.size();
                if (index < count) {
                    entries.add(new Entry(line, field, index, line.real(field, index)));
                } else if (FortranNumber.parse(line.word(field, place), 0) > 0) {
                    line.warn(field, index, "only " + count + " values were announced, so this one is not read");
                    break;
                }
            }
        }
        return entries;
    }

    static List<Double> values(List<Entry> entries) {
        return entries.stream().map(Entry::value).toList();
    }

    /** Reports the first value that is below the one before it. */
    static void requireAscending(List<Entry> entries) {
        for (int i = 1; i < entries.size(); i++) {
            Entry before = entries.get(i - 1);
            Entry entry = entries.get(i);
            if (entry.value() < before.value()) {
                entry.require(false, "must not be below the " + FortranNumber.brief(before.value()) + " before it");
                return;
            }
        }
    }
}
