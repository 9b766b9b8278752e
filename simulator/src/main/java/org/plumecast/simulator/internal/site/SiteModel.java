package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.plumecast.simulator.internal.fluid.WaterColumn;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Convergence;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.model.StepSizes;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.rock.Rock.Property;
import org.plumecast.simulator.internal.text.Refusal;

/** Turns a site into the model that it stands for. */
public final class SiteModel {
    /** Of water vapour in air at 0 C and 1 bar, m2/s, and the exponent of its rise with temperature. */
    private static final double VAPOUR_DIFFUSIVITY = 2.13e-5;

    private static final double VAPOUR_EXPONENT = 1.8;

    /** Tighter than a deck's usual, so that what the iterations leave does not roughen the results. */
    private static final Convergence CONVERGENCE = new Convergence(10, 1e-7, 1, 1);

    /** After a failed step, steps double again while they take no more iterations than this. */
    private static final int EASY_ITERATIONS = 6;

    private static final double CUT_FACTOR = 4;

    /** Nothing diffuses through a side. Zero would call for Millington and Quirk's tortuosity. */
    private static final double SEALED = 1e-30;

    private SiteModel() {}

    /** @throws Refusal at the site's first fault */
    public static Model of(Site site) {
        SiteFaults.requireNone(site);
        return on(SiteMesh.of(site), site);
    }

    /**
     * As {@link #of}, for a site whose numbers have changed. It shares the mesh of the original's model if it can.
     *
     * @throws Refusal at the site's first fault
     */
    public static Model ofChanged(Site site, Site original, Model originalModel) {
        SiteFaults.requireNone(site);
        return on(SiteMesh.same(site, original) ? originalModel.mesh() : SiteMesh.of(site), site);
    }

    private static Model on(Mesh mesh, Site site) {
        List<Rock> rocks = rocks(site);
        List<ElementState> states = new RegionalState(site).of(mesh);
        boolean withGas = site.groundwater().waterTable();
        Weighting weighting =
                new Weighting(Weighting.FaceMobility.UPSTREAM, Weighting.FacePermeability.HARMONIC, 1, false);
        double never = Double.POSITIVE_INFINITY;
        Model uniform = new Model(
                mesh,
                rocks,
                site.chemical().constants(site.temperature()),
                SiteSources.of(site, mesh, rocks, states),
                states,
                new Physics(
                        true,
                        WaterColumn.GRAVITY,
                        withGas ? VAPOUR_DIFFUSIVITY : 0,
                        VAPOUR_EXPONENT,
                        false,
                        false,
                        weighting,
                        true),
                new Timing(
                        new Clock(0, 0, 0),
                        site.end(),
                        Integer.MAX_VALUE,
                        never,
                        site.printTimes(),
                        new StepSizes(List.of(site.end()), never, never, CUT_FACTOR, EASY_ITERATIONS),
                        true),
                CONVERGENCE,
                new Landmarks(
                        site.wells().stream().map(site::screenOf).toList(),
                        site.grid().map(),
                        plumeAxis(site)),
                Product.chain(
                        site.chemical().constants(site.temperature()),
                        site.daughters(),
                        site.temperature(),
                        site.sources()),
                CellFactors.NONE);
        return site.factors().isUniform() ? uniform : uniform.withFields(site.factors());
    }

    /** It starts at the source that is furthest up the flow. */
    static Landmarks.PlumeAxis plumeAxis(Site site) {
        Landmarks.PlumeAxis throughOrigin = new Landmarks.PlumeAxis(0, 0, site.flowAngle());
        return site.sources().stream()
                .map(source -> new Footprint(site, source.zone()))
                .map(box -> new Landmarks.PlumeAxis(box.centre(0), box.centre(1), site.flowAngle()))
                .min(Comparator.comparingDouble(axis -> throughOrigin.distanceAlong(axis.x(), axis.y())))
                .orElse(throughOrigin);
    }

    /** In the order that {@link SiteMesh} states. */
    private static List<Rock> rocks(Site site) {
        List<Rock> rocks = new ArrayList<>();
        for (Soil soil : site.soils()) {
            double[] dispersivities = site.dispersivities(soil);
            rocks.add(rock(site, soil, soil.name())
                    .with(Property.DISPERSIVITY, dispersivities[0])
                    .with(Property.DISPERSIVITY_TRANSVERSE, dispersivities[1])
                    .with(Property.DISPERSIVITY_VERTICAL, dispersivities[2]));
        }
        site.soils()
                .forEach(soil ->
                        rocks.add(rock(site, soil, soil.name() + " (side)").with(Property.TORTUOSITY, SEALED)));
        if (site.groundwater().waterTable()) {
            Curve<PermeabilityLaw> stillWater =
                    Curve.of(PermeabilityLaw.LINEAR, 2 * RegionalState.WATER_IN_AIR, 0, 1, 0.5);
            rocks.add(rock(site, site.soils().get(0), "(air)")
                    .withCurves(stillWater, Curve.of(CapillaryLaw.NONE))
                    .with(Property.POROSITY, 1)
                    .with(Property.TORTUOSITY, 1));
        }
        return rocks;
    }

    private static Rock rock(Site site, Soil soil, String name) {
        double permeability = new WaterColumn().permeability(soil.conductivity(), site.temperature());
        return new Rock(name, soil.relativePermeability(), soil.capillary())
                .with(Property.DENSITY, soil.grainDensity())
                .with(Property.POROSITY, soil.porosity())
                .with(Property.PERMEABILITY_X, permeability)
                .with(Property.PERMEABILITY_Y, permeability)
                .with(Property.PERMEABILITY_Z, permeability * soil.verticalRatio())
                .with(Property.FOC, soil.foc());
    }
}
