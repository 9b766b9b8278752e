package org.plumecast.inversion.internal.observation;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a column or an analyte, and the unit written after it.
 *
 * @param unit empty where there is none
 */
record Caption(String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?(?:\\(([^()]*)\\)|\\[([^\\[\\]]*)])");
    private static final Pattern TRAILING = Pattern.compile(
            "(?i)(.+?)(?: in)?[ ,_]+(?:([nuµμm]g)[/_ ]?(l)|(pp[bm]|ft|feet|m)((?:[ _]?(?:a?msl|aod|asl|ahd))?))");

    static Caption of(String text) {
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            return new Caption(
                    bracketed.group(1),
                    Objects.requireNonNullElse(bracketed.group(2), bracketed.group(3))
                            .strip());
        }
        Matcher trailing = TRAILING.matcher(text);
        if (!trailing.matches()) {
            return new Caption(text, "");
        }
        return new Caption(trailing.group(1), trailing.group(2) == null ? trailing.group(4) : trailing.group(2) + "/L");
    }
}
