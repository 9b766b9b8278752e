package org.plumecast.app.internal.report.map;

import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.plumecast.app.internal.report.page.TextFormat;

/** The colours of a map, each for the values between two breaks. The ramps follow Cynthia Brewer's (Apache License 2.0). */
final class ColourClasses {
    private static final int CLEAR = 0xffffff;
    /** Where no element lies. */
    private static final int ABSENT = 0xe4e7ea;

    private static final int BELOW_LIMIT = 0xdeebf7;
    private static final int[] WARM = {0xffeda0, 0xfed976, 0xfeb24c, 0xfd8d3c, 0xfc4e2a, 0xe31a1c, 0xb10026};
    private static final int[] COOL = {0xedf8b1, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x253494};
    private static final int[] PINK = {0xfeebe2, 0xfdd8d3, 0xfcc5c0, 0xfa9fb5, 0xf768a1, 0xdd3497};
    private static final int[] DIVERGING = {
        0x8c510a, 0xbf812d, 0xdfc27d, 0xf6e8c3, 0xf5f5f5, 0xc7eae5, 0x80cdc1, 0x35978f, 0x01665e
    };
    private static final int[] SOILS = {0xfff7dc, 0xd9c5a0, 0xccebc5, 0xbebada, 0xfdcdac, 0xb3cde3, 0xfddaec, 0xd9d9d9};
    static final int MOST_SOILS = SOILS.length;

    private static final int DECADES = 5;
    /** A clean cell counts as this share of the lowest break, so that an outline lies between the centres. */
    private static final double CLEAN = 1e-2;

    private final String title;
    private final boolean logarithmic;
    private final double[] breaks;
    /** One more than the breaks. */
    private final int[] colours;
    /** One for each break, or else one for each colour. */
    private final List<String> labels;

    private ColourClasses(String title, boolean logarithmic, double[] breaks, int[] colours, List<String> labels) {
        this.title = title;
        this.logarithmic = logarithmic;
        this.breaks = breaks;
        this.colours = colours;
        this.labels = labels;
    }

    private static ColourClasses labelled(
            String title, boolean logarithmic, double[] breaks, int[] colours, DoubleFunction<String> label) {
        return new ColourClasses(
                title,
                logarithmic,
                logarithmic ? Arrays.stream(breaks).map(Math::log).toArray() : breaks,
                colours,
                Arrays.stream(breaks).mapToObj(label).toList());
    }

    static ColourClasses ofChance() {
        return labelled(
                "Chance (%)",
                false,
                new double[] {0.01, 0.05, 0.25, 0.5, 0.75, 0.95},
                IntStream.concat(IntStream.of(CLEAR), IntStream.of(PINK)).toArray(),
                share -> TextFormat.number(100 * share));
    }

    /**
     * Factors of ten. Warm colours lie above the limit and only there.
     *
     * @param limit NaN for none
     */
    static ColourClasses ofConcentration(String title, double highest, double limit) {
        if (limit > 0) {
            int above = (int) Math.max(1, Math.min(WARM.length, Math.ceil(Math.log10(highest / limit))));
            return labelled(
                    title,
                    true,
                    IntStream.range(-1, above)
                            .mapToDouble(power -> limit * Math.pow(10, power))
                            .toArray(),
                    IntStream.concat(
                                    IntStream.of(CLEAR, BELOW_LIMIT),
                                    spread(WARM, Math.max(4, above)).limit(above))
                            .toArray(),
                    TextFormat::number);
        }
        double top = highest > 0 ? Math.ceil(Math.log10(highest)) : 0;
        return labelled(
                title,
                true,
                IntStream.range(0, DECADES)
                        .mapToDouble(k -> Math.pow(10, top - DECADES + k))
                        .toArray(),
                IntStream.concat(IntStream.of(CLEAR), spread(COOL, DECADES)).toArray(),
                TextFormat::number);
    }

    /** Even steps between round numbers. */
    static ColourClasses ofRange(String title, double lowest, double highest) {
        double[] breaks = roundLevels(lowest, highest, COOL.length - 1);
        int digits = TextFormat.digitsToPart(lowest, highest);
        return labelled(
                title,
                false,
                breaks,
                spread(COOL, breaks.length + 1).toArray(),
                value -> TextFormat.number(value, digits));
    }

    /** For what is left of a standard deviation: the less, the darker. */
    static ColourClasses ofSpread(String title, double before) {
        return labelled(
                title,
                false,
                DoubleStream.of(0.25, 0.4, 0.55, 0.7, 0.85)
                        .map(share -> share * before)
                        .toArray(),
                new int[] {COOL[4], COOL[3], COOL[2], COOL[1], COOL[0], 0xffffe5},
                value -> TextFormat.number(value, 2));
    }

    /** For the base-10 logarithm of a factor, with its key in factors. */
    static ColourClasses ofFactor(String title, double reach) {
        double[] steps = reach > 1
                ? new double[] {1.5, 3, 10, 30}
                : reach > 0.4 ? new double[] {1.2, 2, 3, 5} : new double[] {1.1, 1.25, 1.5, 2};
        double[] breaks = Arrays.stream(steps)
                .flatMap(step -> DoubleStream.of(-Math.log10(step), Math.log10(step)))
                .sorted()
                .toArray();
        return labelled(
                title,
                false,
                breaks,
                DIVERGING,
                log10 -> (log10 < 0 ? "÷ " : "× ") + TextFormat.number(Math.pow(10, Math.abs(log10))));
    }

    /** For values that are places in a list of at most {@link #MOST_SOILS} names. */
    static ColourClasses ofSoils(List<String> names) {
        return new ColourClasses(
                "",
                false,
                IntStream.range(1, names.size()).mapToDouble(i -> i - 0.5).toArray(),
                Arrays.copyOf(SOILS, Math.max(1, names.size())),
                names);
    }

    /** At most so many multiples of 1, 2 or 5 times a power of ten, strictly between two values. */
    static double[] roundLevels(double lowest, double highest, int most) {
        if (!(highest - lowest > 1e-6 * Math.abs(highest))) {
            return new double[0];
        }
        double least = (highest - lowest) / most;
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(multiple -> multiple * power)
                .filter(each -> each >= least)
                .findFirst()
                .orElse(10 * power);
        return LongStream.range((long) Math.floor(lowest / step) + 1, (long) Math.ceil(highest / step))
                .mapToDouble(k -> k * step)
                .limit(most)
                .toArray();
    }

    private static IntStream spread(int[] ramp, int count) {
        return IntStream.range(0, count)
                .map(k -> ramp[count == 1 ? ramp.length / 3 : Math.round((float) k * (ramp.length - 1) / (count - 1))]);
    }

    /** A value on the scale on which it is interpolated, and which {@link #indexOf} takes. */
    double place(double value) {
        return logarithmic ? Math.log(Math.max(value, CLEAN * Math.exp(breaks[0]))) : value;
    }

    /** The {@link #place} from which a value has a colour at all. */
    double lowestColoured() {
        return colours[0] == CLEAR ? breaks[0] : Double.NEGATIVE_INFINITY;
    }

    /** In the {@link #palette}. A higher value never has a lower index. */
    int indexOf(double place) {
        if (Double.isNaN(place)) {
            return 0;
        }
        int index = 1;
        while (index <= breaks.length && place > breaks[index - 1]) {
            index++;
        }
        return index;
    }

    IndexColorModel palette() {
        int[] all =
                IntStream.concat(IntStream.of(ABSENT), IntStream.of(colours)).toArray();
        return new IndexColorModel(8, all.length, all, 0, false, -1, DataBuffer.TYPE_BYTE);
    }

    /** For the page. */
    Map<String, Object> key() {
        return Map.of(
                "title",
                TextFormat.chemical(title),
                "labels",
                labels,
                "colours",
                IntStream.of(colours)
                        .mapToObj(rgb -> String.format(Locale.ROOT, "#%06x", rgb))
                        .toList());
    }
}
