package org.plumecast.ensemble.internal.output;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.solve.WellReading;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/** Makes the function that reads a quantity at a place of one model, in SI units. */
public final class OutputFunctions {
    private static final String RATE = "VOC_RATE";
    private static final String CUMULATIVE = "VOC_CUMULATIVE";
    private static final String REMOVED = "VOC_REMOVED";
    private static final String FLUX = "VOC_FLUX";
    private static final String AREA = "PLUME_AREA";
    private static final String LENGTH = "PLUME_LENGTH";
    private static final String SORBED = "sorbed";
    private static final Map<String, String> UNITS = new LinkedHashMap<>();

    static {
        Arrays.stream(Quantity.values()).forEach(quantity -> UNITS.put(quantity.name(), quantity.unit()));
        UNITS.put(RATE, "kg/s");
        UNITS.put(CUMULATIVE, "kg");
        UNITS.put(REMOVED, "kg");
        UNITS.put(FLUX, "kg/s");
        UNITS.put(AREA, "m2");
        UNITS.put(LENGTH, "m");
    }

    private OutputFunctions() {}

    /** @throws Refusal where there is no such quantity */
    public static String unitOf(String quantity) {
        String unit = UNITS.get(quantity);
        if (unit == null) {
            throw new Refusal(Suggestion.unknown("quantity", quantity, UNITS.keySet()));
        }
        return unit;
    }

    /** Whether each species has its own value of a quantity. */
    public static boolean isOfSpecies(String quantity) {
        return quantity.matches("C?VOC.*|PLUME_.*");
    }

    /** @throws Refusal where the model lacks the probe's place or species */
    public static ToDoubleFunction<Snapshot> of(Model model, Output.Probe probe) {
        ToDoubleFunction<Snapshot> gauge = of(model, probe.quantity(), probe.place());
        if (probe.species() == null) {
            return gauge;
        }
        int daughter = model.daughters().stream().map(Daughter::key).toList().indexOf(probe.species());
        Refusal.unless(daughter >= 0, "it has no daughter " + probe.species());
        return run -> gauge.applyAsDouble(run.daughter(daughter));
    }

    /** @throws Refusal where the model has no such place, or the quantity does not belong to that kind of place */
    public static ToDoubleFunction<Snapshot> of(Model model, String quantity, Place place) {
        unitOf(quantity);
        if (quantity.equals(REMOVED)) {
            return removed(model, place);
        }
        if (quantity.equals(RATE) || quantity.equals(CUMULATIVE)) {
            String name = sourceAt(model, place);
            if (name == null) {
                throw new Refusal(quantity + " belongs to a source; name one with \"source\"");
            }
            return atSource(model, name, quantity.equals(CUMULATIVE));
        }
        if (quantity.equals(FLUX)) {
            if (place instanceof Place.Plane plane) {
                return new Transect(model, plane);
            }
            if (!(place instanceof Place.Across across)) {
                throw new Refusal(
                        FLUX
                                + " belongs to a transect or a connection; give \"plane\", as in {x: 200}, or name two elements with \"connection\"");
            }
            return across(model, across);
        }
        if (quantity.equals(AREA) || quantity.equals(LENGTH)) {
            return ofPlume(model, quantity, place);
        }
        Quantity wanted = Quantity.valueOf(quantity);
        if (place instanceof Place.Well well && wanted != Quantity.VOC_MASS) {
            return new WellReading(model, Locator.well(model, well.name()), wanted)::read;
        }
        if (place instanceof Place.Elements elements) {
            return over(
                    wanted,
                    elements.names().stream()
                            .mapToInt(name -> Locator.element(model, name))
                            .distinct()
                            .toArray());
        }
        if (place instanceof Place.Point point) {
            return over(wanted, Locator.holding(model, point));
        }
        if (place instanceof Place.Region region && wanted == Quantity.VOC_MASS) {
            return mass(model, region);
        }
        throw new Refusal(quantity + " is read in elements; say where with "
                + (model.landmarks().ofSite() && wanted != Quantity.VOC_MASS ? "\"well\", " : "")
                + "\"element\", \"elements\" or \"at\"");
    }

    private static ToDoubleFunction<Snapshot> ofPlume(Model model, String quantity, Place place) {
        if (!(place instanceof Place.Plume plume)) {
            throw new Refusal(quantity + " needs the concentration at the plume's edge, as in above: 5 ug/L");
        }
        PlumeOutline outline = new PlumeOutline(model, plume.above());
        Refusal.unless(
                quantity.equals(AREA) || outline.knowsItsSource(),
                LENGTH + " is measured from a source of VOC or from NAPL, and this deck has neither");
        return quantity.equals(AREA) ? outline::area : outline::length;
    }

    private static ToDoubleFunction<Snapshot> over(Quantity quantity, int... elements) {
        if (elements.length == 1 || quantity == Quantity.VOC_MASS) {
            return sum(elements, (snapshot, element) -> snapshot.value(quantity, element));
        }
        return snapshot -> {
            double weighted = 0;
            double weights = 0;
            for (int element : elements) {
                double weight = weight(snapshot, quantity, element);
                weighted += weight * snapshot.value(quantity, element);
                weights += weight;
            }
            return weighted / weights;
        };
    }

    /**
     * A concentration or a head is that of what a well would draw: each element counts by its volume times its
     * permeability to the phase. Anything else is a mean by pore volume.
     */
    private static double weight(Snapshot run, Quantity quantity, int element) {
        // The least weight makes it a plain mean where all are boundary elements, which have no volume.
        double weight = 1e-100;
        if (quantity == Quantity.CVOCAQ || quantity == Quantity.HEAD || quantity == Quantity.CVOCGAS) {
            Model model = run.model();
            double horizontal = Math.max(model.permeability(element, 0), model.permeability(element, 1));
            double mobile = quantity == Quantity.CVOCGAS
                    ? run.value(Quantity.KRGAS, element)
                    : WellReading.mobileWater(run, element);
            double volume =
                    Math.max(0, run.model().mesh().elements().get(element).volume());
            return weight + volume * (horizontal > 0 ? horizontal : model.permeability(element, 2)) * mobile;
        }
        for (Phase phase : Phase.values()) {
            weight += run.volume(phase, element);
        }
        return weight;
    }

    private static ToDoubleFunction<Snapshot> mass(Model model, Place.Region region) {
        int[] elements = Locator.region(model, region.rock());
        String name = region.phase();
        if (name == null) {
            return over(Quantity.VOC_MASS, elements);
        }
        if (name.equalsIgnoreCase(SORBED)) {
            return sum(elements, (snapshot, element) -> snapshot.amountInSolid(Component.VOC, element));
        }
        Phase phase = Arrays.stream(Phase.values())
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal(Suggestion.unknown("phase", name, List.of("gas", "aqueous", "napl", SORBED))));
        return sum(elements, (snapshot, element) -> snapshot.amount(Component.VOC, phase, element));
    }

    private static @Nullable String sourceAt(Model model, Place place) {
        if (place instanceof Place.Well well) {
            return Locator.well(model, well.name()).name();
        }
        return place instanceof Place.AtSource source ? source.name() : null;
    }

    /** What wells and sinks have taken out. What a held concentration takes back has not been removed from the site. */
    private static ToDoubleFunction<Snapshot> removed(Model model, Place place) {
        String name = sourceAt(model, place);
        Refusal.unless(
                name != null || place.equals(new Place.Region(null, null)),
                REMOVED + " is that of all wells and sinks, or of one \"well\" or \"source\"");
        IntStream sources =
                name == null ? IntStream.range(0, model.sources().size()) : Arrays.stream(Locator.sources(model, name));
        return sum(
                sources.filter(source -> !(model.sources().get(source) instanceof Source.Hold))
                        .toArray(),
                (snapshot, source) -> Math.max(0, -snapshot.cumulative(Component.VOC, source)));
    }

    private static ToDoubleFunction<Snapshot> atSource(Model model, String name, boolean cumulative) {
        return sum(
                Locator.sources(model, name),
                (snapshot, source) ->
                        cumulative ? snapshot.cumulative(Component.VOC, source) : snapshot.rate(Component.VOC, source));
    }

    private static ToDoubleFunction<Snapshot> across(Model model, Place.Across across) {
        int from = Locator.element(model, across.from());
        int to = Locator.element(model, across.to());
        List<Connection> all = model.mesh().connections();
        int[] joining = IntStream.range(0, all.size())
                .filter(i -> (all.get(i).first() == from && all.get(i).second() == to)
                        || (all.get(i).first() == to && all.get(i).second() == from))
                .toArray();
        Refusal.unless(joining.length > 0, "no connection joins \"" + across.from() + "\" and \"" + across.to() + "\"");
        return sum(joining, (snapshot, i) -> (all.get(i).first() == to ? 1 : -1) * snapshot.flow(Component.VOC, i));
    }

    @FunctionalInterface
    private interface Term {
        double read(Snapshot snapshot, int index);
    }

    private static ToDoubleFunction<Snapshot> sum(int[] indices, Term term) {
        return snapshot -> {
            double sum = 0;
            for (int index : indices) {
                sum += term.read(snapshot, index);
            }
            return sum;
        };
    }
}
