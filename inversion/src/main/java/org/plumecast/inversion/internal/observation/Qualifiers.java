package org.plumecast.inversion.internal.observation;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.Refusal;

/** What a laboratory's flags, and the words that stand in for a number, say of a result. */
final class Qualifiers {
    /** Those with a reason leave no observation. The first of them that a result has is its reason. */
    enum Flag {
        REJECTED("rejected by its qualifier"),
        OMITTED("flagged to be omitted"),
        SURROGATE("a surrogate, a standard or a tentative identification"),
        DRY("the well was dry"),
        PRODUCT("free product in the well"),
        NOT_MEASURED("no value"),
        ABOVE_RANGE("above the method's range"),
        NON_DETECT(""),
        /** The value is an estimate beyond the calibration, which a diluted run improves on. */
        OVER_CALIBRATION(""),
        /** It says that the chemical is there, with or without a number. */
        TRACE(""),
        VALUE("");

        final String reason;

        Flag(String reason) {
            this.reason = reason;
        }
    }

    private static final Map<Flag, Pattern> WORDS = Map.of(
            Flag.NON_DETECT,
            words("<=?|≤|u|lt|n\\.? ?d\\.?|n/d|b[dqr]l|bmdl|not (detected|present).*|non[- ]?detect(ed)?|undetected"
                    + "|(present )?below .*limit|< ?(dl|mdl|rl|mrl|pql|lod|loq|lor)"),
            Flag.REJECTED,
            words("rejected|(systematic |value affected by )?contamination"),
            Flag.OMITTED,
            words("omit"),
            Flag.SURROGATE,
            words("su|ti|in"),
            Flag.DRY,
            words("(well )?dry( well)?|insufficient (water|sample|volume)|iw"),
            Flag.PRODUCT,
            words("([ld]?napl|(free )?product|sph|lph|psh)( present)?"),
            Flag.NOT_MEASURED,
            words("nr|ns|nm|nt|not (sampled|measured|gauged|analy[sz]ed|tested|reported)|no (sample|access)|frozen"
                    + "|inaccessible|destroyed|abandoned|unable to measure|high moisture|reported in raw data.*"),
            Flag.ABOVE_RANGE,
            words(">=?|≥|gt|(present )?above .*(range|limit)"),
            Flag.TRACE,
            words("tr|trace|dnq|detected not quantified|between .* limit"),
            Flag.VALUE,
            words("=|detect(ed)?|est|estimated|dil|e-acc|notinnapl|redox|f[12]|value decensored"));

    /** The letters of the US Contract Laboratory Program, and those that most laboratories add. N only goes with J. */
    private static final Pattern LETTERS = Pattern.compile("(?:NJ|JN|F[12]|[UJBDEHPQR*+^-])++");

    private static final Pattern BETWEEN = Pattern.compile("[ ,;/()]+");
    private static final Pattern YES = words("y|yes|true|t|1");
    private static final Pattern NO = words("n|no|false|f|0");

    private final Map<String, Flag> own = new HashMap<>();

    Qualifiers(FileTerms terms) {
        terms.qualifiers()
                .forEach((code, meaning) -> own.put(code.toUpperCase(Locale.ROOT), Flag.valueOf(meaning.name())));
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile(alternatives, Pattern.CASE_INSENSITIVE);
    }

    /** Null for any other text. */
    static @Nullable Flag word(String text) {
        return WORDS.entrySet().stream()
                .filter(entry -> entry.getValue().matcher(text).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** Null where a part of the text is no known code. */
    @Nullable
    Set<Flag> parse(String text) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (ValueReader.isMissing(text) || add(text, flags)) {
            return flags;
        }
        for (String code : BETWEEN.split(text)) {
            if (!code.isEmpty() && !add(code, flags)) {
                return null;
            }
        }
        return flags;
    }

    private boolean add(String text, Set<Flag> flags) {
        String code = text.toUpperCase(Locale.ROOT);
        Flag flag = own.containsKey(code) ? own.get(code) : word(code);
        if (flag != null) {
            flags.add(flag);
            return true;
        }
        if (code.length() > 6 || !LETTERS.matcher(code).matches()) {
            return false;
        }
        code.chars()
                .forEach(letter -> flags.add(
                        switch (letter) {
                            case 'U' -> Flag.NON_DETECT;
                            case 'R' -> Flag.REJECTED;
                            case 'E' -> Flag.OVER_CALIBRATION;
                            default -> Flag.VALUE;
                        }));
        return true;
    }

    /** @throws Refusal where a part of the text is no known code */
    Set<Flag> read(String text) {
        Set<Flag> flags = parse(text);
        if (flags == null) {
            throw new Refusal("unknown qualifier \"" + text + "\"; say what it means with qualifiers: {\"" + text
                    + "\": value}, or non-detect or rejected");
        }
        return flags;
    }

    /** @param yes what a yes in this column means: a value, or a non-detect */
    Set<Flag> answer(String text, Flag yes) {
        if (YES.matcher(text).matches()) {
            return Set.of(yes);
        }
        return NO.matcher(text).matches() ? Set.of(yes == Flag.VALUE ? Flag.NON_DETECT : Flag.VALUE) : read(text);
    }

    static boolean isNo(String text) {
        return NO.matcher(text).matches();
    }

    static boolean isYesOrNo(String text) {
        return isNo(text) || YES.matcher(text).matches();
    }
}
