package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.AnalysisWrapper;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Posterior;

/**
 * Stands between any analysis and its runs, to tell a parameter's effect from none. The analysis sees no difference
 * and no derivative that is only round-off. Afterwards, {@link #idle} finds the parameters that change nothing.
 */
public final class EffectCheck implements AnalysisWrapper {
    /** A parameter is tried at the ends of the central 95 % of its prior. */
    private static final double TAIL = 0.025;
    /** It is called idle only if it is so at this many of the analysis's own points. */
    private static final int POINTS = 3;
    /** With more than this many in doubt, and few runs made, one run with derivatives clears them sooner. */
    private static final int MANY = 8;

    /** Times that of a value. A derivative divides the round-off in its terms by a small step. */
    private static final double NOISE_OF_A_DERIVATIVE = 1000;

    /** @param signal the sum of the logarithms of its outputs' sizes, counted from the smallest number */
    private record Visit(double[] point, double signal) {}

    private final Analysis analysis;
    private final Setting setting;
    /** Each parameter's standard deviation, in its search scale. */
    private final double[] spreads;

    private final BitSet inDoubt = new BitSet();
    private final List<Visit> visits = new ArrayList<>();
    /** Those of the analysis's runs. A parameter may act in only one, as the start of a well that only a remedy pumps. */
    private final Set<Scenario> scenarios = new LinkedHashSet<>();

    private @Nullable RoundOff first;
    private long runs;
    private boolean batches;

    /** It serves one run of the analysis, in this setting. */
    public EffectCheck(Analysis analysis, Setting setting) {
        this.analysis = analysis;
        this.setting = setting;
        spreads = setting.space().parameters().stream()
                .mapToDouble(each -> LocalSensitivity.spread(each, each.start())
                        / each.scale().slope(each.start()))
                .toArray();
        Arrays.stream(setting.varied()).forEach(inDoubt::set);
    }

    @Override
    public Analysis analysis() {
        return analysis;
    }

    @Override
    public Findings run(Setting same, @Nullable Posterior from, BatchEvaluator evaluator) {
        return analysis.run(
                same,
                from,
                (requests, consumer) -> evaluator.evaluate(requests, (result, index) -> {
                    batches |= requests.size() > 1;
                    if (result instanceof RunResult.Finished finished) {
                        watch(requests.get(index), finished);
                    }
                    consumer.accept(result, index);
                }));
    }

    private void watch(RunRequest request, RunResult.Finished run) {
        runs++;
        scenarios.add(request.scenario());
        readDerivatives(request, run);
        if (first == null) {
            first = new RoundOff(run, setting.outputs());
        }
        first.level(run);
        if (!inDoubt.isEmpty()) {
            visit(request.parameters(), run.highs());
        }
    }

    /** Judges each by the change for one standard deviation. Only one far above the noise clears its parameter. */
    private void readDerivatives(RunRequest request, RunResult.Finished run) {
        if (run.derivatives().length == 0) {
            return;
        }
        RoundOff own = new RoundOff(run, setting.outputs());
        for (int j = 0; j < run.derivatives().length; j++) {
            int index = request.differentiate()[j];
            double[] slopes = run.derivatives()[j];
            double spread = spreads[index] * parameter(index).scale().slope(request.parameters()[index]);
            for (int cell = 0; cell < slopes.length; cell++) {
                double change = slopes[cell] * spread / NOISE_OF_A_DERIVATIVE;
                if (own.hides(cell, change)) {
                    slopes[cell] = 0;
                } else if (!own.hides(cell, change / NOISE_OF_A_DERIVATIVE)) {
                    inDoubt.clear(index);
                }
            }
        }
    }

    /** Keeps the first point, and those whose outputs are largest: where a plume never arrives, nothing has an effect. */
    private void visit(double[] point, double[] outputs) {
        double signal = 0;
        for (double value : outputs) {
            // The exponent and the leading digits of a double, read as one number, grow as its logarithm does.
            signal += Double.isFinite(value) ? Double.doubleToRawLongBits(Math.abs(value)) : 0;
        }
        if (visits.size() < POINTS || signal > visits.get(POINTS - 1).signal()) {
            if (visits.stream().noneMatch(other -> Arrays.equals(other.point(), point))) {
                visits.add(new Visit(point.clone(), signal));
                visits.subList(1, visits.size()).sort(Comparator.comparingDouble(each -> -each.signal()));
                visits.subList(Math.min(POINTS, visits.size()), visits.size()).clear();
            }
        }
    }

    /**
     * The names of the varied parameters that change no output. Those that no derivative has cleared are moved one at
     * a time, at one of the analysis's points. Those still in doubt are then moved together, both ways, at the others.
     *
     * @param evaluator for these runs, which are no part of the analysis
     */
    public List<String> idle(BatchEvaluator evaluator) {
        if (visits.isEmpty()) {
            return List.of();
        }
        double[] liveliest = visits.get(Math.min(1, visits.size() - 1)).point();
        if (inDoubt.cardinality() > MANY && 10L * inDoubt.cardinality() > runs) {
            RunRequest request =
                    RunRequest.of(liveliest).withDerivatives(inDoubt.stream().toArray());
            if (evaluator.evaluate(List.of(request)).get(0) instanceof RunResult.Finished finished) {
                readDerivatives(request, finished);
            }
        }
        BitSet tried = new BitSet();
        moveEach(liveliest, true, tried, evaluator);
        for (Visit visit : visits) {
            for (boolean far : new boolean[] {true, false}) {
                int[] together = inDoubt.stream().toArray();
                List<Boolean> same = compare(visit.point(), List.of(together), far, evaluator);
                if (same.equals(List.of(true))) {
                    tried.or(inDoubt);
                } else {
                    moveEach(visit.point(), far, tried, evaluator);
                }
            }
        }
        return inDoubt.stream()
                .filter(tried::get)
                .mapToObj(index -> parameter(index).name())
                .toList();
    }

    private void moveEach(double[] point, boolean far, BitSet tried, BatchEvaluator evaluator) {
        List<int[]> moves =
                inDoubt.stream().mapToObj(index -> new int[] {index}).toList();
        List<Boolean> same = compare(point, moves, far, evaluator);
        for (int i = 0; i < same.size(); i++) {
            inDoubt.set(moves.get(i)[0], same.get(i));
            tried.set(moves.get(i)[0]);
        }
    }

    /** Whether each move leaves the outputs as they are. A run that fails is a change. Empty if the base fails. */
    private List<Boolean> compare(double[] point, List<int[]> moves, boolean far, BatchEvaluator evaluator) {
        List<Boolean> same = new ArrayList<>(compare(RunRequest.of(point), moves, far, evaluator));
        for (Scenario scenario : scenarios) {
            int[] unmoved = IntStream.range(0, same.size())
                    .filter(i -> !scenario.isBase() && same.get(i))
                    .toArray();
            if (unmoved.length > 0) {
                List<Boolean> own = compare(
                        RunRequest.of(point).inScenario(scenario),
                        Arrays.stream(unmoved).mapToObj(moves::get).toList(),
                        far,
                        evaluator);
                IntStream.range(0, own.size()).forEach(k -> same.set(unmoved[k], own.get(k)));
            }
        }
        return same;
    }

    private List<Boolean> compare(RunRequest start, List<int[]> moves, boolean far, BatchEvaluator evaluator) {
        List<Boolean> same = new ArrayList<>();
        if (!inDoubt.isEmpty() && evaluator.evaluate(List.of(start)).get(0) instanceof RunResult.Finished base) {
            RoundOff roundOff = new RoundOff(base, setting.outputs());
            List<RunRequest> requests = moves.stream()
                    .map(move -> start.withParameters(moved(start.parameters(), move, far)))
                    .toList();
            // An analysis that makes single runs has started no workers, and these few are not worth their start.
            int size = batches ? requests.size() : 1;
            IntStream.range(0, requests.size() / size)
                    .forEach(batch -> evaluator.evaluate(
                            requests.subList(batch * size, (batch + 1) * size),
                            (result, i) -> same.add(result instanceof RunResult.Finished run && roundOff.isSame(run))));
        }
        return same;
    }

    /** @param far whether to go to the farther end of each parameter's range, or to the nearer */
    private double[] moved(double[] point, int[] indices, boolean far) {
        double[] moved = point.clone();
        for (int index : indices) {
            Parameter parameter = parameter(index);
            double centre = parameter.scale().toSearch(point[index]);
            double low = end(parameter, centre - 2 * spreads[index], TAIL);
            double high = end(parameter, centre + 2 * spreads[index], 1 - TAIL);
            boolean highIsFarther = parameter.scale().toSearch(high) - centre
                    > centre - parameter.scale().toSearch(low);
            moved[index] = highIsFarther == far ? high : low;
        }
        return moved;
    }

    /** @param otherwise in the search scale, for a parameter with neither a prior nor two bounds */
    private static double end(Parameter parameter, double otherwise, double probability) {
        return parameter.objectionToSampling().isEmpty()
                ? parameter.quantile(probability)
                : Math.max(
                        parameter.lower(),
                        Math.min(parameter.upper(), parameter.scale().fromSearch(otherwise)));
    }

    private Parameter parameter(int index) {
        return setting.space().parameters().get(index);
    }
}
