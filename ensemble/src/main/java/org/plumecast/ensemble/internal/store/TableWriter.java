package org.plumecast.ensemble.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.sampling.Parameter;

/**
 * Streams rows into a Parquet file. It is not compressed: the dictionary takes care of all but the values, which do not
 * shrink, and no native library is needed.
 */
final class TableWriter implements AutoCloseable {
    static final String VERSION_KEY = "plumecast.format_version";
    static final String UNITS_KEY = "plumecast.units";

    /** Bounds the memory of the writer and of a reader. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private final ParquetWriter<List<@Nullable Object>> writer;

    TableWriter(Path file, List<Column> columns, Setting setting) throws IOException {
        Map<String, String> metadata = Map.of(
                VERSION_KEY,
                Integer.toString(Summaries.FORMAT_VERSION),
                UNITS_KEY,
                Summaries.JSON.writeValueAsString(SettingSummary.units(columns, Column::name, Column::unit)),
                "plumecast.output_units",
                Summaries.JSON.writeValueAsString(SettingSummary.outputUnits(setting)),
                "plumecast.parameter_units",
                Summaries.JSON.writeValueAsString(
                        SettingSummary.units(setting.space().parameters(), Parameter::name, Parameter::unit)));
        writer = new Builder(file, new Rows(columns, new TreeMap<>(metadata)))
                .withConf(new PlainParquetConfiguration())
                .withDictionaryEncoding("value", false)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    void add(List<@Nullable Object> row) throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    private static final class Builder extends ParquetWriter.Builder<List<@Nullable Object>, Builder> {
        private final Rows rows;

        Builder(Path file, Rows rows) {
            super(new LocalOutputFile(file));
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Parquet has deprecated it, but left it abstract.
        protected Rows getWriteSupport(Configuration unused) {
            return rows;
        }

        @Override
        protected Rows getWriteSupport(ParquetConfiguration unused) {
            return rows;
        }
    }

    private static final class Rows extends WriteSupport<List<@Nullable Object>> {
        private final List<Column> columns;
        private final WriteContext context;
        private @Nullable RecordConsumer consumer;
        private String lastText = "";
        private Binary lastEncoded = Binary.EMPTY;

        Rows(List<Column> columns, Map<String, String> metadata) {
            this.columns = columns;
            context = new WriteContext(
                    new MessageType("table", columns.stream().map(Rows::field).toList()), metadata);
        }

        private static Type field(Column column) {
            return switch (column.type()) {
                case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
                // Older readers use no minimum or maximum in the newer order, whose gain is NaN, which we never write.
                case NUMBER ->
                    Types.optional(PrimitiveTypeName.DOUBLE)
                            .columnOrder(ColumnOrder.typeDefined())
                            .named(column.name());
                case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
                case TEXT ->
                    Types.optional(PrimitiveTypeName.BINARY)
                            .as(LogicalTypeAnnotation.stringType())
                            .named(column.name());
            };
        }

        @Override
        @SuppressWarnings("deprecation") // Parquet has deprecated it, but left it abstract.
        public WriteContext init(Configuration unused) {
            return context;
        }

        @Override
        public WriteContext init(ParquetConfiguration unused) {
            return context;
        }

        @Override
        public void prepareForWrite(RecordConsumer next) {
            consumer = next;
        }

        /** An output's name comes in row after row. */
        private Binary encoded(String text) {
            if (!text.equals(lastText)) {
                lastText = text;
                lastEncoded = Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
            }
            return lastEncoded;
        }

        @Override
        public void write(List<@Nullable Object> row) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            for (int i = 0; i < columns.size(); i++) {
                Object cell = row.get(i);
                if (cell == null || (cell instanceof Double number && number.isNaN())) {
                    continue;
                }
                Column column = columns.get(i);
                out.startField(column.name(), i);
                switch (column.type()) {
                    case INTEGER -> out.addLong(((Number) cell).longValue());
                    case NUMBER -> out.addDouble(((Number) cell).doubleValue());
                    case FLAG -> out.addBoolean((Boolean) cell);
                    case TEXT -> out.addBinary(encoded(cell.toString()));
                }
                out.endField(column.name(), i);
            }
            out.endMessage();
        }
    }
}
