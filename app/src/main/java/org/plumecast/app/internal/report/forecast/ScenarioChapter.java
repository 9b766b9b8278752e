package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.map.ForecastMaps;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Chapter;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.TimeAxis;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.store.Summaries;

/** A forecast's scenarios, side by side with its base case. */
public final class ScenarioChapter implements Chapter {
    private static final int MOST_ANSWERS = 3;
    /** Of cases in one table. */
    private static final int MOST_COLUMNS = 4;

    private static final String BASE = ScenarioResults.BASE;

    private final StoredAnalysis analysis;
    private final JsonNode scenarios;
    private final ScenarioResults results;
    /** Those that are compared: the ones with a limit, and then the other forecasts. */
    private final List<String> outputs;

    public ScenarioChapter(StoredAnalysis analysis) {
        this.analysis = analysis;
        scenarios = analysis.summary().path("scenarios");
        results = new ScenarioResults(analysis);
        outputs = RiskChapter.leadingOutputs(analysis);
    }

    private static String name(String scenario) {
        return scenario.equals(BASE) ? "the base case" : TextFormat.quoted(scenario);
    }

    private static String title(String scenario) {
        return scenario.equals(BASE) ? "Base case" : scenario;
    }

    @Override
    public List<String> caveats() {
        return scenarios
                .valueStream()
                .flatMap(scenario -> StoredAnalysis.texts(scenario.path(Findings.CAVEATS)).stream())
                .toList();
    }

    @Override
    public List<Answer> answers() {
        return answered().stream()
                .map(output -> analysis.summary().path("limits").has(output) ? ofLimit(output) : ofValue(output))
                .toList();
    }

    /** The first outputs with a limit, and a mass removed; or where none has a limit, the first outputs. */
    private List<String> answered() {
        List<String> limited = outputs.stream()
                .filter(analysis.summary().path("limits")::has)
                .limit(MOST_ANSWERS)
                .toList();
        Stream<String> removed = outputs.stream()
                .filter(output -> analysis.study().output(output).quantity().equals("VOC_REMOVED"))
                .limit(1);
        return limited.isEmpty()
                ? Selection.first(outputs, MOST_ANSWERS)
                : Stream.concat(limited.stream(), removed).distinct().toList();
    }

    /** A series is judged by its last time, since a remedy cannot undo an exceedance that has already come. */
    private Answer ofLimit(String output) {
        List<ScenarioResults.Question> questions = results.questions(output);
        ScenarioResults.Question chance = questions.stream()
                .filter(question -> question.criterion().isChance())
                .reduce((ever, last) -> last)
                .orElseThrow();
        boolean series = chance.criterion() == ScenarioResults.Criterion.FINAL_EXCEEDANCE;
        String event = "chance that " + TextFormat.quoted(output) + " exceeds " + results.limit(output)
                + (series ? results.atEnd(output) : "");
        ScenarioResults.Question value = new ScenarioResults.Question(output, ScenarioResults.Criterion.VALUE);
        String headline = lowest(chance)
                .map(cases -> cases + " the lowest " + event + ".")
                .orElse("The runs do not tell the cases apart by the " + event + "."
                        + lowest(value)
                                .map(cases -> " " + cases + " the lowest values.")
                                .orElse(""));
        List<String> points = new ArrayList<>();
        for (String each : Selection.first(results.cases(), StoredAnalysis.MOST_PANELS)) {
            points.add(
                    TextFormat.capitalised(name(each)) + ": " + results.withInterval(each, chance) + ". The median is "
                            + results.text(value, results.outcome(each, value).number("estimate"))
                            + results.comparison(each, BASE, value)
                                    .map(row -> ", and the value is below the base case's in "
                                            + TextFormat.percent(row.number("below")) + " of the runs")
                                    .orElse("")
                            + "."
                            + (series ? cleanup(each, output) : ""));
        }
        return new Answer(
                headline, "Intervals are 95 %. Every case has the same draws of the uncertain inputs.", points);
    }

    /** As "“dig” gives": the case with the lowest estimate, and those that the runs do not tell from it. Empty where that is all of them. */
    private Optional<String> lowest(ScenarioResults.Question question) {
        String best = Collections.min(
                results.cases(),
                Comparator.comparingDouble(
                        each -> results.outcome(each, question).number("estimate")));
        List<String> level = results.cases().stream()
                .filter(other -> other.equals(best) || !results.differ(best, other, question))
                .map(ScenarioChapter::name)
                .toList();
        return level.size() == results.cases().size()
                ? Optional.empty()
                : Optional.of(TextFormat.capitalised(Prose.list(level))
                        + (level.size() == 1 ? " gives" : ", which the runs do not tell apart, give"));
    }

    /** Nothing is said where most runs never exceed the limit. */
    private String cleanup(String scenario, String output) {
        ScenarioResults.Question time = new ScenarioResults.Question(output, ScenarioResults.Criterion.CLEANUP_TIME);
        double median = results.outcome(scenario, time).number("estimate");
        if (Double.isFinite(median)) {
            return " Half of the runs are below the limit for good by " + results.text(time, median) + ".";
        }
        return median > 0 ? " Half of the runs or more are still above the limit at the end." : "";
    }

    private Answer ofValue(String output) {
        ScenarioResults.Question value = new ScenarioResults.Question(output, ScenarioResults.Criterion.VALUE);
        List<String> medians = Selection.first(results.cases(), MOST_COLUMNS).stream()
                .map(each -> results.text(value, results.outcome(each, value).number("estimate")) + " in " + name(each))
                .toList();
        return new Answer(
                "The median of " + TextFormat.quoted(output) + results.atEnd(output) + " is " + Prose.list(medians)
                        + ".",
                analysis.meaning(output));
    }

    @Override
    public void write(Page page) {
        page.paragraph(
                "Each scenario changes some inputs, and is run on the same draws as the base case. So two cases can be compared run by run, which tells them apart far better than their separate intervals do.");
        page.table(
                "What each scenario changes",
                List.of("Scenario", "Sets", "To", "Failed runs"),
                changes(),
                analysis.name() + "/" + Summaries.FILE);
        List<ScenarioResults.Question> questions = outputs.stream()
                .flatMap(output -> results.questions(output).stream())
                .toList();
        for (int first = 0;
                first < Math.min(results.cases().size(), MOST_COLUMNS * MOST_COLUMNS);
                first += MOST_COLUMNS) {
            List<String> some =
                    results.cases().subList(first, Math.min(results.cases().size(), first + MOST_COLUMNS));
            page.table(
                    "The cases side by side. In brackets is the 95 % interval of the chance or the median.",
                    Stream.concat(Stream.of("Output and measure"), some.stream().map(ScenarioChapter::title))
                            .toList(),
                    questions.stream()
                            .map(question -> Stream.concat(
                                            Stream.of(question.output() + "\n" + results.label(question)),
                                            some.stream()
                                                    .map(each -> results.withInterval(each, question)
                                                            .replace(" (", "\n(")))
                                    .toList())
                            .toList(),
                    analysis.file("outcomes"));
        }
        Map<String, StoredAnalysis> cases = new LinkedHashMap<>();
        Selection.first(results.cases(), Colour.SERIES + 1)
                .forEach(each -> cases.put(title(each), each.equals(BASE) ? analysis : analysis.scenario(each)));
        overTime(page, cases);
        page.shown(cases.size(), results.cases().size(), "cases in the charts", analysis.file("outcomes"));
        if (ForecastMaps.areIn(analysis)) {
            new ForecastMaps(analysis).writeSideBySide(page, cases);
        }
        List<String> answered = answered();
        pairs(
                page,
                questions.stream()
                        .filter(question -> answered.contains(question.output()) && !results.isTiedThroughout(question))
                        .toList());
    }

    private List<List<String>> changes() {
        List<List<String>> rows = new ArrayList<>();
        scenarios.forEachEntry((name, scenario) -> {
            int first = rows.size();
            long failed = scenario.path("failed_runs").asLong();
            scenario.path("changes")
                    .forEach(change -> rows.add(List.of(
                            rows.size() == first ? name : "",
                            change.path("target").asText(),
                            (change.path("factor").asBoolean() ? "× " : "")
                                    + TextFormat.typeset(change.path("text").asText()),
                            rows.size() == first && failed > 0 ? TextFormat.count(failed) : "")));
        });
        return rows;
    }

    private void pairs(Page page, List<ScenarioResults.Question> questions) {
        List<List<String>> rows = new ArrayList<>();
        for (ScenarioResults.Question question : questions) {
            int first = rows.size();
            for (String scenario : results.cases()) {
                for (String reference : results.cases()) {
                    results.comparison(scenario, reference, question)
                            .ifPresent(row -> rows.add(List.of(
                                    rows.size() == first ? question.output() + "\n" + results.label(question) : "",
                                    scenario + " against " + reference,
                                    results.difference(question, row).replace(" (", "\n("),
                                    ScenarioResults.chanceOf(true, row).replace(" (", "\n("),
                                    ScenarioResults.chanceOf(false, row).replace(" (", "\n("))));
                }
            }
        }
        page.table(
                "The cases in pairs. The difference is the first case minus the second: of the chances, or else the median of the runs' differences. Runs that hardly differ are ties, and a measure that ties in every run is left out. Intervals are 95 %.",
                List.of("Output and measure", "Pair", "Difference", "First does better", "First does worse"),
                rows,
                analysis.file("comparisons"));
    }

    private static Colour colour(int index) {
        return index == 0 ? Colour.INK : Colour.ofSeries(index - 1);
    }

    private void overTime(Page page, Map<String, StoredAnalysis> cases) {
        List<String> drawn = Stream.concat(outputs.stream(), outputs.stream().map(analysis::baseOf))
                .distinct()
                .limit(StoredAnalysis.MOST_PANELS)
                .toList();
        page.figure(
                "The chance of being above the limit, in each case",
                "At each time, with its 95 % interval.",
                panels(cases, "exceedance", drawn, List.of("probability", "lower", "upper")));
        page.figure(
                "The forecast in each case",
                "Each line is a median, and nine outcomes in ten lie in the band about it.",
                panels(cases, "statistics", drawn, List.of("p50", "p05", "p95")));
    }

    /** @param columns those of the line, and of the band's two edges */
    private List<Chart> panels(
            Map<String, StoredAnalysis> cases, String table, List<String> drawn, List<String> columns) {
        List<String> names = List.copyOf(cases.keySet());
        List<Map<String, List<StoredRow>>> series =
                cases.values().stream().map(each -> each.series(table, drawn)).toList();
        boolean chances = table.equals("exceedance");
        List<Chart> panels = new ArrayList<>();
        series.get(0).forEach((output, base) -> {
            List<StoredRow> all = series.stream()
                    .flatMap(own -> own.getOrDefault(output, List.of()).stream())
                    .toList();
            UnitOfMeasure measure =
                    chances ? SampleFigures.PERCENT : analysis.measure(output, StoredRow.column(all, "p95"));
            TimeAxis timeline = analysis.timeline(base);
            Chart chart = new Chart(
                    chances ? output + " above " + results.limit(output) : output,
                    timeline.axis(),
                    chances ? SampleFigures.chanceAxis() : RiskChapter.valueAxis(analysis, output, measure, all));
            // The base case lies on top, since the others share its past.
            for (int index = names.size() - 1; index >= 0; index--) {
                List<StoredRow> rows = series.get(index).getOrDefault(output, List.of());
                double[] x = timeline.measure().show(StoredRow.column(rows, "time"));
                IntFunction<double[]> column = k -> measure.show(StoredRow.column(rows, columns.get(k)));
                chart.with(Layer.band(colour(index), x, column.apply(1), column.apply(2))
                                .opacity(0.11))
                        .with(Layer.line(colour(index), x, column.apply(0)).named(names.get(index)));
            }
            if (base.size() > 1) {
                panels.add(
                        chances
                                ? chart
                                : chart.with(
                                        Layer.level(Colour.GREY, measure.show(RiskChapter.limitOn(analysis, output)))
                                                .named("Limit")));
            }
        });
        return panels;
    }
}
