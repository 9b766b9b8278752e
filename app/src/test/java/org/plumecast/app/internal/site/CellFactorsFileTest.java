package org.plumecast.app.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.text.BadInput;

/** A site's stored factors, on a turned grid in feet. */
class CellFactorsFileTest {
    private static final String SITE = """
        site: 1
        end: 1 y
        length_unit: ft
        chemical: TCE
        grid: {x: [0, 10, 30, 70], y: [0, 20, 50], z: [0, 5, 10], origin: [2000000, 300000], rotation: 90}
        soils:
          sand: {conductivity: 10 m/d, porosity: 0.3}
        groundwater: {head: 20, gradient: 0.003, direction: 90}
        cell_factors: k.csv
        """;

    @TempDir
    Path folder;

    private SiteFile read(String table) throws IOException {
        Files.writeString(folder.resolve("k.csv"), table);
        return SiteReader.read(Files.writeString(folder.resolve("site.yaml"), SITE));
    }

    @Test
    void theyAreFoundOnTheMapAndAreWrittenExactly() throws IOException {
        SiteFile site = read("x,y,z,permeability\n1999965,300020,7.5,0.1234567890123456\n");
        assertEquals(
                0.1234567890123456,
                site.model()
                        .fields()
                        .of(
                                CellFactors.Property.PERMEABILITY,
                                site.model().mesh().lattice().cell(1, 1, 1)));
        assertTrue(site.warnings().toString().contains("11 of the 12 cells are not listed"), site.warnings()::toString);
        for (Map.Entry<String, String> file :
                SiteWriter.files(site, site.site(), "again").entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        assertEquals(
                site.model().fields(),
                SiteReader.read(folder.resolve("again.yaml")).model().fields());
    }

    @Test
    void aPointOfAnotherGridIsRefusedAtItsLine() {
        String message = assertThrows(BadInput.class, () -> read("x,y,z,foc\n1999965,300011,7.5,2\n35,20,7.5,2\n"))
                .getMessage();
        assertTrue(
                message.contains("k.csv:2: this point is at no cell's centre")
                        && message.contains("k.csv:3: this point is outside the grid"),
                message);
    }
}
