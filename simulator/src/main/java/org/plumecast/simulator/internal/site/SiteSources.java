package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.text.Refusal;

/** A site's recharge, releases and pumping, as sources in its elements. */
final class SiteSources {
    static final String RECHARGE = "recharge";

    /** NAPL is placed over this share of the run. */
    private static final double PLACING = 1e-6;

    private static final Schedule NO_ENTHALPY = Schedule.constant(0);

    private final Site site;
    private final Mesh mesh;
    private final Lattice lattice;
    private final List<Rock> rocks;
    private final List<ElementState> states;
    private final double waterDensity;
    private final List<Source> sources = new ArrayList<>();

    private SiteSources(Site site, Mesh mesh, List<Rock> rocks, List<ElementState> states) {
        this.site = site;
        this.mesh = mesh;
        this.rocks = rocks;
        this.states = states;
        lattice = mesh.lattice();
        waterDensity = Contaminant.waterDensity(site.temperature());
    }

    /** @throws Refusal where a mass of NAPL does not fit into its box */
    static List<Source> of(Site site, Mesh mesh, List<Rock> rocks, List<ElementState> states) {
        SiteSources all = new SiteSources(site, mesh, rocks, states);
        site.sources().forEach(all::addRelease);
        site.wells().stream().filter(well -> well.pumping() != 0).forEach(all::addPump);
        if (site.groundwater().recharge() > 0) {
            all.addRecharge();
        }
        return all.sources;
    }

    private void addRecharge() {
        int top = lattice.count(2) - 1;
        for (int cell = top; cell < lattice.size(); cell += top + 1) {
            double area = mesh.elements().get(cell).volume() / lattice.width(2, top);
            Schedule rate = Schedule.constant(site.groundwater().recharge() * area * waterDensity);
            sources.add(new Source.Rate(RECHARGE, cell, Component.WATER, rate, NO_ENTHALPY));
        }
    }

    private void addRelease(Release release) {
        Footprint footprint = new Footprint(site, release.zone());
        double fading = Math.log(2) / release.halfLife();
        String name = release.name();
        for (Footprint.Part part : footprint.parts(lattice)) {
            double amount = release.amount() * part.volume() / footprint.volume();
            sources.add(
                    switch (release.form()) {
                        case MASS_RATE ->
                            new Source.Rate(
                                    name,
                                    part.cell(),
                                    Component.VOC,
                                    Schedule.between(release.from(), release.to(), amount, fading),
                                    NO_ENTHALPY);
                        case CONCENTRATION ->
                            new Source.Hold(
                                    name,
                                    part.cell(),
                                    Schedule.between(release.from(), release.to(), part.heldShare(), 0),
                                    new Schedule(
                                            List.of(release.from()),
                                            List.of(release.amount()),
                                            Schedule.Interpolation.EXACT_STEP,
                                            fading));
                        case NAPL_MASS -> placement(release, part, amount);
                    });
        }
    }

    private Source placement(Release release, Footprint.Part part, double mass) {
        double naplDensity = Contaminant.naplDensity(site.chemical().constants(site.temperature()), site.temperature());
        Element element = mesh.elements().get(part.cell());
        Soil soil = site.soils().get(element.rock());
        double saturation = mass / (naplDensity * soil.porosity() * element.volume());
        double room = 0.9 * (1 - soil.relativePermeability().parameters().get(0));
        double until = release.from() + PLACING * site.end();
        return new Source.Placement(
                release.name(),
                part.cell(),
                Schedule.between(release.from(), until, mass / (until - release.from()), 0),
                saturation,
                room,
                states.get(part.cell()).fluid().gasSaturation(),
                waterDensity / naplDensity);
    }

    /** The columns around the well share its rate by their nearness and their transmissivity. */
    private void addPump(SiteWell well) {
        Landmarks.Screen screen = site.screenOf(well);
        List<Lattice.ColumnWeight> columns = lattice.columnsAround(screen.x(), screen.y(), false);
        int[] layers = IntStream.range(0, lattice.count(2))
                .filter(k -> screen.lengthIn(lattice, k) > 0)
                .toArray();
        ToDoubleFunction<Lattice.ColumnWeight> claim = column -> column.weight()
                * Arrays.stream(layers)
                        .mapToDouble(k -> productivity(screen, column.bottom(), k))
                        .sum();
        double all = columns.stream().mapToDouble(claim).sum();
        for (Lattice.ColumnWeight column : columns) {
            double rate = -well.pumping() * waterDensity * claim.applyAsDouble(column) / all;
            for (int i = 0; i < layers.length; i++) {
                sources.add(new Source.Pump(
                        well.name(),
                        column.bottom() + layers[i],
                        Schedule.between(well.from(), well.to(), rate, 0),
                        productivity(screen, column.bottom(), layers[i]),
                        layers.length - 1 - i));
            }
        }
    }

    private double productivity(Landmarks.Screen screen, int bottom, int layer) {
        return screen.lengthIn(lattice, layer)
                * rocks.get(mesh.elements().get(bottom + layer).rock()).permeability(0);
    }
}
