package org.plumecast.ensemble.internal.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.plumecast.ensemble.internal.unit.Unit;

/** Numbers and names as a warning gives them. */
public final class Prose {
    private static final int MOST_NAMES = 8;

    private Prose() {}

    /** Reads as {@code a, b and c}. A long list is cut short. */
    public static String list(Collection<String> names) {
        List<String> shown = new ArrayList<>(names.stream().limit(MOST_NAMES).toList());
        if (names.size() > MOST_NAMES) {
            shown.add(names.size() - MOST_NAMES + " more");
        }
        int last = shown.size() - 1;
        return last < 1
                ? String.join("", shown)
                : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
    }

    /** To three digits, with its unit if it has one. A long time is not left in seconds. */
    public static String quantity(double inBase, String base) {
        Unit unit = base.equals("s") ? Unit.forDuration(inBase) : Unit.si(base);
        double value = unit.fromSi(inBase);
        double size = Math.abs(value);
        String number = size == 0 || (size >= 1e-3 && size < 1e6)
                ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
                : String.format(Locale.ROOT, "%.2e", value);
        return (number + " " + unit.name()).strip();
    }

    /** A number of runs to advise, rounded up to two digits. */
    public static long roundedUp(double runs) {
        double step = Math.pow(10, Math.max(0, Math.floor(Math.log10(runs)) - 1));
        return (long) (Math.ceil(runs / step) * step);
    }
}
