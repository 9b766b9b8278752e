package org.plumecast.ensemble.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.deck.ElementNames;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/**
 * A target as a study file writes it, in its three parts.
 *
 * @param owner the rock, source or element, or {@code *} for all; empty for the chemical
 */
record Target(String kind, String owner, String property) {
    private static final String ALL = "*";
    private static final List<String> KINDS = List.of("rock", "chemical", "source", "initial", "daughters");

    /** An owner's name may itself hold full stops. */
    static Target parse(String text) {
        int first = text.indexOf('.');
        String kind = first < 0 ? text : text.substring(0, first);
        Refusal.unless(
                !kind.equals("site"),
                "the model is a deck, which has no site to set; its targets begin with rock, chemical, source or initial");
        Refusal.unless(KINDS.contains(kind), Suggestion.unknown("kind of target", kind, KINDS));
        if (kind.equals("chemical")) {
            return new Target(kind, "", first < 0 ? "" : text.substring(first + 1));
        }
        int last = text.lastIndexOf('.');
        Refusal.unless(last > first, "\"" + text + "\" must have the form " + kind + ".NAME.PROPERTY");
        int before = text.lastIndexOf('.', last - 1);
        // Names have five characters at most, so a longer one holds the name of a saturation function too.
        int split = kind.equals("rock") && before > first && last - first > 6 ? before : last;
        return new Target(kind, text.substring(first + 1, split), text.substring(split + 1));
    }

    /**
     * The slots that it sets in each stage.
     *
     * @throws Refusal where it sets none at all
     */
    List<List<Slot>> resolve(List<Model> stages) {
        List<List<Slot>> slots = new ArrayList<>();
        Set<String> properties = new LinkedHashSet<>();
        for (int stage = 0; stage < stages.size(); stage++) {
            List<Map<String, Slot>> owners = owners(stages.get(stage), stage == 0);
            owners.forEach(owned -> properties.addAll(owned.keySet()));
            Map<List<String>, Slot> distinct = new LinkedHashMap<>();
            owners.stream()
                    .flatMap(owned -> owned.entrySet().stream())
                    .filter(entry -> entry.getKey().equalsIgnoreCase(property))
                    .forEach(entry -> distinct.put(entry.getValue().keys(), entry.getValue()));
            slots.add(List.copyOf(distinct.values()));
        }
        if (properties.isEmpty()) {
            throw new Refusal(noOwner(stages));
        }
        if (slots.stream().allMatch(List::isEmpty)) {
            refuseCurveParameter(properties);
            refuseLookalike();
            throw new Refusal(Suggestion.unknown(
                    "property of " + kind + (owner.isEmpty() ? "" : " " + owner), property, properties));
        }
        return slots;
    }

    /** A rock's conductivities are those of heat, and the nearest names to the hydraulic one. */
    private void refuseLookalike() {
        String name = property.toLowerCase(Locale.ROOT);
        Refusal.unless(
                !kind.equals("rock")
                        || !(name.matches("k|k_?[hxsv]|ksat|conductivity") || name.startsWith("hydraulic")),
                "a deck's rock has no hydraulic conductivity: set rock." + owner
                        + ".permeability, in m2 (1 m/d is about"
                        + " 1.2e-12 m2). conductivity_wet and conductivity_dry are those of heat");
        Refusal.unless(
                !kind.equals("rock") || !name.matches("dispersivity_(transverse|vertical)"),
                "a transverse dispersivity needs accurate transport: set SCHEME = 1 in the deck's block DISPE");
    }

    /** The nearest name would mislead where the rock simply has another saturation function. */
    private void refuseCurveParameter(Set<String> properties) {
        String curve = property.substring(0, property.indexOf('.') + 1);
        if (curve.equals("capillary.") || curve.equals("relperm.")) {
            List<String> own = properties.stream()
                    .filter(name -> name.startsWith(curve) && !name.matches(".*\\.\\d"))
                    .toList();
            throw new Refusal(
                    own.isEmpty()
                            ? "that function of rock " + owner + " has no parameters"
                            : Suggestion.unknown("property of rock " + owner, property, own) + " Its function has "
                                    + String.join(", ", own));
        }
    }

    private List<Map<String, Slot>> owners(Model model, boolean firstStage) {
        return switch (kind) {
            case "chemical" -> model.chemical() == null ? List.of() : List.of(ChemicalSlots.all());
            case "daughters" ->
                IntStream.range(0, model.daughters().size())
                        .filter(i -> owner.equals(ALL)
                                || model.daughters().get(i).key().equals(owner))
                        .mapToObj(i -> DaughterSlots.of(model, i))
                        .toList();
            case "rock" ->
                IntStream.range(0, model.rocks().size())
                        .filter(i -> isRock(model.rocks().get(i)))
                        .mapToObj(i -> RockSlots.of(model, i))
                        .toList();
            case "source" ->
                IntStream.range(0, model.sources().size())
                        .filter(i -> owner.equals(ALL)
                                || model.sources().get(i).name().equals(ElementNames.normalise(owner)))
                        .mapToObj(i -> SourceSlots.of(model, i))
                        .toList();
            default -> {
                int[] elements = firstStage ? elements(model) : new int[0];
                yield elements.length == 0 ? List.of() : List.of(InitialSlots.of(model, elements));
            }
        };
    }

    private int[] elements(Model model) {
        String name = ElementNames.normalise(owner);
        List<Element> all = model.mesh().elements();
        int[] named = IntStream.range(0, all.size())
                .filter(i -> all.get(i).name().equals(name))
                .toArray();
        int[] ofRock = IntStream.range(0, all.size())
                .filter(i -> isRock(model.rockOf(i)))
                .toArray();
        Refusal.unless(
                named.length == 0 || ofRock.length == 0 || Arrays.equals(named, ofRock),
                "\"" + owner + "\" names both an element and a rock; rename one of them");
        return named.length > 0 ? named : ofRock;
    }

    private boolean isRock(Rock rock) {
        return owner.equals(ALL) || rock.name().strip().equals(owner.strip());
    }

    private String noOwner(List<Model> stages) {
        Stream<String> rocks = stages.stream()
                .flatMap(model -> model.rocks().stream())
                .map(rock -> rock.name().strip());
        return switch (kind) {
            case "chemical" -> "the model has no chemical: it is of water and air alone";
            case "daughters" ->
                Suggestion.unknown(
                        "daughter",
                        owner,
                        stages.stream()
                                .flatMap(model -> model.daughters().stream())
                                .map(Daughter::key)
                                .toList());
            case "rock" -> Suggestion.unknown("rock", owner, rocks.toList());
            case "source" ->
                Suggestion.unknown(
                        "source",
                        owner,
                        stages.stream()
                                .flatMap(model -> model.sources().stream())
                                .map(Source::name)
                                .toList());
            default ->
                Suggestion.unknown(
                        "element or rock of the first stage",
                        owner,
                        Stream.concat(stages.get(0).mesh().elements().stream().map(Element::name), rocks)
                                .toList());
        };
    }
}
