package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.List;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

/** Gathers the rows of a file that are not blank, and refuses it as soon as they pass a limit. */
final class RowBuffer {
    static final int LIMIT_IN_MEGABYTES = 50;
    private static final int MOST_ROWS = 500_000;
    private static final int MOST_CELLS = 20_000_000;

    private final String file;
    private List<SheetRow> rows = new ArrayList<>();
    private int count;
    private long cells;
    private long characters;

    RowBuffer(String file) {
        this.file = file;
    }

    void add(SheetRow read) {
        SheetRow row = rows.isEmpty() ? read : read.below(rows.get(rows.size() - 1));
        cells += row.width();
        characters += row.characters();
        if (!row.isBlank()) {
            rows.add(row);
            count++;
        }
        require(count <= MOST_ROWS, "500,000 rows");
        require(cells <= MOST_CELLS, "20 million cells");
        require(characters <= (long) LIMIT_IN_MEGABYTES << 20, LIMIT_IN_MEGABYTES + " MB of text");
    }

    /** Hands over the rows of one sheet. Those of the next count towards the same limits. */
    List<SheetRow> take() {
        List<SheetRow> taken = rows;
        rows = new ArrayList<>();
        return taken;
    }

    private void require(boolean within, String limit) {
        if (!within) {
            throw new BadInput(new Problem(
                    file, 0, 0, "more than the limit of " + limit + "; export fewer analytes, wells or years"));
        }
    }
}
