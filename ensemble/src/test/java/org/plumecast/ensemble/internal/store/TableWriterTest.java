package org.plumecast.ensemble.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Studies;
import org.plumecast.ensemble.internal.analysis.Table;

class TableWriterTest {
    /** Readers that predate the total order of IEEE 754 ignore a column's least and greatest value under any other order. */
    @Test
    void numbersHaveTheirRangeInTheOrderThatOlderReadersKnow(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("table.parquet");
        Setting setting = Studies.setting(Studies.cube(1, 0, 1), Formula.series(1, x -> x), 1);
        try (TableWriter writer = new TableWriter(file, List.of(Table.Column.number("value")), setting)) {
            for (double value : new double[] {2.5, Double.NaN, -1, 7}) {
                writer.add(List.of(value));
            }
        }
        FileMetaData footer = footer(file);
        assertEquals(
                List.of(true),
                footer.getColumn_orders().stream()
                        .map(ColumnOrder::isSetTYPE_ORDER)
                        .toList());
        Statistics range =
                footer.getRow_groups().get(0).getColumns().get(0).getMeta_data().getStatistics();
        assertEquals(-1, littleEndian(range.getMin_value()).getDouble());
        assertEquals(7, littleEndian(range.getMax_value()).getDouble());
    }

    /** A file ends in its footer, the footer's length, and four letters. */
    private static FileMetaData footer(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int end = bytes.length - 8;
        int length = littleEndian(bytes).getInt(end);
        return Util.readFileMetaData(new ByteArrayInputStream(bytes, end - length, length));
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
