package org.plumecast.app.internal.report.page;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFormatTest {
    @ParameterizedTest
    @CsvSource({"0, 0 %", "1, 100 %", "0.234, 23 %", "0.00951, 0.95 %", "0.9996, 99.96 %", "1e-9, under 0.001 %"})
    void aChanceIsNeverRoundedToCertainty(double share, String expected) {
        assertEquals(expected, TextFormat.percent(share));
    }

    @ParameterizedTest
    @CsvSource({
        "m2, 1.234e-12, 5.678e-11, 1.23e-12 to 5.68e-11 m²",
        "Pa, 101324, 101391, 101320 to 101390 Pa",
        "s, 864000, Infinity, 10 d or more",
        "ug/L, NaN, NaN, unbounded"
    })
    void anIntervalHasDigitsEnoughToPartItsEnds(String unit, double low, double high, String expected) {
        assertEquals(expected, UnitOfMeasure.of(unit, low).range(low, high));
    }

    @Test
    void aHeadKeepsItsCentimetresHoweverWideItsInterval() {
        UnitOfMeasure head = new UnitOfMeasure("m", 1).asHead();
        assertEquals("1204.50 m", head.text(1204.5));
        assertEquals("1190.00 to 1215.37 m", head.range(1190, 1215.372));
        assertEquals("101.412 to 101.418 m", head.range(101.412, 101.418));
    }
}
