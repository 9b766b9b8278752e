package org.plumecast.ensemble.internal.forward;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.OutputFunctions;
import org.plumecast.ensemble.internal.output.OutputHistory;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Snapshot;

/** Watches one stage, and takes the readings of the run and of its variations. */
final class OutputRecorder implements Observer {
    private final OutputSchedule readout;
    private final int stage;
    private final RunProgress progression;
    private final int elements;
    private final double until;
    private boolean seenEnough;

    /** For the run and each variation, one for each of the stage's watches. */
    private final List<List<ToDoubleFunction<Snapshot>>> gauges;

    private final ObjDoubleConsumer<Snapshot> maps;
    private final DoubleStream.Builder stepEnds = DoubleStream.builder();

    /**
     * @param models the run's own, and then its variations
     * @param elements whose last state is wanted for a later stage: all, or none
     * @param until s, after which nothing more is wanted
     */
    OutputRecorder(
            OutputSchedule readout,
            int stage,
            List<Model> models,
            RunProgress progression,
            int elements,
            double until) {
        this.readout = readout;
        this.stage = stage;
        this.progression = progression;
        this.elements = elements;
        this.until = until;
        maps = readout.maps.reader(stage, progression.maps);
        gauges = models.stream()
                .map(model -> readout.in(stage).stream()
                        .map(watch -> gauge(watch, model))
                        .toList())
                .toList();
    }

    /** A site's parameters can move its wells, its sources and its plume's axis. */
    private ToDoubleFunction<Snapshot> gauge(OutputSchedule.Watch watch, Model model) {
        Output.Probe probe = readout.series.get(watch.series()).probe();
        boolean movable = model.landmarks().ofSite() && !(probe.place() instanceof Place.Plane);
        return movable ? OutputFunctions.of(model, probe) : watch.gauge();
    }

    @Override
    public void started(Snapshot snapshot) {
        read(snapshot, snapshot.clock().time());
    }

    @Override
    public void stepped(Snapshot snapshot, double length, int iterations, boolean printTime) {
        double time = snapshot.clock().time();
        stepEnds.add(time);
        read(snapshot, time);
    }

    @Override
    public boolean hasSeenEnough() {
        return seenEnough;
    }

    /** What is still due is read off the last state. The caller knows whether that state holds for it. */
    @Override
    public void ended(Snapshot snapshot) {
        read(snapshot, Double.POSITIVE_INFINITY);
        for (int k = 0; k < progression.histories.length; k++) {
            progression.states.set(
                    k,
                    IntStream.range(0, elements)
                            .mapToObj(view(snapshot, k)::state)
                            .toList());
        }
    }

    double[] stepEnds() {
        return stepEnds.build().toArray();
    }

    /** Between a series' own times, the run itself is read for its limits, and its variations only for its events. */
    private void read(Snapshot snapshot, double dueBy) {
        seenEnough = dueBy >= until;
        maps.accept(snapshot, dueBy);
        List<OutputSchedule.Watch> watches = readout.in(stage);
        for (int k = 0; k < progression.histories.length; k++) {
            Snapshot view = view(snapshot, k);
            for (int w = 0; w < watches.size(); w++) {
                int series = watches.get(w).series();
                OutputHistory history = progression.histories[k][series];
                boolean between = readout.series.get(series).eventful() || (k == 0 && history.isOpen());
                if (history.isDue(stage, dueBy) || (between && !history.isComplete())) {
                    history.see(view.clock().time(), gauges.get(k).get(w).applyAsDouble(view));
                }
                while (history.isDue(stage, dueBy)) {
                    history.take();
                }
            }
        }
    }

    private static Snapshot view(Snapshot snapshot, int k) {
        return k == 0 ? snapshot : snapshot.varied(k - 1);
    }
}
