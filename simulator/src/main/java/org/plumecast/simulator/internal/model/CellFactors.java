package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Factors on the properties of the rocks, element by element: how a soil varies from place to place. The arrays are
 * shared between models, and are never written to.
 */
public final class CellFactors implements Serializable {
    /** Of uniform rocks. */
    public static final CellFactors NONE = new CellFactors(new double[Property.values().length][0]);

    private static final long serialVersionUID = 1L;

    /** What may vary within a rock. */
    public enum Property {
        /** In all three directions alike. */
        PERMEABILITY,
        POROSITY,
        FOC;

        /** As a study names it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** By property and element; empty for a property that is uniform. */
    private final double[][] factors;

    private CellFactors(double[][] factors) {
        this.factors = factors;
    }

    public boolean varies(Property property) {
        return factors[property.ordinal()].length > 0;
    }

    public boolean isUniform() {
        return Arrays.stream(Property.values()).noneMatch(this::varies);
    }

    public double of(Property property, int element) {
        return varies(property) ? factors[property.ordinal()][element] : 1;
    }

    /** @param further one for each element of the mesh; they multiply those that are there */
    public CellFactors times(Property property, double[] further) {
        double[][] product = factors.clone();
        product[property.ordinal()] = new double[further.length];
        Arrays.setAll(product[property.ordinal()], element -> of(property, element) * further[element]);
        return new CellFactors(product);
    }

    /** @param all one for each element of the mesh, in place of those that are there; the array is kept */
    CellFactors with(Property property, double[] all) {
        double[][] changed = factors.clone();
        changed[property.ordinal()] = all;
        return new CellFactors(changed);
    }

    public CellFactors without(Property property) {
        return with(property, new double[0]);
    }

    /** How many elements have a factor on a property; none where it is uniform. */
    int count(Property property) {
        return factors[property.ordinal()].length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CellFactors those && Arrays.deepEquals(factors, those.factors);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(factors);
    }
}
