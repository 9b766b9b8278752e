package org.plumecast.app.internal.report.forecast;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredRow;

/** Draws the parameters' effects on one output at one time, from rows in order of importance. */
interface RankingChart {
    Chart of(String title, List<StoredRow> ranking, String unit);

    static Chart tornado(String title, List<StoredRow> ranking, String unit) {
        UnitOfMeasure measure = UnitOfMeasure.of(unit, StoredRow.column(ranking, "scaled"));
        double[] rise = measure.show(StoredRow.column(ranking, "scaled"));
        double[] fall = DoubleStream.of(rise).map(change -> -change).toArray();
        double value = ranking.get(0).number("value");
        return new Chart(
                        title,
                        new Axis(measure.title("Change from " + measure.number(value))),
                        Axis.of(StoredRow.texts(ranking, "parameter")))
                .with(Layer.bars(Colour.BLUE, rise, 0.2, 0.8).named("The parameter rises"))
                .with(Layer.bars(Colour.ORANGE, fall, 0.2, 0.8).named("The parameter falls"));
    }

    static Chart morrisPlane(String title, List<StoredRow> ranking, String unit) {
        UnitOfMeasure measure = UnitOfMeasure.of(unit, StoredRow.column(ranking, "mu_star"));
        Function<String, double[]> column = name -> measure.show(StoredRow.column(ranking, name));
        double[] sigma = column.apply("sigma");
        double reach = 1.1
                * Selection.finite(column.apply("mu_star_upper"), column.apply("mu_star"))
                        .max()
                        .orElse(1);
        return new Chart(
                        title,
                        new Axis(measure.title("Mean effect, μ*")).from(0).including(reach),
                        new Axis(measure.title("Spread, σ"))
                                .from(0)
                                .including(
                                        reach / 2,
                                        1.1 * Selection.finite(sigma).max().orElse(0)))
                .with(Layer.levelWhiskers(
                                Colour.SKY, column.apply("mu_star_lower"), column.apply("mu_star_upper"), sigma)
                        .named("95 % interval"))
                .with(Layer.points(Colour.BLUE, column.apply("mu_star"), sigma)
                        .labelled(StoredRow.texts(ranking, "parameter")));
    }

    static Chart sobolBars(String title, List<StoredRow> ranking, String unit) {
        Function<String, double[]> column = name -> StoredRow.column(ranking, name);
        return new Chart(
                        title,
                        new Axis("Share of the variance").fitted(-0.1, 1.1),
                        Axis.of(StoredRow.texts(ranking, "parameter")))
                .with(Layer.bars(Colour.SKY, column.apply("total"), 0.15, 0.5).named("Total"))
                .with(Layer.bars(Colour.ORANGE, column.apply("first"), 0.5, 0.85)
                        .named("First-order"))
                .with(Layer.barWhiskers(column.apply("total_lower"), column.apply("total_upper"), 0.325)
                        .named("95 % interval"))
                .with(Layer.barWhiskers(column.apply("first_lower"), column.apply("first_upper"), 0.675));
    }
}
