package org.plumecast.ensemble.internal.field;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Rock;

/**
 * A lognormal field as a study states it. It multiplies a property by 10^(sdLog10 Z), with Z standard normal.
 *
 * @param rocks the names of the soils or rocks that it lies in; empty for all
 * @param lengths along the grid's x, y and z, m
 */
public record FieldDefinition(
        String name,
        CellFactors.Property property,
        List<String> rocks,
        double sdLog10,
        Covariance covariance,
        List<Double> lengths,
        List<PointValue> data)
        implements Serializable {
    /**
     * A measurement of the property, which stands for the cell that it was made in.
     *
     * @param value in SI units; for permeability the horizontal one
     * @param sdLog10 its error; zero where it is exact
     */
    public record PointValue(String element, double value, double sdLog10) implements Serializable {}

    public FieldDefinition {
        rocks = List.copyOf(rocks);
        lengths = List.copyOf(lengths);
        data = List.copyOf(data);
    }

    public FieldDefinition conditionedOn(List<PointValue> values) {
        return new FieldDefinition(name, property, rocks, sdLog10, covariance, lengths, values);
    }

    /** Whether both multiply one property in some rock. */
    public boolean overlaps(FieldDefinition other) {
        return property == other.property
                && (rocks.isEmpty() || other.rocks.isEmpty() || !Collections.disjoint(rocks, other.rocks));
    }

    public boolean liesIn(Rock rock) {
        return rocks.isEmpty() || rocks.contains(rock.name().strip());
    }

    /** The value that the field multiplies in an element, which is the median there. */
    public double median(Model model, int element) {
        Rock rock = model.rockOf(element);
        return model.fields().of(property, element)
                * switch (property) {
                    case PERMEABILITY ->
                        rock.permeability(0) > 0
                                ? rock.permeability(0)
                                : Math.max(rock.permeability(1), rock.permeability(2));
                    case POROSITY -> rock.get(Rock.Property.POROSITY);
                    case FOC -> model.inForce(rock, Rock.Property.FOC);
                };
    }
}
