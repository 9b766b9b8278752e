package org.plumecast.app.internal.report.calibration;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredStudy;

/** How observations and their simulated values are marked, alike in every figure of a calibration. */
final class FitMarks {
    static final String BAND = "90 % band of a measurement";

    private static final List<Colour> OF_SPECIES =
            List.of(Colour.BLUE, Colour.GREEN, Colour.PURPLE, Colour.GREY, Colour.SKY, Colour.RED);

    private FitMarks() {}

    /** Logarithmic for concentrations that lie far apart, from somewhat below the least that was observed. */
    static Axis values(Axis axis, UnitOfMeasure measure, List<ComparedValue> values) {
        if (!measure.isConcentration()) {
            return axis;
        }
        DoubleSummaryStatistics seen = Selection.positive(ComparedValue.column(values, ComparedValue::observed));
        double highest = Selection.positive(
                        ComparedValue.column(values, ComparedValue::simulated),
                        ComparedValue.column(values, ComparedValue::upper))
                .getMax();
        return Math.max(seen.getMax(), highest) > Axis.WIDE * seen.getMin()
                ? axis.logFrom(seen.getMin() / 2)
                : axis.from(0);
    }

    /** A non-detect is an open triangle. */
    static Chart withPoints(
            Chart chart,
            List<ComparedValue> values,
            ToDoubleFunction<ComparedValue> x,
            ToDoubleFunction<ComparedValue> y,
            Colour colour,
            String name) {
        List<ComparedValue> detects = ComparedValue.where(values, each -> !each.nonDetect());
        List<ComparedValue> nonDetects = ComparedValue.where(values, ComparedValue::nonDetect);
        return chart.with(Layer.points(colour, ComparedValue.column(detects, x), ComparedValue.column(detects, y))
                        .named(name))
                .with(Layer.points(colour, ComparedValue.column(nonDetects, x), ComparedValue.column(nonDetects, y))
                        .asUpperBounds()
                        .named("Non-detect, at its limit"));
    }

    static Chart withOutliers(
            Chart chart,
            List<ComparedValue> values,
            ToDoubleFunction<ComparedValue> x,
            ToDoubleFunction<ComparedValue> y) {
        List<ComparedValue> outliers = ComparedValue.where(values, ComparedValue::outlier);
        return chart.with(Layer.points(Colour.RED, ComparedValue.column(outliers, x), ComparedValue.column(outliers, y))
                .asRings()
                .named("Outlier"));
    }

    /** Each simulated value with its band as a bar, and the observation beside it. */
    static Chart withBars(
            Chart chart, UnitOfMeasure measure, List<ComparedValue> values, ToDoubleFunction<ComparedValue> x) {
        for (boolean heldOut : new boolean[] {false, true}) {
            List<ComparedValue> some = ComparedValue.where(values, each -> each.heldOut() == heldOut);
            Function<ToDoubleFunction<ComparedValue>, double[]> column =
                    number -> measure.show(ComparedValue.column(some, number));
            double[] places = ComparedValue.column(some, x);
            chart.with(Layer.whiskers(
                                    heldOut ? Colour.ORANGE : Colour.SKY,
                                    places,
                                    column.apply(ComparedValue::lower),
                                    column.apply(ComparedValue::upper))
                            .width(5)
                            .named(heldOut ? "90 % band of a prediction" : BAND))
                    .with(Layer.points(
                                    heldOut ? Colour.RED : Colour.BLUE, places, column.apply(ComparedValue::simulated))
                            .asDashes()
                            .named(heldOut ? "Predicted" : "Simulated"));
        }
        return withPoints(chart, values, x, each -> measure.show(each.observed()), Colour.INK, "Observed");
    }

    /** The same in every figure. Orange is left for what was held back. */
    static Colour colourOf(StoredStudy study, String species) {
        return OF_SPECIES.get(Math.max(0, study.species().indexOf(species)) % OF_SPECIES.size());
    }

    /** When some values were sampled, which are in the order of their times. */
    static String period(StoredStudy study, List<ComparedValue> values) {
        return Stream.of(values.get(0).time(), Selection.last(values).time())
                .filter(Double::isFinite)
                .map(study::moment)
                .distinct()
                .collect(Collectors.joining(" to "));
    }
}
