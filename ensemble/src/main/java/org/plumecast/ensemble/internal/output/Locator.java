package org.plumecast.ensemble.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.deck.ElementNames;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/** Finds the places that an output names in a model. Each method throws a {@link Refusal} where there is none. */
public final class Locator {
    private Locator() {}

    static int element(Model model, String name) {
        return named(model.mesh().elements().stream().map(Element::name).toList(), "element", name)[0];
    }

    /** A site's source may have none, as a well that does not pump. */
    static int[] sources(Model model, String name) {
        List<String> names = model.sources().stream().map(Source::name).toList();
        if (!model.landmarks().ofSite()) {
            return named(names, "source", name);
        }
        List<String> known = Stream.concat(
                        names.stream(), model.landmarks().wells().stream().map(Landmarks.Screen::name))
                .distinct()
                .toList();
        Refusal.unless(known.contains(name), Suggestion.unknown("source or well", name, known));
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(name))
                .toArray();
    }

    static Landmarks.Screen well(Model model, String name) {
        Refusal.unless(
                model.landmarks().ofSite(),
                "only a site has wells; in a deck, give the screen's \"elements\" or \"at\"");
        List<Landmarks.Screen> wells = model.landmarks().wells();
        return wells.stream()
                .filter(well -> well.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(Suggestion.unknown(
                        "well", name, wells.stream().map(Landmarks.Screen::name).toList())));
    }

    static Lattice lattice(Model model, String what) {
        try {
            return model.mesh().lattice();
        } catch (Refusal noGrid) {
            throw new Refusal(what + " needs element centres on a rectilinear grid, but " + noGrid.reason());
        }
    }

    /** The active element that holds a point. Along an axis of a deck with one cell, any coordinate will do. */
    public static int holding(Model model, Place.Point point) {
        Lattice lattice;
        try {
            lattice = model.mesh().lattice();
        } catch (Refusal noGrid) {
            return nearest(model, point);
        }
        double[] plan = model.landmarks().map().toGrid(point.x(), point.y());
        double[] at = {plan[0], plan[1], point.z()};
        for (int axis = 0; axis < at.length; axis++) {
            if ((lattice.count(axis) > 1 || model.landmarks().ofSite()) && !lattice.spans(axis, at[axis])) {
                throw outside("its active cells", axis, lattice.face(axis, 0), lattice.face(axis, lattice.count(axis)));
            }
        }
        int element = lattice.elementIn(
                lattice.cell(lattice.indexAt(0, at[0]), lattice.indexAt(1, at[1]), lattice.indexAt(2, at[2])));
        Refusal.unless(element != Lattice.NONE, "the point lies in a gap of the mesh, or in a boundary element");
        return element;
    }

    private static Refusal outside(String what, int axis, double low, double high) {
        return new Refusal(String.format(
                Locale.ROOT,
                "the point lies outside the mesh: %s run from %s = %s to %s m",
                what,
                "xyz".charAt(axis),
                (float) low,
                (float) high));
    }

    /** The active elements of a rock, or with no rock named all that count in the balances. */
    public static int[] region(Model model, @Nullable String rock) {
        IntStream active = IntStream.range(0, model.mesh().countActive());
        if (rock == null) {
            return active.filter(model::inBalances).toArray();
        }
        List<String> rocks =
                model.rocks().stream().map(each -> each.name().strip()).toList();
        Refusal.unless(rocks.contains(rock.strip()), Suggestion.unknown("rock", rock, rocks));
        return active.filter(i -> model.rockOf(i).name().strip().equals(rock.strip()))
                .toArray();
    }

    /** On a mesh that is no grid, that whose centre is nearest. An axis along which the mesh does not extend is left out. */
    private static int nearest(Model model, Place.Point point) {
        List<Element> active = model.mesh().elements().subList(0, model.mesh().countActive());

        List<ToDoubleFunction<Element>> axes = List.of(Element::x, Element::y, Element::z);
        double[] wanted = {point.x(), point.y(), point.z()};
        double[] squares = new double[active.size()];
        boolean located = active.size() == 1;
        for (int axis = 0; axis < wanted.length; axis++) {
            double[] centres = active.stream().mapToDouble(axes.get(axis)).toArray();
            double low = Arrays.stream(centres).min().orElse(0);
            double high = Arrays.stream(centres).max().orElse(0);
            if (low < high) {
                located = true;

                for (int i = 0; i < squares.length; i++) {
                    squares[i] += (centres[i] - wanted[axis]) * (centres[i] - wanted[axis]);
                }
            }
        }
        Refusal.unless(located, "the mesh has no coordinates; name an element instead");
        int nearest = IntStream.range(0, squares.length)
                .reduce((best, i) -> squares[i] < squares[best] ? i : best)
                .orElseThrow();
        double reach = model.mesh().connections().stream()
                .filter(connection -> connection.first() == nearest || connection.second() == nearest)
                .mapToDouble(connection -> connection.firstDistance() + connection.secondDistance())
                .max()
                .orElse(0);
        Refusal.unless(
                squares[nearest] <= reach * reach,
                "the point lies outside the mesh: it is further from the nearest centre, that of \""
                        + active.get(nearest).name() + "\", than that element's neighbours are");
        return nearest;
    }

    private static int[] named(List<String> names, String kind, String name) {
        String wanted = ElementNames.normalise(name);
        int[] found = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(wanted))
                .toArray();
        if (found.length == 0) {
            throw new Refusal(Suggestion.unknown(kind, name, names));
        }
        return found;
    }
}
