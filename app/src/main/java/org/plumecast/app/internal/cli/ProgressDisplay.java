package org.plumecast.app.internal.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.job.StudyListener;
import org.plumecast.app.internal.study.PlannedAnalysis;
import org.plumecast.simulator.internal.text.Decimals;

/** Shows a bar for the analysis under way on a terminal, and everywhere a line for each that has ended. */
final class ProgressDisplay implements StudyListener, AutoCloseable {
    private static final int WIDTH = 78;
    private static final int REFRESH_MILLISECONDS = 200;

    private final PrintWriter err;
    private final boolean terminal;
    private @Nullable ProgressBar bar;

    /** Of the analysis's batches so far. */
    private long runs;

    private long failedBefore;
    private long failedInBatch;

    ProgressDisplay(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
    static boolean onTerminal() {
        return Boolean.parseBoolean(System.getProperty("plumecast.terminal", String.valueOf(System.console() != null)));
    }

    @Override
    public void began(PlannedAnalysis step) {
        runs = 0;
        failedBefore = 0;
        failedInBatch = 0;
        if (terminal) {
            bar = new ProgressBarBuilder()
                    .setTaskName(step.name())
                    .setInitialMax(1)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REFRESH_MILLISECONDS)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    @Override
    public void update(int size, int done, int failed, int reused) {
        if (done == 0) {
            runs += size;
            failedBefore += failedInBatch;
        }
        failedInBatch = failed;
        ProgressBar shown = bar;
        if (shown != null) {
            long allFailed = failedBefore + failed;
            shown.maxHint(runs).stepTo(runs - size + done).setExtraMessage(allFailed == 0 ? "" : allFailed + " failed");
        }
    }

    @Override
    public void finished(PlannedAnalysis step, Map<String, Object> summary) {
        long made = ((Number) Objects.requireNonNull(summary.get("runs"))).longValue();
        say(String.format(
                Locale.ROOT,
                "%s (%s): %s, %s reused, %s failed, %s",
                step.name(),
                summary.get("method"),
                made + (made == 1 ? " run" : " runs"),
                summary.get("reused_runs"),
                summary.get("failed_runs"),
                Decimals.brief(((Number) Objects.requireNonNull(summary.get("seconds"))).doubleValue(), 3) + " s"));
    }

    @Override
    public void failed(PlannedAnalysis step, String reason) {
        say(step.name() + " (" + step.analysis().method() + ") failed: " + reason);
    }

    @Override
    public void warned(String sentence) {
        say("warning: " + sentence);
    }

    @Override
    public void interrupted(String message) {
        say(message);
    }

    private void say(String line) {
        close();
        err.println(line);
    }

    private void draw(String line) {
        err.print("\r" + line);
        err.flush();
    }

    /** Takes the bar off the screen. */
    @Override
    public void close() {
        ProgressBar shown = bar;
        bar = null;
        if (shown != null) {
            shown.close();
            draw(" ".repeat(WIDTH) + "\r");
        }
    }
}
