package org.plumecast.simulator.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.simulator.internal.deck.TestDeck;
import org.plumecast.simulator.internal.solve.Observer;

/** The landmarks by which PyTOUGH and toughio read a TOUGH2 listing, as their sources look for them. */
class ListingTest {
    private static final String RULE = " @@@@@";

    @TempDir
    Path folder;

    private List<String> listing(TestDeck deck) throws IOException {
        new RecordedRun(folder, "Plumecast test", warning -> {}).run(deck.read(), Observer.NONE);
        return Files.readAllLines(folder.resolve("output.txt"));
    }

    private static List<String> words(String line) {
        return List.of(line.strip().split(" +"));
    }

    private static int next(List<String> lines, int from, String start) {
        int at = from;
        while (!lines.get(at).strip().startsWith(start.strip())) {
            at++;
        }
        return at;
    }

    @Test
    void oneTableHoldsEveryQuantityOfEveryElementAndEndsInARule() throws IOException {
        TestDeck deck = new TestDeck();
        List<String> lines = listing(deck);
        assertTrue(lines.get(0).isEmpty() && lines.get(1).startsWith(RULE));
        assertEquals(" PROBLEM TITLE:  " + deck.read().title(), lines.get(3));
        int header = next(lines, next(lines, 0, "TOTAL TIME"), "ELEM.");
        List<String> columns = words(lines.get(header));
        assertEquals(List.of("ELEM.", "INDEX", "P"), columns.subList(0, 3));
        List<String> rows = lines.subList(header + 2, next(lines, header, RULE) - 1);
        assertEquals(deck.mesh().elements().size(), rows.size());
        rows.forEach(
                row -> assertEquals(columns.size() - 1, words(row.substring(6)).size(), row));

        List<String> table = Files.readAllLines(folder.resolve("elements.csv"));
        for (String quantity : List.of("P", "CVOCAQ")) {
            double stored = Double.parseDouble(
                    table.get(1).split(",")[List.of(table.get(0).split(",")).indexOf(quantity)]);
            double listed = Double.parseDouble(words(rows.get(0).substring(6)).get(columns.indexOf(quantity) - 1));
            assertEquals(stored, listed, 1e-5 * stored);
        }
    }

    @Test
    void eachFurtherTableFollowsALineOfCounters() throws IOException {

        assertEquals(
                List.of(
                        List.of("ELEM1", "ELEM2", "INDEX"),
                        List.of("ELEM.", "INDEX", "X1"),
                        List.of("ELEMENT", "SOURCE", "INDEX")),
                markedTables(new TestDeck()));
    }

    @Test
    void pyToughIsNotLedToATableWhoseFirstRowItCannotRead() throws IOException {
        TestDeck named = new TestDeck()
                .set("ELEME", 2, 1, "OUTER")
                .block(
                        "CONNE",
                        "AA  1OUTER                   1       0.5        0.        1.",
                        "AA  1AA  2    1    1    1    1       0.5       0.5        1.",
                        "");
        assertEquals(
                List.of("ELEM.", "ELEMENT"),
                markedTables(named).stream().map(heads -> heads.get(0)).toList());
    }

    @Test
    void aMeshWithoutConnectionsHasNoTableOfThem() throws IOException {
        TestDeck closed = new TestDeck()
                .block("ELEME", "AA  1          SAND1        1.", "")
                .block("CONNE", "")
                .block("GENER", "");
        assertEquals(List.of(List.of("ELEM.", "INDEX", "X1")), markedTables(closed));
    }

    /** The first three headings of each table that follows a line of counters, with every table asked for. */
    private List<List<String>> markedTables(TestDeck deck) throws IOException {
        List<String> lines = listing(deck.set("PARAM", 1, 3, " 3"));
        List<List<String>> tables = new ArrayList<>();
        for (int at = next(lines, 0, "TOTAL TIME"); !lines.get(at).contains("BALANCES"); at++) {
            if (lines.get(at).strip().matches("KCYC.*ITER.*")) {
                tables.add(words(lines.get(at + 2)).subList(0, 3));
            }
        }
        return tables;
    }
}
