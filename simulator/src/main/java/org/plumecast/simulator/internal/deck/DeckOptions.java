package org.plumecast.simulator.internal.deck;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What overrides a deck. A file takes the place of the deck's own block, and of the file beside the deck.
 *
 * @param resetClock whether to start at the deck's TSTART even after a {@code +++} record
 * @param laterStage whether the initial state will come from the stage before. No INCON file beside the deck is then
 *     taken, and an element that the deck gives no state gets one whose {@code fault} is present
 * @param cellFactors a {@link CellFactorFile}
 */
public record DeckOptions(
        @Nullable Path incon,
        @Nullable Path mesh,
        @Nullable Path gener,
        boolean resetClock,
        boolean laterStage,
        @Nullable Path cellFactors) {
    public static final DeckOptions NONE = new DeckOptions(null, null, null, false, false);

    public DeckOptions(
            @Nullable Path incon, @Nullable Path mesh, @Nullable Path gener, boolean resetClock, boolean laterStage) {
        this(incon, mesh, gener, resetClock, laterStage, null);
    }
}
