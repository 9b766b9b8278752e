package org.plumecast.ensemble.internal.map;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.AnalysisWrapper;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.field.StudyFields;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.simulator.internal.model.Model;

/**
 * Stands between any analysis and its runs in a study that has fields. It holds still the fields that the analysis does
 * not vary and says so, and adds the maps of those that it has calibrated.
 *
 * @param modelsAt the stages at some values of the parameters
 */
public record WithFields(Analysis analysis, Function<double[], List<Model>> modelsAt) implements AnalysisWrapper {
    /** A run's fields, with each that is at its median taken from an earlier calibration's best run, if that has it. */
    public static List<Realisation> held(List<Realisation> own, @Nullable Posterior from) {
        List<Realisation> best = from == null ? List.of() : from.bestFields();
        if (best.isEmpty() || own.isEmpty()) {
            return own.isEmpty() ? best : own;
        }
        return IntStream.range(0, own.size())
                .mapToObj(i -> own.get(i) instanceof Realisation.Median ? best.get(i) : own.get(i))
                .toList();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Findings findings = analysis.run(
                setting,
                from,
                (requests, consumer) -> evaluator.evaluate(
                        requests.stream()
                                .map(request -> request.withFields(held(request.fields(), from)))
                                .toList(),
                        consumer));
        Map<String, Object> summary = new LinkedHashMap<>(findings.summary());
        List<Table> tables = new ArrayList<>(findings.tables());
        Posterior posterior = findings.posterior();
        if (posterior != null && !posterior.fields().isEmpty()) {
            FieldMaps maps = new FieldMaps(setting.space(), posterior, modelsAt);
            summary.put("fields", maps.summary());
            tables.add(maps.table());
        }
        List<String> held = heldStill(setting.space().fields(), from);
        if (!held.isEmpty()) {
            StudyFields fields = setting.space().fields();
            summary.put(
                    "held_fields",
                    fields.held().stream()
                            .map(index -> fields.all().get(index).name())
                            .toList());
            List<?> earlier = summary.get(Findings.CAVEATS) instanceof List<?> others ? others : List.of();
            summary.put(
                    Findings.CAVEATS,
                    Stream.concat(held.stream(), earlier.stream()).toList());
        }
        return new Findings(
                summary,
                tables,
                Stream.concat(held.stream(), findings.warnings().stream()).toList(),
                posterior);
    }

    private List<String> heldStill(StudyFields fields, @Nullable Posterior from) {
        return fields.held().stream()
                .map(index -> (takesFields()
                                ? "This analysis holds"
                                : "The " + method() + " method cannot vary a field, so it holds")
                        + " the field " + fields.all().get(index).name() + " at "
                        + (from != null && from.fields().contains(index) ? "its best fit" : "its median")
                        + ". That leaves out the uncertainty of the paths through the ground"
                        + (takesFields()
                                ? "."
                                : givesPosterior()
                                        ? "; the ensemble-smoother method calibrates it."
                                        : "; monte-carlo, sobol and morris vary it."))
                .toList();
    }
}
