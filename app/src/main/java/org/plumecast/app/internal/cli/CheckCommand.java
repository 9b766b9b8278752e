package org.plumecast.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.site.SiteReader;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.SiteDescription;
import org.plumecast.app.internal.study.StudyReader;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.DeckDescription;
import org.plumecast.simulator.internal.deck.DeckOptions;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.deck.Job;
import org.plumecast.simulator.internal.diagnosis.RunChecks;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Lists every error in a site file, a deck or a study, or prints what was understood. Runs nothing.",
        footer = {
            "",
            "Example:",
            "  plumecast check configs/site.yaml",
            "  plumecast check samples/tce-column/1-spill.dat"
        })
final class CheckCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A site file, a T2VOC deck, or a study file.")
    Path file = Path.of("");

    @Mixin
    DeckFlags deckFlags = new DeckFlags();

    @Override
    public Integer call() {
        DeckOptions options = deckFlags.options();
        Refusal.unless(
                options.equals(DeckOptions.NONE) || !(SiteReader.isSite(file) || StudyReader.isStudy(file)),
                "--incon, --reset-clock, --mesh, --gener and --cell-factors are for a deck; a study names such files under model");
        if (SiteReader.isSite(file)) {
            SiteFile site = SiteReader.read(file);
            print(
                    site.warnings(),
                    Stream.concat(Stream.of(site.site().title()), SiteDescription.of(site).stream())
                            .toList());
        } else if (StudyReader.isStudy(file)) {
            Plan plan = StudyReader.read(file);
            List<String> description = new ArrayList<>(PlanDescription.of(plan));
            SiteFile site = plan.site();
            if (site != null) {
                description.add("Site");
                SiteDescription.of(site).forEach(line -> description.add("  " + line));
            }
            print(
                    with(
                            plan.warnings(),
                            plan.decks().stream().map(stage -> stage.stage().model())),
                    description);
        } else {
            Job job = DeckReader.readJob(file, options);
            print(
                    with(job.warnings(), job instanceof Deck deck ? Stream.of(deck.model()) : Stream.empty()),
                    DeckDescription.of(job));
        }
        return ExitStatus.DONE;
    }

    /** With those that a run of the models would begin by. */
    private static List<String> with(List<String> warnings, Stream<Model> models) {
        return Stream.concat(
                        warnings.stream(),
                        models.flatMap(model -> RunChecks.before(model).stream())
                                .map(RunWarning::text))
                .distinct()
                .toList();
    }

    private void print(List<String> warnings, List<String> description) {
        warnings.forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
        description.forEach(spec.commandLine().getOut()::println);
    }
}
