package org.plumecast.ensemble.internal.analysis;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Decimals;

/** Numbers and names as a warning gives them. */
public final class Prose {
    private static final int MOST_NAMES = 8;

    /** In s: some 3,000 years. */
    private static final double FURTHEST_DATE = 1e11;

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
        return quantity(inBase, base.equals("s") ? Unit.forDuration(inBase) : Unit.si(base));
    }

    /** As the study writes that parameter: in its unit, or as a date. */
    public static String quantity(double inBase, Parameter parameter) {
        LocalDateTime start = parameter.notation().start();
        if (start != null && Math.abs(inBase) < FURTHEST_DATE) {
            return start.plusSeconds(Math.round(inBase)).toLocalDate().toString();
        }
        Unit unit = parameter.notation().unit();
        return unit == null ? quantity(inBase, parameter.unit()) : quantity(inBase, unit);
    }

    private static String quantity(double inBase, Unit unit) {
        return (Decimals.brief(unit.fromSi(inBase), 3) + " " + unit.name()).strip();
    }

    /** A number of runs to advise, rounded up to two digits. */
    public static long roundedUp(double runs) {
        double step = Math.pow(10, Math.max(0, Math.floor(Math.log10(runs)) - 1));
        return (long) (Math.ceil(runs / step) * step);
    }
}
