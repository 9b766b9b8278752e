package org.plumecast.inversion.internal.observation;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.inversion.internal.observation.ObservationFile.DecimalMark;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the numbers of one file, which all have the same decimal mark. */
final class NumberParser {
    private static final Pattern WITH_UNIT =
            Pattern.compile("([+-]?[.,]?\\d(?:[\\d.,'’]| (?=\\d{3}(?!\\d)))*+(?:[eEdD][+-]?\\d+)?) ?(.*)");
    private static final Pattern POINT = spelling("\\.", "[,'’ ]");
    private static final Pattern COMMA = spelling(",", "[.'’ ]");

    /** @param unit the text after the number, if any */
    record Amount(double value, String unit) {}

    private final @Nullable DecimalMark mark;

    /**
     * @param cells every cell that should hold a number; where no mark is stated, those with one reading decide
     * @param commaSeparated in such a file a point is a decimal point unless other numbers say otherwise
     * @param american whether the file is from the United States, and so groups thousands with commas
     */
    NumberParser(@Nullable DecimalMark stated, Stream<String> cells, boolean commaSeparated, boolean american) {
        int votes = 0;
        boolean doubtfulComma = false;
        for (String cell : (Iterable<String>) cells::iterator) {
            Matcher parts = WITH_UNIT.matcher(plain(cell));
            if (parts.matches()) {
                votes += Boolean.compare(
                        POINT.matcher(parts.group(1)).matches(),
                        COMMA.matcher(parts.group(1)).matches());
                // A qualifier, as in "1,200 D", is an American laboratory's.
                doubtfulComma |= parts.group(1).contains(",") && !parts.group(2).matches("[UJBDE]+");
            }
        }
        if (stated != null) {
            mark = stated;
        } else if (votes != 0) {
            mark = votes > 0 ? DecimalMark.POINT : DecimalMark.COMMA;
        } else {
            mark = american || (commaSeparated && !doubtfulComma) ? DecimalMark.POINT : null;
        }
    }

    private static Pattern spelling(String decimal, String grouping) {
        String fraction = "(?:" + decimal + "\\d*)?";
        return Pattern.compile("[+-]?(?:[1-9]\\d{0,2}(?:" + grouping + "\\d{3})+" + fraction + "|\\d*" + fraction
                + "(?:[eEdD][+-]?\\d+)?)");
    }

    private static String plain(String cell) {
        return cell.replace('\u2212', '-').replace('\u2013', '-');
    }

    static boolean startsWithNumber(String cell) {
        return WITH_UNIT.matcher(plain(cell)).matches();
    }

    /** @throws Refusal where the cell is no number, or could be either of two */
    Amount read(String cell) {
        Matcher parts = WITH_UNIT.matcher(plain(cell));
        Refusal.unless(parts.matches(), "expected a number, found \"" + cell + "\"");
        String digits = parts.group(1);
        Double byPoint = POINT.matcher(digits).matches() ? parse(digits.replace(",", "")) : null;
        Double byComma =
                COMMA.matcher(digits).matches() ? parse(digits.replace(".", "").replace(',', '.')) : null;
        Refusal.unless(byPoint != null || byComma != null, "expected a number, found \"" + cell + "\"");
        Refusal.unless(
                mark != null || Objects.equals(byPoint, byComma),
                "\"" + cell + "\" is ambiguous: the file does not show whether its decimal mark is a point or a comma;"
                        + " set decimal_mark to point or comma");
        Double value = mark == DecimalMark.COMMA ? byComma : byPoint;
        if (value == null) {
            throw new Refusal("\"" + cell + "\" does not have the decimal "
                    + (mark == DecimalMark.COMMA ? "comma" : "point") + " that this file is read with");
        }
        Refusal.unless(Double.isFinite(value), "\"" + cell + "\" is too large a number");
        // Adding zero turns -0 into 0.
        return new Amount(value + 0.0, parts.group(2));
    }

    private static Double parse(String digits) {
        return Double.valueOf(digits.replaceAll("['’ ]", "").replaceAll("[dD]", "e"));
    }
}
