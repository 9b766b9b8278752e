package org.plumecast.app.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.forward.Stage;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.method.LevenbergMarquardt;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.model.Timing;

/** What exact derivatives cost for ten parameters, in processor time: for one Jacobian, and for a whole calibration. */
public final class DerivativesBenchmark {
    private static final int PARAMETERS = 10;
    private static final int[] ALL = IntStream.range(0, PARAMETERS).toArray();
    private static final int PAIRS = 9;

    private DerivativesBenchmark() {}

    public static void main(String[] arguments) {
        SimulatorModel lens = model(
                "speed/lens-960.dat",
                "rock.SAND1.permeability rock.SILT1.permeability rock.SAND1.porosity rock.SAND1.permeability_z chemical.koc"
                        + " chemical.solubility rock.SAND1.capillary.alpha_nw rock.SAND1.capillary.n rock.SAND1.relperm.n source.*.rate",
                List.of("SO", "CVOCAQ", "P"),
                List.of("A2123", "A4123", "A6123", "A7120", "A7126", "A3130", "A7135"));
        jacobian("lens-960", lens);
        jacobian(
                "steam-column-50",
                model(
                        "speed/steam-column-50.dat",
                        "rock.*.permeability rock.*.porosity rock.*.specific_heat rock.*.conductivity_wet chemical.solubility"
                                + " rock.*.capillary.alpha_nw rock.*.capillary.n rock.*.relperm.n rock.*.relperm.swr source.*.rate",
                        List.of("SO", "T", "P"),
                        List.of("AA 10", "AA 20", "AA 30", "AA 40")));
        double exact = calibration(lens, Derivatives.EXACT);
        System.out.printf(
                Locale.ROOT,
                "With exact derivatives it takes %.2f of the time%n",
                exact / calibration(lens, Derivatives.FORWARD));
    }

    /** Each quantity is read in each element at eight times. */
    private static SimulatorModel model(String deck, String targets, List<String> quantities, List<String> elements) {
        List<Stage> stages = Decks.stages(deck);
        Timing timing = stages.get(0).model().timing();
        double start = timing.start().time();
        List<Double> times = IntStream.rangeClosed(1, 8)
                .mapToObj(k -> start + k * (timing.end() - start) / 8)
                .toList();
        List<Output> outputs = quantities.stream()
                .flatMap(quantity -> elements.stream()
                        .map(element -> Decks.probe(quantity, new Place.Elements(List.of(element)), times)))
                .toList();
        return new SimulatorModel(stages, Decks.factors(List.of(targets.split(" "))), outputs);
    }

    private static void jacobian(String name, SimulatorModel model) {
        RunRequest plain = RunRequest.of(Decks.ones(PARAMETERS));
        double[] ratios = IntStream.range(0, 2 * PAIRS)
                .mapToDouble(pair ->
                        seconds(() -> finish(model, plain.withDerivatives(ALL))) / seconds(() -> finish(model, plain)))
                .toArray();
        Arrays.sort(ratios, PAIRS, 2 * PAIRS);
        System.out.printf(
                Locale.ROOT, "%-16s a run with its Jacobian costs %.2f plain runs%n", name, ratios[PAIRS + PAIRS / 2]);
    }

    /** Fits synthetic data with 3 % noise, from a start about 15 % off. */
    private static double calibration(SimulatorModel model, Derivatives derivatives) {
        double[] truth = finish(model, RunRequest.of(Decks.ones(PARAMETERS))).outputs();
        Random noise = new Random(1);
        List<Observation> data = new ArrayList<>();
        for (OutputLayout.Series series : model.outputs().series()) {
            double floor = series.name().startsWith("P ") ? 5 : series.name().startsWith("SO ") ? 0.003 : 0.002;
            for (double time : series.times()) {
                double value = truth[data.size()];
                double sd = series.name().startsWith("P ") ? floor : Math.hypot(0.03 * value, floor);
                data.add(new Observation(
                        series.name(), time, value + sd * noise.nextGaussian(), sd, false, data.size() + 1));
            }
        }
        List<Parameter> parameters = Arrays.stream(ALL)
                .mapToObj(k -> new Parameter("p" + k, "", k % 2 == 0 ? 1.15 : 0.87, 0.5, 2, Scale.LOG, null))
                .toList();
        Setting setting = new Setting(new ParameterSpace(parameters, List.of()), ALL, new int[0], model.outputs(), 1);
        LevenbergMarquardt method = new LevenbergMarquardt(
                new Observations("synthetic", data, true, List.of()),
                Loss.LEAST_SQUARES,
                ResidualScale.LINEAR,
                derivatives,
                LevenbergMarquardt.DEFAULT_ITERATIONS,
                1,
                LevenbergMarquardt.DEFAULT_TOLERANCE);
        int[] runs = new int[1];
        BatchEvaluator counting = (requests, consumer) -> {
            runs[0] += requests.size();
            BatchEvaluator.serial(model).evaluate(requests, consumer);
        };
        Map<String, Object> summary = new HashMap<>();
        double seconds =
                seconds(() -> summary.putAll(method.run(setting, null, counting).summary()));
        System.out.printf(
                Locale.ROOT,
                "lens-960 calibrated with %s derivatives: %.1f s, %d runs, objective %.1f over %d values, converged: %s%n",
                derivatives.name().toLowerCase(Locale.ROOT),
                seconds,
                runs[0],
                (Double) summary.get("objective"),
                data.size(),
                summary.get("converged"));
        return seconds;
    }

    private static RunResult.Finished finish(SimulatorModel model, RunRequest request) {
        RunResult result = model.run(request);
        if (result instanceof RunResult.Finished finished) {
            return finished;
        }
        throw new AssertionError(result);
    }

    static double seconds(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
}
