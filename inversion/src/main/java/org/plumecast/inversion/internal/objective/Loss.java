package org.plumecast.inversion.internal.objective;

/** What a weighted residual y costs; in a study, {@code objective}. All but L1 approach y^2 near zero. */
public enum Loss {
    LEAST_SQUARES(1, 1, 1),
    HUBER(0.932585, 0.95, 0.821375),
    CAUCHY(0.661928, 0.857052, 0.484256),
    L1(Math.sqrt(2 / Math.PI), 2 / Math.PI, Math.sqrt(0.5 / Math.PI));

    /** Where Huber's loss turns linear. It gives up 5 % of the precision of least squares on normal errors. */
    private static final double KNEE = 1.345;

    /** Keeps the weight of a residual that L1 has driven to zero finite. */
    private static final double SMALLEST = 1e-4;

    private final double mean;
    private final double efficiency;
    private final double stiffness;

    Loss(double mean, double efficiency, double stiffness) {
        this.stiffness = stiffness;
        this.mean = mean;
        this.efficiency = efficiency;
    }

    public double of(double y) {
        double size = Math.abs(y);
        return switch (this) {
            case LEAST_SQUARES -> y * y;
            case HUBER -> size <= KNEE ? y * y : KNEE * (2 * size - KNEE);
            case CAUCHY -> 2 * Math.log1p(y * y / 2);
            case L1 -> size;
        };
    }

    /** The slope of the loss over that of y^2. */
    double weight(double y) {
        return switch (this) {
            case LEAST_SQUARES -> 1;
            case HUBER -> Math.min(1, KNEE / Math.abs(y));
            case CAUCHY -> 1 / (1 + y * y / 2);
            case L1 -> 0.5 / Math.max(Math.abs(y), SMALLEST);
        };
    }

    /** The mean loss of a standard normal residual. */
    public double mean() {
        return mean;
    }

    /** The variance of a least-squares estimate over that of this one, on normal errors. */
    public double efficiency() {
        return efficiency;
    }

    /** Its mean curvature on normal errors, over that of y^2. With this weight on ln(variance), a fit stays unbiased. */
    public double stiffness() {
        return stiffness;
    }
}
