package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SensitivityMeasure;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Moments;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;

/** Derivatives at the start, or at a calibration's best point, scaled so that parameters and outputs can be compared. */
public record LocalSensitivity(Derivatives derivatives) implements Analysis {

    /** The share of a value that stands in for a standard deviation where none is known. */
    private static final double TYPICAL = 0.1;

    @Override
    public String method() {
        return "local-sensitivity";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.sensitivity("derivatives at one point", SensitivityMeasure.SCALED_DERIVATIVE);
    }

    @Override
    public List<String> objections(Setting setting) {
        return new Objections(setting).toTableOfEffects(4).list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        double[] point = new Sampler(setting.space(), setting.varied(), from).base();
        RunResult.Finished run =
                new OutputJacobian(setting.space(), setting.varied(), derivatives).require(point, evaluator);
        List<Parameter> parameters = setting.variedParameters();
        double[] spreads = IntStream.range(0, parameters.size())
                .mapToDouble(j -> spread(parameters.get(j), point[setting.varied()[j]]))
                .toArray();
        Map<String, Double> sizes = sizes(setting.outputs(), run, spreads);

        IndexTable indices = new IndexTable("derivative", "scaled", "normalised", "value");
        Map<List<String>, Double> sums = new LinkedHashMap<>();
        List<String> unseen = new ArrayList<>();
        for (OutputLayout.Cell cell : setting.outputs().cells()) {
            double value = run.outputs()[cell.index()];
            boolean seen = Double.isFinite(value);
            if (!seen) {
                unseen.add(cell.output());
            }
            for (int j = 0; j < parameters.size(); j++) {
                double derivative = seen ? run.derivatives()[j][cell.index()] : Double.NaN;
                double scaled = derivative * spreads[j];
                double normalised = scaled == 0 ? 0 : scaled / (TYPICAL * sizes.getOrDefault(cell.output(), 0.0));
                indices.add(cell, parameters.get(j).name(), derivative, scaled, normalised, value);
                sums.merge(
                        List.of(cell.output(), parameters.get(j).name()), seen ? Math.abs(normalised) : 0, Double::sum);
            }
        }

        Table composites = new Table(
                "composites", List.of(Column.text("output"), Column.text("parameter"), Column.number("composite")));
        Map<String, Double> byOutput = new LinkedHashMap<>();
        Map<String, Double> byParameter = new LinkedHashMap<>();
        sums.forEach((pair, sum) -> {
            composites.add(pair.get(0), pair.get(1), sum);
            byOutput.merge(pair.get(0), sum, Double::sum);
            byParameter.merge(pair.get(1), sum, Double::sum);
        });
        SummaryEntries at = new SummaryEntries();
        for (int j = 0; j < parameters.size(); j++) {
            at.with(
                    parameters.get(j).name(),
                    new SummaryEntries()
                            .with("value", point[setting.varied()[j]])
                            .with("sd", spreads[j])
                            .map());
        }
        SummaryEntries summary = new SummaryEntries()
                .with("derivatives", derivatives.name().toLowerCase(Locale.ROOT))
                .with("point", at.map())
                .with("indices", indices.summary())
                .with("composite_by_parameter", byParameter)
                .with("composite_by_output", byOutput);
        return new Findings(summary.map(), List.of(indices.table(), composites), warnings(byParameter, unseen), null);
    }

    /** The prior's standard deviation, carried from the search scale to SI units at the point. */
    public static double spread(Parameter parameter, double value) {
        if (parameter.prior() != null && parameter.objectionToSampling().isEmpty()) {
            return Moments.of(parameter).sd() * parameter.scale().slope(value);
        }
        double room = parameter.upper() - parameter.lower();
        double sizeAtZero = Double.isFinite(room) ? room : 1;
        return TYPICAL * (value == 0 ? sizeAtZero : Math.abs(value));
    }

    /** Each output's largest magnitude; for one that is zero throughout, its largest scaled sensitivity. */
    private static Map<String, Double> sizes(OutputLayout layout, RunResult.Finished run, double[] spreads) {
        Map<String, Double> values = new HashMap<>();
        Map<String, Double> changes = new HashMap<>();
        for (OutputLayout.Cell cell : layout.cells()) {
            values.merge(cell.output(), Math.abs(run.outputs()[cell.index()]), Math::max);
            for (int j = 0; j < spreads.length; j++) {
                changes.merge(cell.output(), Math.abs(run.derivatives()[j][cell.index()] * spreads[j]), Math::max);
            }
        }
        values.replaceAll((output, size) -> size > 0 ? size : changes.getOrDefault(output, 0.0));
        return values;
    }

    private static List<String> warnings(Map<String, Double> byParameter, List<String> unseen) {
        List<String> warnings = new ArrayList<>();
        List<String> idle = byParameter.entrySet().stream()
                .filter(each -> each.getValue() == 0)
                .map(Map.Entry::getKey)
                .toList();
        if (!idle.isEmpty()) {
            warnings.add("At this point no output depends on " + Prose.list(idle) + ".");
        }
        if (!unseen.isEmpty()) {
            warnings.add("The run does not see the crossing of " + Prose.list(unseen)
                    + ", which therefore has no derivatives.");
        }
        return warnings;
    }
}
