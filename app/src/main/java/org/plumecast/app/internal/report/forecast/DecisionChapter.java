package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumecast.app.internal.report.map.PlumeMaps;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chapter;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.TimeAxis;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.ensemble.internal.analysis.Prose;

/** Where and when to sample next, and which wells add least. */
public final class DecisionChapter implements Chapter {
    private static final int MOST_IN_ANSWER = 4;
    private static final String REMOVED = "Variance removed";

    private final StoredAnalysis analysis;
    private final JsonNode summary;
    /** The best first. */
    private final List<VarianceShares.Share> candidates;
    /** The least useful first. */
    private final List<VarianceShares.Share> wells;

    public DecisionChapter(StoredAnalysis analysis) {
        this.analysis = analysis;
        summary = analysis.summary();
        candidates = shares("candidates");
        wells = shares("wells");
    }

    private List<VarianceShares.Share> shares(String key) {
        return summary.path(key)
                .propertyStream()
                .map(each ->
                        VarianceShares.Share.of(each.getKey(), each.getValue(), "variance_reduction", "lower", "upper"))
                .toList();
    }

    private String forecast() {
        JsonNode forecast = summary.path("forecast");
        String output = forecast.path("output").asText();
        double limit = StoredAnalysis.number(forecast, "limit");
        double time = StoredAnalysis.number(forecast, "time");
        return !Double.isNaN(limit)
                ? "whether " + TextFormat.quoted(output) + " exceeds "
                        + analysis.measure(output, limit).text(limit)
                : TextFormat.quoted(output) + (Double.isNaN(time) ? "" : " at " + analysis.moment(time));
    }

    private String bestTime(String candidate) {
        JsonNode entry = summary.path("candidates").path(candidate);
        double time = StoredAnalysis.number(entry, "best_time");
        return Double.isNaN(time) ? "" : analysis.moment(time);
    }

    /** Whether these wells' intervals lie below those of all the others. */
    private boolean isClear(List<String> least) {
        double highest = wells.stream()
                .filter(well -> least.contains(well.name()))
                .mapToDouble(VarianceShares.Share::upper)
                .max()
                .orElse(0);
        return wells.stream().allMatch(well -> least.contains(well.name()) || well.lower() > highest);
    }

    @Override
    public List<Answer> answers() {
        List<String> points = new ArrayList<>();
        Selection.first(candidates, MOST_IN_ANSWER).stream()
                .skip(1)
                .forEach(each -> points.add(TextFormat.quoted(each.name()) + " would remove " + each.text() + "."));
        List<String> least = StoredAnalysis.texts(summary.path("least_useful_wells"));
        if (!least.isEmpty()) {
            points.add("Of the wells that are sampled now, " + Prose.list(least)
                    + (least.size() == 1 ? " adds" : " add") + " least to this forecast."
                    + (isClear(least) ? "" : " The intervals overlap, so that is not certain."));
        }
        String detail = "Intervals are 95 %, with " + analysis.basis() + ". "
                + analysis.meaning(summary.at("/forecast/output").asText());
        if (candidates.isEmpty() || !(candidates.get(0).lower() > 0)) {
            return List.of(new Answer(
                    "No candidate is shown to lessen the uncertainty in " + forecast() + ".", detail, points));
        }
        VarianceShares.Share best = candidates.get(0);
        List<String> rivals = candidates.stream()
                .skip(1)
                .filter(other -> other.upper() >= best.lower())
                .map(other -> TextFormat.quoted(other.name()))
                .toList();
        if (summary.path("candidates").path(best.name()).path("samples").asInt() > 1
                && !bestTime(best.name()).isEmpty()) {
            points.add(0, "Its best single sample is the one at " + bestTime(best.name()) + ".");
        }
        return List.of(new Answer(
                "Sampling " + TextFormat.quoted(best.name()) + " would remove " + best.text() + " of the variance in "
                        + forecast() + "."
                        + (candidates.size() == 1
                                ? ""
                                : rivals.isEmpty()
                                        ? " It is the best candidate."
                                        : " It cannot be told apart from " + Prose.list(rivals) + "."),
                detail,
                points));
    }

    @Override
    public void write(Page page) {
        page.paragraph(
                "A sample is worth the share of a forecast's variance that it is expected to remove, before its result is known. The forecast here is "
                        + forecast() + ". The shares come from "
                        + TextFormat.count(summary.path("runs").asLong(), "run") + ", with " + analysis.basis()
                        + ". Each candidate is judged alone, so the shares do not add up.");
        page.table(
                "The candidates, best first",
                List.of("Candidate", "Is", "Samples", REMOVED, "95 % interval", "Best single sample"),
                candidates.stream()
                        .map(each -> List.of(
                                each.name(),
                                analysis.study().output(each.name()).description(),
                                samples("candidates", each),
                                VarianceShares.Share.whole(each.share()),
                                each.interval(),
                                bestTime(each.name())))
                        .toList(),
                analysis.file("candidates"));
        List<Chart> panels = new ArrayList<>();
        if (!candidates.isEmpty()) {
            panels.add(VarianceShares.bars(
                    "With all its samples", REMOVED, Selection.first(candidates, StoredAnalysis.MOST_PARAMETERS)));
            overTime().ifPresent(panels::add);
        }
        page.figure(
                "The worth of the candidates",
                "The longer the bar, the more its samples would tell of the forecast.",
                panels);
        where(page);
        if (!wells.isEmpty()) {
            List<String> least = StoredAnalysis.texts(summary.path("least_useful_wells"));
            page.table(
                    "The wells that are sampled now, least useful first. The share is what measuring a well's whole record once more would remove. A well may be needed for other ends than this forecast.",
                    List.of("Well", "Samples", REMOVED, "95 % interval", "Remark"),
                    wells.stream()
                            .map(each -> List.of(
                                    each.name(),
                                    samples("wells", each),
                                    VarianceShares.Share.whole(each.share()),
                                    each.interval(),
                                    least.contains(each.name()) ? "Adds least" : ""))
                            .toList(),
                    analysis.file("wells"));
        }
    }

    private String samples(String key, VarianceShares.Share of) {
        return TextFormat.count(
                summary.path(key).path(of.name()).path("samples").asLong());
    }

    private Optional<Chart> overTime() {
        List<String> names = Selection.first(candidates, Colour.SERIES).stream()
                .map(VarianceShares.Share::name)
                .toList();
        List<StoredRow> rows = analysis.rows("sampling_times", row -> names.contains(row.text("candidate")));
        TimeAxis timeline = analysis.timeline(rows);
        Chart chart = new Chart(
                "With one sample, by its time",
                timeline.axis(),
                new Axis(SampleFigures.PERCENT.title(REMOVED)).from(0).including(10));
        StoredRow.by(rows, "candidate").forEach((name, all) -> {
            List<StoredRow> own = Selection.spread(all, 400);
            chart.with(Layer.line(
                            Colour.ofSeries(names.indexOf(name)),
                            timeline.measure().show(StoredRow.column(own, "time")),
                            own.stream()
                                    .mapToDouble(row ->
                                            SampleFigures.PERCENT.show(Math.max(0, row.number("variance_reduction"))))
                                    .toArray())
                    .named(name));
        });
        return Optional.of(chart)
                .filter(any -> Selection.finite(timeline.seconds()).distinct().count() > 1);
    }

    /** A well with several candidates shows its best. */
    private void where(Page page) {
        Map<String, String> labels = new HashMap<>();
        for (VarianceShares.Share each : candidates) {
            String well = analysis.study().output(each.name()).well();
            labels.putIfAbsent(well, well + ": " + VarianceShares.Share.whole(each.share()));
        }
        labels.remove("");
        if (!labels.isEmpty()) {
            new PlumeMaps(analysis.study())
                    .writeWells(
                            page,
                            "Where the candidates lie",
                            "Each has the share of the variance that it would remove. The other wells are not named.",
                            analysis.study()
                                    .output(summary.at("/forecast/output").asText())
                                    .species(),
                            labels);
        }
    }
}
