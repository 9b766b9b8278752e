package org.plumecast.simulator.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.simulator.internal.diagnosis.RunChecks;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Simulation;

/** A gas, a solid and a miscible liquid as a site's chemical. */
class DissolvedOnlyTest {
    private static final Zone BOX = Sites.box(0, 10, 0, 10, new Span(2, 6));

    private static Sites section(String chemical, boolean waterTable) {
        Sites site = new Sites();
        site.chemical = Sites.chemical(chemical, 5 * Sites.YEAR);
        site.end = 3 * Sites.YEAR;
        site.faces = List.of(Sites.axis(-20, 180, 20), Sites.axis(0, 10, 1), Sites.axis(0, 10, 5));
        site.soils = List.of(Sites.soil(Texture.SAND, 10, Zone.EVERYWHERE));
        site.groundwater = new Groundwater(waterTable ? 7 : 20, 0.003, 0, 0, waterTable);
        return site.well(15, 5, new Span(2, 6));
    }

    private static List<RunWarning> warnings(Sites site, String kind) {
        Model model = SiteModel.of(site.site());
        RunChecks checks = new RunChecks(model, new Observer() {});
        new Simulation(model).run(checks);
        return checks.warnings().stream()
                .filter(each -> each.kind().equals(kind))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "VC, false, CONCENTRATION",
        "VC, true, CONCENTRATION",
        "VC, true, MASS_RATE",
        "naphthalene, false, MASS_RATE",
        "naphthalene, true, CONCENTRATION",
        "dioxane, false, CONCENTRATION",
        "dioxane, true, MASS_RATE"
    })
    void bothPathsAgreeOnADilutePlume(String chemical, boolean waterTable, Release.Form form) {
        Sites site = section(chemical, waterTable).source(form, form == Release.Form.MASS_RATE ? 1e-8 : 1e-3, BOX);
        Model model = SiteModel.of(site.site());
        Sites.Run fast = Sites.run(model);
        Sites.Run general = Sites.run(model, new Simulation(model).onGeneralPath());
        assertEquals("", fast.outcome().generalBecause().orElse(""));
        double expected = general.inWell(0, Quantity.CVOCAQ);
        assertTrue(expected > 1e-4, "the plume has reached the well");
        assertEquals(expected, fast.inWell(0, Quantity.CVOCAQ), 0.01 * expected);
        assertEquals(0, general.outcome().massBalanceError(), 1e-5);
        assertEquals(List.of(), warnings(site, "undissolved"));
    }

    @ParameterizedTest
    @CsvSource({"VC, 1e-4", "naphthalene, 1e-5"})
    void aRateThatTheWaterCannotTakeUnderminesTheAnswer(String chemical, double rate) {
        Sites site = section(chemical, false).source(Release.Form.MASS_RATE, rate, BOX);
        site.end = 0.5 * Sites.YEAR;
        RunWarning warning = warnings(site, "undissolved").get(0);
        assertTrue(warning.undermines() && warning.text().contains("dissolved only"), warning.text());
    }

    /** Vinyl chloride's constants alone would allow 9 g/L. */
    @ParameterizedTest
    @CsvSource({
        "VC, NAPL_MASS, 1, vinyl chloride is a gas", "naphthalene, NAPL_MASS, 1, naphthalene is a solid",
        "dioxane, NAPL_MASS, 1, miscible", "VC, CONCENTRATION, 4, water dissolves only",
        "naphthalene, CONCENTRATION, 0.031, water dissolves only"
    })
    void aSourceOfMoreThanDissolvesIsRefused(String chemical, Release.Form form, double amount, String cause) {
        String faults = SiteFaults.of(
                        section(chemical, false).source(form, amount, BOX).site())
                .toString();
        assertTrue(faults.contains(cause), faults);
    }

    @Test
    void soIsADaughterHeldAboveItsSolubility() {
        Sites site = section("TCE", false).daughter("VC", Sites.YEAR);
        Release.Mixture mixture = new Release.Mixture("TCE", Map.of("VC", 4.0));
        site.sources.add(
                new Release("pit", BOX, Release.Form.CONCENTRATION, 1e-3, 0, Sites.NEVER, Sites.NEVER, mixture));
        assertTrue(SiteFaults.of(site.site()).toString().contains("mg/L of VC"));
    }

    @Test
    void aDaughterThatOutrunsItsParentIsSeenAtTheBoundary() {
        Sites site = section("PCE", false).source(Release.Form.CONCENTRATION, 1e-3, BOX);
        site.chemical = Sites.chemical("PCE", 0.1 * Sites.YEAR);
        site.end = 10 * Sites.YEAR;
        site.faces = List.of(site.faces.get(0), site.faces.get(1), Sites.axis(2, 6, 1));
        assertEquals(List.of(), warnings(site, "plume at the boundary"));
        List<RunWarning> warnings = warnings(site.daughter("VC", Sites.NEVER), "plume at the boundary");
        assertFalse(warnings.isEmpty());
        assertTrue(warnings.get(0).text().contains("the plume of VC"));
    }
}
