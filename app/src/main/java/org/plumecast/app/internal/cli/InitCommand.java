package org.plumecast.app.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.site.SiteReader;
import org.plumecast.app.internal.study.FirstSite;
import org.plumecast.app.internal.study.FirstStudy;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.DeckReader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description =
                "Prints a commented study for a site file or a deck, or a site file to start from. Each runs as printed.",
        footer = {
            "",
            "Example:",
            "  plumecast init --site > site.yaml",
            "  plumecast init site.yaml > study.yaml",
            "  plumecast run study.yaml"
        })
final class InitCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A site file or a T2VOC deck.")
    @Nullable
    Path file;

    @Option(names = "--site", description = "Prints a commented site file, and not a study.")
    boolean site;

    @Override
    public Integer call() {
        if (site == (file != null)) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(),
                    "give either a site file or a deck, for a study of it, or --site, for a site file");
        }
        spec.commandLine().getOut().print(file == null ? FirstSite.site() : study(file));
        return ExitStatus.DONE;
    }

    private String study(Path path) {
        if (SiteReader.isSite(path)) {
            SiteFile read = SiteReader.read(path);
            warn(read.warnings());
            return FirstSite.study(path, read);
        }
        Deck deck = DeckReader.read(path);
        warn(deck.warnings());
        return FirstStudy.of(path, deck);
    }

    private void warn(List<String> warnings) {
        warnings.forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
    }
}
