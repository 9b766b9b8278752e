package org.plumecast.app.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.site.Product;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.text.Decimals;

/** States the model of a site: what it holds, its boundaries, and what it leaves out. */
final class SiteStatement {
    private final Plan plan;
    private final Site site;
    private final SiteInputs inputs;

    SiteStatement(Plan plan, SiteFile file) {
        this.plan = plan;
        site = file.site();
        inputs = new SiteInputs(plan, file);
    }

    ModelStatement statement() {
        return new ModelStatement(overview(), inputs.tables(), boundaries(), leftOut());
    }

    private List<String> overview() {
        SiteGrid grid = site.grid();
        IntFunction<String> size =
                axis -> inputs.length(grid.span(axis).high() - grid.span(axis).low());
        List<String> sentences = new ArrayList<>();
        sentences.add("The model follows " + site.chemical().name()
                + (site.daughters().isEmpty()
                        ? ""
                        : " and its daughter" + (site.daughters().size() == 1 ? " " : "s ")
                                + Prose.list(site.daughters().stream()
                                        .map(Product::key)
                                        .toList()))
                + " from " + inputs.moment(0) + " to " + inputs.moment(site.end()) + ", in ground that is "
                + size.apply(0) + " by "
                + size.apply(1) + " in plan and "
                + size.apply(2) + " thick.");
        sentences.add("The grid has " + grid.count(0) + " by " + grid.count(1) + " cells in " + grid.count(2)
                + (grid.count(2) == 1 ? " layer" : " layers") + ", from an elevation of "
                + inputs.length(grid.span(2).low()) + " to "
                + inputs.length(grid.span(2).high()) + ".");
        MapFrame map = grid.map();
        if (!map.equals(MapFrame.IDENTITY)) {
            sentences.add("Its origin lies at " + inputs.length(map.east()) + " east and " + inputs.length(map.north())
                    + " north, and its x axis points " + Decimals.brief(map.rotation())
                    + " degrees anticlockwise from east.");
        }
        List<String> processes = new ArrayList<>(List.of("moves with the water"));
        if (site.soils().stream()
                .anyMatch(soil -> !inputs.isZero("soils." + soil.name() + ".dispersivity.longitudinal"))) {
            processes.add("disperses");
        }
        if (sorbs()) {
            processes.add("sorbs to organic carbon");
        }
        if (site.groundwater().waterTable()) {
            processes.add("evaporates into the soil gas");
        }
        if (decays()) {
            processes.add("decays in the water");
        }
        sentences.add("The chemical " + Prose.list(processes) + ".");
        return sentences;
    }

    private boolean sorbs() {
        return !inputs.isZero("chemical.koc")
                && site.soils().stream().anyMatch(soil -> !inputs.isZero("soils." + soil.name() + ".foc"));
    }

    private boolean decays() {
        return !inputs.isZero("chemical.decay_rate");
    }

    private List<String> boundaries() {
        SiteGrid grid = site.grid();
        String sides = grid.isOpen(0) && grid.isOpen(1)
                ? "All four sides of the grid"
                : "The two ends of the grid along " + (grid.isOpen(0) ? "x" : "y");
        List<String> sentences = new ArrayList<>();
        if (grid.isOpen(0) || grid.isOpen(1)) {
            sentences.add(sides + " hold a fixed head. It is " + inputs.shown("groundwater", "head")
                    + " at the grid's origin, and falls with a gradient of " + inputs.shown("groundwater", "gradient")
                    + " towards " + inputs.shown("groundwater", "direction") + " degrees anticlockwise from east.");
        }
        sentences.add(
                grid.isOpen(0) && grid.isOpen(1)
                        ? "Nothing crosses the bottom."
                        : "Nothing crosses the bottom, or a side along which the grid has one cell.");
        boolean recharged = !inputs.isZero("groundwater.recharge");
        String recharge = recharged
                ? "Clean water enters the top at " + inputs.shown("groundwater", "recharge") + "."
                : "No water enters the top.";
        sentences.add(
                site.groundwater().waterTable()
                        ? recharge + " The top is open to the air, which takes up vapour."
                        : recharge);
        sentences.add("Water that enters is clean, and the chemical leaves with the water that flows out.");
        sentences.add("The run starts from clean ground and steady flow, at "
                + inputs.shown("temperature").replace(" C", " °C") + ".");
        return sentences;
    }

    private List<String> leftOut() {
        String chemical = site.chemical().name();
        List<String> sentences = new ArrayList<>();
        if (!site.groundwater().waterTable()) {
            sentences.add(
                    "The soil above the water table, and so vapour and its intrusion into buildings. The whole grid is saturated.");
        }
        sentences.add(
                "Seasons, rivers and drains. The regional flow keeps one gradient and direction for the whole period.");
        if (site.wells().stream().allMatch(well -> inputs.isZero("wells." + well.name() + ".pumping"))) {
            sentences.add("Pumping, on the site or near it, unless a scenario adds it.");
        }
        if (site.grid().count(2) == 1) {
            sentences.add(
                    "Any change with depth. The model has one layer, so a concentration is a mean over its thickness.");
        }
        if (plan.space().fields().all().isEmpty()) {
            sentences.add("Fast paths and lenses"
                    + (site.soils().size() == 1
                            ? ". The ground is one uniform soil"
                            : " within a soil. Each of the " + site.soils().size() + " soils is uniform")
                    + ", which tends to understate the range of outcomes.");
        }
        if (!sorbs()) {
            sentences.add("Sorption. The chemical moves as fast as the water.");
        }
        if (!decays()) {
            sentences.add("Decay. No " + chemical + " is destroyed.");
        } else {
            sentences.add(
                    "Changes in the conditions for decay, such as oxygen running out. A half-life holds everywhere and at all times.");
            if (site.daughters().isEmpty()) {
                sentences.add("The products into which " + chemical + " decays.");
            }
        }
        if (inputs.isZero("chemical.aqueous_diffusivity")) {
            sentences.add("Diffusion into fine soil and back out of it, which can make a clean-up take longer.");
        }
        if (!inputs.mayHoldNapl()) {
            sentences.add("NAPL. The sources hold a stated concentration, and do not run out by dissolving.");
        }
        sentences.add("Other chemicals, and any source that is not listed above.");
        return sentences;
    }
}
