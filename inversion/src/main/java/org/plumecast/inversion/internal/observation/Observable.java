package org.plumecast.inversion.internal.observation;

import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Unit;

/**
 * An output that a file may hold measurements of.
 *
 * @param well the name by which a file may know it, beside its own
 * @param place equal for outputs that are read in the same place
 * @param species the key of a daughter, or {@link Analytes#PARENT}
 * @param reduced whether it is one value, observed with an empty time
 * @param simulated whether the model runs through a time, in s
 * @param detectionLimit what {@code ND} stands for, in the output's unit
 */
public record Observable(
        String name,
        @Nullable String well,
        Object place,
        String species,
        Kind kind,
        Unit unit,
        boolean reduced,
        DoublePredicate simulated,
        @Nullable ErrorModel error,
        @Nullable Double detectionLimit) {
    /** What it measures, as far as that decides which rows of a laboratory's file are its own. */
    public enum Kind {
        /** The chemical's concentration. */
        IN_WATER,
        IN_GAS,
        /** Its mass, or a rate of that. */
        AMOUNT,
        HEAD,
        OTHER;

        public static Kind of(String quantity) {
            return switch (quantity) {
                case "CVOCAQ" -> IN_WATER;
                case "CVOCGAS" -> IN_GAS;
                case "HEAD" -> HEAD;
                default -> quantity.contains("VOC") ? AMOUNT : OTHER;
            };
        }

        boolean isOfChemical() {
            return this != HEAD && this != OTHER;
        }
    }
}
