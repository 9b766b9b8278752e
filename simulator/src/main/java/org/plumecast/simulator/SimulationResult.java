package org.plumecast.simulator;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.plumecast.simulator.internal.deck.ElementNames;
import org.plumecast.simulator.internal.results.RecordedRun;
import org.plumecast.simulator.internal.solve.Outcome;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.text.Suggestion;

/**
 * What a run gave, at the times of its deck's block TIMES and at its end. It is immutable.
 *
 * <p>A quantity is named as its column of {@code elements.csv}: {@code P}, {@code T}, {@code SO}, {@code CVOCAQ} and
 * so on. Units are SI, with temperatures in C.
 */
public final class SimulationResult {
    /** Why a run stopped. */
    public enum Status {
        /** It reached its end time, or had none and reached a steady state. */
        FINISHED,
        /** It took the steps that MCYC allows. */
        STEP_LIMIT,
        /** It took the computing time that MSEC allows. */
        TIME_LIMIT,
        /** It stalled: no step would converge. */
        FAILED
    }

    private final Outcome outcome;
    private final Map<String, Integer> indices = new LinkedHashMap<>();
    private final List<Double> times;
    /** By time, quantity and element. */
    private final List<double[][]> values;

    SimulationResult(Outcome outcome, List<String> elements, TreeMap<Double, double[][]> printouts) {
        this.outcome = outcome;
        elements.forEach(name -> indices.put(name, indices.size()));
        times = List.copyOf(printouts.keySet());
        values = List.copyOf(printouts.values());
    }

    /**
     * Tells why the run stopped.
     *
     * @return the reason
     */
    public Status status() {
        return Status.valueOf(RecordedRun.status(outcome).toUpperCase(Locale.ROOT));
    }

    /**
     * Tells in words why the run stopped.
     *
     * @return a sentence; for a stall it names the element, the equation and a remedy
     */
    public String explanation() {
        return outcome.explanation();
    }

    /**
     * Tells how well mass was conserved.
     *
     * @return the relative error of the worst component
     */
    public double massBalanceError() {
        return outcome.massBalanceError();
    }

    /**
     * Lists the times for which there are values.
     *
     * @return seconds, ascending; the last is where the run stopped
     */
    public List<Double> times() {
        return times;
    }

    /**
     * Reads one value at the end of the run.
     *
     * @param quantity such as {@code "SO"}
     * @param element its name; {@code "AA 01"} and {@code "AA  1"} are the same
     * @return the value
     * @throws IllegalArgumentException if there is no such quantity or element
     */
    public double value(String quantity, String element) {
        return history(quantity, element)[times.size() - 1];
    }

    /**
     * Reads one element through time.
     *
     * @param quantity such as {@code "SO"}
     * @param element its name
     * @return a new array, with a value for each of {@link #times}
     * @throws IllegalArgumentException if there is no such quantity or element
     */
    public double[] history(String quantity, String element) {
        int column = column(quantity);
        Integer index = indices.get(ElementNames.normalise(element));
        if (index == null) {
            throw new IllegalArgumentException(Suggestion.unknown("element", element, indices.keySet()));
        }
        return values.stream().mapToDouble(printout -> printout[column][index]).toArray();
    }

    /**
     * Reads every element at one time.
     *
     * @param quantity such as {@code "SO"}
     * @param time one of {@link #times}
     * @return a new array, in the order of {@link InputDeck#elements}
     * @throws IllegalArgumentException if there is no such quantity or time
     */
    public double[] values(String quantity, double time) {
        int printout = times.indexOf(time);
        if (printout < 0) {
            throw new IllegalArgumentException("there are no values at " + time + " s; see times()");
        }
        return values.get(printout)[column(quantity)].clone();
    }

    private static int column(String quantity) {
        List<String> names =
                Arrays.stream(Quantity.values()).map(Quantity::name).toList();
        if (!names.contains(quantity)) {
            throw new IllegalArgumentException(Suggestion.unknown("quantity", quantity, names));
        }
        return names.indexOf(quantity);
    }
}
