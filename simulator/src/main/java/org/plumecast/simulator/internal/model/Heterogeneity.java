package org.plumecast.simulator.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.text.Refusal;

/** What must follow when a model's {@link CellFactors} change. */
final class Heterogeneity {
    private Heterogeneity() {}

    /** Each of a site's side elements gets the factors of the cell that it touches. The air above has none. */
    static CellFactors extendedToSides(CellFactors given, Mesh mesh) {
        int cells = mesh.lattice().size();
        CellFactors extended = given;
        for (CellFactors.Property property : CellFactors.Property.values()) {
            if (given.varies(property)) {
                double[] all = new double[mesh.elements().size()];
                Arrays.setAll(all, element -> element < cells ? given.of(property, element) : 1);
                for (Connection face : mesh.connections()) {
                    if (face.second() >= cells && face.axis() != 2) {
                        all[face.second()] = all[face.first()];
                    }
                }
                extended = extended.with(property, all);
            }
        }
        return extended;
    }

    /** The sources that were made for one set of factors, as they would have been made for another. */
    static List<Source> following(List<Source> sources, CellFactors before, CellFactors after) {
        List<Source> changed = new ArrayList<>(sources.size());
        while (changed.size() < sources.size()) {
            Source source = sources.get(changed.size());
            if (source instanceof Source.Pump) {
                List<Source.Pump> well = sources.subList(changed.size(), sources.size()).stream()
                        .takeWhile(each ->
                                each instanceof Source.Pump && each.name().equals(source.name()))
                        .map(Source.Pump.class::cast)
                        .toList();
                changed.addAll(
                        shared(well, element -> ratio(CellFactors.Property.PERMEABILITY, element, before, after)));
            } else if (source instanceof Source.Placement placement) {
                changed.add(
                        placement.inPoresTimes(ratio(CellFactors.Property.POROSITY, source.element(), before, after)));
            } else {
                changed.add(source);
            }
        }
        return changed;
    }

    private static double ratio(CellFactors.Property property, int element, CellFactors before, CellFactors after) {
        return after.of(property, element) / before.of(property, element);
    }

    /** The columns around a well share its rate in proportion to their transmissivity, and the total stays. */
    private static List<Source.Pump> shared(List<Source.Pump> well, IntToDoubleFunction gain) {
        double[] ofColumn = new double[well.size()];
        double rateBefore = 0;
        double rateAfter = 0;
        for (int bottom = 0; bottom < well.size(); bottom += well.get(bottom).layersAbove() + 1) {
            List<Source.Pump> column =
                    well.subList(bottom, bottom + well.get(bottom).layersAbove() + 1);
            double ratio = column.stream()
                            .mapToDouble(layer -> layer.productivity() * gain.applyAsDouble(layer.element()))
                            .sum()
                    / column.stream().mapToDouble(Source.Pump::productivity).sum();
            Arrays.fill(ofColumn, bottom, bottom + column.size(), ratio);
            double rate = well.get(bottom).rate().values().stream()
                    .mapToDouble(Math::abs)
                    .sum();
            rateBefore += rate;
            rateAfter += rate * ratio;
        }
        double toSameTotal = rateAfter > 0 ? rateBefore / rateAfter : 1;
        return IntStream.range(0, well.size())
                .mapToObj(i -> {
                    Source.Pump layer = well.get(i);
                    return new Source.Pump(
                            layer.name(),
                            layer.element(),
                            layer.rate().times(ofColumn[i] * toSameTotal),
                            layer.productivity() * gain.applyAsDouble(layer.element()),
                            layer.layersAbove());
                })
                .toList();
    }

    /** @throws Refusal at the first element that its factors make impossible */
    static void requirePossible(Model model) {
        int elements = model.mesh().elements().size();
        for (CellFactors.Property property : CellFactors.Property.values()) {
            int count = model.fields().count(property);
            if (count != 0 && count != elements) {
                throw new Refusal(
                        "there are " + count + " factors on " + property.label() + " for " + elements + " elements");
            }
            for (int element = 0; element < count; element++) {
                double factor = model.fields().of(property, element);
                if (!(factor > 0 && Double.isFinite(factor))) {
                    throw refusal(model, property, element, "is not a number above zero");
                }
                if (property == CellFactors.Property.POROSITY && factor != 1 && model.initialPorosity(element) >= 1) {
                    throw refusal(model, property, element, "takes it to 1 or more");
                }
                if (property == CellFactors.Property.FOC && model.organicCarbon(element) > 1) {
                    throw refusal(model, property, element, "takes it above 1");
                }
            }
        }
    }

    private static Refusal refusal(Model model, CellFactors.Property property, int element, String fault) {
        return new Refusal(String.format(
                Locale.ROOT,
                "the factor of %.4g on the %s of element \"%s\" %s",
                model.fields().of(property, element),
                property.label(),
                model.mesh().elements().get(element).name(),
                fault));
    }
}
