package org.plumecast.inversion.internal.observation;

import java.text.Normalizer;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A record of a file, with its cells trimmed. They share one string, since an export has millions of them. */
final class SheetRow {
    /** No cell that is read can be as long, and the cut keeps messages and matching short. */
    private static final int LONGEST_CELL = 1000;

    private static final Pattern SPACE = Pattern.compile("[\\s\\h]+");
    private static final Pattern INVISIBLE = Pattern.compile("[\u200b\ufeff]");
    private static final Pattern FULL_WIDTH = Pattern.compile("[\uff01-\uff5e]+");
    private static final BitSet NONE = new BitSet();

    private final int line;
    private final String text;
    private final int[] ends;
    private final BitSet numbers;

    /** @param line on which it starts, from 1 */
    SheetRow(int line, List<String> cells) {
        this(line, cells, NONE);
    }

    /** @param numbers the cells that a workbook stores as numbers; they are spelled with a decimal point */
    SheetRow(int line, List<String> cells, BitSet numbers) {
        this.line = line;
        this.numbers = numbers;
        StringBuilder all = new StringBuilder();
        ends = new int[cells.size()];
        for (int column = 0; column < ends.length; column++) {
            ends[column] = all.append(tidy(cells.get(column))).length();
        }
        text = all.toString();
    }

    private static String tidy(String cell) {
        boolean plain = !cell.contains("  ");
        for (int i = 0; plain && i < cell.length(); i++) {
            plain = cell.charAt(i) >= ' ' && cell.charAt(i) <= '~';
        }
        String tidy = plain
                ? cell.strip()
                : SPACE.matcher(narrow(cell)).replaceAll(" ").strip();
        return tidy.length() > LONGEST_CELL ? tidy.substring(0, LONGEST_CELL) + "..." : tidy;
    }

    /** Composed, with nothing invisible, and with full-width letters and digits as ordinary ones. */
    static String narrow(String text) {
        String composed = INVISIBLE
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll("");
        return FULL_WIDTH
                .matcher(composed)
                .replaceAll(wide -> Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
    }

    int line() {
        return line;
    }

    int width() {
        return ends.length;
    }

    int characters() {
        return text.length();
    }

    /** Empty beyond the row's end, and for the index -1 of a column that the file lacks. */
    String cell(int column) {
        return column >= 0 && column < ends.length
                ? text.substring(column == 0 ? 0 : ends[column - 1], ends[column])
                : "";
    }

    boolean isStoredAsNumber(int column) {
        return column >= 0 && numbers.get(column);
    }

    List<String> cells() {
        return new AbstractList<>() {
            @Override
            public String get(int column) {
                return cell(column);
            }

            @Override
            public int size() {
                return ends.length;
            }
        };
    }

    boolean isBlank() {
        return text.isEmpty();
    }

    boolean repeats(SheetRow other) {
        return text.equalsIgnoreCase(other.text);
    }

    /** The columns from one up to another, which count from zero again. */
    SheetRow part(int from, int to) {
        int end = Math.min(to, ends.length);
        return from == 0 && end == ends.length
                ? this
                : new SheetRow(line, cells().subList(Math.min(from, end), end), numbers.get(from, Math.max(from, end)));
    }

    /** With each ditto mark replaced by the cell above it. */
    SheetRow below(SheetRow above) {
        if (text.indexOf('"') < 0 && text.indexOf('\u3003') < 0 && text.indexOf('\u201d') < 0) {
            return this;
        }
        String[] cells = cells().toArray(String[]::new);
        BitSet stored = (BitSet) numbers.clone();
        for (int column = 0; column < cells.length; column++) {
            if (List.of("\"", "\u3003", "\u201d").contains(cells[column])) {
                cells[column] = above.cell(column);
                stored.set(column, above.isStoredAsNumber(column));
            }
        }
        return new SheetRow(line, List.of(cells), stored);
    }
}
