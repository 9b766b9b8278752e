package org.plumecast.ensemble.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;
import org.plumecast.ensemble.internal.field.StudyFields;

/** A study's parameters, in the order of a run's vector, the rank correlations between their priors, and its fields. */
public record ParameterSpace(List<Parameter> parameters, List<Correlation> correlations, StudyFields fields) {
    /** Between two parameters, given by their indices. */
    public record Correlation(int first, int second, double rank) {}

    public ParameterSpace {
        parameters = List.copyOf(parameters);
        correlations = List.copyOf(correlations);
    }

    public ParameterSpace(List<Parameter> parameters, List<Correlation> correlations) {
        this(parameters, correlations, StudyFields.NONE);
    }

    public ParameterSpace with(StudyFields other) {
        return new ParameterSpace(parameters, correlations, other);
    }

    public double[] start() {
        return parameters.stream().mapToDouble(Parameter::start).toArray();
    }

    /** The correlations other than zero between parameters that are both among these. */
    public List<Correlation> correlationsAmong(int[] indices) {
        Set<Integer> among = Arrays.stream(indices).boxed().collect(Collectors.toSet());
        return correlations.stream()
                .filter(each -> each.rank != 0 && among.contains(each.first) && among.contains(each.second))
                .toList();
    }

    /** Reads as {@code k_sand and alpha}. */
    public String names(Correlation pair) {
        return parameters.get(pair.first).name() + " and "
                + parameters.get(pair.second).name();
    }

    /** The correlations of normal variables that have these parameters' rank correlations r: 2 sin(πr/6). */
    public double[][] normalCorrelations(int[] indices) {
        return matrix(indices, rank -> Math.abs(rank) == 1 ? rank : 2 * Math.sin(Math.PI * rank / 6));
    }

    private double[][] matrix(int[] indices, DoubleUnaryOperator entry) {
        List<Integer> positions = Arrays.stream(indices).boxed().toList();
        double[][] matrix = new double[indices.length][indices.length];
        for (int i = 0; i < indices.length; i++) {
            matrix[i][i] = 1;
        }
        for (Correlation pair : correlationsAmong(indices)) {
            int i = positions.indexOf(pair.first);
            int j = positions.indexOf(pair.second);
            matrix[i][j] = entry.applyAsDouble(pair.rank);
            matrix[j][i] = matrix[i][j];
        }
        return matrix;
    }

    /** Why no sample can have these correlations, one sentence a reason. */
    public List<String> objections() {
        List<String> objections = new ArrayList<>();
        Set<List<Integer>> seen = new HashSet<>();
        for (Correlation pair : correlations) {
            if (pair.first == pair.second) {
                objections.add(parameters.get(pair.first).name() + " cannot be given a correlation with itself.");
            } else if (!(Math.abs(pair.rank) <= 1)) {
                objections.add("The correlation of " + names(pair) + " must lie between -1 and 1.");
            } else if (!seen.add(List.of(Math.min(pair.first, pair.second), Math.max(pair.first, pair.second)))) {
                objections.add("The correlation of " + names(pair) + " is given twice.");
            }
        }
        if (objections.isEmpty() && !correlations.isEmpty()) {
            contradiction().ifPresent(objections::add);
        }
        return objections;
    }

    /** The eigenvector of a negative eigenvalue shows which parameters take part. */
    private Optional<String> contradiction() {
        int[] all = IntStream.range(0, parameters.size()).toArray();
        SymmetricEigen eigen = SymmetricEigen.of(matrix(all, rank -> rank));
        int least = Ranks.order(eigen.values())[0];
        if (eigen.values()[least] >= -SymmetricEigen.ROUNDING) {
            return Optional.empty();
        }
        double[] weights = Arrays.stream(eigen.vectors()[least]).map(Math::abs).toArray();
        double largest = Arrays.stream(weights).max().orElseThrow();
        String names = Arrays.stream(all)
                .filter(i -> weights[i] > 0.1 * largest)
                .mapToObj(i -> parameters.get(i).name())
                .collect(Collectors.joining(", "));
        return Optional.of("The correlations among " + names + " are impossible together: their matrix is not positive"
                + " semi-definite. Weaken them, or state the pairs left out, which count as 0.");
    }
}
