package org.plumecast.app.internal.report.simulation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.simulation.StoredRun.Printout;
import org.plumecast.app.internal.report.simulation.StoredRun.Printouts;

/** Profiles or maps of a forward run's state, which follow a time slider. */
final class StateFigures {
    private static final int MOST_TIMES = 40;
    private static final int MOST_ROWS = 1_000_000;

    /** At up to 11 characters each, these leave the page under 5 MB. */
    private static final int MOST_VALUES = 290_000;

    private static final int DECADES = 5;
    private static final UnitOfMeasure FRACTION = new UnitOfMeasure("", 1);
    private static final UnitOfMeasure MILLIGRAMS_PER_LITRE = new UnitOfMeasure("mg/L", 1e-3);

    /** Each is named as its column of elements.csv. */
    private enum Field {
        SW("Water saturation", FRACTION, Colour.BLUE),
        SO("NAPL saturation", FRACTION, Colour.RED),
        SG("Gas saturation", FRACTION, Colour.GREY),
        CVOCAQ("VOC in water", MILLIGRAMS_PER_LITRE, Colour.BLUE),
        CVOCGAS("VOC in gas", MILLIGRAMS_PER_LITRE, Colour.BLUE),
        T("Temperature", new UnitOfMeasure("°C", 1), Colour.BLUE),
        P("Pressure", new UnitOfMeasure("kPa", 1e3), Colour.BLUE);

        private final String title;
        private final UnitOfMeasure measure;
        private final Colour colour;

        Field(String title, UnitOfMeasure measure, Colour colour) {
            this.title = title;
            this.measure = measure;
            this.colour = colour;
        }
    }

    private final MeshSlice section;
    private final List<Printout> printouts;
    private final int allPrintouts;
    private final List<String> uniform = new ArrayList<>();

    StateFigures(StoredRun run) throws IOException {
        int elements = (int) run.number("elements");
        List<String> columns = Stream.concat(
                        Stream.of("time"), Stream.of(Field.values()).map(Field::name))
                .toList();
        Printouts read =
                run.read("elements.csv", elements, Math.max(1, Math.min(MOST_TIMES, MOST_ROWS / elements)), columns);
        section = new MeshSlice(
                run.read("cells.csv", elements, 1, MeshSlice.COLUMNS).chosen().get(0),
                run.text("mesh").equals("radial"),
                Selection.last(read.chosen()).column(Field.CVOCAQ.name()));
        printouts = Selection.spread(read.chosen(), (int) (MOST_VALUES / (section.size() * Field.values().length)));
        allPrintouts = read.all();
    }

    void write(Page page) {
        page.chapter(section.isMap() ? "Maps" : "Profiles");
        int start = start();
        page.slider(times(), start);
        page.note(
                start < printouts.size() - 1
                        ? "The slider starts before the end, since almost no VOC is left by then."
                        : "");
        page.note(String.join(" ", section.remarks()));
        page.shown(printouts.size(), allPrintouts, "printouts", "elements.csv and the ParaView files");

        page.figure(
                "Saturation",
                "The share of the pores that each phase fills."
                        + (section.isMap() ? " Gas fills the rest. The two axes have different scales." : ""),
                section.isMap() ? panels(Field.SW, Field.SO) : saturationProfile());
        page.figure(
                "Concentration",
                "Per litre of the phase, and zero where it is absent. "
                        + (section.isMap()
                                ? "The palest colour also stands for all lower values. The colours mean the same at every time."
                                : "A line leaves a logarithmic axis where it falls below the foot."),
                panels(Field.CVOCAQ, Field.CVOCGAS));
        page.figure("Temperature", "Of the soil and its fluids alike.", panels(Field.T));
        page.figure("Pressure", "That of the gas, or of the water where there is no gas.", panels(Field.P));
        if (!uniform.isEmpty()) {
            page.note("The same in every place and at every time shown, and so not drawn. " + String.join(". ", uniform)
                    + ".");
        }
    }

    /** The last printout at which the highest concentration is still a hundredth of its peak. */
    private int start() {
        double[] peaks = printouts.stream()
                .mapToDouble(printout -> Selection.finite(printout.column(Field.CVOCAQ.name()))
                        .max()
                        .orElse(0))
                .toArray();
        double peak = Selection.finite(peaks).max().orElse(0);
        return IntStream.range(0, peaks.length)
                .filter(i -> peaks[i] >= peak / 100)
                .max()
                .orElse(peaks.length - 1);
    }

    /** With digits enough to tell them apart. */
    private List<String> times() {
        double[] times = printouts.stream().mapToDouble(p -> p.first("time")).toArray();
        return IntStream.range(0, times.length)
                .mapToObj(i -> UnitOfMeasure.of("s", times[i]).within(times[i], i > 0 ? times[i - 1] : 0, times[i]))
                .toList();
    }

    private List<double[]> frames(Field field) {
        return printouts.stream()
                .map(printout -> field.measure.show(section.picture(printout.column(field.name()))))
                .toList();
    }

    private List<Chart> panels(Field... fields) {
        List<Chart> panels = new ArrayList<>();
        for (Field field : fields) {
            List<double[]> frames = frames(field);
            double[][] all = frames.toArray(double[][]::new);
            DoubleSummaryStatistics range = Selection.finite(all).summaryStatistics();
            if (isUniform(range)) {
                uniform.add(field.title + ": " + field.measure.text(range.getMax() * field.measure.size()));
                continue;
            }
            String title = field.measure.title(field.title);
            Axis values = new Axis(title);
            if (field == Field.SW) {
                values.from(0).to(1);
            } else if (field.measure.isConcentration()) {
                values.from(0).logIfWide(DECADES, all);
            }
            panels.add(
                    section.isMap()
                            ? new Chart(
                                            title,
                                            section.across().axis(),
                                            section.up().axis())
                                    .with(Layer.cells(
                                                    section.across().edges(),
                                                    section.up().edges(),
                                                    frames,
                                                    values)
                                            .warm(field == Field.T))
                            : profile(field.title, values).with(line(field, frames)));
        }
        return panels;
    }

    private static boolean isUniform(DoubleSummaryStatistics range) {
        return range.getMax() - range.getMin() <= 1e-7 * Math.abs(range.getMax());
    }

    private List<Chart> saturationProfile() {
        if (Stream.of(Field.SW, Field.SO)
                .allMatch(field -> isUniform(
                        Selection.finite(frames(field).toArray(double[][]::new)).summaryStatistics()))) {
            return panels(Field.SW, Field.SO);
        }
        Chart chart = profile("Saturation", new Axis("Saturation").from(0).to(1));
        for (Field field : List.of(Field.SG, Field.SW, Field.SO)) {
            List<double[]> frames = frames(field);
            if (Selection.positive(frames.toArray(double[][]::new)).getCount() > 0) {
                chart.with(line(field, frames).named(field.title));
            }
        }
        return List.of(chart);
    }

    private boolean isUpright() {
        return section.across().name().startsWith("z");
    }

    private Chart profile(String title, Axis values) {
        Axis places = section.across().axis();
        return isUpright() ? new Chart(title, values, places) : new Chart(title, places, values);
    }

    private Layer line(Field field, List<double[]> frames) {
        return Layer.profile(field.colour, section.across().centres(), frames, isUpright());
    }
}
