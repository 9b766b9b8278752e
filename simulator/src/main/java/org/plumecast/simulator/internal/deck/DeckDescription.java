package org.plumecast.simulator.internal.deck;

import static org.plumecast.simulator.internal.deck.FortranNumber.brief;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.model.StepSizes;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.rock.Rock.Property;
import org.plumecast.simulator.internal.text.Decimals;

/** What was understood of a deck, in words, so that a number in the wrong column or code shows. */
public final class DeckDescription {
    private static final int MOST_LISTED = 50;
    private static final double DAY = 86400;

    private final List<String> lines = new ArrayList<>();

    private DeckDescription() {}

    /** Lines for a person to read. The warnings are not among them. */
    public static List<String> of(Job job) {
        DeckDescription description = new DeckDescription();
        description.add("Title", job.title());
        description.mesh(job.geometry());
        if (job instanceof Deck deck && deck.model().landmarks().ofSite()) {
            // A site describes itself in its own terms.
            description.lines.addAll(job.reading().notes());
            return description.lines;
        } else if (job instanceof Deck deck) {
            description.physics(deck.model());
            description.rocks(deck.model());
            description.sources(deck.model());
            description.initial(deck.model());
            description.timing(deck.model().timing(), deck.printout());
        } else {
            description.add("Run", "none: the deck ends in ENDFI, and only makes its mesh");
        }
        job.reading().notes().forEach(note -> description.add("Note", note));
        return description.lines;
    }

    private void add(String label, String text) {
        lines.add((label + " ".repeat(Math.max(1, 14 - label.length())) + text).stripTrailing());
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private void mesh(Geometry geometry) {
        Mesh mesh = geometry.unscaled().mesh();
        String shape = switch (geometry.primary().shape()) {
            case IRREGULAR -> "";
            case RADIAL -> "; a radial grid";
            case CARTESIAN -> "; a Cartesian grid";
        };
        add(
                "Mesh",
                count(mesh.elements().size(), "element") + " (" + mesh.countActive() + " active), "
                        + count(mesh.connections().size(), "connection") + shape
                        + (geometry.partitioned() == null
                                ? ""
                                : "; fractures and matrix of "
                                        + count(
                                                geometry.primary()
                                                        .mesh()
                                                        .elements()
                                                        .size(),
                                                "primary element"))
                        + (geometry.scale() == 1 ? "" : "; lengths scaled by " + brief(geometry.scale())));
    }

    private void physics(Model model) {
        Physics physics = model.physics();
        Chemical chemical = model.chemical();
        add(
                "Balances",
                (chemical == null ? "water, air" : "water, air, VOC")
                        + (physics.isothermal() ? "; isothermal" : ", heat")
                        + (physics.gravity() == 0 ? "; no gravity" : "; gravity " + brief(physics.gravity()) + " m/s2")
                        + (physics.vapourDiffusivity() == 0 ? "; no gas diffusion" : "; gas diffusion")
                        + (physics.accurateTransport()
                                ? "; accurate transport, with steps chosen by their error"
                                : ""));
        Weighting weighting = physics.weighting();
        add(
                "At faces",
                "mobility " + lower(weighting.mobility())
                        + (weighting.upstreamShare() == 1 ? "" : " (share " + brief(weighting.upstreamShare()) + ")")
                        + ", permeability " + lower(weighting.permeability())
                        + ", density " + (weighting.meanDensity() ? "mean" : "upstream"));
        if (chemical != null) {
            double decay = chemical.get(Constant.DECAY_RATE);
            double aqueous = chemical.get(Constant.AQUEOUS_DIFFUSIVITY);
            add(
                    "VOC",
                    brief(chemical.get(Constant.MOLAR_MASS)) + " g/mol, " + brief(chemical.get(Constant.DENSITY))
                            + " kg/m3, boils at " + brief(chemical.get(Constant.BOILING_POINT)) + " K, Koc "
                            + brief(chemical.get(Constant.KOC)) + " m3/kg, "
                            + (decay == 0 ? "no decay" : "half-life " + days(Math.log(2) / decay))
                            + (aqueous == 0 ? "" : ", aqueous diffusivity " + brief(aqueous) + " m2/s")
                            + ChemicalLibrary.remarkOn(chemical));
        }
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String days(double seconds) {
        return brief(Decimals.rounded(Math.min(Double.MAX_VALUE, seconds / DAY), 4)) + " d";
    }

    private static String time(double seconds) {
        return brief(seconds) + " s" + (seconds < DAY ? "" : " (" + days(seconds) + ")");
    }

    private void rocks(Model model) {
        int[] uses = new int[model.rocks().size()];
        model.mesh().elements().forEach(element -> uses[element.rock()]++);
        for (int i = 0; i < Math.min(uses.length, MOST_LISTED); i++) {
            Rock rock = model.rocks().get(i);
            double dispersivity = rock.get(Property.DISPERSIVITY);
            add(
                    "Rock " + rock.name(),
                    count(uses[i], "element") + ", porosity " + brief(rock.get(Property.POROSITY))
                            + ", permeability " + brief(rock.permeability(0)) + ", " + brief(rock.permeability(1))
                            + ", "
                            + brief(rock.permeability(2)) + " m2"
                            + (dispersivity == 0 ? "" : ", dispersivity " + brief(dispersivity) + " m")
                            + (model.physics().accurateTransport()
                                    ? ", transverse " + brief(rock.get(Property.DISPERSIVITY_TRANSVERSE))
                                            + " m, vertical " + brief(rock.get(Property.DISPERSIVITY_VERTICAL)) + " m"
                                    : "")
                            + (rock.inBalances() ? "" : "; left out of the balances"));
            if (uses[i] > 0) {
                add("", "relative permeability: " + curve(rock.relativePermeability()));
                add("", "capillary pressure: " + curve(rock.capillary()));
            }
        }
        addRest(uses.length, "rock");
        if (model.mesh().isModified()) {
            add(
                    "PMX",
                    range(model.mesh().elements().stream().mapToDouble(Element::modifier))
                            + " on permeability; its root divides the capillary pressure");
        }
        CellFactorFile.describe(model).ifPresent(text -> add("Cell factors", text));
    }

    private void addRest(int all, String noun) {
        if (all > MOST_LISTED) {
            add("", "and " + count(all - MOST_LISTED, "more " + noun));
        }
    }

    private static String curve(Curve<?> curve) {
        List<String> names = curve.law().parameterNames();
        return curve.law().title()
                + (names.isEmpty()
                        ? ""
                        : IntStream.range(0, names.size())
                                .mapToObj(i -> names.get(i) + " "
                                        + brief(curve.parameters().get(i)))
                                .collect(Collectors.joining(", ", " (", ")")));
    }

    private void sources(Model model) {
        if (model.sources().isEmpty()) {
            add("Sources", "none");
        }
        model.sources().stream()
                .limit(MOST_LISTED)
                .forEach(source -> add(
                        "Source " + source.name(),
                        "in \"" + model.mesh().elements().get(source.element()).name() + "\": " + action(source)));
        addRest(model.sources().size(), "source");
    }

    private static String action(Source source) {
        if (source instanceof Source.Well well) {
            return "a well with a productivity of " + brief(well.productivity()) + " m3, "
                    + (well.layersAbove() == 0
                            ? "against " + brief(well.pressure()) + " Pa"
                            : "below " + count(well.layersAbove(), "more layer"));
        }
        Source.Rate rate = (Source.Rate) source;
        List<Double> values = rate.rate().values();
        boolean heat = rate.component() == Component.HEAT;
        String what = !heat && Collections.max(values) <= 0 && Collections.min(values) < 0
                ? "the element's fluid"
                : rate.component() == Component.VOC ? "VOC" : lower(rate.component());
        return what + " at " + range(values.stream().mapToDouble(Double::doubleValue)) + (heat ? " W" : " kg/s")
                + (values.size() == 1 ? "" : ", from a table of " + values.size() + " times");
    }

    private static String range(DoubleStream values) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        return brief(all.getMin()) + (all.getMax() == all.getMin() ? "" : " to " + brief(all.getMax()));
    }

    private void initial(Model model) {
        List<FluidState> states = model.initial().subList(0, model.mesh().countActive()).stream()
                .map(ElementState::fluid)
                .toList();
        add(
                "At the start",
                "P " + range(states.stream().mapToDouble(FluidState::pressure)) + " Pa, T "
                        + range(states.stream().mapToDouble(FluidState::temperature)) + " C; gas in "
                        + states.stream().filter(FluidState::gas).count() + " and NAPL in "
                        + states.stream().filter(FluidState::napl).count() + " of the active elements");
    }

    private void timing(Timing timing, Printout printout) {
        add(
                "Time",
                "from " + time(timing.start().time())
                        + (Double.isInfinite(timing.end()) ? " to a steady state" : " to " + time(timing.end()))
                        + (timing.maxSteps() == Integer.MAX_VALUE
                                ? ""
                                : ", in at most " + count(timing.maxSteps(), "step"))
                        + (Double.isInfinite(timing.maxSeconds())
                                ? ""
                                : ", within " + brief(timing.maxSeconds()) + " s of computing"));
        StepSizes steps = timing.steps();
        add(
                "Steps",
                "first " + brief(steps.first().get(0)) + " s"
                        + (steps.first().size() == 1
                                ? ""
                                : " (of " + steps.first().size() + " given)")
                        + (Double.isInfinite(steps.max()) ? "" : ", at most " + brief(steps.max()) + " s")
                        + (steps.doublingIterations() == 0
                                ? ", never lengthened"
                                : ", doubled after at most " + count(steps.doublingIterations(), "iteration")));
        add(
                "Printout",
                "at " + count(timing.printTimes().size(), "given time") + ", after every "
                        + (printout.interval() == 1 ? "step" : printout.interval() + " steps") + ", and at the end");
    }
}
