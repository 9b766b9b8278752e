package org.plumecast.simulator.internal.transport;

/**
 * The flux through every face as two rates of water in kg/s, none negative:
 *
 * <pre>flux towards higher coordinates = up X_lower - down X_upper</pre>
 *
 * The first index is that of the grid's direction, and the second the face's slot.
 */
public final class FaceRates {
    public final double[][] up;
    public final double[][] down;

    public FaceRates(TransportGrid grid) {
        up = new double[grid.directions.length][grid.slots];
        down = new double[grid.directions.length][grid.slots];
    }

    private FaceRates(double[][] both) {
        up = both;
        down = both;
    }

    /** With one rate for both ways, as a conductance is. */
    public static FaceRates symmetric(TransportGrid grid) {
        return new FaceRates(new double[grid.directions.length][grid.slots]);
    }
}
