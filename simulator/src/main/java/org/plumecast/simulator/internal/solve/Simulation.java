package org.plumecast.simulator.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.dilute.DilutePlume;
import org.plumecast.simulator.internal.dilute.Dilution;
import org.plumecast.simulator.internal.flow.Connectivity;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.math.ParallelLoop;
import org.plumecast.simulator.internal.model.Model;

/** One forward run, with its options. */
public final class Simulation {
    /** Below so many elements for each, threads cost more than they save. */
    private static final int ELEMENTS_PER_THREAD = 1000;

    private static final double[] NO_TIMES = {};

    private final Model model;
    private MeshAnalysis analysis;
    private boolean general;
    private int threads = 1;
    private boolean landsOnTables;
    private double[] stops = {};
    private double[] replay = {};
    private List<Model> variations = List.of();

    public Simulation(Model model) {
        this.model = model;
        analysis = new MeshAnalysis(model);
    }

    /** Lets a large model use this many threads. Results do not depend on it. */
    public Simulation threads(int count) {
        threads = count;
        return this;
    }

    /** Saves the analysis of the mesh, given that of a model with the same mesh. */
    public Simulation reusing(MeshAnalysis known) {
        analysis = known;
        return this;
    }

    /** Makes a step end on each of these times, after which the earlier step size resumes. */
    public Simulation stoppingAt(double... times) {
        stops = times.clone();
        return this;
    }

    /** Ends its steps at these ascending times, and splits one only where it fails. */
    public Simulation replaying(double... stepEnds) {
        replay = stepEnds.clone();
        return this;
    }

    /** Follows these slightly changed models to first order, to be read by {@link Snapshot#varied}. */
    public Simulation varying(List<Model> changed) {
        variations = List.copyOf(changed);
        return this;
    }

    /** Makes a step end on each time of the sources' tables, as it always does under accurate transport. */
    public Simulation landingOnTables() {
        landsOnTables = true;
        return this;
    }

    /** Keeps it from the fast path. */
    public Simulation onGeneralPath() {
        general = true;
        return this;
    }

    public Outcome run(Observer observer) {
        List<Model> models =
                Stream.concat(Stream.of(model), variations.stream()).toList();
        if (!model.timing().settleFirst()) {
            return march(models, observer);
        }
        // Without gas, the fast path finds the settled flow by itself.
        if (!Dilution.hasGas(model)) {
            Choice choice = choose(model);
            if (choice.plume != null) {
                return march(models, choice, observer);
            }
        }
        return Settling.of(models, analysis).then(settled -> march(settled, observer));
    }

    /** Either the model on the fast path, or why it cannot take that. */
    private record Choice(@Nullable DilutePlume plume, Optional<String> objection) {}

    private Choice choose(Model own) {
        Optional<String> objection = general ? Optional.of("it was asked not to") : Dilution.objection(own);
        if (objection.isPresent()) {
            return new Choice(null, objection);
        }
        DilutePlume plume = new DilutePlume(own, analysis.transport(), settledStructure(own), null);
        double[] readings = DoubleStream.concat(
                        Arrays.stream(stops), own.timing().printTimes().stream().mapToDouble(Double::doubleValue))
                .sorted()
                .toArray();
        objection = Dilution.objection(plume, readings);
        return new Choice(objection.isEmpty() ? plume : null, objection);
    }

    private @Nullable Connectivity settledStructure(Model own) {
        return Dilution.hasGas(own) ? analysis.structure(own) : null;
    }

    private Outcome march(List<Model> models, Observer observer) {
        return march(models, choose(models.get(0)), observer);
    }

    /** The first model is the run's own, and the others are its variations. */
    private Outcome march(List<Model> models, Choice choice, Observer observer) {
        Model own = models.get(0);
        List<Model> varied = models.subList(1, models.size());
        boolean accurate = own.physics().accurateTransport();
        double[] landings = DoubleStream.concat(
                        Arrays.stream(stops), Arrays.stream(landsOnTables || accurate ? own.tableTimes() : NO_TIMES))
                .toArray();
        // Accurate transport's own steps are smooth in the parameters, and follow a source that has moved in time.
        Stepper stepper = new Stepper(own.timing(), landings, accurate ? NO_TIMES : replay);
        DilutePlume plume = choice.plume;
        if (plume != null) {
            return new TimeLoop(
                            own,
                            stepper,
                            clock -> new FastPath(plume, varied, settledStructure(own), clock),
                            choice.objection,
                            observer)
                    .run();
        }
        Connectivity structure = analysis.structure(own);
        try (ParallelLoop loop =
                new ParallelLoop(Math.max(1, Math.min(threads, structure.active / ELEMENTS_PER_THREAD)))) {
            Domain domain = new Domain(own, structure, loop);
            return new TimeLoop(
                            own,
                            stepper,
                            clock -> new GeneralPath(domain, varied, clock, observer),
                            choice.objection,
                            observer)
                    .run();
        }
    }
}
