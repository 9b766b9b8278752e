package org.plumecast.app.internal.report.simulation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.simulation.StoredRun.Printout;

/** What a forward run held, gained and lost. */
final class BalanceChapter {
    private static final int MOST_STEPS = 500;
    private static final UnitOfMeasure KILOGRAMS = new UnitOfMeasure("kg", 1);
    private static final List<String> COMPONENTS = List.of("VOC", "Water", "Air");

    /** The VOC's whereabouts. Each is named as its column of balances.csv. */
    private enum Store {
        VOC_NAPL("As NAPL", Colour.RED),
        VOC_AQUEOUS("Dissolved", Colour.BLUE),
        VOC_GAS("As vapour", Colour.SKY),
        VOC_SORBED("Sorbed", Colour.ORANGE);

        private final String title;
        private final Colour colour;

        Store(String title, Colour colour) {
            this.title = title;
            this.colour = colour;
        }
    }

    private final List<Printout> steps;
    private final double error;

    BalanceChapter(StoredRun run) throws IOException {
        List<String> columns = new ArrayList<>(List.of("time", "step_length", "VOC_DECAYED"));
        COMPONENTS.forEach(name -> columns.addAll(List.of(column(name, "_MASS"), column(name, "_FROM_SOURCES"))));
        Stream.of(Store.values()).forEach(store -> columns.add(store.name()));
        steps = run.read("balances.csv", 1, MOST_STEPS, columns).chosen();
        error = run.number("mass_balance_error");
    }

    private static String column(String component, String suffix) {
        return component.toUpperCase(Locale.ROOT) + suffix;
    }

    private double[] series(String column) {
        return steps.stream().mapToDouble(step -> step.first(column)).toArray();
    }

    private boolean occurs(String column) {
        return Selection.finite(series(column)).anyMatch(value -> value != 0);
    }

    /** Where the VOC is at the end, if there is any. */
    Optional<Answer> answer() {
        Printout end = Selection.last(steps);
        double total = end.first("VOC_MASS");
        List<String> shares = Stream.of(Store.values())
                .filter(store -> end.first(store.name()) > 0)
                .map(store -> store.title + ": " + KILOGRAMS.text(end.first(store.name())) + " ("
                        + TextFormat.percent(Math.min(1, end.first(store.name()) / total)) + ")")
                .toList();
        return Optional.of(new Answer(
                        "The model holds " + KILOGRAMS.text(total) + " of VOC at the end, against "
                                + KILOGRAMS.text(steps.get(0).first("VOC_MASS")) + " at the start.",
                        "",
                        shares))
                .filter(answer -> occurs("VOC_MASS"));
    }

    private static double decayed(String component, Printout step) {
        return component.equals("VOC") ? step.first("VOC_DECAYED") : 0;
    }

    /** Net inflow, by difference. What the run's own error could explain is zero. */
    private double acrossBoundaries(String component, Printout step) {
        double start = steps.get(0).first(column(component, "_MASS"));
        double sources = step.first(column(component, "_FROM_SOURCES"));
        double inflow = step.first(column(component, "_MASS")) - start - sources + decayed(component, step);
        return Math.abs(inflow) <= Math.max(2 * error, 1e-9) * (start + Math.abs(sources)) ? 0 : inflow;
    }

    void write(Page page) {
        page.chapter("Mass balance");
        page.paragraph("The run's mass balance error is " + TextFormat.number(error, 2)
                + ", as a share of what it held and received, for the worst component. In the table a gain is"
                + " positive, and the flow across boundaries is found by difference.");
        Printout end = Selection.last(steps);
        page.table(
                "Mass balance",
                List.of("Mass (kg)", "At the start", "From sources", "Across boundaries", "By decay", "At the end"),
                COMPONENTS.stream()
                        .filter(name -> occurs(column(name, "_MASS")))
                        .map(name -> Stream.concat(
                                        Stream.of(name),
                                        DoubleStream.of(
                                                        steps.get(0).first(column(name, "_MASS")),
                                                        end.first(column(name, "_FROM_SOURCES")),
                                                        acrossBoundaries(name, end),
                                                        -decayed(name, end),
                                                        end.first(column(name, "_MASS")))
                                                .mapToObj(mass -> TextFormat.number(mass, 5)))
                                .toList())
                        .toList(),
                "balances.csv");

        UnitOfMeasure time = UnitOfMeasure.of("s", series("time"));
        double[] x = time.show(series("time"));
        Supplier<Axis> axis = () -> new Axis(time.title("Time"));
        boolean voc = occurs("VOC_MASS");
        String component = voc ? "VOC" : "Water";
        Chart held = new Chart("In the model", axis.get(), new Axis(KILOGRAMS.title(component)))
                .with(Layer.band(Colour.GREY, x, new double[x.length], series(column(component, "_MASS")))
                        .opacity(0.25)
                        .named("Total"));
        for (Store store : Store.values()) {
            if (occurs(store.name())) {
                held.with(Layer.line(store.colour, x, series(store.name())).named(store.title));
            }
        }

        Chart moved = new Chart("Gained since the start", axis.get(), new Axis(KILOGRAMS.title(component)));
        List<Layer> flows = Stream.of(
                        flow("From sources", Colour.GREEN, x, step -> step.first(column(component, "_FROM_SOURCES"))),
                        flow("Across boundaries", Colour.PURPLE, x, step -> acrossBoundaries(component, step)),
                        flow("By decay", Colour.INK, x, step -> -decayed(component, step)))
                .flatMap(Optional::stream)
                .toList();
        flows.forEach(moved::with);
        page.figure(
                component + " over time",
                "What is in the model, and how it came and went. A loss is negative.",
                flows.isEmpty() ? List.of(held) : List.of(held, moved));
        UnitOfMeasure stepUnit = UnitOfMeasure.of("s", series("step_length"));
        double[] lengths = DoubleStream.of(stepUnit.show(series("step_length")))
                .map(length -> length > 0 ? length : Double.NaN)
                .toArray();
        page.figure(
                "Time steps",
                "Steps shorten where the solution changes fast, as when a phase appears, and to land on a printout.",
                steps.size() < 2
                        ? List.of()
                        : List.of(new Chart(
                                        "",
                                        axis.get(),
                                        new Axis(stepUnit.title("Length of the step")).logIfWide(12, lengths))
                                .with(Layer.line(Colour.BLUE, x, lengths))));
    }

    private Optional<Layer> flow(String name, Colour colour, double[] x, ToDoubleFunction<Printout> amount) {
        double[] amounts = steps.stream().mapToDouble(amount).toArray();
        return DoubleStream.of(amounts).allMatch(value -> value == 0)
                ? Optional.empty()
                : Optional.of(Layer.line(colour, x, amounts).named(name));
    }
}
