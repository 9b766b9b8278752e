package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.Targets;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.model.Convergence;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.text.Refusal;

/** Stages and probes for tests on the real simulator. */
final class Samples {
    private Samples() {}

    static Model deck(String sample) {
        return DeckReader.read(Path.of("..", "samples", sample)).model();
    }

    static Stage stage(String sample) {
        return new Stage(Path.of(sample).getFileName().toString(), deck(sample), true);
    }

    /** Converged so far that differences are not lost in the solver's noise. */
    static Stage tight(Model model, double end) {
        Timing own = model.timing();
        Timing timing = new Timing(own.start(), end, own.maxSteps(), own.maxSeconds(), own.printTimes(), own.steps());
        Convergence convergence = new Convergence(12, 1e-10, 1, 1);
        return new Stage(
                "stage",
                new Model(
                        model.mesh(),
                        model.rocks(),
                        model.chemical(),
                        model.sources(),
                        model.initial(),
                        model.physics(),
                        timing,
                        convergence),
                true);
    }

    static Binding set(String... targets) {
        return new Binding(List.of(targets), false);
    }

    static Binding scale(String... targets) {
        return new Binding(List.of(targets), true);
    }

    static Place in(String... elements) {
        return new Place.Elements(List.of(elements));
    }

    static Output.Probe probe(String quantity, Place place, Double... times) {
        return new Output.Probe(
                quantity + " " + place,
                quantity,
                place,
                Unit.si(SimulatorModel.unitOf(quantity)),
                List.of(times),
                null,
                null);
    }

    static RunResult.Finished finish(ForwardModel model, RunRequest request) {
        RunResult result = model.run(request);
        return assertInstanceOf(RunResult.Finished.class, result, result::toString);
    }

    static void assertRefused(String part, Executable action) {
        String reason = assertThrows(Refusal.class, action).reason();
        assertTrue(reason.contains(part), reason);
    }

    static List<Model> apply(List<Model> stages, List<Binding> bindings, double[] values) {
        return new Targets(stages, bindings).apply(values);
    }
}
