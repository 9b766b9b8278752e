package org.plumecast.ensemble.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.simulator.internal.text.Suggestion;

/** Gathers the reasons why an analysis cannot work in a setting. */
public final class Objections {
    /** Of one analysis. */
    public static final long MOST_RUNS = 10_000_000;

    /** What a run takes in the driver besides its values: its request, its key and its place in the store. */
    private static final long BYTES_PER_RUN = 500;

    /** What a table's row and each number in it take as objects, and a number in the summary on its way to text. */
    private static final long BYTES_PER_ROW = 88;

    private static final long BYTES_PER_CELL = 20;
    private static final long BYTES_IN_SUMMARY = 300;

    private final Setting setting;
    private final List<String> reasons = new ArrayList<>();

    /** Every method here needs something to vary and an output to look at. */
    public Objections(Setting setting) {
        this.setting = setting;
        unless(setting.varied().length > 0 || setting.space().fields().anyVaries(), "There is no parameter to vary.");
        unless(setting.outputs().size() > 0 || !setting.outputs().maps().isEmpty(), "There is no output to look at.");
    }

    public Objections unless(boolean holds, String reason) {
        if (!holds) {
            reasons.add(reason);
        }
        return this;
    }

    /** Each varied parameter needs a distribution, and their correlations must be possible. */
    public Objections toSampling() {
        for (int index : setting.varied()) {
            if (!setting.inherits(index)) {
                setting.space().parameters().get(index).objectionToSampling().ifPresent(reasons::add);
            }
        }
        reasons.addAll(setting.space().objections());
        return this;
    }

    /** @param limits by the name of an output */
    public Objections toLimits(Map<String, Double> limits) {
        List<String> names = setting.outputs().series().stream()
                .map(OutputLayout.Series::name)
                .toList();
        limits.forEach((name, limit) -> {
            unless(names.contains(name), "limits: " + Suggestion.unknown("output", name, names));
            unless(Double.isFinite(limit), "The limit on " + name + " must be a finite number.");
        });
        return this;
    }

    /** All values of all runs are held in memory, in at most half of the heap. */
    public Objections toSize(long runs) {
        if (runs > MOST_RUNS) {
            return unless(false, "That makes " + runs + " runs, and an analysis can make at most " + MOST_RUNS + ".");
        }
        long numbers =
                setting.outputs().size() + 3L * setting.space().parameters().size();
        long megabytes = 2 * runs * (BYTES_PER_RUN + Double.BYTES * numbers) >> 20;
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return unless(
                megabytes <= heap,
                runs + " runs of " + setting.outputs().size() + " output values need a Java heap of " + megabytes
                        + " MB, and this one has " + heap + " MB. Ask for fewer runs or times, or raise -Xmx.");
    }

    /**
     * A method that relates every parameter to every output value holds that table in memory, and its last time again
     * in the summary. They may take two thirds of the heap.
     *
     * @param measures the numbers in a row of the table
     */
    public Objections toTableOfEffects(int measures) {
        long parameters = setting.varied().length;
        long rows = parameters * setting.outputs().size();
        long inSummary = parameters * setting.outputs().series().size() * measures;
        long bytes = rows * (BYTES_PER_ROW + BYTES_PER_CELL * measures) + inSummary * BYTES_IN_SUMMARY;
        long megabytes = 3 * bytes / 2 >> 20;
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return unless(
                megabytes <= heap,
                "The effects of " + parameters + " parameters on "
                        + setting.outputs().size()
                        + " output values need a Java heap of " + megabytes + " MB, and this one has " + heap
                        + " MB. Ask for fewer parameters, outputs or times, or raise -Xmx.");
    }

    /**
     * A calibration of fields holds so many realisations at once, in at most half of the heap.
     *
     * @param bytes for each of their values
     * @param remedy what to ask for less of
     */
    public Objections toFields(long realisations, int bytes, String remedy) {
        long values = setting.space().fields().variedFields().stream()
                .mapToLong(RandomField::size)
                .sum();
        long megabytes = 2 * realisations * values * bytes >> 20;
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return unless(
                megabytes <= heap,
                "Calibrating fields of " + values + " cells in this way needs a Java heap of " + megabytes
                        + " MB, and this one has " + heap + " MB. " + remedy + ", or raise -Xmx.");
    }

    public List<String> list() {
        return List.copyOf(reasons);
    }
}
