package org.plumecast.app.internal.report.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;

/**
 * An observation beside what a calibration makes of it. Every table and chart of the fit takes its numbers from here.
 *
 * @param simulated at the best fit; for one that was held out, the median of its prediction
 * @param lower of the 90 % band in which a measurement should fall, like {@code upper}; NaN in results of the first releases
 * @param weighted the residual, in standard deviations; NaN for one that was held out
 */
public record ComparedValue(
        Key key,
        double observed,
        boolean nonDetect,
        boolean heldOut,
        boolean outlier,
        double simulated,
        double lower,
        double upper,
        double weighted) {
    /** Tells an observation from all others. */
    public record Key(String output, double time, double line) {
        public static Key of(StoredRow row) {
            return new Key(row.text("output"), row.number("time"), row.number("line"));
        }
    }

    /** In the order of their times. */
    public static List<ComparedValue> of(StoredAnalysis fit) {
        Map<Key, StoredRow> bands = new HashMap<>();
        if (fit.has("predictive")) {
            fit.forEach("predictive", row -> bands.put(Key.of(row), row));
        }
        List<ComparedValue> values = new ArrayList<>();
        fit.forEach("residuals", row -> values.add(of(fit, row, bands.getOrDefault(Key.of(row), row), false)));
        if (fit.has("validation")) {
            fit.forEach("validation", row -> values.add(of(fit, row, row, true)));
        }
        values.sort(Comparator.comparingDouble(ComparedValue::time));
        return values;
    }

    /** A normal error reaches below zero, where no concentration lies. */
    private static ComparedValue of(StoredAnalysis fit, StoredRow row, StoredRow band, boolean heldOut) {
        double floor =
                UnitOfMeasure.of(fit.unit(row.text("output")), 0).isConcentration() ? 0 : Double.NEGATIVE_INFINITY;
        return new ComparedValue(
                Key.of(row),
                row.number("observed"),
                row.flag("non_detect"),
                heldOut,
                row.flag("outlier"),
                Math.max(floor, row.number(heldOut ? "median" : "simulated")),
                Math.max(floor, band.number("lower")),
                Math.max(floor, band.number("upper")),
                row.number("weighted"));
    }

    static double[] column(List<ComparedValue> values, ToDoubleFunction<ComparedValue> number) {
        return values.stream().mapToDouble(number).toArray();
    }

    /** In the order of first appearance. */
    static <K> Map<K, List<ComparedValue>> by(List<ComparedValue> values, Function<ComparedValue, K> key) {
        return values.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    static List<ComparedValue> where(List<ComparedValue> values, Predicate<ComparedValue> test) {
        return values.stream().filter(test).toList();
    }

    public String output() {
        return key.output;
    }

    public double time() {
        return key.time;
    }

    boolean hasBand() {
        return !Double.isNaN(lower);
    }

    /** A non-detect is inside where the band reaches below its limit. */
    boolean isInside() {
        return observed >= lower && (nonDetect || observed <= upper);
    }

    public String simulatedText(UnitOfMeasure measure) {
        return measure.number(simulated, TextFormat.digitsToPart(measure.show(lower), measure.show(upper)));
    }

    public String bandText(UnitOfMeasure measure) {
        int digits = TextFormat.digitsToPart(measure.show(lower), measure.show(upper));
        return hasBand() ? measure.number(lower, digits) + " to " + measure.number(upper, digits) : "";
    }

    public String remark() {
        List<String> remarks = new ArrayList<>();
        if (heldOut) {
            remarks.add("held back");
        }
        if (hasBand() && !isInside()) {
            remarks.add("outside the band");
        }
        return TextFormat.capitalised(String.join(", ", remarks));
    }
}
