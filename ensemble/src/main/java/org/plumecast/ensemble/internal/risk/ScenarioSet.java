package org.plumecast.ensemble.internal.risk;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.run.Scenario;

/**
 * The scenarios of a forecast, with what it takes to judge them.
 *
 * @param goals by the name of an output; each has one
 * @param past the observations that a calibration fits
 */
public record ScenarioSet(List<Scenario> scenarios, Map<String, Goal> goals, List<PastValue> past) {
    public static final ScenarioSet NONE = new ScenarioSet(List.of(), Map.of(), List.of());

    /** Which way a remedy should move an output. */
    public enum Better {
        BELOW,
        ABOVE
    }

    /**
     * What a remedy aims at in one output.
     *
     * @param better null where neither way is, as for a head
     * @param earliest for an output that is a time, the first that it looks at, in its unit; else NaN
     * @param latest likewise, the last
     */
    public record Goal(@Nullable Better better, double earliest, double latest) {}

    /**
     * An observed value.
     *
     * @param time s; null for a reduced output
     * @param error its standard deviation, in the output's unit
     */
    public record PastValue(String output, @Nullable Double time, double error) {}
}
