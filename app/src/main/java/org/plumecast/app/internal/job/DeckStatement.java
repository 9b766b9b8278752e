package org.plumecast.app.internal.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.Rock;

/** States the model of a study of decks, stage by stage. */
final class DeckStatement {
    private static final int MOST_ROWS = 1000;

    private final Plan plan;
    private final List<Model> models;
    private final InputValues inputs;

    DeckStatement(Plan plan) {
        this.plan = plan;
        models = plan.model().models(plan.space().start());
        inputs = new InputValues(plan, parameters -> numbers(plan.model().models(parameters)));
    }

    private static Map<String, Double> numbers(List<Model> stages) {
        Map<String, Double> numbers = new HashMap<>();
        for (int stage = 0; stage < stages.size(); stage++) {
            Model model = stages.get(stage);
            for (Rock rock : model.rocks()) {
                for (Rock.Property property : Rock.Property.values()) {
                    numbers.put(key(stage, rock.name(), property), model.inForce(rock, property));
                }
                putCurve(numbers, key(stage, rock.name(), "relperm"), rock.relativePermeability());
                putCurve(numbers, key(stage, rock.name(), "capillary"), rock.capillary());
            }
            List<Chemical> species = species(model);
            for (int i = 0; i < species.size(); i++) {
                for (Chemical.Constant constant : Chemical.Constant.values()) {
                    numbers.put(key(stage, i, constant), species.get(i).get(constant));
                }
                numbers.put(
                        key(stage, i, "half_life"), Math.log(2) / species.get(i).get(Chemical.Constant.DECAY_RATE));
                numbers.put(
                        key(stage, i, "yield"),
                        i == 0 ? 0 : model.daughters().get(i - 1).massYield());
            }
            for (int i = 0; i < Math.min(MOST_ROWS, model.sources().size()); i++) {
                Source source = model.sources().get(i);
                if (source instanceof Source.Rate rate) {
                    numbers.put(
                            key(stage, i, "rate"),
                            Collections.max(rate.rate().values(), Comparator.comparingDouble(Math::abs)));
                } else if (source instanceof Source.Well well) {
                    numbers.put(key(stage, i, "productivity"), well.productivity());
                    numbers.put(key(stage, i, "pressure"), well.pressure());
                }
            }
        }
        return numbers;
    }

    private static List<Chemical> species(Model model) {
        return Stream.concat(
                        Stream.ofNullable(model.chemical()),
                        model.daughters().stream().map(Daughter::chemical))
                .toList();
    }

    private static void putCurve(Map<String, Double> numbers, String key, Curve<?> curve) {
        List<String> names = curve.law().parameterNames();
        IntStream.range(0, names.size())
                .forEach(i ->
                        numbers.put(key(key, names.get(i)), curve.parameters().get(i)));
    }

    private static String key(Object... path) {
        return Stream.of(path).map(String::valueOf).collect(Collectors.joining("."));
    }

    /** A saturation law with its parameters, whose text is asked for by their names. */
    static String curve(Curve<?> curve, UnaryOperator<String> value) {
        List<String> names = curve.law().parameterNames();
        return curve.law().title()
                + (names.isEmpty()
                        ? ""
                        : names.stream()
                                .map(name -> name + " " + value.apply(name))
                                .collect(Collectors.joining(", ", ": ", "")));
    }

    private String shown(String unit, Object... path) {
        return inputs.text(key(path), value -> Quantities.brief(value, unit));
    }

    ModelStatement statement() {
        List<InputTable> tables = new ArrayList<>(List.of(stages()));
        for (IntFunction<InputTable> kind :
                List.<IntFunction<InputTable>>of(this::rocks, this::laws, this::chemicals, this::sources)) {
            List<InputTable> all =
                    IntStream.range(0, models.size()).mapToObj(kind).toList();
            boolean same = all.stream().map(InputTable::rows).distinct().count() == 1;
            IntStream.range(0, all.size())
                    .filter(stage -> stage == 0
                            || !all.get(stage).rows().equals(all.get(stage - 1).rows()))
                    .forEach(stage ->
                            tables.add(same ? all.get(stage) : all.get(stage).from(name(stage))));
        }
        List<String> overview = new ArrayList<>(
                List.of(
                        "The model is "
                                + (models.size() == 1
                                        ? "one T2VOC deck"
                                        : "a series of " + models.size() + " T2VOC decks")
                                + ". It solves for the flow of water, gas and NAPL, and for the chemical in each phase and on the soil."));
        if (models.size() > 1) {
            overview.add(
                    "Each stage starts from the state that the one before left. A table is repeated only for a stage that changes it.");
        }
        return new ModelStatement(overview, tables, boundaries(), leftOut());
    }

    private String name(int stage) {
        return plan.decks().get(stage).stage().name();
    }

    private InputTable stages() {
        InputTable table = new InputTable("Stages", "Stage", "Title of its deck", "Elements", "Ends at", "Heat");
        for (int stage = 0; stage < models.size(); stage++) {
            Model model = models.get(stage);
            table.add(
                    name(stage),
                    plan.decks().get(stage).deck().title(),
                    String.valueOf(model.mesh().elements().size()),
                    Double.isFinite(model.timing().end())
                            ? Quantities.duration(model.timing().end())
                            : "steady state",
                    model.physics().isothermal() ? "" : "is solved for");
        }
        return table;
    }

    /** Those that some element is made of. */
    private List<Rock> used(int stage) {
        Model model = models.get(stage);
        return model.mesh().elements().stream()
                .map(Element::rock)
                .distinct()
                .sorted()
                .limit(MOST_ROWS)
                .map(model.rocks()::get)
                .toList();
    }

    private InputTable rocks(int stage) {
        InputTable table = new InputTable(
                "Rocks",
                "Rock",
                "Permeability along x; y; z",
                "Porosity",
                "Organic carbon",
                "Grain density",
                "Dispersivity along; across; vertical");
        for (Rock rock : used(stage)) {
            Function<Rock.Property, String> shown = property -> shown(property.unit(), stage, rock.name(), property);
            List<String> permeabilities = Stream.of(
                            Rock.Property.PERMEABILITY_X, Rock.Property.PERMEABILITY_Y, Rock.Property.PERMEABILITY_Z)
                    .map(shown)
                    .toList();
            table.add(
                    rock.name(),
                    String.join(
                            "; ",
                            Set.copyOf(permeabilities).size() == 1 ? permeabilities.subList(0, 1) : permeabilities),
                    shown.apply(Rock.Property.POROSITY),
                    shown.apply(Rock.Property.FOC),
                    shown.apply(Rock.Property.DENSITY),
                    Stream.of(
                                    Rock.Property.DISPERSIVITY,
                                    Rock.Property.DISPERSIVITY_TRANSVERSE,
                                    Rock.Property.DISPERSIVITY_VERTICAL)
                            .map(shown)
                            .collect(Collectors.joining("; ")));
        }
        return table;
    }

    private InputTable laws(int stage) {
        InputTable table = new InputTable("Saturation laws", "Rock", "Relative permeability", "Capillary pressure");
        for (Rock rock : used(stage)) {
            Function<String, UnaryOperator<String>> values =
                    kind -> name -> shown(Curve.unitOf(name), stage, rock.name(), kind, name);
            table.add(
                    rock.name(),
                    curve(rock.relativePermeability(), values.apply("relperm")),
                    curve(rock.capillary(), values.apply("capillary")));
        }
        return table;
    }

    private InputTable chemicals(int stage) {
        InputTable table = new InputTable(
                "Chemicals", "Chemical", "Yield by mass", "Molar mass", "Density", "Koc", "Half-life in water");
        Model model = models.get(stage);
        for (int i = 0; i < species(model).size(); i++) {
            table.add(
                    i == 0 ? "The deck's VOC" : model.daughters().get(i - 1).key(),
                    i == 0 ? "" : shown("", stage, i, "yield"),
                    shown("g/mol", stage, i, Chemical.Constant.MOLAR_MASS),
                    shown("kg/m3", stage, i, Chemical.Constant.DENSITY),
                    inputs.text(
                            key(stage, i, Chemical.Constant.KOC),
                            koc -> Quantities.brief(Unit.of("L/kg", "m3/kg").fromSi(koc), "L/kg")),
                    inputs.isAlways(key(stage, i, Chemical.Constant.DECAY_RATE), 0)
                            ? "no decay"
                            : shown("s", stage, i, "half_life"));
        }
        return table;
    }

    /** Sources that do the same share a row. */
    private InputTable sources(int stage) {
        Model model = models.get(stage);
        Map<String, List<Source>> alike = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(MOST_ROWS, model.sources().size()); i++) {
            alike.computeIfAbsent(action(stage, i, model.sources().get(i)), same -> new ArrayList<>())
                    .add(model.sources().get(i));
        }
        InputTable table = new InputTable("Sources and sinks", "Source", "In", "Does, in each element");
        alike.forEach((action, sources) -> {
            List<String> names = sources.stream().map(Source::name).distinct().toList();
            table.add(
                    names.size() > 2 ? names.get(0) + " and " + (names.size() - 1) + " more" : Prose.list(names),
                    sources.size() > 2
                            ? sources.size() + " elements"
                            : Prose.list(sources.stream()
                                    .map(source -> '"'
                                            + model.mesh()
                                                    .elements()
                                                    .get(source.element())
                                                    .name()
                                            + '"')
                                    .toList()),
                    action);
        });
        if (model.sources().size() > MOST_ROWS) {
            table.add("", "", "and " + (model.sources().size() - MOST_ROWS) + " more");
        }
        return table;
    }

    private String action(int stage, int index, Source source) {
        if (!(source instanceof Source.Rate rate)) {
            return "produces with a productivity of " + shown("m3", stage, index, "productivity")
                    + (source.layersAbove() == 0 ? ", against " + shown("Pa", stage, index, "pressure") : "");
        }
        String unit = rate.component() == Component.HEAT ? "W" : "kg/s";
        String key = key(stage, index, "rate");
        String what = rate.component() == Component.VOC
                ? "VOC"
                : rate.component().name().toLowerCase(Locale.ROOT);
        List<Double> times = rate.rate().times();
        return (inputs.value(key) >= 0
                        ? "adds " + what
                        : rate.component() == Component.HEAT ? "takes out heat" : "takes out fluid")
                + (times.size() == 1 ? " at " : " at up to ")
                + inputs.text(key, value -> Quantities.brief(Math.abs(value), unit))
                + (times.size() == 1
                        ? ""
                        : ", by a table of " + times.size() + " times up to "
                                + Quantities.duration(times.get(times.size() - 1)));
    }

    private List<String> boundaries() {
        List<String> sentences = new ArrayList<>();
        String before = "";
        for (int stage = 0; stage < models.size(); stage++) {
            Model model = models.get(stage);
            int active = model.mesh().countActive();
            int[] held = IntStream.range(0, model.mesh().elements().size())
                    .filter(i -> i >= active || model.mesh().elements().get(i).volume() >= Mesh.BOUNDARY_VOLUME)
                    .toArray();
            String sentence = held.length == 0
                    ? "no element has a fixed state."
                    : held.length + (held.length == 1 ? " element, of rock " : " elements, of rock ")
                            + Prose.list(IntStream.of(held)
                                    .mapToObj(i -> model.rockOf(i).name().strip())
                                    .distinct()
                                    .toList())
                            + (held.length == 1 ? ", keeps its" : ", keep their")
                            + " initial pressure, temperature and composition.";
            if (!sentence.equals(before)) {
                sentences.add(
                        (models.size() == 1 ? "In the deck, " : "From stage " + name(stage) + " on, ") + sentence);
            }
            before = sentence;
        }
        sentences.add("Every other outer face is closed. Only the sources and sinks add or remove anything there.");
        return sentences;
    }

    private List<String> leftOut() {
        int last = models.size() - 1;
        Model model = models.get(last);
        Predicate<Rock.Property> absent =
                property -> used(last).stream().allMatch(rock -> inputs.isAlways(key(last, rock.name(), property), 0));
        List<String> sentences = new ArrayList<>();
        if (models.stream().allMatch(each -> each.physics().isothermal())) {
            sentences.add("Changes of temperature.");
        }
        if (!model.physics().accurateTransport()) {
            sentences.add(
                    (absent.test(Rock.Property.DISPERSIVITY) ? "Dispersion" : "Dispersion across the flow")
                            + ". The deck uses T2VOC's upstream weighting, so the size of its elements and time steps spreads the plume too.");
        }
        if (model.physics().vapourDiffusivity() == 0) {
            sentences.add("Diffusion in the soil gas.");
        }
        if (absent.test(Rock.Property.FOC)) {
            sentences.add("Sorption.");
        }
        if (inputs.isAlways(key(last, 0, Chemical.Constant.DECAY_RATE), 0)) {
            sentences.add("Decay.");
        } else if (model.chemical() != null && model.daughters().isEmpty()) {
            sentences.add("The products into which the chemical decays.");
        }
        if (plan.space().fields().all().isEmpty() && model.fields().isUniform()) {
            sentences.add(
                    "Fast paths and lenses within a rock. Each rock is uniform, which tends to understate the range of outcomes.");
        }
        sentences.add(
                "Slow exchange between phases. Water, gas, NAPL and soil are in equilibrium within each element.");
        sentences.add("Other chemicals, and any source that is not listed above.");
        return sentences;
    }
}
