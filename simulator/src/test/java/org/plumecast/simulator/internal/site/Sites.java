package org.plumecast.simulator.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Outcome;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Simulation;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.solve.WellReading;

/** Sites for tests, and the closed forms that they are held against. */
public final class Sites {
    public static final double DAY = 86_400;
    public static final double YEAR = 365.25 * DAY;
    public static final double NEVER = Double.POSITIVE_INFINITY;

    public double end = 10 * YEAR;
    public List<Double> printTimes = List.of();
    public Contaminant chemical = chemical("benzene", NEVER);
    public List<List<Double>> faces = List.of(axis(-55, 545, 60), axis(-155, 155, 31), axis(0, 10, 1));
    public MapFrame map = MapFrame.IDENTITY;
    public List<Soil> soils = List.of(sand(10, 1, 0.1));
    public Groundwater groundwater = new Groundwater(20, 0.003, 0, 0, false);
    public final List<Release> sources = new ArrayList<>();
    public final List<SiteWell> wells = new ArrayList<>();
    public final List<Product> daughters = new ArrayList<>();

    public static Contaminant chemical(String name, double halfLife) {
        return new Contaminant(name, ChemicalLibrary.find(name).chemical(), Map.of(), halfLife, null);
    }

    /** Under the usual gradient its pore velocity is 0.1 m/d. */
    public static Soil sand(double longitudinal, double transverse, double vertical) {
        return new Soil(
                "sand",
                10 / DAY,
                1,
                0.3,
                0,
                2650,
                new Soil.Dispersivity(longitudinal, transverse, vertical),
                Soil.PLAIN_PERMEABILITY,
                Curve.of(CapillaryLaw.NONE),
                Zone.EVERYWHERE);
    }

    public static Soil soil(Texture texture, double metresPerDay, Zone zone) {
        return new Soil(
                texture.title(),
                metresPerDay / DAY,
                0.3,
                0.35,
                0.001,
                2650,
                new Soil.Dispersivity(3.0, 0.3, 0.03),
                texture.relativePermeability(),
                texture.capillary(),
                zone);
    }

    public static List<Double> axis(double from, double to, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToObj(i -> from + (to - from) * i / cells)
                .toList();
    }

    public static Zone box(double x1, double x2, double y1, double y2, Span z) {
        return new Zone(new Span(x1, x2), new Span(y1, y2), z, List.of());
    }

    public Sites source(Release.Form form, double amount, Zone box) {
        sources.add(new Release("source" + sources.size(), box, form, amount, 0, NEVER, NEVER));
        return this;
    }

    public Sites well(double x, double y, Span screen) {
        wells.add(new SiteWell("MW-" + wells.size(), new Zone.Corner(x, y), screen, 0, 0, NEVER));
        return this;
    }

    public Sites daughter(String name, double halfLife) {
        daughters.add(new Product(name, chemical(name, halfLife), null));
        return this;
    }

    public Site site() {
        return new Site(
                "",
                end,
                printTimes,
                15,
                chemical,
                new SiteGrid(faces, map),
                soils,
                groundwater,
                sources,
                wells,
                daughters);
    }

    /** A site that has been run, with its last state still readable. */
    public record Run(Model model, Outcome outcome, Snapshot last, double lowest, double highest) {
        public double inWell(int well, Quantity quantity) {
            return new WellReading(model, model.landmarks().wells().get(well), quantity).read(last);
        }

        public Run daughter(int index) {
            return new Run(model, outcome, last.daughter(index), Double.NaN, Double.NaN);
        }

        /** Summed over the sources of one name. */
        public double delivered(String name) {
            return IntStream.range(0, model.sources().size())
                    .filter(i -> model.sources().get(i).name().equals(name))
                    .mapToDouble(i -> last.cumulative(Component.VOC, i))
                    .sum();
        }

        public double total(Quantity quantity) {
            return IntStream.range(0, model.mesh().countActive())
                    .mapToDouble(i -> last.value(quantity, i))
                    .sum();
        }
    }

    public Run run() {
        return run(SiteModel.of(site()));
    }

    /** It notes the lowest and highest concentration of any cell after any step. */
    public static Run run(Model model) {
        return run(model, new Simulation(model));
    }

    public static Run run(Model model, Simulation simulation) {
        List<Snapshot> last = new ArrayList<>();
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        int active = model.mesh().countActive();
        Outcome outcome = simulation.run(new Observer() {
            @Override
            public void stepped(Snapshot snapshot, double length, int iterations, boolean printTime) {
                IntStream.range(0, active).forEach(i -> seen.accept(snapshot.value(Quantity.CVOCAQ, i)));
            }

            @Override
            public void ended(Snapshot snapshot) {
                last.add(snapshot);
            }
        });
        assertEquals(Outcome.Ending.REACHED_END, outcome.ending(), outcome.explanation());
        return new Run(model, outcome, last.get(0), seen.getMin(), seen.getMax());
    }

    /**
     * Wexler's (1992) plume in the usual sand, from 1e-8 kg/s at a point, in kg/m3.
     *
     * @param vertical the share of a slug that is in each m of depth at the point, for the slug's age
     */
    public static double pointPlume(double along, double across, double time, DoubleUnaryOperator vertical) {
        double speed = 0.1 / DAY;
        int pieces = 2000;
        double sum = 0;
        for (int i = 0; i < pieces; i++) {
            double age = (i + 0.5) * time / pieces;
            double way = speed * age;
            sum += Math.exp(-Math.pow(along - way, 2) / (40 * way) - across * across / (4 * way))
                    / (4 * Math.PI * way * Math.sqrt(10))
                    * vertical.applyAsDouble(way);
        }
        return 1e-8 / 0.3 * sum * time / pieces;
    }

    /** That plume in a layer of 10 m, from a square source of this side at the origin, with the flow at an angle. */
    public static double boxPlume(
            double x, double y, double degrees, double side, double time, DoubleUnaryOperator vertical) {
        MapFrame flow = new MapFrame(0, 0, degrees);
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                double[] at = flow.toGrid(x - side * (i - 1.5) / 4, y - side * (j - 1.5) / 4);
                sum += pointPlume(at[0], at[1], time, vertical) / 16;
            }
        }
        return sum;
    }
}
