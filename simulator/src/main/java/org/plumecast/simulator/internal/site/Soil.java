package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.rock.SaturationLaw;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;

/**
 * One soil or rock of a site.
 *
 * @param conductivity hydraulic, horizontal, m/s
 * @param verticalRatio of the vertical conductivity to that
 * @param foc the fraction of organic carbon
 * @param grainDensity kg/m3
 */
public record Soil(
        String name,
        double conductivity,
        double verticalRatio,
        double porosity,
        double foc,
        double grainDensity,
        Dispersivity dispersivity,
        Curve<PermeabilityLaw> relativePermeability,
        Curve<CapillaryLaw> capillary,
        Zone zone)
        implements Serializable {
    /** Of a saturated soil with no texture: NAPL that fills under a tenth of its pores stays where it is. */
    public static final Curve<PermeabilityLaw> PLAIN_PERMEABILITY = Curve.of(PermeabilityLaw.STONE, 0.1, 0.1, 0.01, 3);

    /** In m. One that is null is the first soil's, and zero for that soil itself. */
    public record Dispersivity(
            @Nullable Double longitudinal,
            @Nullable Double transverse,
            @Nullable Double vertical) implements Serializable {
        public static final Dispersivity UNSTATED = new Dispersivity(null, null, null);

        /** Longitudinal, transverse and vertical, given the first soil's. */
        double[] inForce(Dispersivity first) {
            return new double[] {
                or(longitudinal, first.longitudinal), or(transverse, first.transverse), or(vertical, first.vertical)
            };
        }

        private static double or(@Nullable Double own, @Nullable Double first) {
            return own != null ? own : first != null ? first : 0;
        }

        private Dispersivity walk(NumberWalk walk, Dispersivity first) {
            double[] now = inForce(first);
            return new Dispersivity(
                    walk.optional("longitudinal", "m", Kind.NOT_NEGATIVE, longitudinal, now[0]),
                    walk.optional("transverse", "m", Kind.NOT_NEGATIVE, transverse, now[1]),
                    walk.optional("vertical", "m", Kind.NOT_NEGATIVE, vertical, now[2]));
        }
    }

    /** Of a chemical with this Koc in m3/kg, where the soil is saturated. */
    public double retardation(double koc) {
        return 1 + (1 - porosity) * grainDensity * koc * foc / porosity;
    }

    Soil walk(NumberWalk walk, Soil first) {
        return new Soil(
                name,
                walk.number("conductivity", "m/s", Kind.POSITIVE, conductivity),
                walk.number("vertical_ratio", "", Kind.POSITIVE, verticalRatio),
                walk.number("porosity", "", Kind.SHARE, porosity),
                walk.number("foc", "", Kind.FRACTION, foc),
                walk.number("grain_density", "kg/m3", Kind.POSITIVE, grainDensity),
                dispersivity.walk(walk.in("dispersivity"), first.dispersivity),
                walk(walk.in("relperm"), relativePermeability),
                walk(walk.in("capillary"), capillary),
                zone.walk(walk));
    }

    private static <L extends SaturationLaw> Curve<L> walk(NumberWalk walk, Curve<L> curve) {
        List<String> names = curve.law().parameterNames();
        return new Curve<>(
                curve.law(),
                IntStream.range(0, names.size())
                        .mapToObj(i -> walk.number(
                                names.get(i),
                                Curve.unitOf(names.get(i)),
                                Kind.NOT_NEGATIVE,
                                curve.parameters().get(i)))
                        .toList());
    }
}
