package org.plumecast.inversion.internal.observation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumecast.inversion.internal.observation.WellStudy.assertRefused;
import static org.plumecast.inversion.internal.observation.WellStudy.values;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    private WellStudy study;
    private Path file;

    @BeforeEach
    void open(@TempDir Path folder) {
        study = new WellStudy(folder);
        file = folder.resolve("lab.xlsx");
    }

    private void write(Consumer<org.dhatim.fastexcel.Workbook> content) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            content.accept(book);
        }
    }

    private static void put(Worksheet sheet, int row, Object... cells) {
        for (int column = 0; column < cells.length; column++) {
            if (cells[column] instanceof LocalDateTime date) {
                sheet.value(row, column, date);
                sheet.style(row, column).format("dd/mm/yyyy").set();
            } else if (cells[column] instanceof Number number) {
                sheet.value(row, column, number);
            } else {
                sheet.value(row, column, (String) cells[column]);
            }
        }
    }

    private static Worksheet table(org.dhatim.fastexcel.Workbook book, String name, Object value) {
        Worksheet sheet = book.newWorksheet(name);
        put(sheet, 0, "Quarterly monitoring");
        put(sheet, 2, "Well", "Date", "Result (ug/L)");
        put(sheet, 3, "MW-1", LocalDateTime.of(2019, 1, 2, 12, 0), value);
        return sheet;
    }

    private Observations read() {
        return study.read(List.of(file));
    }

    @Test
    void storedNumbersDatesAndFormatsAreReadAsTheyAreShown() throws IOException {
        write(book -> {
            put(book.newWorksheet("Cover"), 0, "Prepared for the county");
            Worksheet sheet = table(book, "Data", 1.234);
            put(sheet, 4, "MW-1", "2019-01-03", "<0,5");
            put(sheet, 5, "MW-1", 43469, 5);
            sheet.style(5, 2).format("\\<0.0").set();
            put(sheet, 6, "MW-1", 43470, 2);
            sheet.style(6, 2).format("0.0\\ \\U").set();
        });
        assertEquals(List.of("MW-1 1.5 1.234", "MW-1 2 <0.5", "MW-1 3 <5", "MW-1 4 <2"), values(read()));
        assertEquals(4, read().all().get(0).line());
        assertEquals("Data", read().accounts().get(0).sheet());
    }

    @Test
    void severalSheetsOfObservationsNeedAChoice() throws IOException {
        write(book -> {
            table(book, "2019", 3);
            table(book, "Revised", 4);
        });
        assertRefused(this::read, "the sheets \"2019\" and \"Revised\" all hold observations");
        study.terms = new FileTerms(Map.of(), List.of(), List.of("revised"), Map.of());
        assertEquals(List.of("MW-1 1.5 4"), values(read()));
        write(book -> table(book, "2019", 3));
        assertRefused(this::read, "unknown sheet \"revised\"");
    }

    @Test
    void aFormulaIsNotRun() throws IOException {
        write(book -> table(book, "Data", "").formula(3, 2, "1+2"));
        assertRefused(this::read, "lab.xlsx:4: sheet \"Data\": MW-1: this formula was saved without its value");
    }

    @Test
    void aDamagedOrOldWorkbookIsRefusedByName() throws IOException {
        write(book -> table(book, "Data", 3));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 600));
        assertRefused(this::read, "lab.xlsx: this workbook is damaged");
        Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae10000"));
        assertRefused(this::read, "save it as .xlsx");
    }

    @Test
    void oneThatUnpacksPastTheLimitIsRefused() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[51 << 20]);
        }
        assertRefused(this::read, "unpacked, it is larger than the limit");
    }
}
