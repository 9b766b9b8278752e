package org.plumecast.ensemble.internal.run;

import java.io.Serializable;
import java.util.List;
import org.plumecast.simulator.internal.diagnosis.RunWarning;

/**
 * What a run cost, and how far it can be trusted.
 *
 * @param massBalanceError relative, of the worst component
 */
public record RunStatistics(
        double seconds, int steps, long iterations, double massBalanceError, List<RunWarning> warnings)
        implements Serializable {
    public static final RunStatistics NONE = new RunStatistics(0, 0, 0, 0);

    public RunStatistics {
        warnings = List.copyOf(warnings);
    }

    public RunStatistics(double seconds, int steps, long iterations, double massBalanceError) {
        this(seconds, steps, iterations, massBalanceError, List.of());
    }
}
