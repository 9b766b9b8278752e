package org.plumecast.app.internal.report;

import java.util.List;

/** What to measure next. */
final class DecisionChapter implements Chapter {
    private final StoredAnalysis analysis;

    DecisionChapter(StoredAnalysis analysis) {
        this.analysis = analysis;
    }

    @Override
    public List<Answer> answers() {
        return List.of();
    }

    @Override
    public void write(Page page) {
        page.paragraph(
                "The results of " + analysis.description().title() + " are in the folder " + analysis.name() + ".");
    }
}
