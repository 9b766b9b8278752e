package org.plumecast.ensemble.internal.output;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Unit;

/** Something that a study reads from each run. */
public sealed interface Output extends Serializable {
    String name();

    Unit unit();

    /** The name of the probe whose readings it is made from. */
    default String series() {
        return name();
    }

    /** Null for a value at each of its series' times. */
    @Nullable
    Reduction reduction();

    /**
     * A quantity against time, or reduced over those times.
     *
     * @param times s, ascending; empty for the end of the run
     * @param species the key of a daughter; null for the parent
     * @param stage the index of the stage to read; null for the last whose clock covers each time
     */
    record Probe(
            String name,
            String quantity,
            Place place,
            Unit unit,
            List<Double> times,
            @Nullable Integer stage,
            @Nullable Reduction reduction,
            @Nullable String species)
            implements Output {
        /** Of the parent. */
        public Probe(
                String name,
                String quantity,
                Place place,
                Unit unit,
                List<Double> times,
                @Nullable Integer stage,
                @Nullable Reduction reduction) {
            this(name, quantity, place, unit, times, stage, reduction, null);
        }
    }

    /** An unreduced probe, given by its name, reduced to one value. */
    record Reduced(String name, String of, Reduction reduction, Unit unit) implements Output {
        @Override
        public String series() {
            return of;
        }
    }

    /**
     * The common logarithm of another output.
     *
     * @param of that output's name, as the study gives it
     * @param argument the unit in which its values are taken
     * @param floor in that unit; smaller values count as this. It is zero where the study gives none
     */
    record Logarithm(
            String name, String of, String series, @Nullable Reduction reduction, Unit argument, double floor)
            implements Output {
        /** Stands for a floor where there is none, so that zero has a logarithm. */
        private static final double LEAST = 1e-30;

        /** In kg/m3: a picogram in a litre. A simulated concentration below it means nothing, but its logarithm weighs much. */
        private static final double LEAST_CONCENTRATION = 1e-12;

        @Override
        public Unit unit() {
            return Unit.si("");
        }

        /** Of a value in SI units. */
        public double apply(double value) {
            return Math.log10(Math.max(floor > 0 ? floor : LEAST, argument.fromSi(value)));
        }

        /** Whether a value in SI units is so small that the study should have given a floor. */
        public boolean needsFloor(double value) {
            return floor == 0
                    && (argument.fromSi(value) < LEAST
                            || (argument.base().equals("kg/m3") && value < LEAST_CONCENTRATION));
        }
    }
}
