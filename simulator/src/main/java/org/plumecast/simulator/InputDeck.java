package org.plumecast.simulator;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.DeckOptions;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.results.RecordedRun;
import org.plumecast.simulator.internal.results.ResultFolder;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Outcome;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Simulation;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.text.BadInput;

/**
 * A T2VOC deck that has been read and checked. It is immutable, and may be run from several threads at once.
 *
 * <pre>{@code
 * SimulationResult result = InputDeck.load(Path.of("samples/tce-column/1-spill.dat")).run();
 * double napl = result.value("SO", "AA 15");
 * }</pre>
 */
public final class InputDeck {
    private final Deck deck;

    private InputDeck(Path file, DeckOptions options) throws InvalidDeckException {
        try {
            deck = DeckReader.read(file, options);
        } catch (BadInput refused) {
            throw new InvalidDeckException(refused);
        }
    }

    /**
     * Reads a deck. One without a block ELEME, GENER or INCON takes the file MESH, GENER or INCON beside it.
     *
     * @param file the deck
     * @return the deck, ready to run
     * @throws InvalidDeckException with every mistake found, also if a file cannot be read
     */
    public static InputDeck load(Path file) throws InvalidDeckException {
        return new InputDeck(file, DeckOptions.NONE);
    }

    /**
     * Reads a deck that starts from the state in another file.
     *
     * @param file the deck
     * @param initialConditions a SAVE or INCON file, in place of the deck's block INCON
     * @param resetClock whether to start at the deck's TSTART, and not at the time in a SAVE file
     * @return the deck, ready to run
     * @throws InvalidDeckException with every mistake found, also if a file cannot be read
     */
    public static InputDeck load(Path file, Path initialConditions, boolean resetClock) throws InvalidDeckException {
        return new InputDeck(file, new DeckOptions(initialConditions, null, null, resetClock, false));
    }

    /**
     * Gives the deck's first line.
     *
     * @return the title, which may be empty
     */
    public String title() {
        return deck.title();
    }

    /**
     * Lists likely mistakes that do not prevent a run.
     *
     * @return sentences, each with its file and line
     */
    public List<String> warnings() {
        return deck.warnings();
    }

    /**
     * Lists the elements.
     *
     * @return their five-character names, in the mesh's order
     */
    public List<String> elements() {
        return deck.model().mesh().elements().stream().map(Element::name).toList();
    }

    /**
     * Runs the deck in the calling thread, and writes no file.
     *
     * @return the result; a run that stalls is a result too, so look at its {@link SimulationResult#status status}
     */
    public SimulationResult run() {
        Collector collector = new Collector();
        return collector.result(new Simulation(deck.model()).run(collector));
    }

    /**
     * Runs the deck, and writes the listing, SAVE, tables and ParaView files of {@code plumecast simulate}.
     *
     * @param folder for the files; it is made if need be, and an earlier run's results in it are replaced
     * @return the result; a run that stalls is a result too, so look at its {@link SimulationResult#status status}
     * @throws IOException if the files cannot be written, or one would replace an input
     */
    public SimulationResult run(Path folder) throws IOException {
        Collector collector = new Collector();
        try (Closeable held = ResultFolder.hold(folder)) {
            return collector.result(new RecordedRun(folder, "Plumecast", listedInSummary -> {}).run(deck, collector));
        } catch (BadInput unusable) {
            throw new IOException(unusable.getMessage(), unusable);
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
    }

    /** Keeps every quantity at the times of block TIMES, and at the end. */
    private final class Collector implements Observer {
        private final TreeMap<Double, double[][]> printouts = new TreeMap<>();

        @Override
        public void stepped(Snapshot run, double length, int iterations, boolean printTime) {
            if (printTime) {
                keep(run);
            }
        }

        @Override
        public void ended(Snapshot run) {
            keep(run);
        }

        private void keep(Snapshot run) {
            int elements = deck.model().mesh().elements().size();
            printouts.put(
                    run.clock().time(),
                    Arrays.stream(Quantity.values())
                            .map(quantity -> IntStream.range(0, elements)
                                    .mapToDouble(i -> run.value(quantity, i))
                                    .toArray())
                            .toArray(double[][]::new));
        }

        SimulationResult result(Outcome outcome) {
            return new SimulationResult(outcome, elements(), printouts);
        }
    }
}
