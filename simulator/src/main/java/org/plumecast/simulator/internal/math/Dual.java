package org.plumecast.simulator.internal.math;

/**
 * A value with its derivatives by the four primary variables of one element. It is overwritten in place, so that the
 * Newton loop allocates nothing. Each {@code set} is the chain rule: the value, then pairs of a partial derivative and
 * the argument that it belongs to.
 */
public final class Dual {
    public double value;
    public double byPressure;
    public double byAir;
    public double byVoc;
    public double byTemperature;

    public void constant(double newValue) {
        set(newValue, 0, 0, 0, 0);
    }

    public void set(double newValue, double pressure, double air, double voc, double temperature) {
        value = newValue;
        byPressure = pressure;
        byAir = air;
        byVoc = voc;
        byTemperature = temperature;
    }

    public void set(double newValue, double a, Dual x) {
        set(newValue, a * x.byPressure, a * x.byAir, a * x.byVoc, a * x.byTemperature);
    }

    public void set(double newValue, double a, Dual x, double b, Dual y) {
        set(
                newValue,
                a * x.byPressure + b * y.byPressure,
                a * x.byAir + b * y.byAir,
                a * x.byVoc + b * y.byVoc,
                a * x.byTemperature + b * y.byTemperature);
    }

    public void set(double newValue, double a, Dual x, double b, Dual y, double c, Dual z) {
        set(
                newValue,
                a * x.byPressure + b * y.byPressure + c * z.byPressure,
                a * x.byAir + b * y.byAir + c * z.byAir,
                a * x.byVoc + b * y.byVoc + c * z.byVoc,
                a * x.byTemperature + b * y.byTemperature + c * z.byTemperature);
    }

    public void copy(Dual other) {
        set(other.value, 1, other);
    }

    public void scale(double factor) {
        set(value * factor, factor, this);
    }

    public void setProduct(Dual x, Dual y) {
        set(x.value * y.value, y.value, x, x.value, y);
    }

    /** Adds a multiple of another, value and derivatives. */
    public void add(double a, Dual x) {
        value += a * x.value;
        addSlopes(a, x);
    }

    public void addProduct(Dual x, Dual y) {
        value += x.value * y.value;
        addSlopes(y.value, x, x.value, y);
    }

    /** Adds to the derivatives alone. */
    public void addSlopes(double a, Dual x) {
        byPressure += a * x.byPressure;
        byAir += a * x.byAir;
        byVoc += a * x.byVoc;
        byTemperature += a * x.byTemperature;
    }

    public void addSlopes(double a, Dual x, double b, Dual y) {
        byPressure += a * x.byPressure + b * y.byPressure;
        byAir += a * x.byAir + b * y.byAir;
        byVoc += a * x.byVoc + b * y.byVoc;
        byTemperature += a * x.byTemperature + b * y.byTemperature;
    }

    /** The first-order change for the four changes of the primary variables that stand from this index on. */
    public double along(double[] changes, int at) {
        return byPressure * changes[at]
                + byAir * changes[at + 1]
                + byVoc * changes[at + 2]
                + byTemperature * changes[at + 3];
    }
}
