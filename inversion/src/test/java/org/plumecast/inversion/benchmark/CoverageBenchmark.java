package org.plumecast.inversion.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observations;

/** How often intervals hold the truth. Its arguments, if any, are one of its three parts and a number of data sets. */
public final class CoverageBenchmark {
    private CoverageBenchmark() {}

    public static void main(String[] arguments) {
        Map<String, IntConsumer> parts = Map.of(
                "ranks",
                CoverageBenchmark::ranks,
                "errors",
                CoverageBenchmark::errors,
                "chances",
                CoverageBenchmark::chances);
        if (arguments.length == 2) {
            parts.get(arguments[0]).accept(Integer.parseInt(arguments[1]));
        } else {
            ranks(200);
            errors(40);
            chances(100);
            fiftyRocks();
        }
    }

    private static void fiftyRocks() {
        System.out.printf(
                Locale.ROOT,
                "Fifty uncertain rocks in series, 14,000 runs: a chance of %.1f %%, where 50 %% is exact%n",
                100 * RocksInSeries.assertChance(0, 1, 14_000, "chains", 0.5, 0.1));
    }

    private static void ranks(int truths) {
        System.out.println("bayesian, on " + truths
                + " truths from the priors for each design: coverage of the 95 % intervals (p of uniform ranks)");
        List<Double> ofParameters = new ArrayList<>();
        List<Double> ofPeaks = new ArrayList<>();
        for (Survey survey : Survey.ALL) {
            List<Trials.Ranked> trials = IntStream.range(0, truths)
                    .mapToObj(seed -> Trials.rank(survey, seed))
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "%-35s %d converged, in %.0f runs on average;",
                    survey.name(),
                    trials.stream().filter(Trials.Ranked::converged).count(),
                    trials.stream().mapToInt(Trials.Ranked::runs).average().orElseThrow());
            int n = survey.parameters().size();
            for (int j = 0; j <= n; j++) {
                double[] ranks = Matrices.column(
                        trials.stream().map(Trials.Ranked::ranks).toArray(double[][]::new), j);
                Arrays.stream(ranks).forEach(j < n ? ofParameters::add : ofPeaks::add);
                print(j < n ? survey.parameters().get(j).name() : "peak", ranks);
            }
            System.out.println();
        }
        print("all parameters", ofParameters.stream().mapToDouble(rank -> rank).toArray());
        print("all peaks", ofPeaks.stream().mapToDouble(rank -> rank).toArray());
        System.out.println();
    }

    private static void print(String name, double[] ranks) {
        System.out.printf(
                Locale.ROOT, " %s %.1f %% (%.2f)", name, 100 * Trials.coverage(ranks), Trials.uniformity(ranks));
    }

    private static void errors(int sets) {
        System.out.println("Data sets of " + sets
                + " in which the half-life's interval holds the truth: errors taken as independent, and estimated");
        ErrorModel independent = new ErrorModel(ErrorModel.Kind.FACTOR, 0.2, 0, 0, 0, Set.of(), "");
        for (Survey survey : List.of(Survey.CORRELATED, Survey.OFFSET)) {
            for (Function<Observations, Analysis> method : Trials.METHODS) {
                ToLongFunction<ErrorModel> held = stated -> IntStream.range(0, sets)
                        .filter(seed -> Trials.holdsHalfLife(survey, stated, method, seed))
                        .count();
                System.out.printf(
                        Locale.ROOT,
                        "%-25s %-20s %d, %d%n",
                        survey.name(),
                        method.apply(new Observations("", List.of(), true, List.of()))
                                .method(),
                        held.applyAsLong(independent),
                        held.applyAsLong(Survey.ESTIMATED));
            }
        }
    }

    private static void chances(int sets) {
        System.out.println("Chances against the exact ones, on " + sets + " data sets for each design");
        for (Survey survey : List.of(Survey.ONE_VISIT, Survey.FAR_WELL, Survey.THREE_WELLS)) {
            IntStream.range(0, sets)
                    .boxed()
                    .flatMap(seed -> Trials.judge(survey, seed).stream())
                    .collect(Collectors.groupingBy(Trials.Judged::method, LinkedHashMap::new, Collectors.toList()))
                    .forEach((method, all) -> {
                        List<Trials.Judged> claimed =
                                all.stream().filter(Trials.Judged::claimed).toList();
                        System.out.printf(
                                Locale.ROOT,
                                "%-25s %-20s %d given as reliable, of which %d hold; their largest error is %.1f points%n",
                                survey.name(),
                                method,
                                claimed.size(),
                                claimed.stream().filter(Trials.Judged::held).count(),
                                100
                                        * claimed.stream()
                                                .mapToDouble(each -> Math.abs(each.error()))
                                                .max()
                                                .orElse(0));
                    });
        }
    }
}
