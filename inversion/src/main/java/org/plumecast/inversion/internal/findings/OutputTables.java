package org.plumecast.inversion.internal.findings;

import static org.plumecast.ensemble.internal.analysis.Table.Column.flag;
import static org.plumecast.ensemble.internal.analysis.Table.Column.integer;
import static org.plumecast.ensemble.internal.analysis.Table.Column.number;
import static org.plumecast.ensemble.internal.analysis.Table.Column.text;
import static org.plumecast.inversion.internal.findings.Conclusions.finite;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.inversion.internal.objective.Innovations;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.statistics.JacobianDiagnostics;
import org.plumecast.inversion.internal.statistics.ModelTest;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** The tables about the outputs and their observations. */
final class OutputTables {
    private OutputTables() {}

    static List<Table> of(Uncertainty fit) {
        OutputLayout layout = fit.objective().unknowns().setting().outputs();
        Map<String, String> units = layout.series().stream()
                .collect(Collectors.toMap(OutputLayout.Series::name, OutputLayout.Series::unit));
        return List.of(residuals(fit, units), fitted(fit, layout, units));
    }

    private static Table residuals(Uncertainty fit, Map<String, String> units) {
        Table table = new Table(
                "residuals",
                List.of(
                        text("output"),
                        number("time", "s"),
                        text("unit"),
                        integer("line"),
                        number("observed"),
                        flag("non_detect"),
                        number("sd"),
                        number("simulated"),
                        number("residual"),
                        number("weighted"),
                        number("normalised"),
                        flag("outlier"),
                        number("objective"),
                        number("reliability"),
                        number("sensitivity"),
                        number("error_lower"),
                        number("error_upper")));
        Objective objective = fit.objective();
        Innovations innovations = objective.innovations(fit.best());
        JacobianDiagnostics diagnosis = fit.diagnosis();
        double[][] sensitivities = diagnosis == null ? null : diagnosis.sensitivities();
        for (int i = 0; i < objective.observed(); i++) {
            Observation observed = objective.observation(i);
            double simulated = objective.simulated(i, fit.best());
            double y = fit.best().residuals()[i];
            table.add(
                    observed.output(),
                    observed.time(),
                    units.get(observed.output()),
                    observed.line(),
                    observed.value(),
                    observed.nonDetect(),
                    innovations.sd(i),
                    simulated,
                    observed.nonDetect() ? null : observed.value() - simulated,
                    objective.term(i).equivalent(y),
                    fit.normalised(i),
                    fit.isOutlier(i),
                    objective.cost(i, y),
                    diagnosis == null ? null : diagnosis.reliability(i),
                    sensitivities == null
                            ? null
                            : Arrays.stream(sensitivities[i]).sum(),
                    innovations.errorBar(i, -ModelTest.HALF_WIDTH),
                    innovations.errorBar(i, ModelTest.HALF_WIDTH));
        }
        return table;
    }

    private static Table fitted(Uncertainty fit, OutputLayout layout, Map<String, String> units) {
        Table table = new Table(
                "fitted",
                List.of(
                        text("output"),
                        number("time", "s"),
                        text("unit"),
                        number("simulated"),
                        number("lower"),
                        number("upper")));
        for (OutputLayout.Cell cell : layout.cells()) {
            table.add(
                    cell.output(),
                    cell.time(),
                    units.get(cell.output()),
                    finite(fit.best().outputs()[cell.index()]),
                    finite(fit.lower()[cell.index()]),
                    finite(fit.upper()[cell.index()]));
        }
        return table;
    }
}
