package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Sampler;

/** The varied parameters in groups that are independent of each other: alone, or linked by stated correlations. */
final class Factors {
    private final Setting setting;
    private final List<int[]> groups = new ArrayList<>();

    Factors(Setting setting) {
        this.setting = setting;
        int[] varied = setting.varied();
        int[] leaders = varied.clone();
        int[] fromPriors =
                Arrays.stream(varied).filter(index -> !setting.inherits(index)).toArray();
        for (ParameterSpace.Correlation pair : setting.space().correlationsAmong(fromPriors)) {
            int kept = leaders[Sampler.position(varied, pair.first())];
            int merged = leaders[Sampler.position(varied, pair.second())];
            Arrays.setAll(leaders, j -> leaders[j] == merged ? kept : leaders[j]);
        }
        Arrays.stream(leaders)
                .distinct()
                .forEach(leader -> groups.add(IntStream.range(0, varied.length)
                        .filter(j -> leaders[j] == leader)
                        .map(j -> varied[j])
                        .toArray()));
    }

    /** Each as the indices of its parameters. */
    List<int[]> all() {
        return groups;
    }

    /** The groups of more than one. */
    List<int[]> correlated() {
        return groups.stream().filter(group -> group.length > 1).toList();
    }

    List<String> members(int[] group) {
        return Arrays.stream(group)
                .mapToObj(index -> setting.space().parameters().get(index).name())
                .toList();
    }

    /** No parameter's own name can hold a plus. */
    String name(int[] group) {
        return String.join("+", members(group));
    }

    /** Gives the stated correlations to a point of the unit cube, which has a coordinate for each varied parameter. */
    UnaryOperator<double[]> correlating() {
        int[] linked = correlated().stream().flatMapToInt(Arrays::stream).toArray();
        if (linked.length == 0) {
            return UnaryOperator.identity();
        }
        double[][] root =
                SymmetricEigen.of(setting.space().normalCorrelations(linked)).root();
        int[] places = Arrays.stream(linked)
                .map(index -> Sampler.position(setting.varied(), index))
                .toArray();
        return point -> {
            double[] scores = Matrices.times(
                    root,
                    Arrays.stream(places)
                            .mapToDouble(j -> NormalScores.of(point[j]))
                            .toArray());
            double[] correlated = point.clone();
            for (int i = 0; i < places.length; i++) {
                correlated[places[i]] = NormalScores.probability(scores[i]);
            }
            return correlated;
        };
    }
}
