package org.plumecast.simulator.internal.rock;

import org.plumecast.simulator.internal.math.Powers;

/**
 * A function of the gas and NAPL saturations with its slopes by them; water takes up the rest. Each operation changes
 * the value in place and takes the slopes along by the chain rule, so that a law reads as its formula.
 */
public final class SaturationDual {
    public double value;
    public double byGas;
    public double byNapl;

    SaturationDual set(double newValue, double slopeByGas, double slopeByNapl) {
        value = newValue;
        byGas = slopeByGas;
        byNapl = slopeByNapl;
        return this;
    }

    SaturationDual constant(double newValue) {
        return set(newValue, 0, 0);
    }

    /** Sets a function of the water saturation alone. */
    SaturationDual ofWater(double newValue, double byWater) {
        return set(newValue, -byWater, -byWater);
    }

    /** Sets an effective saturation, which goes from 0 to 1 between two water saturations and stays there. */
    SaturationDual effectiveWater(double sw, double atZero, double atOne) {
        double perRange = 1 / (atOne - atZero);
        return ofWater((sw - atZero) * perRange, perRange).clamp(0, 1);
    }

    /** The same between two gas saturations. */
    SaturationDual effectiveGas(double sg, double atZero, double atOne) {
        return set((sg - atZero) / (atOne - atZero), 1 / (atOne - atZero), 0).clamp(0, 1);
    }

    /** The same between two NAPL saturations. */
    SaturationDual effectiveNapl(double sn, double atZero, double atOne) {
        return set((sn - atZero) / (atOne - atZero), 0, 1 / (atOne - atZero)).clamp(0, 1);
    }

    /** Sets one less another, which may be this one. */
    SaturationDual complementOf(SaturationDual other) {
        return set(1 - other.value, -other.byGas, -other.byNapl);
    }

    SaturationDual plus(SaturationDual other) {
        return set(value + other.value, byGas + other.byGas, byNapl + other.byNapl);
    }

    SaturationDual times(double factor) {
        return set(value * factor, byGas * factor, byNapl * factor);
    }

    /** Multiplies by another function, given with its slopes. */
    SaturationDual times(double factor, double factorByGas, double factorByNapl) {
        return set(value * factor, byGas * factor + value * factorByGas, byNapl * factor + value * factorByNapl);
    }

    /** Applies a function, given its value and slope at this one's value. */
    SaturationDual chain(double newValue, double slope) {
        return set(newValue, slope * byGas, slope * byNapl);
    }

    SaturationDual clamp(double low, double high) {
        return value <= low ? constant(low) : value >= high ? constant(high) : this;
    }

    SaturationDual atLeast(double low) {
        return value <= low ? constant(low) : this;
    }

    /** Raises a value that is not negative to a power. Zero stays zero. */
    SaturationDual power(double exponent) {
        if (value > 0) {
            double power = Powers.real(value, exponent);
            chain(power, exponent * power / value);
        }
        return this;
    }
}
