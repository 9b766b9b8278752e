package org.plumecast.ensemble.internal.risk;

import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.sampling.Gaussian;

/** A probability with its 95 % interval. */
record Chance(double probability, double lower, double upper) {
    static final double Z = Gaussian.quantile(0.975);

    /** A failed run may or may not have exceeded, so it counts against the lower end and for the upper. */
    static Chance of(int exceeded, int failed, int runs) {
        return of(exceeded, failed, runs, runs);
    }

    /** The same from sums of weights, in a sample that is worth so many independent runs. */
    static Chance of(double exceeded, double failed, double total, double worth) {
        boolean all = exceeded + failed > (1 - 1e-12) * total;
        double scale = worth / total;
        return new Chance(
                all ? 1 : exceeded / (total - failed),
                exceeded == 0 ? 0 : Math.max(0, wilson(exceeded * scale, worth, -Z)),
                all ? 1 : wilson((exceeded + failed) * scale, worth, Z));
    }

    private static double wilson(double count, double runs, double z) {
        return (count + z * z / 2 + z * Math.sqrt(count * (runs - count) / runs + z * z / 4)) / (runs + z * z);
    }

    Estimate estimate() {
        return new Estimate(probability, lower, upper);
    }

    SummaryEntries entries() {
        return estimate().entries("probability");
    }
}
