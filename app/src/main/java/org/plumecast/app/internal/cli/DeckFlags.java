package org.plumecast.app.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.deck.DeckOptions;
import picocli.CommandLine.Option;

/** The options by which {@code simulate} and {@code check} take parts of a deck from other files. */
final class DeckFlags {
    @Option(
            names = "--incon",
            paramLabel = "FILE",
            description = "Initial conditions for a deck, such as the SAVE of an earlier run.")
    @Nullable
    Path incon;

    @Option(names = "--reset-clock", description = "Starts at the deck's TSTART, and not at the time in the SAVE file.")
    boolean resetClock;

    @Option(names = "--mesh", paramLabel = "FILE", description = "A MESH or MINC file, in place of the deck's mesh.")
    @Nullable
    Path mesh;

    @Option(names = "--gener", paramLabel = "FILE", description = "A GENER file, in place of the deck's sources.")
    @Nullable
    Path gener;

    @Option(
            names = "--cell-factors",
            paramLabel = "FILE",
            description = "A CSV file of factors on the permeability, porosity and foc of each element of a deck.")
    @Nullable
    Path cellFactors;

    DeckOptions options() {
        return new DeckOptions(incon, mesh, gener, resetClock, false, cellFactors);
    }
}
