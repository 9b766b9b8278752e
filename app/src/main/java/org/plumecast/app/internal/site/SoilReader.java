package org.plumecast.app.internal.site;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.site.SiteValues.Part;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.rock.SaturationLaw;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.site.Texture;
import org.plumecast.simulator.internal.site.Zone;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads one soil. */
final class SoilReader {
    private static final double GRAIN_DENSITY = 2650;
    private static final int MOST_CORNERS = 1000;

    /** A relative permeability with any of these is Stone's, which holds NAPL back; else it is Parker's. */
    private static final List<String> OF_STONE = List.of("swr", "snr", "sgr");

    private SoilReader() {}

    static Soil read(Part soil, boolean first, boolean waterTable) {
        Optional<Double> conductivity = soil.requiredNumber("conductivity", "m/s", Kind.POSITIVE);
        Optional<Double> porosity = soil.requiredNumber("porosity", "", Kind.SHARE);
        double ratio = soil.number("vertical_ratio", "", Kind.POSITIVE).orElse(1.0);
        double foc = soil.number("foc", "", Kind.FRACTION).orElse(0.0);
        double grains = soil.number("grain_density", "kg/m3", Kind.POSITIVE).orElse(GRAIN_DENSITY);
        if (grains < 100) {
            soil.keys()
                    .entry("grain_density")
                    .orElseThrow()
                    .report("a bare number is in kg/m3; write its unit, as in 2.65 g/cm3");
        }
        Soil.Dispersivity dispersivity = soil.optional("dispersivity", given -> dispersivity(soil, given))
                .orElse(Soil.Dispersivity.UNSTATED);
        Optional<Texture> stated = soil.optional("texture", SoilReader::texture);
        Texture texture = stated.orElse(Texture.nearest(conductivity.orElse(1.0)));
        boolean textured = stated.isPresent() || waterTable;
        Curve<CapillaryLaw> capillary = soil.optional("capillary", given -> capillary(soil.inner(given), texture))
                .orElse(textured ? texture.capillary() : Curve.of(CapillaryLaw.NONE));
        Curve<PermeabilityLaw> permeability = soil.optional(
                        "relperm", given -> relperm(soil.inner(given), texture, textured))
                .orElse(textured ? texture.relativePermeability() : Soil.PLAIN_PERMEABILITY);
        Zone zone = zone(soil, first);
        soil.keys().requireSound();
        Entry whole = soil.keys().whole();
        if (stated.isEmpty()
                && waterTable
                && Stream.of("capillary", "relperm")
                        .anyMatch(key -> soil.keys().entry(key).isEmpty())) {
            whole.warn("it has no texture, which the water table needs; that of " + texture.title()
                    + " is taken, as the nearest in conductivity");
        }
        return new Soil(
                whole.key(),
                conductivity.orElseThrow(),
                ratio,
                porosity.orElseThrow(),
                foc,
                grains,
                dispersivity,
                permeability,
                capillary,
                zone);
    }

    private static Texture texture(Entry given) {
        List<String> titles = Stream.of(Texture.values()).map(Texture::title).toList();
        int index = titles.indexOf(given.text().strip().toLowerCase(Locale.ROOT).replaceAll("[-_ ]+", " "));
        return Texture.values()[index >= 0 ? index : titles.indexOf(given.choice(titles))];
    }

    private static Soil.Dispersivity dispersivity(Part soil, Entry given) {
        if (!given.isSection()) {
            throw given.expected("{longitudinal: 10, transverse: 1, vertical: 0.1}");
        }
        Part part = soil.inner(given);

        Soil.Dispersivity read = new Soil.Dispersivity(
                part.number("longitudinal", "m", Kind.NOT_NEGATIVE).orElse(null),
                part.number("transverse", "m", Kind.NOT_NEGATIVE).orElse(null),
                part.number("vertical", "m", Kind.NOT_NEGATIVE).orElse(null));
        part.keys().requireSound();
        return read;
    }

    /** {@code alpha} is van Genuchten's own, between air and water. */
    private static Curve<CapillaryLaw> capillary(Part part, Texture texture) {
        Curve<CapillaryLaw> usual = texture.capillary();
        return overridden(
                part,
                part.number("alpha", "1/m", Kind.POSITIVE)
                        .map(alpha -> Texture.withAlpha(usual, alpha))
                        .orElse(usual));
    }

    private static Curve<PermeabilityLaw> relperm(Part part, Texture texture, boolean textured) {
        boolean parker =
                OF_STONE.stream().allMatch(key -> part.keys().entry(key).isEmpty())
                        && (textured || part.keys().entry("sm").isPresent());
        Curve<PermeabilityLaw> usual = texture.relativePermeability();
        Curve<PermeabilityLaw> stone = Soil.PLAIN_PERMEABILITY;
        if (!parker) {
            part.keys()
                    .entry("sm")
                    .ifPresent(sm -> sm.report("it belongs to Parker's function, and swr, snr and sgr to Stone's"));
        }
        return overridden(
                part,
                parker ? usual : textured ? stone.with(0, usual.parameters().get(0)) : stone);
    }

    private static <L extends SaturationLaw> Curve<L> overridden(Part part, Curve<L> usual) {
        List<String> names = usual.law().parameterNames();
        Curve<L> curve = new Curve<>(
                usual.law(),
                IntStream.range(0, names.size())
                        .mapToObj(i -> part.number(names.get(i), Curve.unitOf(names.get(i)), Kind.NOT_NEGATIVE)
                                .orElse(usual.parameters().get(i)))
                        .toList());
        part.keys().requireSound();
        return curve;
    }

    private static Zone zone(Part soil, boolean first) {
        Optional<Zone> box = soil.optional("box", given -> {
            Refusal.unless(!first, "the first soil fills the grid; put this one after it");
            return SiteValues.box(given);
        });
        List<Zone.Corner> polygon = soil.optional("polygon", given -> {
                    Refusal.unless(!first, "the first soil fills the grid; put this one after it");
                    List<Zone.Corner> corners = given.each(SiteValues::point);
                    Refusal.unless(
                            corners.size() >= 3 && corners.size() <= MOST_CORNERS,
                            "give from 3 to " + MOST_CORNERS + " corners, as in [[0, 0], [50, 0], [0, 50]]");
                    return corners;
                })
                .orElse(List.of());
        if (!first
                && soil.keys().entry("box").isEmpty()
                && soil.keys().entry("polygon").isEmpty()) {
            soil.keys().whole().report("a later soil needs a box or a polygon, or it would take the whole grid");
        }
        Zone spans = box.orElse(Zone.EVERYWHERE);
        return new Zone(spans.x(), spans.y(), spans.z(), polygon);
    }
}
