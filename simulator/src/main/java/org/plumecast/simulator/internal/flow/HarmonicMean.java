package org.plumecast.simulator.internal.flow;

/** The mean of two conductances in series. The element nearer the face has the larger share, and the lesser say. */
final class HarmonicMean {
    private HarmonicMean() {}

    /** 1 / mean = (1 - firstShare) / first + firstShare / second. */
    static double of(double firstShare, double first, double second) {
        if (firstShare == 0 || firstShare == 1) {
            return firstShare == 0 ? first : second;
        }
        return first > 0 && second > 0 ? first * second / (firstShare * first + (1 - firstShare) * second) : 0;
    }

    /** The derivative of such a mean by one of its arguments, given the other element's share. */
    static double slope(double otherShare, double mean, double own) {
        if (otherShare == 0 || otherShare == 1) {
            return otherShare;
        }
        double ratio = mean > 0 ? mean / own : 0;
        return otherShare * ratio * ratio;
    }
}
