package org.plumecast.simulator.internal.diagnosis;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Rock;

/** A huge grain density is an old way to hold an element's temperature. With sorption it also soaks up the VOC. */
final class HeavyGrains {
    /** kg/m3. No mineral is this dense. */
    private static final double HEAVIEST = 25_000;

    private HeavyGrains() {}

    static Optional<RunWarning> warning(Model model) {
        Chemical chemical = model.chemical();
        if (chemical == null || chemical.get(Chemical.Constant.KOC) == 0) {
            return Optional.empty();
        }
        return IntStream.range(0, model.rocks().size())
                .filter(index -> sorbsAll(model, model.rocks().get(index)) && isActive(model, index))
                .mapToObj(model.rocks()::get)
                .findFirst()
                .map(rock -> new RunWarning(
                        "heavy grains",
                        String.format(
                                Locale.ROOT,
                                "rock %s has a grain density of %.3g kg/m3, and so sorbs all the VOC that reaches it; to"
                                        + " hold a temperature, give it a large SPHT and an ordinary DROK",
                                rock.name().strip(),
                                rock.get(Rock.Property.DENSITY)),
                        true));
    }

    private static boolean sorbsAll(Model model, Rock rock) {
        return rock.get(Rock.Property.DENSITY) > HEAVIEST && model.inForce(rock, Rock.Property.FOC) > 0;
    }

    private static boolean isActive(Model model, int rock) {
        return model.mesh().elements().subList(0, model.mesh().countActive()).stream()
                .anyMatch(element -> element.rock() == rock && element.volume() < Mesh.BOUNDARY_VOLUME);
    }
}
