package org.plumecast.app.internal.job;

import java.util.List;
import java.util.Map;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;

/**
 * What a study's model assumes, in the study's own terms.
 *
 * @param overview sentences on the grid, the period and the processes
 * @param boundaries sentences
 * @param leftOut sentences on what the model does not hold
 */
record ModelStatement(List<String> overview, List<InputTable> tables, List<String> boundaries, List<String> leftOut) {
    static ModelStatement of(Plan plan) {
        SiteFile site = plan.site();
        return site == null ? new DeckStatement(plan).statement() : new SiteStatement(plan, site).statement();
    }

    Map<String, Object> entries() {
        return new SummaryEntries()
                .with("overview", overview)
                .with(
                        "tables",
                        tables.stream()
                                .filter(table -> !table.rows().isEmpty())
                                .map(InputTable::entries)
                                .toList())
                .with("boundaries", boundaries)
                .with("left_out", leftOut)
                .map();
    }
}
