package org.plumecast.app.internal.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.text.Decimals;

/** Writes a site file to start from, and a first study of a site. */
public final class FirstSite {
    private static final int SOILS_VARIED = 2;
    private static final int SOURCES_VARIED = 2;
    private static final int MOST_WELLS = 12;
    private static final int TIMES = 20;

    private static final String SITE = """
            # A made-up site to start from, which runs as it stands. Put in your own.
            # "plumecast check" shows what is understood; docs/site.md has every key.
            site: 1                       # the format's version
            title: My site
            start_date: 1990-01-01        # with it, any time here or in a study may be a date
            end: 2050-01-01
            length_unit: m                # of bare lengths; ft works too
            temperature: 12               # C

            # "plumecast chemicals" lists the names. Without half_life there is no decay.
            chemical: {name: TCE, koc: 95 L/kg, half_life: 4 y}
            # daughters: {cis-DCE: {half_life: 2 y}, VC: {half_life: 1 y}}   # each forms from the one before

            # z is elevation. An axis is {from, to, cells}, or a list of its faces.
            grid:
              x: {from: -65, to: 435, cells: 50}
              y: {from: -125, to: 125, cells: 25}
              z: [0, 10]
              # origin: [551600, 224400]  # where (0, 0) lies on the map; other positions are then on the map too
              # rotation: 30              # of the x axis, in degrees anticlockwise from east

            # The first soil fills the grid. A later one takes the cells in its box or polygon.
            soils:
              sand:
                conductivity: 10 m/d
                porosity: 0.3
                foc: 0.001
                dispersivity: {longitudinal: 10, transverse: 1, vertical: 0.1}
              # silt: {conductivity: 1e-4 cm/s, porosity: 0.4, texture: silt, box: {x: [100, 180], y: [20, 60]}}

            # The head at (0, 0), and its fall towards a direction in degrees anticlockwise from east.
            # With water_table: true the soil above the water table is simulated too, and needs a texture.
            groundwater: {head: 12, gradient: 0.003, direction: 0}   # may take recharge: 100 mm/y

            # A source has one of mass_rate, concentration and napl_mass.
            sources:
              sump: {box: {x: [-5, 5], y: [-5, 5]}, mass_rate: 1 g/d, from: 1992-01-01, to: 2012-01-01}

            wells:                        # or {file: coordinates.csv}
              MW-1: {at: [80, 5], screen: [2, 8]}
              MW-2: {at: [160, -15], screen: [2, 8]}
              fence: {at: [300, 0]}
              # EW-1: {at: [120, 0], pumping: 20 m3/d, from: 2027-01-01}
            """;

    private static final String STUDY = """
            # A first study of this site, which runs as it stands. The priors are placeholders around the site's
            # values: put in what you know. "plumecast check" shows what is understood; docs/study.md has every key.
            version: 1
            title: %s
            seed: 1

            model:
              site: %s   # may also be relative to this file

            # What is uncertain. Any number of the site file can be set by its path.
            parameters:
            %s
            # What to read from each run. A well that the observations name needs no entry.
            outputs:
            %s
            # A laboratory's export, or a CSV file with the columns well,date,value,unit. Water levels may be among them.
            # observations: {file: laboratory.csv, error: estimate}

            analyses:
              # fit: {method: bayesian}   # needs the observations; then add from: fit to risk
              sensitivity: {method: local-sensitivity}
              risk: {method: monte-carlo, runs: 50%s}
              # ranking: {method: sobol, samples: 128}
            """;

    private final SiteFile file;
    private final Site site;
    private final Map<String, SiteNumber> numbers = new HashMap<>();
    private final Map<String, Double> values = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final StringBuilder parameters = new StringBuilder();

    private FirstSite(SiteFile file) {
        this.file = file;
        site = file.site();
        site.walk((number, value, stated) -> {
            numbers.put(number.name(), number);
            values.put(number.name(), value);
            return OptionalDouble.empty();
        });
    }

    public static String site() {
        return SITE;
    }

    /** The site's path is absolute, since nobody knows where the study will be saved. */
    public static String study(Path path, SiteFile file) {
        FirstSite study = new FirstSite(file);
        study.offerAll();
        List<SiteWell> wells = study.site.wells().stream().limit(MOST_WELLS).toList();
        String limit = wells.isEmpty()
                ? ""
                : ", limits: {" + FirstStudy.quoted(wells.get(wells.size() - 1).name()) + ": 5 ug/L}";
        return String.format(
                Locale.ROOT,
                STUDY,
                FirstStudy.quoted(study.site.title()),
                FirstStudy.quoted(path.toAbsolutePath().toString()),
                study.parameters,
                study.outputs(wells),
                limit);
    }

    private void offerAll() {
        for (int i = 0; i < site.soils().size(); i++) {
            String soil = site.soils().get(i).name();
            offer("k_" + soil, "soils." + soil + ".conductivity", 0.3, i < SOILS_VARIED);
        }
        String first = "soils." + site.soils().get(0).name();
        offer("porosity", first + ".porosity", 0.05, false);
        offer("foc", first + ".foc", 0.3, false);
        offer("dispersivity", first + ".dispersivity.longitudinal", 0.2, false);
        offer("transverse", first + ".dispersivity.transverse", 0.2, false);
        offer("gradient", "groundwater.gradient", 0.1, false);
        if (site.groundwater().gradient() > 0) {
            add(
                    "direction",
                    "groundwater.direction",
                    "normal: {mean: " + Decimals.brief(site.groundwater().direction()) + ", sd: 5}",
                    false);
        }
        offer("half_life", "chemical.half_life", 0.4, true);
        for (int i = 0; i < site.sources().size(); i++) {
            Release source = site.sources().get(i);
            // A concentration cannot pass the solubility, nor NAPL the pores, so those need bounds of the user's own.
            boolean unbounded = source.form() == Release.Form.MASS_RATE;
            offer(
                    source.name(),
                    "sources." + source.name() + "." + source.form().key(),
                    0.3,
                    unbounded && i < SOURCES_VARIED);
        }
    }

    /** With a lognormal prior around the site's value, where it has one. */
    private void offer(String name, String path, double spread, boolean active) {
        double value = values.getOrDefault(path, 0.0);
        if (value > 0 && Double.isFinite(value)) {
            Unit unit = file.unitOf(Objects.requireNonNull(numbers.get(path)));
            add(
                    name,
                    path,
                    "lognormal: {median: " + Quantities.brief(unit.fromSi(value), unit.name()) + ", sd_log10: " + spread
                            + "}",
                    active);
        }
    }

    private void add(String wanted, String path, String prior, boolean active) {
        parameters.append(String.format(
                Locale.ROOT,
                "  %s%s: {set: %s, prior: {%s}}\n",
                active ? "" : "# ",
                FirstStudy.parameterName(wanted, names),
                FirstStudy.quoted("site." + path),
                prior));
    }

    private String outputs(List<SiteWell> wells) {
        String times = ", times: {from: " + Quantities.exactDuration(site.end() / TIMES) + ", to: "
                + Quantities.exactDuration(site.end()) + ", count: " + TIMES + "}}\n";
        StringBuilder outputs = new StringBuilder();
        for (SiteWell well : wells) {
            String name = FirstStudy.quoted(well.name());
            outputs.append("  " + name + ": {quantity: CVOCAQ, well: " + name + ", unit: ug/L" + times);
        }
        return outputs + "  mass in the ground: {quantity: VOC_MASS" + times
                + "  # length: {quantity: PLUME_LENGTH, above: 5 ug/L" + times;
    }
}
