package org.plumecast.simulator.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Decimals {
    private static final int DIGITS = 4;
    private static final int SMALLEST_EXPONENT = -290;

    private Decimals() {}

    /** At most four significant digits, in a form that a study file accepts. */
    public static String brief(double value) {
        return brief(value, DIGITS);
    }

    /** As {@code 0.0025} or {@code 1250}, and as {@code 2.5e-12} below a thousandth and from ten million on. */
    public static String brief(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded = significant(value, digits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 7
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** All the digits of a finite number, with no exponent. */
    public static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** A finite number, to so many significant digits. */
    public static double rounded(double value, int digits) {
        return significant(value, digits).doubleValue();
    }

    private static BigDecimal significant(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }

    /**
     * As {@code -1.2345E+05}. A printout holds millions of these, for which {@code String.format} is far too slow.
     *
     * @param digits significant ones, from 2 to 12
     */
    public static String scientific(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double size = Math.abs(value);
        int exponent = size == 0 ? 0 : (int) Math.floor(Math.log10(size));
        if (size == 0 || exponent < SMALLEST_EXPONENT) {
            return "0." + "0".repeat(digits - 1) + "E+00";
        }
        String mantissa = Long.toString(Math.round(size / Math.pow(10, exponent - digits + 1)));
        exponent += mantissa.length() - digits;
        return new StringBuilder(value < 0 ? "-" : "")
                .append(mantissa.charAt(0))
                .append('.')
                .append(mantissa, 1, digits)
                .append(exponent < 0 ? "E-" : "E+")
                .append(Math.abs(exponent) < 10 ? "0" : "")
                .append(Math.abs(exponent))
                .toString();
    }
}
