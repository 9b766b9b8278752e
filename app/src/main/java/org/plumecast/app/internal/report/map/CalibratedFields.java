package org.plumecast.app.internal.report.map;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.stored.SitePlan;
import org.plumecast.app.internal.report.stored.StoredAnalysis;

/** What a calibration has learnt of the study's fields. */
public final class CalibratedFields {
    private static final String TABLE = "fields";
    private static final int MOST_FIELDS = 4;

    private final StoredAnalysis analysis;
    private final JsonNode fields;

    public CalibratedFields(StoredAnalysis analysis) {
        this.analysis = analysis;
        fields = analysis.summary().path(TABLE);
    }

    /** One for each field. */
    public List<String> sentences() {
        return fields.propertyStream()
                .limit(StoredAnalysis.MOST_PANELS)
                .map(field -> {
                    DoubleFunction<String> factor = log10 -> TextFormat.number(Math.pow(10, log10), 2);
                    return "The field " + field.getKey() + " leaves a typical cell's "
                            + field.getValue().path("property").asText() + " uncertain by a factor of "
                            + factor.apply(StoredAnalysis.number(field.getValue(), "posterior_sd_log10"))
                            + " (one standard deviation), against "
                            + factor.apply(StoredAnalysis.number(field.getValue(), "sd_log10")) + " with no data.";
                })
                .toList();
    }

    public void write(Page page) {
        SitePlan site = analysis.study().sitePlan();
        Optional<CellGrid> cells = CellGrid.of(site);
        if (fields.isEmpty() || cells.isEmpty()) {
            return;
        }
        CellGrid grid = cells.orElseThrow();
        Map<String, float[][]> moments = new LinkedHashMap<>();
        Selection.first(StoredAnalysis.keys(fields), MOST_FIELDS)
                .forEach(name -> moments.put(name, new float[][] {grid.blank(), grid.blank()}));
        analysis.forEach(TABLE, row -> {
            float[][] own = moments.get(row.text("field"));
            if (own != null) {
                grid.put(own[0], row, row.number("mean_log10"));
                grid.put(own[1], row, row.number("sd_log10"));
            }
        });
        page.heading("Calibrated fields");
        moments.forEach((name, own) -> draw(page, grid, site, name, own[0], own[1]));
        page.shown(moments.size(), fields.size(), "fields", analysis.file(TABLE));
    }

    private void draw(Page page, CellGrid grid, SitePlan site, String name, float[] mean, float[] sd) {
        String property = fields.path(name).path("property").asText();
        double prior = StoredAnalysis.number(fields.path(name), "sd_log10");
        List<MapView> views = MapView.of(grid, site);
        String remarks =
                views.stream().map(MapView::sliceRemark).collect(Collectors.joining()) + PlumeMaps.gathered(site);
        BiFunction<float[], ColourClasses, List<Chart>> panels = (values, classes) -> views.stream()
                .map(view -> view.finish(view.chart(
                                views.size() == 1 ? "" : view.isPlan() ? "Plan" : "Section",
                                view.slice(values),
                                classes,
                                false)
                        .wide()))
                .toList();
        String title = "The field " + name + ": ";
        if (views.isEmpty()) {
            CellProfile profile = new CellProfile(grid, site);
            page.figure(
                    title + "its mean and spread",
                    "The base-10 logarithm of the factor on the " + property + ".",
                    List.of(profile.chart("", new Axis("log₁₀ of the factor"))
                            .with(profile.line(Colour.BLUE, mean).named("Mean"))
                            .with(profile.line(Colour.ORANGE, sd).named("Standard deviation"))));
            return;
        }
        double reach = CellGrid.finite(mean).map(Math::abs).max().orElse(0);
        page.figure(
                title + "its mean",
                "Where the data put the " + property
                        + " above or below its soil's median. A mean is smoother than any real ground." + remarks,
                panels.apply(mean, ColourClasses.ofFactor("Factor on the " + property, reach)));
        page.figure(
                title + "its spread",
                "The standard deviation that is left, in log₁₀. With no data it is " + TextFormat.number(prior)
                        + " everywhere, so the data have told most where the map is darkest. Scattered patches far from any well are sampling noise."
                        + remarks,
                panels.apply(sd, ColourClasses.ofSpread("Standard deviation of log₁₀", prior)));
    }
}
