package org.plumecast.inversion.internal.observation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

/** Reads the tables of an .xlsx file. A formula counts as the value that was saved with it; none is run. */
final class Workbook {
    /** Stands in the cell of a formula that has no saved value. */
    static final String UNSAVED = "#FORMULA!";

    private static final int EXPANDED_MEGABYTES = 250;
    /** The digits that a spreadsheet shows; beyond them is its round-off. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern CONDITION = Pattern.compile("\\[[^]]*]");
    private static final Pattern FLAG_AFTER = Pattern.compile("[0#?](?:\\\\? )?(?:\" ?([A-Z]{1,2})\"|\\\\([A-Z]))$");

    private final String file;
    private final Vocabulary words;
    private final RowBuffer buffer;
    private @Nullable Header nearest;

    private Workbook(String file, Vocabulary words) {
        this.file = file;
        this.words = words;
        buffer = new RowBuffer(file);
    }

    /** By its first bytes, whatever it is called. */
    static boolean isOne(Path path) {
        byte[] start;
        try (InputStream in = Files.newInputStream(path)) {
            start = Files.isRegularFile(path) ? in.readNBytes(8) : new byte[0];
        } catch (IOException reportedWhenReadAsText) {
            return false;
        }
        if (start.length == 8 && ReadableWorkbook.isOLE2Header(start)) {
            throw refused(path.toString(), "this is an .xls workbook, or has a password; save it as .xlsx without one");
        }
        return start.length == 8 && ReadableWorkbook.isOOXMLZipHeader(start);
    }

    /** @throws BadInput where it is damaged or too large, or it is not clear which sheet to read */
    static List<Sheet> read(Path path, Vocabulary words) {
        String file = path.toString();
        try {
            boolean styled = inspect(path).stream().anyMatch(part -> part.endsWith("styles.xml"));
            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true))) {
                return new Workbook(file, words).tables(book);
            }
        } catch (BadInput mistakes) {
            throw mistakes;
        } catch (IOException | RuntimeException e) {
            // The library meets a damaged part with whatever exception its parser happens on.
            throw refused(file, "this workbook is damaged; open it and save it again, as .xlsx or CSV");
        }
    }

    /** The names of its parts. Their stated sizes may be false, so each is unpacked and counted. */
    private static List<String> inspect(Path path) throws IOException {
        String file = path.toString();
        if (Files.size(path) > (long) RowBuffer.LIMIT_IN_MEGABYTES << 20) {
            throw refused(file, "larger than the limit of " + RowBuffer.LIMIT_IN_MEGABYTES + " MB");
        }
        List<String> parts = new ArrayList<>();
        long sheets = (long) EXPANDED_MEGABYTES << 20;
        long held = (long) RowBuffer.LIMIT_IN_MEGABYTES << 20;
        byte[] scratch = new byte[1 << 16];
        try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                parts.add(part.getName());
                boolean streamed = part.getName().contains("worksheets/");
                try (InputStream in = zip.getInputStream(part)) {
                    for (int read = in.read(scratch); read >= 0; read = in.read(scratch)) {
                        if ((streamed ? (sheets -= read) : (held -= read)) < 0) {
                            throw refused(
                                    file,
                                    "unpacked, it is larger than the limit of " + EXPANDED_MEGABYTES
                                            + " MB of sheets and " + RowBuffer.LIMIT_IN_MEGABYTES
                                            + " MB of the rest; save the one sheet as CSV");
                        }
                    }
                }
            }
        }
        if (parts.stream().noneMatch(part -> part.matches("(?i)xl/.*workbook.*\\.xml"))) {
            throw refused(file, "this is an archive or another program's workbook; unpack it, or save it as .xlsx");
        }
        return parts;
    }

    private List<Sheet> tables(ReadableWorkbook book) throws IOException {
        List<org.dhatim.fastexcel.reader.Sheet> named = book.getSheets()
                .filter(sheet ->
                        words.terms().sheets().stream().anyMatch(sheet.getName().strip()::equalsIgnoreCase))
                .toList();
        List<Sheet> tables = new ArrayList<>();
        for (org.dhatim.fastexcel.reader.Sheet sheet : named.isEmpty()
                ? book.getSheets()
                        .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()
                : named) {
            List<Sheet> own = tables(sheet);
            if (own.isEmpty() && !named.isEmpty()) {
                throw noHeader(List.of(sheet.getName()));
            }
            tables.addAll(own);
        }
        List<String> found = tables.stream().map(Sheet::name).distinct().toList();
        if (found.isEmpty()) {
            throw noHeader(book.getSheets().map(sheet -> sheet.getName()).toList());
        }
        if (named.isEmpty() && found.size() > 1) {
            throw refused(
                    file, "the sheets " + quoted(found) + " all hold observations; name one, or a list, with sheet");
        }
        return tables;
    }

    private BadInput noHeader(List<String> sheets) {
        Problem problem = Sheet.noHeader(file, nearest, words);
        return new BadInput(new Problem(file, problem.line(), 0, "in " + quoted(sheets) + ": " + problem.cause()));
    }

    private static String quoted(List<String> names) {
        return Prose.list(names.stream().map(name -> '"' + name + '"').toList());
    }

    private List<Sheet> tables(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            Iterator<SheetRow> rows = stream.map(Workbook::row).iterator();
            List<SheetRow> titles = new ArrayList<>();
            while (rows.hasNext() && titles.size() < Sheet.HEADER_WITHIN_LINES) {
                SheetRow row = rows.next();
                if (Sheet.isHeader(row, words)) {
                    rows.forEachRemaining(buffer::add);
                    return Sheet.under(
                            row, titles, buffer.take(), file, sheet.getName().strip(), Sheet.NO_SEPARATOR, words);
                }
                if (nearest == null && new Header(row, words).isNearMiss()) {
                    nearest = new Header(row, words);
                }
                titles.add(row);
            }
            return List.of();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static SheetRow row(org.dhatim.fastexcel.reader.Row stored) {
        List<String> cells = new ArrayList<>();
        BitSet numbers = new BitSet();
        for (Cell cell : stored) {
            if (cell == null) {
                cells.add("");
            } else if (cell.getValue() instanceof BigDecimal number) {
                numbers.set(cells.size());
                cells.add(shown(cell, number));
            } else {
                boolean unsaved = cell.getType() == CellType.ERROR
                        || (cell.getFormula() != null && cell.getValue() == null && !isEmptyText(cell));
                cells.add(unsaved && cell.getText().isEmpty() ? UNSAVED : cell.getText());
            }
        }
        return new SheetRow(stored.getRowNum(), cells, numbers);
    }

    /** A formula may have been saved with the empty text as its value. */
    private static boolean isEmptyText(Cell cell) {
        return "".equals(cell.getRawValue());
    }

    /** A number's format can make it a date, a percentage or, with a sign or letter added, a non-detect. */
    private static String shown(Cell cell, BigDecimal number) {
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").split(";", -1)[0];
        String symbols = LITERAL.matcher(format).replaceAll("");
        boolean calendar = symbols.matches("(?i).*[dy].*");
        if (calendar || symbols.matches("(?i).*h.*:.*")) {
            try {
                LocalDateTime moment = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
                return calendar || number.compareTo(BigDecimal.ONE) >= 0
                        ? moment.toString().replace("T00:00", "").replace('T', ' ')
                        : moment.toLocalTime().toString();
            } catch (DateTimeException | ArithmeticException beyondTheCalendar) {
                return "#DATE!";
            }
        }
        boolean percent = symbols.contains("%");
        BigDecimal rounded =
                number.round(SHOWN).scaleByPowerOfTen(percent ? 2 : 0).stripTrailingZeros();
        String digits = Math.abs(rounded.scale()) < 20 ? rounded.toPlainString() : rounded.toString();
        String added = CONDITION.matcher(format).replaceAll("");
        String flag = FLAG_AFTER
                .matcher(added)
                .results()
                .map(found -> " " + Objects.requireNonNullElse(found.group(1), found.group(2)))
                .findFirst()
                .orElse("");
        return (added.contains("<") ? "<" : "") + digits + (percent ? "%" : flag);
    }

    private static BadInput refused(String file, String cause) {
        return new BadInput(new Problem(file, 0, 0, cause));
    }
}
