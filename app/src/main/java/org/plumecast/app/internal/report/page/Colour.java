package org.plumecast.app.internal.report.page;

/** Okabe and Ito's palette, which colour-blind readers can tell apart, and two neutrals. */
public enum Colour {
    BLUE("#0072b2"),
    RED("#d55e00"),
    GREEN("#009e73"),
    PURPLE("#cc79a7"),
    ORANGE("#e69f00"),
    SKY("#56b4e9"),
    GREY("#8a9199"),
    INK("#1c2329");

    /** How many series one chart can tell apart: all but the neutrals. */
    public static final int SERIES = 6;

    private final String css;

    Colour(String css) {
        this.css = css;
    }

    /** @param index below {@link #SERIES} */
    public static Colour ofSeries(int index) {
        return values()[index];
    }

    public String css() {
        return css;
    }
}
