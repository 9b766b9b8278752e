package org.plumecast.app.internal.job;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.site.SiteWriter;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.StageDeck;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.store.StudyFolder;
import org.plumecast.simulator.internal.deck.DeckWriter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.Site;

/** Writes the site or the decks with one run's values and fields in place, so that simulating them repeats that run. */
final class RunExport {
    private RunExport() {}

    /**
     * @param prefix the subfolder, with its closing slash
     * @throws Refusal where the run's values make no model
     */
    static void write(Plan plan, String prefix, RunRequest run, StudyFolder folder) {
        SiteFile original = plan.site();
        if (original != null) {
            Site site = plan.model().site(run).orElseThrow();
            List<Double> times = DoubleStream.concat(
                            site.printTimes().stream().mapToDouble(Double::doubleValue),
                            Arrays.stream(plan.model().outputTimes(0)))
                    .sorted()
                    .distinct()
                    .boxed()
                    .toList();
            SiteWriter.files(
                            original,
                            site.printingAt(times),
                            plan.decks().get(0).stage().name())
                    .forEach((name, text) -> folder.writeText(prefix + name, text));
            return;
        }
        List<Model> models = plan.model().standingAlone(run);
        for (int i = 0; i < models.size(); i++) {
            StageDeck stage = plan.decks().get(i);
            DeckWriter.files(
                            stage.deck().withModel(models.get(i)), stage.stage().name())
                    .forEach((name, text) -> folder.writeText(prefix + name, text));
        }
    }
}
