package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Parameter;

/**
 * First-order indices from runs that were made for a forecast: the share of each output's variance, at its last time, that
 * knowing one parameter would remove. They need no design, and hold for correlated and weighted draws.
 */
public final class GivenDataIndices {
    /** Outputs times parameters times draws. Beyond it, only the outputs with a limit get indices. */
    private static final double MOST_WORK = 2e7;

    /** One thing to explain, and the table that its indices go to. */
    private record Response(
            OutputLayout.Cell cell, ExplainedVariance variance, IndexTable table, List<Estimate> indices) {}

    private final IndexTable indices = new IndexTable("first", "first_lower", "first_upper");
    private final IndexTable ofExceedance = indices.ofExceedance();

    /** @param limits by the name of an output */
    public GivenDataIndices(
            Setting setting,
            List<RunRequest> requests,
            Ensemble ensemble,
            DistinctDraws draws,
            Map<String, Double> limits) {
        if (!ExplainedVariance.hasEnough(draws)) {
            return;
        }
        List<Response> responses = new ArrayList<>();
        boolean all = (double) setting.outputs().series().size() * setting.varied().length * draws.size() <= MOST_WORK;
        for (OutputLayout.Cell cell : setting.outputs().cells().stream()
                .filter(each -> each.last() && (all || limits.containsKey(each.output())))
                .toList()) {
            responses.add(response(cell, ensemble.values(cell), draws, indices));
            Double limit = limits.get(cell.output());
            if (limit != null) {
                responses.add(response(cell, ensemble.exceeds(cell.output(), limit), draws, ofExceedance));
            }
        }
        for (int index : responses.isEmpty() ? new int[0] : setting.varied()) {
            List<SplineRegression> fit = List.of(
                    regression(draws, draws.select(run -> requests.get(run).parameters()[index])));
            responses.forEach(
                    response -> response.indices().add(response.variance().by(fit)));
        }
        List<Parameter> parameters = setting.variedParameters();
        for (Response response : responses) {
            for (int j = 0; j < parameters.size(); j++) {
                Estimate index = response.indices().get(j);
                response.table()
                        .add(response.cell(), parameters.get(j).name(), index.value(), index.lower(), index.upper());
            }
        }
    }

    private static Response response(OutputLayout.Cell cell, double[] byRun, DistinctDraws draws, IndexTable table) {
        return new Response(
                cell, new ExplainedVariance(draws, draws.select(run -> byRun[run])), table, new ArrayList<>());
    }

    /** Straight in the parameter's normal score, then in its rank and its value, and then bent. */
    private static SplineRegression regression(DistinctDraws draws, double[] values) {
        double[] scores = draws.normalScores(values);
        return new SplineRegression(
                draws, List.of(List.of(scores), List.of(draws.ranks(values), values)), List.of(scores));
    }

    /** Adds those that there are to a forecast's summary and tables. */
    public void addTo(Map<String, Object> summary, List<Table> tables) {
        if (!indices.table().rows().isEmpty()) {
            summary.put("indices", indices.summary());
            tables.add(indices.table());
        }
        if (!ofExceedance.table().rows().isEmpty()) {
            summary.put("exceedance_indices", ofExceedance.summary());
            tables.add(ofExceedance.table());
        }
    }
}
