package org.plumecast.ensemble.internal.forward;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.StepSizes;
import org.plumecast.simulator.internal.model.Timing;

/** Gives a stage's model the times at which a study ends its steps, since a deck can ask for those only as printouts. */
final class StandaloneModel {
    private StandaloneModel() {}

    /** @param stepEnds of the study's run of this stage; asked for only where they are needed */
    static Model of(Model model, double[] outputTimes, Supplier<double[]> stepEnds) {
        Timing own = model.timing();
        StepSizes steps = own.steps();
        // A printout moves a list of step lengths on, and starts DELAF; an output's time does neither.
        boolean printingSteers = steps.first().size() > 1 || Double.isFinite(steps.maxAfterPrint());
        double[] taken = printingSteers && !model.physics().accurateTransport() ? stepEnds.get() : new double[0];
        if (taken.length > 0) {
            double longest = taken[taken.length - 1] - own.start().time();
            double never = Double.POSITIVE_INFINITY;
            steps = new StepSizes(List.of(longest), never, never, steps.cutFactor(), steps.doublingIterations());
        }
        List<Double> added = Stream.of(outputTimes, model.tableTimes(), taken)
                .flatMapToDouble(Arrays::stream)
                .filter(time -> time > own.start().time() && time < own.end())
                .boxed()
                .toList();
        List<Double> times = Stream.concat(own.printTimes().stream(), added.stream())
                .sorted()
                .distinct()
                .toList();
        int maxSteps = (int)
                Math.min(Integer.MAX_VALUE, (long) own.maxSteps() + (Double.isFinite(own.end()) ? added.size() : 0));
        return model.withExactTables()
                .withTiming(new Timing(own.start(), own.end(), maxSteps, own.maxSeconds(), times, steps));
    }
}
