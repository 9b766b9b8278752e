package org.plumecast.simulator.internal.deck;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.text.Problem;

/** One record, cut into fields by column. A field that cannot be read is reported, and counts as zero. */
final class Line {
    private static final int LAST_IN_SEQUENCE = 99;

    private final String file;
    private final int number;
    private final String text;
    private final Remarks remarks;
    private String subject = "";
    private boolean faulty;
    /** The columns mean nothing, which has been reported once for the whole line. */
    private boolean unreadable;

    Line(String file, int number, String text, Remarks remarks) {
        this.file = file;
        this.number = number;
        this.text = text;
        this.remarks = remarks;
    }

    String text() {
        return text;
    }

    int number() {
        return number;
    }

    boolean isBlank() {
        return text.isEmpty();
    }

    /** Whether an error was reported here, so that checks across fields would only repeat it. */
    boolean faulty() {
        return faulty;
    }

    /** Names what the record describes, as in "rock SAND1", for its messages. */
    Line about(String newSubject) {
        subject = newSubject;
        return this;
    }

    /** Takes the line as the record that holds this field, and reports what lies outside that record's fields. */
    Line as(Field field) {
        BitSet covered = field.covered();
        int tab = text.indexOf('\t');
        if (tab >= 0 && tab < covered.length()) {
            giveUp(
                    tab + 1,
                    "a tab in record " + field.record + ": fields are cut by column, and a tab has no fixed "
                            + "width; replace it with blanks");
            return this;
        }
        int end = Math.min(text.length(), Field.COLUMNS);
        for (int at = covered.nextClearBit(0); at < end; at = covered.nextClearBit(at + 1)) {
            if (text.charAt(at) != ' ') {
                int next = covered.nextSetBit(at);
                warnOfStray(
                        field,
                        at,
                        text.substring(at, next < 0 ? end : Math.min(end, next)).strip());
                at = next < 0 ? end : next;
            }
        }
        return this;
    }

    /** Words outside the fields are a comment. A number there is out of place, or meant for a later TOUGH code. */
    private void warnOfStray(Field field, int at, String stray) {
        String first = stray.split(" ", 2)[0];
        double value = FortranNumber.parse(first, 0);
        boolean cutOff = at > 0 && text.charAt(at - 1) != ' ' && first.length() < 4 && !Double.isNaN(value);
        if (cutOff || Math.abs(value) > 0) {
            remarks.warn(
                    "numbers outside any field",
                    () -> problem(
                            at + 1,
                            "\"" + stray + "\" lies outside the fields of record " + field.record
                                    + ", so it is not read"));
        }
    }

    void giveUp(int column, String cause) {
        refuse(column, cause);
        unreadable = true;
    }

    /** Stands for a record that is missing, which has been reported. */
    Line missing() {
        Line absent = new Line(file, number, "", remarks);
        absent.faulty = true;
        absent.unreadable = true;
        return absent;
    }

    private String cut(Field field, int index) {
        int from = Math.min(text.length(), field.offset(index));
        return text.substring(from, Math.min(text.length(), from + field.width));
    }

    boolean has(Field field, int index) {
        return !cut(field, index).isBlank();
    }

    /** Leading blanks and case count, as they do in the name of a rock. */
    String label(Field field) {
        return cut(field, 0).stripTrailing();
    }

    String word(Field field) {
        return word(field, 0);
    }

    String word(Field field, int index) {
        return cut(field, index).strip().toUpperCase(Locale.ROOT);
    }

    /** Of an element or a source. */
    String name(Field field) {
        return ElementNames.normalise(cut(field, 0));
    }

    /** The names that a record with NSEQ stands for. */
    List<String> names(Field field, Field additional, Field increment) {
        String first = name(field);
        int count = integer(additional);
        int step = integer(increment);
        if (count == 0) {
            return List.of(first);
        }
        int start = ElementNames.number(first);
        long last = start + (long) count * step;
        if (count < 0 || count > LAST_IN_SEQUENCE) {
            refuse(additional, "must lie between 0 and 99, found " + count);
        } else if (start < 0) {
            refuse(additional, "a sequence needs a name that ends in a number, found \"" + first + "\"");
        } else if (last < 0 || last > LAST_IN_SEQUENCE) {
            refuse(
                    additional,
                    "the sequence from \"" + first + "\" would reach number " + last + ", and a name holds 0 to 99");
        } else {
            return IntStream.rangeClosed(0, count)
                    .mapToObj(i -> ElementNames.numbered(first, start + i * step))
                    .toList();
        }
        return List.of(first);
    }

    int integer(Field field) {
        return integer(field, 0);
    }

    int integer(Field field, int index) {
        String digits = packed(field, index);
        if (FortranNumber.isInteger(digits)) {
            return Integer.parseInt(digits);
        }
        if (!digits.isEmpty()) {
            refuseText(field, index, "a whole number");
        }
        return 0;
    }

    /** A count, or zero where it is refused. */
    int atLeast(int least, Field field) {
        int value = integer(field);
        return require(value >= least, field, least == 0 ? "must not be negative" : "must be at least " + least)
                ? value
                : 0;
    }

    double real(Field field) {
        return real(field, 0);
    }

    double real(Field field, int index) {
        String digits = packed(field, index);
        double value = FortranNumber.parse(digits, field.decimals);
        if (!Double.isFinite(value)) {
            refuseText(field, index, Double.isNaN(value) ? "a number" : "a number below 1.E308");
            return 0;
        }
        if (value != 0 && digits.indexOf('.') < 0) {
            remarks.warn(
                    "numbers without a decimal point",
                    () -> problem(
                            field,
                            index,
                            "\"" + digits + "\" has no decimal point, so Fortran's rule reads it as "
                                    + FortranNumber.brief(value) + "; add the point if you mean "
                                    + FortranNumber.brief(FortranNumber.parse(digits, 0))));
        }
        return value;
    }

    double notNegative(Field field) {
        double value = real(field);
        return require(value >= 0, field, "must not be negative") ? value : 0;
    }

    /** A blank or zero gives the default. */
    double positiveOr(double fallback, Field field) {
        double value = notNegative(field);
        return value == 0 ? fallback : value;
    }

    /** Fortran ignores blanks in a number. One between its digits mostly means that a neighbour has slipped in. */
    private String packed(Field field, int index) {
        String typed = unreadable ? "" : cut(field, index).strip();
        int blank = typed.indexOf(' ');
        if (blank < 0) {
            return typed;
        }
        String packed = typed.replace(" ", "");
        if ("EeDd+-".indexOf(typed.charAt(blank - 1)) < 0 && !Double.isNaN(FortranNumber.parse(packed, 0))) {
            remarks.warn(
                    "numbers with blanks inside",
                    () -> problem(
                            field,
                            index,
                            "\"" + typed + "\" is read as \"" + packed + "\"; check " + columns(field, index)));
        }
        return packed;
    }

    private void refuseText(Field field, int index, String expected) {
        String typed = cut(field, index).strip();
        String hint = typed.contains(",") ? "; write a decimal point, and no commas" : "";
        refuse(field, index, "expected " + expected + ", found \"" + typed + "\" in " + columns(field, index) + hint);
    }

    private static String columns(Field field, int index) {
        int first = field.offset(index) + 1;
        return field.width == 1 ? "column " + first : "columns " + first + "-" + (first + field.width - 1);
    }

    boolean require(boolean holds, Field field, String rule) {
        return require(holds, field, 0, rule);
    }

    boolean require(boolean holds, Field field, int index, String rule) {
        if (!holds) {
            String typed = cut(field, index).strip();
            refuse(
                    field,
                    index,
                    rule + ", found " + (typed.isEmpty() ? "blanks" : typed) + " in " + columns(field, index));
        }
        return holds;
    }

    void refuse(Field field, String cause) {
        refuse(field, 0, cause);
    }

    void refuse(Field field, int index, String cause) {
        report(problem(field, index, cause));
    }

    void refuse(int column, String cause) {
        report(problem(column, cause));
    }

    private void report(Problem problem) {
        faulty = true;
        if (!unreadable) {
            remarks.error(problem);
        }
    }

    /** Reports a sign that the file is another program's. */
    void refuseAsForeign(String cause) {
        faulty = true;
        if (!unreadable) {
            remarks.foreign(problem(0, "this is no T2VOC input: " + cause));
        }
    }

    void warn(Field field, String cause) {
        warn(field, 0, cause);
    }

    void warn(Field field, int index, String cause) {
        remarks.warn("warnings about " + field.label(), () -> problem(field, index, cause));
    }

    void warn(String kind, String cause) {
        remarks.warn(kind, () -> problem(0, cause));
    }

    private Problem problem(Field field, int index, String cause) {
        return problem(
                field.offset(index) + 1,
                field.label(index) + (subject.isEmpty() ? "" : " of " + subject) + ": " + cause);
    }

    private Problem problem(int column, String cause) {
        return new Problem(file, number, column, cause);
    }
}
