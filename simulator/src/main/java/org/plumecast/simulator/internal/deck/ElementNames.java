package org.plumecast.simulator.internal.deck;

/** The five-character names of elements and sources: three of any kind, then a number. */
public final class ElementNames {
    private static final int PREFIX = 3;
    private static final int LENGTH = 5;

    private ElementNames() {}

    /** Gives the one spelling of a name: {@code "AA 01"} and {@code "AA 1"} both become {@code "AA  1"}. */
    public static String normalise(String typed) {
        if (typed.length() > LENGTH) {
            return typed;
        }
        String padded = typed + " ".repeat(LENGTH - typed.length());
        int number = number(padded);
        return number < 0 ? padded : numbered(padded, number);
    }

    /** Negative where the last two characters are no number. */
    static int number(String name) {
        int number = 0;
        for (int i = PREFIX; i < LENGTH; i++) {
            char c = name.charAt(i);
            if (FortranNumber.isDigit(c)) {
                number = number * 10 + c - '0';
            } else if (c != ' ') {
                return -1;
            }
        }
        return number;
    }

    static String numbered(String name, int number) {
        return name.substring(0, PREFIX) + (number < 10 ? " " : "") + number;
    }
}
