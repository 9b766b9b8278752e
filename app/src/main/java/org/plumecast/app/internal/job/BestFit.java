package org.plumecast.app.internal.job;

import java.util.List;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.StageDeck;
import org.plumecast.ensemble.internal.store.ResultFolder;
import org.plumecast.simulator.internal.deck.DeckWriter;
import org.plumecast.simulator.internal.model.Model;

/** Writes a calibration's model with its best values in place. */
final class BestFit {
    private BestFit() {}

    static void write(Plan plan, String analysis, double[] best, ResultFolder folder) {
        List<Model> models = plan.model().models(best);
        for (int i = 0; i < models.size(); i++) {
            StageDeck stage = plan.decks().get(i);
            folder.writeText(
                    analysis + "/best-fit/" + stage.stage().name() + ".dat",
                    DeckWriter.text(stage.deck().withModel(models.get(i))));
        }
    }
}
