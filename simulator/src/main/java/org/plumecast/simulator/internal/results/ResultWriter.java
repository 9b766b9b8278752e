package org.plumecast.simulator.internal.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.Printout;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Outcome;
import org.plumecast.simulator.internal.solve.Snapshot;

/** Follows a run, and decides what is written when. */
final class ResultWriter implements Observer, Closeable {
    /** Up to this many sources, their table has every step; beyond, only the printouts. GOFT always has every step. */
    private static final int FEW_SOURCES = 100;

    private final Deck deck;
    private final Observer progress;

    private final Listing listing;
    private final BitSet counted;
    private final ParaViewFiles paraView;
    private final CsvFile balances;
    private final List<ItemTable> eachStep = new ArrayList<>();
    private final List<ItemTable> eachPrintout = new ArrayList<>();
    private boolean printed;

    private interface Writing {
        void run() throws IOException;
    }

    ResultWriter(Deck deck, ResultFolder folder, Writer listingText, Observer progress) throws IOException {

        this.progress = progress;
        this.deck = deck;
        Model model = deck.model();
        listing = new Listing(listingText, deck);

        counted = AmountsInPlace.counted(model);
        paraView = new ParaViewFiles(folder, deck);
        balances = new CsvFile(folder.open("balances.csv"), AmountsInPlace.columns(model));
        ItemTable.Kind elements = ItemTable.Kind.elements(model);
        ItemTable.Kind connections = ItemTable.Kind.connections(model);
        ItemTable.Kind sources = ItemTable.Kind.sources(model);
        eachPrintout.add(new ItemTable(folder, "elements.csv", elements, elements.all()));
        if (deck.printout().detail() >= 2) {
            eachPrintout.add(new ItemTable(folder, "connections.csv", connections, connections.all()));
        }
        (sources.count() <= FEW_SOURCES ? eachStep : eachPrintout)
                .add(new ItemTable(folder, "sources.csv", sources, sources.all()));
        Printout.Series series = deck.printout().series();
        ItemTable.Kind wells = ItemTable.Kind.wells(model);
        addSeries(folder, "well-series.csv", wells, wells.all());
        addSeries(folder, "foft.csv", elements, series.elements());
        addSeries(folder, "coft.csv", connections, series.connections());
        addSeries(folder, "goft.csv", sources, series.sources());
    }

    private void addSeries(ResultFolder folder, String name, ItemTable.Kind kind, List<Integer> items)
            throws IOException {
        if (!items.isEmpty()) {
            eachStep.add(new ItemTable(folder, name, kind, items));
        }
    }

    private static void unchecked(Writing writing) {
        try {
            writing.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void started(Snapshot run) {
        unchecked(() -> {
            AmountsInPlace balance = balance(run);
            balance.addTo(balances, run, 0, 0);
            listing.writeBalance(run.clock(), balance);
        });
        progress.started(run);
    }

    @Override
    public void iterated(
            Snapshot iterate, double length, int iteration, double residual, int element, Component equation) {
        unchecked(() -> listing.iterated(iterate, length, iteration, residual, element, equation));
    }

    @Override
    public void stepFailed(Snapshot run, double length) {
        unchecked(() -> listing.stepFailed(run, length));
    }

    @Override
    public void stepped(Snapshot run, double length, int iterations, boolean printTime) {
        printed = false;

        unchecked(() -> {
            listing.stepped(run, length, iterations);
            balance(run).addTo(balances, run, length, iterations);
            for (ItemTable table : eachStep) {
                table.add(run);
            }
            if (printTime || run.clock().steps() % deck.printout().interval() == 0) {
                print(run);
            }
        });
        progress.stepped(run, length, iterations, printTime);
    }

    @Override
    public void ended(Snapshot run) {
        if (!printed) {
            unchecked(() -> print(run));
        }

        progress.ended(run);
    }

    private AmountsInPlace balance(Snapshot run) {
        return new AmountsInPlace(deck.model(), counted, run);
    }

    /** Ends by flushing, so that a run which is killed leaves every printout so far. */
    private void print(Snapshot run) throws IOException {
        printed = true;
        for (ItemTable table : eachPrintout) {
            table.add(run);
        }
        paraView.add(run);
        listing.writeTables(run);
        listing.writeBalance(run.clock(), balance(run));
        balances.flush();
        for (ItemTable table : tables()) {
            table.flush();
        }
    }

    private List<ItemTable> tables() {
        return Stream.concat(eachStep.stream(), eachPrintout.stream()).toList();
    }

    void finish(Outcome outcome) throws IOException {
        paraView.writeCollection();
        listing.writeEnd(outcome);
    }

    @Override
    public void close() throws IOException {
        balances.close();
        for (ItemTable table : tables()) {
            table.close();
        }
    }
}
