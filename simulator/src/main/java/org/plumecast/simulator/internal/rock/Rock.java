package org.plumecast.simulator.internal.rock;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A rock or soil type. */
public record Rock(
        String name, List<Double> values, Curve<PermeabilityLaw> relativePermeability, Curve<CapillaryLaw> capillary)
        implements Serializable {
    /** J/(kg K). A rock with a larger specific heat marks a boundary, and is left out of balances. */
    private static final double BOUNDARY_SPECIFIC_HEAT = 1e4;

    /** The order of {@link #values}. */
    public enum Property {
        DENSITY("kg/m3"),
        POROSITY(""),
        PERMEABILITY_X("m2"),
        PERMEABILITY_Y("m2"),
        PERMEABILITY_Z("m2"),
        CONDUCTIVITY_WET("W/(m K)"),
        SPECIFIC_HEAT("J/(kg K)"),
        COMPRESSIBILITY("1/Pa"),
        EXPANSIVITY("1/K"),
        /** Zero means the wet conductivity. */
        CONDUCTIVITY_DRY("W/(m K)"),
        /** Zero means Millington and Quirk's. */
        TORTUOSITY(""),
        KLINKENBERG("Pa"),
        /** The fraction of organic carbon. Zero means the chemical's default. */
        FOC(""),
        /** Longitudinal. T2VOC has none; zero turns it off. */
        DISPERSIVITY("m"),
        /** Across the flow, horizontally. It and the next act only with accurate transport. */
        DISPERSIVITY_TRANSVERSE("m"),
        DISPERSIVITY_VERTICAL("m");

        private final String unit;

        Property(String unit) {
            this.unit = unit;
        }

        public String unit() {
            return unit;
        }

        /** What is wrong with a value of this property, as in "must not be negative". */
        public Optional<String> fault(double value) {
            if (this == POROSITY || this == FOC) {
                return value >= 0 && value <= 1 ? Optional.empty() : Optional.of("must lie between 0 and 1");
            }
            return value >= 0 || this == EXPANSIVITY ? Optional.empty() : Optional.of("must not be negative");
        }
    }

    public Rock {
        values = List.copyOf(values);
    }

    /** Every property is zero. */
    public Rock(String name, Curve<PermeabilityLaw> relativePermeability, Curve<CapillaryLaw> capillary) {
        this(name, Collections.nCopies(Property.values().length, 0.0), relativePermeability, capillary);
    }

    public double get(Property property) {
        return values.get(property.ordinal());
    }

    /** @param axis 0, 1 or 2 */
    public double permeability(int axis) {
        return values.get(Property.PERMEABILITY_X.ordinal() + axis);
    }

    public boolean inBalances() {
        return get(Property.SPECIFIC_HEAT) <= BOUNDARY_SPECIFIC_HEAT;
    }

    public Rock with(Property property, double value) {
        List<Double> changed = new ArrayList<>(values);
        changed.set(property.ordinal(), value);
        return new Rock(name, changed, relativePermeability, capillary);
    }

    public Rock withCurves(Curve<PermeabilityLaw> newPermeability, Curve<CapillaryLaw> newCapillary) {
        return new Rock(name, values, newPermeability, newCapillary);
    }
}
