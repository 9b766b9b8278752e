package org.plumecast.app.internal.study;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.parameter.Targets;
import org.plumecast.ensemble.internal.store.StudyRunner;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Refusal;

/** Writes a first study for a deck. */
public final class FirstStudy {
    private static final int ROCKS_VARIED = 2;
    private static final int SOURCES_OFFERED = 4;
    private static final int TIMES = 20;
    private static final String TEMPLATE = """
            # A first study of this deck, which runs as it stands. The priors are placeholders around the deck's
            # values: put in what you know. "plumecast check" shows what is understood; docs/study.md has every key.
            version: 1
            title: %s
            seed: 1

            model:
              deck: %s   # may also be relative to this file

            # What is uncertain. Each starts at the deck's value. Numbers are in SI units, or carry their own: 200 d.
            parameters:
            %s
            # What to read from each run.
            outputs:
            %s
            # Measurements to fit: a CSV file with the columns output,time,value. <0.005 is a non-detect.
            # observations: {file: wells.csv, time_unit: d, error: {relative: 0.15, absolute: 0.002}}

            analyses:
              # fit: {method: bayesian}   # needs the observations
              sensitivity: %s
              risk: {method: monte-carlo, runs: 50}   # may take from: fit, and limits: {peak: ...}
              # ranking: {method: sobol, samples: 128}
            """;

    private final Model model;
    private final StringBuilder parameters = new StringBuilder();
    private final Set<String> names = new HashSet<>();

    private FirstStudy(Model model) {
        this.model = model;
    }

    /** The deck's path is absolute, since nobody knows where the study will be saved. */
    public static String of(Path file, Deck deck) {
        FirstStudy study = new FirstStudy(deck.model());
        study.offerRocks();
        study.offerChemical();
        study.offerSources();
        String title =
                deck.title().isBlank() ? StudyReader.stem(file) : deck.title().strip();
        return String.format(
                Locale.ROOT,
                TEMPLATE,
                quoted(title),
                quoted(file.toAbsolutePath().toString()),
                study.parameters,
                study.outputs(),
                study.sensitivity());
    }

    /** The rocks of the active elements, the commonest first. */
    private void offerRocks() {
        Map<Rock, Integer> counts = new LinkedHashMap<>();
        IntStream.range(0, model.mesh().countActive())
                .forEach(element -> counts.merge(model.rockOf(element), 1, Integer::sum));
        List<Rock> rocks = counts.keySet().stream()
                .sorted(Comparator.comparing((Rock rock) -> counts.get(rock)).reversed())
                .toList();
        for (int i = 0; i < rocks.size(); i++) {
            Rock rock = rocks.get(i);
            String prefix = "rock." + rock.name().strip() + ".";
            offer("k_" + rock.name(), prefix + "permeability", 0.2, i < ROCKS_VARIED);
            offer("porosity_" + rock.name(), prefix + "porosity", 0.02, false);
            offer("alpha_" + rock.name(), prefix + "capillary.alpha_nw", 0.1, false);
        }
    }

    private void offerChemical() {
        Chemical chemical = model.chemical();
        if (chemical != null) {
            boolean sorbs = value("chemical.foc").orElse(0) > 0
                    || model.rocks().stream().anyMatch(rock -> rock.get(Rock.Property.FOC) > 0);
            offer("koc", "chemical.koc", 0.2, sorbs);
            offer("half_life", "chemical.half_life", 0.3, true);
            offer("solubility", "chemical.solubility", 0.05, false);
        }
    }

    private void offerSources() {
        model.sources().stream()
                .map(Source::name)
                .distinct()
                .limit(SOURCES_OFFERED)
                .forEach(name -> {
                    offerFactor("rate_" + name, "source." + name.strip() + ".rate", 0.1, false);
                    offerFactor("productivity_" + name, "source." + name.strip() + ".productivity", 0.1, false);
                });
    }

    /** By its value where the deck has one, by a factor where it has several, and not at all where it is unused. */
    private void offer(String name, String target, double spread, boolean active) {
        OptionalDouble value = value(target);
        if (value.isEmpty() && target.endsWith("permeability")) {
            offerFactor(name, target, spread, active);
        } else if (value.isPresent() && value.getAsDouble() > 0 && Double.isFinite(value.getAsDouble())) {
            boolean time = target.endsWith("half_life");
            add(
                    name,
                    target,
                    "",
                    time ? Quantities.duration(value.getAsDouble()) : Decimals.brief(value.getAsDouble()),
                    spread,
                    active);
        }
    }

    private void offerFactor(String name, String target, double spread, boolean active) {
        if (describe(target, true).isPresent()) {
            add(name, target, " apply: factor,", "1", spread, active);
        }
    }

    private void add(String wanted, String target, String apply, String median, double spread, boolean active) {
        String name = parameterName(wanted, names);
        parameters.append(String.format(
                Locale.ROOT,
                "  %s%s: {set: %s,%s prior: {lognormal: {median: %s, sd_log10: %s}}}\n",
                active ? "" : "# ",
                name,
                quoted(target),
                apply,
                median,
                spread));
    }

    /** Safe as one, and not among those taken, to which it is added. */
    static String parameterName(String wanted, Set<String> taken) {
        String name = wanted.strip().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
        while (StudyRunner.isReservedColumn(name) || !taken.add(name)) {
            name += "_";
        }
        return name;
    }

    private OptionalDouble value(String target) {
        return describe(target, false)
                .map(Parameterisation.Description::deckValue)
                .orElse(OptionalDouble.empty());
    }

    private Optional<Parameterisation.Description> describe(String target, boolean factor) {
        try {
            return Optional.of(new Targets(List.of(model), List.of(new Binding(List.of(target), factor))).describe(0));
        } catch (Refusal notInThisDeck) {
            return Optional.empty();
        }
    }

    /** Only a run would show whether a deck with steam has derivatives. */
    private String sensitivity() {
        return model.physics().isothermal()
                ? "{method: local-sensitivity}"
                : "{method: morris, trajectories: 10}   # local-sensitivity takes one run, but steam can leave it no derivatives";
    }

    private String outputs() {
        String times = times();
        String place = ", element: "
                + quoted(model.mesh().elements().get(watchedElement()).name());
        List<String> lines = new ArrayList<>(List.of("pressure: {quantity: P" + place + times + "}"));
        if (model.chemical() == null) {
            lines.add("saturation: {quantity: SW" + place + times + "}");
            lines.add("peak: {of: pressure, reduce: max}");
        } else {
            lines.add("well: {quantity: CVOCAQ" + place + ", unit: mg/L" + times + "}");
            lines.add("peak: {of: well, reduce: max}");
            lines.add("mass: {quantity: VOC_MASS" + times + "}");
        }
        return lines.stream().map(line -> "  " + line + "\n").collect(Collectors.joining());
    }

    /** A neighbour of the last source, where something happens soon; else the middle of the mesh. */
    private int watchedElement() {
        int active = model.mesh().countActive();
        int source = model.sources().isEmpty()
                ? -1
                : model.sources().get(model.sources().size() - 1).element();
        return model.mesh().connections().stream()
                .filter(face -> face.first() == source && face.second() < active)
                .mapToInt(Connection::second)
                .findFirst()
                .orElse(active / 2);
    }

    /** None, for the end of the run, where the deck has no end time. */
    private String times() {
        double start = model.timing().start().time();
        double end = model.timing().end();
        return Double.isFinite(end) && end > start
                ? ", times: {from: " + Quantities.exactDuration(start + (end - start) / TIMES) + ", to: "
                        + Quantities.exactDuration(end) + ", count: " + TIMES + "}"
                : "";
    }

    /** A JSON string is a YAML string too. */
    static String quoted(String text) {
        return '"'
                + new String(
                        JsonStringEncoder.getInstance().quoteAsString(text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ")))
                + '"';
    }
}
