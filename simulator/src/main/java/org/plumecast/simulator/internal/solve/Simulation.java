package org.plumecast.simulator.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.Structure;
import org.plumecast.simulator.internal.math.Team;
import org.plumecast.simulator.internal.model.Model;

/** One forward run, with its options. */
public final class Simulation {
    /** Below so many elements for each, threads cost more than they save. */
    private static final int ELEMENTS_PER_THREAD = 1000;

    private static final double[] NO_TIMES = {};

    private final Model model;
    private @Nullable Structure structure;
    private int threads = 1;
    private boolean landsOnTables;
    private double[] stops = {};
    private double[] replay = {};
    private List<Model> variations = List.of();

    public Simulation(Model model) {
        this.model = model;
    }

    /** Lets a large model use this many threads. Results do not depend on it. */
    public Simulation threads(int count) {
        threads = count;
        return this;
    }

    /** Saves the analysis of the mesh, given that of a model with the same mesh and sources. */
    public Simulation reusing(Structure known) {
        structure = known;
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

    public Outcome run(Observer observer) {
        Structure known = structure != null && structure.serves(model) ? structure : new Structure(model);
        if (model.timing().settleFirst()) {
            return Settling.of(model, variations, known).then(settled -> march(settled, known, observer));
        }
        return march(Stream.concat(Stream.of(model), variations.stream()).toList(), known, observer);
    }

    /** The first model is the run's own, and the others are its variations. */
    private Outcome march(List<Model> models, Structure known, Observer observer) {
        Model own = models.get(0);
        boolean accurate = own.physics().accurateTransport();
        double[] landings = DoubleStream.concat(
                        Arrays.stream(stops), Arrays.stream(landsOnTables || accurate ? own.tableTimes() : NO_TIMES))
                .toArray();
        try (Team team = new Team(Math.max(1, Math.min(threads, known.active / ELEMENTS_PER_THREAD)))) {
            // Accurate transport's own steps are smooth in the parameters, and follow a source that has moved in time.
            Stepper stepper = new Stepper(own.timing(), landings, accurate ? NO_TIMES : replay);
            return new TimeLoop(new Domain(own, known, team), stepper, models.subList(1, models.size()), observer)
                    .run();
        }
    }
}
