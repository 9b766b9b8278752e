package org.plumecast.inversion.internal.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;

/** Compares runs with the observations and the priors. Its terms are the observations, then the priors. */
public final class Objective {
    /** Times that differ by less than this share differ by rounding alone. */
    private static final double SAME_TIME = 1e-9;

    /** The step of a difference of the likelihood, in standard deviations. */
    private static final double NUDGE = 1e-4;

    private final Unknowns unknowns;
    private final Observations observations;
    private final Loss loss;
    private final Likelihood likelihood;
    private final PriorResiduals penalties;
    private final int[] places;

    /** The likelihood's normalising term at a perfect fit, from which the objective counts. */
    private final double baseline;

    private final boolean variesInSpread;

    /** There are no {@link #objections} to these. */
    public Objective(Unknowns unknowns, Observations observations, Loss loss, ResidualScale scale) {
        this(
                unknowns,
                observations,
                loss,
                new Likelihood(fitted(observations), scale),
                new PriorResiduals(unknowns, false));
    }

    private Objective(
            Unknowns unknowns, Observations observations, Loss loss, Likelihood likelihood, PriorResiduals penalties) {
        this.unknowns = unknowns;
        this.observations = observations;
        this.loss = loss;
        this.likelihood = likelihood;
        this.penalties = penalties;
        places = places(unknowns.setting().outputs(), likelihood.observations());
        baseline = likelihood.at(values()).normaliser();
        variesInSpread = likelihood.variesInSpread();
    }

    private static List<Observation> fitted(Observations observations) {
        return observations.all().stream().filter(each -> !each.heldOut()).toList();
    }

    /** The observed values. */
    public double[] values() {
        return likelihood.observations().stream()
                .mapToDouble(Observation::value)
                .toArray();
    }

    private Objective with(Likelihood other) {
        return new Objective(unknowns, observations, loss, other, penalties);
    }

    /** With the estimated parts of the errors at other values. */
    public Objective withErrors(UnaryOperator<ErrorModel> change) {
        return with(likelihood.withErrors(change));
    }

    /** With relative errors on a scale that makes them all alike, centred on the given value of each observation. */
    public Objective stabilised(double[] about) {
        return with(likelihood.stabilised(about));
    }

    /** With a term for every prior, so that its minimum is the posterior's mode in the normal scores. */
    public Objective inScores() {
        return new Objective(unknowns, observations, loss, likelihood, new PriorResiduals(unknowns, true));
    }

    /** Why these observations cannot be fitted in this setting. */
    public static List<String> objections(Setting setting, Observations observations, ResidualScale scale) {
        List<String> reasons = new ArrayList<>();
        List<Observation> all = observations.all();
        if (fitted(observations).isEmpty()) {
            reasons.add("A calibration needs observations.");
        } else if (!observations.errorsStated()
                && fitted(observations).stream()
                                .filter(each -> !each.nonDetect())
                                .count()
                        <= setting.varied().length) {
            reasons.add("With no more detected values than parameters, the observations need an error or an sd.");
        }
        int[] places = places(setting.outputs(), all);
        IntStream.range(0, places.length)
                .filter(i -> places[i] < 0)
                .mapToObj(all::get)
                .findFirst()
                .ifPresent(each -> reasons.add("The output " + each.output() + " is not computed at the time of "
                        + observations.place(each) + "."));
        all.stream()
                .filter(each ->
                        scale == ResidualScale.LOG && each.value() <= 0 && !each.errorIs(ErrorModel.Kind.FACTOR))
                .findFirst()
                .ifPresent(each -> reasons.add("Log residuals need values above zero, but " + observations.place(each)
                        + " has " + each.value() + "; write a non-detect as <limit."));
        return reasons;
    }

    /** Each observation's index among a run's outputs, or -1. */
    public static int[] places(OutputLayout layout, List<Observation> observations) {
        Map<String, TreeMap<Double, Integer>> cells = new HashMap<>();
        for (OutputLayout.Cell cell : layout.cells()) {
            cells.computeIfAbsent(cell.output(), name -> new TreeMap<>())
                    .put(Objects.requireNonNullElse(cell.time(), Double.NaN), cell.index());
        }
        return observations.stream()
                .mapToInt(each -> {
                    double time = Objects.requireNonNullElse(each.time(), Double.NaN);
                    double slack = SAME_TIME * Math.abs(time);
                    return cells
                            .getOrDefault(each.output(), new TreeMap<>())
                            .subMap(time - slack, true, time + slack, true)
                            .values()
                            .stream()
                            .findFirst()
                            .orElse(-1);
                })
                .toArray();
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    /** As the study gives them, with those that are held out. */
    public Observations observations() {
        return observations;
    }

    public Loss loss() {
        return loss;
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    public int observed() {
        return places.length;
    }

    public int terms() {
        return observed() + penalties.size();
    }

    public ObjectiveTerm term(int i) {
        if (i >= observed()) {
            return ObjectiveTerm.PRIOR;
        }
        return observation(i).nonDetect() ? ObjectiveTerm.NON_DETECT : ObjectiveTerm.DETECT;
    }

    public Observation observation(int i) {
        return likelihood.observations().get(i);
    }

    public double simulated(int i, FitPoint point) {
        return point.outputs()[places[i]];
    }

    /** Those of a run's values, or of their derivatives, that are observed. */
    public double[] simulated(double[] outputs) {
        return Matrices.of(places.length, i -> outputs[places[i]]);
    }

    public Innovations innovations(FitPoint point) {
        return likelihood.at(simulated(point.outputs()));
    }

    /** The start of a search, moved off any bound at which a prior vanishes. */
    public double[] start() {
        return penalties.inside(unknowns.start());
    }

    public double cost(int i, double residual) {
        return term(i).cost(residual, loss);
    }

    public double sum(double[] residuals) {
        double sum = 0;
        for (int i = 0; i < residuals.length; i++) {
            sum += cost(i, residuals[i]);
        }
        return sum;
    }

    /** The correlations between priors that the objective cannot express. */
    public List<ParameterSpace.Correlation> unusedCorrelations() {
        return penalties.unused();
    }

    /** What -2 ln(likelihood times prior) holds besides the objective. */
    public double likelihoodConstant(double[] x) {
        long detects = IntStream.range(0, observed())
                .filter(i -> term(i) == ObjectiveTerm.DETECT)
                .count();
        return (detects + penalties.size()) * Math.log(2 * Math.PI) + penalties.logVariance(x) + baseline;
    }

    /** -2 ln of the priors' density in the search scales, but for a constant. */
    public double priorDeviance(double[] x) {
        double[] residuals = penalties.residuals(x);
        return Matrices.dot(residuals, residuals) + penalties.logVariance(x);
    }

    /** Makes one batch of plain runs. */
    public List<FitPoint> evaluate(List<double[]> xs, BatchEvaluator evaluator) {
        return at(
                xs,
                evaluator.evaluate(
                        xs.stream().map(x -> RunRequest.of(unknowns.point(x))).toList()));
    }

    /** The same, with the fields of each run. */
    public List<FitPoint> evaluate(List<double[]> xs, List<List<Realisation>> fields, BatchEvaluator evaluator) {
        List<RunResult> runs = evaluator.evaluate(IntStream.range(0, xs.size())
                .mapToObj(i -> RunRequest.of(unknowns.point(xs.get(i))).withFields(fields.get(i)))
                .toList());
        return IntStream.range(0, xs.size())
                .mapToObj(i -> at(xs.get(i), runs.get(i)).withFields(fields.get(i)))
                .toList();
    }

    public List<FitPoint> at(List<double[]> xs, List<RunResult> runs) {
        return IntStream.range(0, xs.size())
                .mapToObj(i -> at(xs.get(i), runs.get(i)))
                .toList();
    }

    /** The same run, as this objective rates it. */
    public FitPoint at(FitPoint other) {
        return at(other.x(), other.run()).withFields(other.fields());
    }

    /** A run that cannot be compared with every observation counts as failed. */
    public FitPoint at(double[] x, RunResult run) {
        if (!(run instanceof RunResult.Finished finished)) {
            return new FitPoint(x, run, new double[0], Double.POSITIVE_INFINITY);
        }

        for (int i = 0; i < observed(); i++) {
            int place = places[i];
            if (!Double.isFinite(finished.outputs()[place])) {
                return unusable(x, run, "no value: " + observation(i).output() + " is observed, but not reached");
            }
            if (Arrays.stream(finished.derivatives()).anyMatch(row -> !Double.isFinite(row[place]))) {
                return unusable(x, run, "no derivative: of " + observation(i).output());
            }
        }
        Innovations innovations = likelihood.at(simulated(finished.outputs()));
        double[] residuals = Arrays.copyOf(innovations.residuals(), terms());
        System.arraycopy(penalties.residuals(x), 0, residuals, observed(), penalties.size());
        double sum = sum(residuals) + (variesInSpread ? loss.stiffness() * (innovations.normaliser() - baseline) : 0);
        return Double.isFinite(sum) ? new FitPoint(x, run, residuals, sum) : unusable(x, run, "no finite objective");
    }

    private FitPoint unusable(double[] x, RunResult run, String reason) {
        return at(x, new RunResult.Failed(reason, run.effort()));
    }

    /** A row for each unknown: the change of each simulated value per unit of its coordinate, at a point with derivatives. */
    public double[][] changes(FitPoint point) {
        return IntStream.range(0, unknowns.size())
                .mapToObj(j -> {
                    double slope = unknowns.slope(j, point.x()[j]);
                    return Matrices.of(observed(), i -> point.derivatives()[j][places[i]] * slope);
                })
                .toArray(double[][]::new);
    }

    /** A row for each observation: the fall of its residual per unit of each coordinate, with its standard deviation held. */
    public double[][] dataSlopes(FitPoint point) {
        double[][] falls =
                Arrays.stream(changes(point)).map(innovations(point)::fall).toArray(double[][]::new);
        return Matrices.of(observed(), falls.length, (i, j) -> falls[j][i]);
    }

    /** The same for each term of the priors. */
    public double[][] priorSlopes(double[] x) {
        return penalties.slopes(x);
    }

    boolean variesInSpread() {
        return variesInSpread;
    }

    /**
     * The part of the objective's gradient that the slopes leave out, since it comes from the standard deviations. It
     * needs no run: the likelihood alone is differenced, along each unknown's exact change of the simulated values.
     */
    public double[] tilt(FitPoint point, double[][] dataSlopes) {
        if (!variesInSpread) {
            return new double[unknowns.size()];
        }
        double[] simulated = simulated(point.outputs());
        Innovations here = likelihood.at(simulated);
        double[] pulls = Matrices.of(
                observed(), i -> term(i).weight(point.residuals()[i], loss) * term(i).pull(point.residuals()[i]));
        double[][] changes = changes(point);
        return unknowns.each(j -> {
            double[] change = changes[j];
            double step = NUDGE / Matrices.norm(Matrices.of(change.length, i -> change[i] * here.slope(i)));
            DoubleUnaryOperator deviance = along -> likelihood
                    .at(Matrices.of(change.length, i -> simulated[i] + along * change[i]))
                    .deviance(loss);
            return !Double.isFinite(step)
                    ? 0
                    : (deviance.applyAsDouble(step) - deviance.applyAsDouble(-step)) / (2 * step)
                            + 2 * Matrices.dot(pulls, Matrices.column(dataSlopes, j));
        });
    }
}
