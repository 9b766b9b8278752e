package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.model.StepSizes;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.phase.Component;

/** What holds in a study of any rate table, step length and half-life, under either scheme. */
class StudyPropertiesTest {
    private static final double DAY = 86_400;
    private static final Model PULSE =
            Samples.stage("sorbing-pulse/1-pulse.dat").model();
    private static final double END = PULSE.timing().end();

    /** The sample's column, with a random table for its VOC, random steps and a random half-life. */
    private static Model column(long seed, boolean accurate, double longestStep) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Double> times = random.doubles(random.nextInt(2, 8), 0, END / 2)
                .sorted()
                .boxed()
                .toList();
        List<Double> rates = IntStream.range(0, times.size())
                .mapToObj(i -> i == 0 || i == times.size() - 1 ? 0 : random.nextDouble(1e-9, 1e-8))
                .toList();
        Schedule table = new Schedule(times, rates, Schedule.Interpolation.values()[random.nextInt(3)]);
        Physics own = PULSE.physics();
        Timing timing = PULSE.timing();
        return new Model(
                PULSE.mesh(),
                PULSE.rocks(),
                PULSE.chemical()
                        .with(
                                Chemical.Constant.DECAY_RATE,
                                Math.log(2) / (DAY * Math.pow(10, random.nextDouble(-1, 3)))),
                PULSE.sources().stream()
                        .map(source -> source.addsVoc()
                                ? new Source.Rate(
                                        source.name(), source.element(), Component.VOC, table, Schedule.constant(0))
                                : source)
                        .toList(),
                PULSE.initial(),
                new Physics(true, own.gravity(), 0, 1.8, false, false, own.weighting(), accurate),
                new Timing(
                        timing.start(),
                        END,
                        9999,
                        timing.maxSeconds(),
                        List.of(),
                        new StepSizes(List.of(longestStep), longestStep, Double.POSITIVE_INFINITY, 4, 4)),
                PULSE.convergence());
    }

    private static RunResult.Finished run(Model model, Output... outputs) {
        return Samples.finish(
                new SimulatorModel(List.of(new Stage("column", model, false)), List.of(), List.of(outputs)),
                RunRequest.of());
    }

    private static Output.Probe series(String element, int count, Reduction reduction) {
        List<Double> times =
                IntStream.rangeClosed(0, count).mapToObj(i -> END * i / count).toList();
        return new Output.Probe(element, "CVOCAQ", Samples.in(element), Unit.si("kg/m3"), times, null, reduction);
    }

    @Property(tries = 30, seed = "1")
    void aSourceDeliversItsTablesTotal(
            @ForAll long seed, @ForAll boolean accurate, @ForAll @DoubleRange(min = 1, max = 200) double days) {
        Model model = column(seed, accurate, days * DAY);
        Source.Rate source = (Source.Rate)
                model.sources().stream().filter(Source::addsVoc).findFirst().orElseThrow();
        List<Double> times = source.rate().times();
        List<Double> rates = source.rate().values();
        boolean linear = source.rate().interpolation() == Schedule.Interpolation.LINEAR;
        double total = IntStream.range(1, times.size())
                .mapToDouble(i -> (times.get(i) - times.get(i - 1))
                        * (linear ? (rates.get(i - 1) + rates.get(i)) / 2 : rates.get(i - 1)))
                .sum();
        double delivered = run(model, Samples.probe("VOC_CUMULATIVE", new Place.AtSource(source.name())))
                .outputs()[0];
        assertEquals(total, delivered, 1e-9 * total);
    }

    @Property(tries = 30, seed = "2")
    void noConcentrationIsNegative(
            @ForAll long seed, @ForAll boolean accurate, @ForAll @DoubleRange(min = 1, max = 200) double days) {
        Output[] lowest = PULSE.mesh().elements().stream()
                .map(element -> series(element.name(), 1, new Reduction(Reduction.Kind.MIN, 0)))
                .toArray(Output[]::new);
        assertEquals(
                0,
                Arrays.stream(run(column(seed, accurate, days * DAY), lowest).outputs())
                        .min()
                        .orElseThrow(),
                1e-15);
    }

    /** A chance is the share of runs whose highest value passes the limit, so that value must not depend on the times. */
    @Property(tries = 20, seed = "3")
    void halvingTheSpacingOfOutputTimesMovesNoPeak(
            @ForAll long seed, @ForAll boolean accurate, @ForAll @IntRange(min = 1, max = 6) int count) {
        Model model = column(seed, accurate, DAY / 4);
        double sparse = Arrays.stream(run(model, series("AA  5", count, null)).highs())
                .max()
                .orElseThrow();
        double dense = Arrays.stream(
                        run(model, series("AA  5", 2 * count, null)).highs())
                .max()
                .orElseThrow();
        assertEquals(sparse, dense, 0.01 * sparse);
    }
}
