package org.plumecast.simulator.internal.math;

/** The account of one component in a model: what there was at first, and what has come and gone since, in kg. */
public final class MassTally {
    private final double initial;
    private double gained;
    private double lost;
    private double decayed;

    public MassTally(double initial) {
        this.initial = initial;
    }

    public MassTally copy() {
        MassTally copy = new MassTally(initial);
        copy.gained = gained;
        copy.lost = lost;
        copy.decayed = decayed;
        return copy;
    }

    /** Enters a mass that came in, or a negative one that left. */
    public void enter(double mass) {
        if (mass > 0) {
            gained += mass;
        } else {
            lost -= mass;
        }
    }

    public void enterDecay(double mass) {
        decayed += mass;
    }

    public double decayed() {
        return decayed;
    }

    /**
     * By how much the mass in place misses the account, relative to all of it that there has been.
     *
     * @param least kg; the error is compared with no less
     */
    public double relativeError(double inPlace, double least) {
        double error = inPlace - initial - gained + lost + decayed;
        return error == 0 ? 0 : Math.abs(error) / Math.max(least, initial + gained);
    }
}
