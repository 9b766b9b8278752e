package org.plumecast.simulator.internal.diagnosis;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.WaterColumn;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;

/** Watches for more of a dissolved-only chemical than the water holds. That begins at a source, or is there at once. */
final class Undissolved implements RunCheck {
    /** Pa. A gas bubbles out above one atmosphere, at which a source may be held. */
    private static final double BUBBLING = 1.02 * WaterColumn.ATMOSPHERE;

    private final Model model;
    private final Optional<ChemicalLibrary.Entry> chemical;
    private final int[] watched;
    private Optional<RunWarning> warning = Optional.empty();

    Undissolved(Model model) {
        this.model = model;
        chemical = Optional.ofNullable(model.chemical()).flatMap(ChemicalLibrary::dissolvedOnly);
        watched = chemical.isEmpty()
                ? new int[0]
                : IntStream.concat(
                                model.sources().stream().filter(Source::addsVoc).mapToInt(Source::element),
                                IntStream.range(0, model.initial().size())
                                        .filter(i ->
                                                model.initial().get(i).fluid().napl()))
                        .distinct()
                        .toArray();
    }

    @Override
    public void watch(Snapshot run, double length) {
        for (int i = 0; i < watched.length && warning.isEmpty(); i++) {
            if (run.value(Quantity.SO, watched[i]) > 0 || run.value(Quantity.PVOC, watched[i]) > BUBBLING) {
                String text = String.format(
                        Locale.ROOT,
                        "%s, but at %.4g s element \"%s\" holds more than its water dissolves, and what becomes of the"
                                + " rest is not to be trusted; weaken the source, or spread it wider",
                        chemical.orElseThrow().limitation(),
                        run.clock().time(),
                        model.mesh().elements().get(watched[i]).name());
                warning = Optional.of(new RunWarning("undissolved", text, true));
            }
        }
    }

    @Override
    public Optional<RunWarning> warning(Snapshot run) {
        return warning;
    }
}
