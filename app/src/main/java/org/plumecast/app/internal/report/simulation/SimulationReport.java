package org.plumecast.app.internal.report.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;

/** The report of one forward run, from its CSV and JSON files. */
public final class SimulationReport {
    private SimulationReport() {}

    public static byte[] html(Path folder) throws IOException {
        StoredRun run = new StoredRun(folder);
        BalanceChapter balance = new BalanceChapter(run);
        String title = run.text("title").strip();
        Page page = new Page(title.isEmpty() ? "Untitled deck" : title, "One forward run of " + run.text("program"));
        page.chapter("Outcome");
        page.answers(
                "",
                Stream.concat(Stream.of(outcome(run)), balance.answer().stream())
                        .toList());
        page.warnings(run.texts("warnings"), StoredRun.SUMMARY);
        new StateFigures(run).write(page);
        balance.write(page);
        page.chapter("What was run");
        page.listing(String.join("\n", run.texts("description")), StoredRun.SUMMARY);
        return page.html();
    }

    private static Answer outcome(StoredRun run) {
        String time = UnitOfMeasure.duration(run.number("time"));
        String headline = switch (run.text("status")) {
            case "finished" ->
                run.text("steady_state").equals("true")
                        ? "The run reached a steady state at " + time + "."
                        : "The run reached its end, at " + time + ".";
            case "step_limit" -> "The run stopped at its limit of steps, at " + time + ".";
            case "time_limit" -> "The run stopped at its limit of computing time, at " + time + ".";
            default -> "The run failed at " + time + ". This page shows it up to there.";
        };
        long retried = (long) run.number("failed_steps");
        return new Answer(
                headline,
                (run.text("status").equals("finished") ? "" : run.text("explanation")) + " It took "
                        + TextFormat.count((long) run.number("steps"), "step") + " on "
                        + TextFormat.count((long) run.number("elements"), "element") + "."
                        + (retried == 0
                                ? ""
                                : " " + TextFormat.count(retried, "attempt") + " at a step did not converge."));
    }
}
