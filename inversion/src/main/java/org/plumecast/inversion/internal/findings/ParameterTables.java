package org.plumecast.inversion.internal.findings;

import static org.plumecast.ensemble.internal.analysis.Table.Column.integer;
import static org.plumecast.ensemble.internal.analysis.Table.Column.number;
import static org.plumecast.ensemble.internal.analysis.Table.Column.text;
import static org.plumecast.inversion.internal.findings.Conclusions.finite;
import static org.plumecast.inversion.internal.findings.Conclusions.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.posterior.SampledPosterior;
import org.plumecast.inversion.internal.search.SearchIterate;
import org.plumecast.inversion.internal.statistics.JacobianDiagnostics;
import org.plumecast.inversion.internal.statistics.ParameterEstimate;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** The tables about the parameters. */
public final class ParameterTables {
    private static final int QUANTILES = 100;
    private static final int DRAWS = 400;

    private ParameterTables() {}

    static List<Table> of(Uncertainty fit, List<SearchIterate> path) {
        List<Table> tables = new ArrayList<>(List.of(
                iterations(fit.objective().unknowns(), path), estimates(fit), distributions(fit), covariance(fit)));
        if (fit.estimates().size() > 1) {
            tables.add(draws(fit));
        }
        if (fit.diagnosis() != null) {
            tables.add(eigenvectors(fit.objective().unknowns(), fit.diagnosis()));
        }
        return tables;
    }

    private static Table iterations(Unknowns unknowns, List<SearchIterate> path) {
        List<Table.Column> columns = new ArrayList<>(List.of(
                text("search"), integer("start"), integer("iteration"), number("objective"), number("damping")));
        unknowns.setting().variedParameters().forEach(each -> columns.add(number("value_" + each.name(), each.unit())));
        Table table = new Table("iterations", columns);
        for (SearchIterate point : path) {
            List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                    point.search(), point.start(), point.iteration(), finite(point.objective()), point.damping()));
            IntStream.range(0, unknowns.size()).forEach(j -> cells.add(unknowns.value(j, point.x()[j])));
            table.add(cells.toArray());
        }
        return table;
    }

    private static Table estimates(Uncertainty fit) {
        Table table = new Table(
                "estimates",
                List.of(
                        text("parameter"),
                        text("unit"),
                        text("scale"),
                        number("start"),
                        number("estimate"),
                        number("lower"),
                        number("upper"),
                        number("sd"),
                        number("lower_bound"),
                        number("upper_bound"),
                        text("status"),
                        number("independence"),
                        number("sensitivity")));
        Unknowns unknowns = fit.objective().unknowns();
        JacobianDiagnostics diagnosis = fit.diagnosis();
        double[][] sensitivities = diagnosis == null ? null : diagnosis.sensitivities();
        for (int j = 0; j < unknowns.size(); j++) {
            ParameterEstimate estimate = fit.estimates().get(j);
            Parameter parameter = estimate.parameter();
            table.add(
                    parameter.name(),
                    parameter.unit(),
                    word(parameter.scale()),
                    unknowns.startingValue(j),
                    estimate.value(),
                    finite(estimate.lower()),
                    finite(estimate.upper()),
                    finite(estimate.sd()),
                    finite(unknowns.lower(j)) == null ? null : parameter.lower(),
                    finite(parameter.upper()),
                    word(estimate.status()),
                    diagnosis == null ? null : diagnosis.independence(j),
                    sensitivities == null
                            ? null
                            : Arrays.stream(Matrices.column(sensitivities, j)).sum());
        }
        return table;
    }

    private static Table distributions(Uncertainty fit) {
        Table table = new Table(
                "distributions",
                List.of(text("parameter"), number("probability"), number("prior"), number("posterior")));
        Unknowns unknowns = fit.objective().unknowns();
        double[][] sample = fit.posterior().sample();
        for (int j = 0; j < unknowns.size(); j++) {
            Parameter parameter = unknowns.get(j);
            SortedSample sorted = new SortedSample(Matrices.column(sample, j));
            boolean hasPrior = parameter.objectionToSampling().isEmpty();
            for (int k = 0; k < QUANTILES; k++) {
                double probability = (k + 0.5) / QUANTILES;
                table.add(
                        parameter.name(),
                        probability,
                        hasPrior ? parameter.quantile(probability) : null,
                        unknowns.value(j, sorted.quantile(probability)));
            }
        }
        return table;
    }

    /** Equally weighted draws of the posterior, a column to a parameter. */
    private static Table draws(Uncertainty fit) {
        Unknowns unknowns = fit.objective().unknowns();
        Table table = new Table(
                "draws",
                unknowns.setting().variedParameters().stream()
                        .map(each -> number(each.name(), each.unit()))
                        .toList());
        Arrays.stream(fit.posterior().sample())
                .limit(DRAWS)
                .forEach(x -> table.add(Arrays.stream(unknowns.each(j -> unknowns.value(j, x[j])))
                        .boxed()
                        .toArray()));
        return table;
    }

    private static Table covariance(Uncertainty fit) {
        Table table = new Table(
                "covariance",
                List.of(
                        text("parameter"),
                        text("other"),
                        number("covariance"),
                        number("correlation"),
                        number("direct_correlation")));
        List<ParameterEstimate> estimates = fit.estimates();
        JacobianDiagnostics diagnosis = fit.diagnosis();
        for (int j = 0; j < estimates.size(); j++) {
            for (int l = 0; l < estimates.size(); l++) {
                table.add(
                        estimates.get(j).name(),
                        estimates.get(l).name(),
                        finite(fit.covariance()[j][l]),
                        fit.correlation()[j][l],
                        diagnosis == null ? null : diagnosis.directCorrelation(j, l));
            }
        }
        return table;
    }

    private static Table eigenvectors(Unknowns unknowns, JacobianDiagnostics diagnosis) {
        Table table = new Table(
                "eigenvectors",
                List.of(integer("component"), number("eigenvalue"), text("parameter"), number("weight")));
        List<JacobianDiagnostics.Axis> axes = diagnosis.axes();
        for (int k = 0; k < axes.size(); k++) {
            for (int j = 0; j < unknowns.size(); j++) {
                table.add(
                        k + 1,
                        finite(axes.get(k).variance()),
                        unknowns.get(j).name(),
                        axes.get(k).weights()[j]);
            }
        }
        return table;
    }

    /** A row for each run of a weighted sample. */
    public static Table samples(Unknowns unknowns, SampledPosterior posterior) {
        Table table = new Table(
                "samples",
                Stream.concat(
                                Stream.of(number("weight")),
                                unknowns.setting().variedParameters().stream()
                                        .map(each -> number(each.name(), each.unit())))
                        .toList());
        for (int i = 0; i < posterior.points().size(); i++) {
            double[] x = posterior.points().get(i).x();
            table.add(DoubleStream.concat(
                            DoubleStream.of(posterior.weights()[i]),
                            Arrays.stream(unknowns.each(j -> unknowns.value(j, x[j]))))
                    .boxed()
                    .toArray());
        }
        return table;
    }
}
