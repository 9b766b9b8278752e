package org.plumecast.app.internal.report.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.plumecast.simulator.internal.text.Decimals;

/** Numbers as the report's sentences and tables give them. */
public final class TextFormat {
    /** Stands for a figure that does not exist. */
    public static final String NONE = "–";

    static final int DIGITS = 3;
    private static final int MOST_DIGITS = 7;

    private TextFormat() {}

    public static String number(double value) {
        return number(value, DIGITS);
    }

    public static String number(double value, int digits) {
        return Double.isFinite(value) ? Decimals.brief(value, digits) : NONE;
    }

    /** Three, or as many more as tell the ends of an interval apart. */
    public static int digitsToPart(double low, double high) {
        double needed = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)) + 2;
        return Double.isFinite(needed) ? Math.max(DIGITS, Math.min(MOST_DIGITS, (int) needed)) : DIGITS;
    }

    /** For an index or a correlation. */
    public static String decimal(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", Math.round(value * 100) / 100.0) : NONE;
    }

    /** Two digits of the distance to 0 or to 100 %, so that a near certainty does not read as a certainty. */
    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return NONE;
        }
        if (share >= 0.1 && share <= 0.9) {
            return Math.round(100 * share) + " %";
        }
        BigDecimal nearer = BigDecimal.valueOf(100 * Math.min(share, 1 - share)).round(new MathContext(2));
        if (nearer.doubleValue() > 0 && nearer.doubleValue() < 0.001) {
            return share < 0.5 ? "under 0.001 %" : "over 99.999 %";
        }
        BigDecimal percent = share <= 0.5 ? nearer : BigDecimal.valueOf(100).subtract(nearer);
        return percent.stripTrailingZeros().toPlainString() + " %";
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String quoted(String name) {
        return "“" + name + "”";
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** A chance or a share with its interval, as {@code 8.4 % (5.6 % to 12 %)}. */
    public static String percent(double share, double lower, double upper) {
        return percent(share) + " (" + percent(lower) + " to " + percent(upper) + ")";
    }

    /** Units as they are printed, in text that the study wrote in plain letters. */
    public static String typeset(String text) {
        return text.replaceAll("\\bug(?=/)", "µg")
                .replaceAll("(?<=[ /])(m|ft)2\\b", "$1²")
                .replaceAll("(?<=[ /])(m|ft)3\\b", "$1³");
    }

    /** A chemical's name at the start of a title. One such as cis-1,2-DCE keeps its case. */
    public static String chemical(String name) {
        return name.matches("\\p{Ll}{4}[^-]*") ? capitalised(name) : name;
    }
}
