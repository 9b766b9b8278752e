package org.plumecast.simulator.internal.deck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Convergence;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.model.Schedule.Interpolation;
import org.plumecast.simulator.internal.model.StepSizes;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.model.Weighting.FaceMobility;
import org.plumecast.simulator.internal.model.Weighting.FacePermeability;

/** The block PARAM. */
final class ParameterBlock {
    static final int ITERATION_LINES = 1;
    static final int ECHO = 7;
    static final int PRODUCTION = 9;
    static final int CONDUCTIVITY = 10;
    static final int WEIGHTING = 11;
    static final int INTERPOLATION = 12;
    static final int DOUBLING = 16;
    static final int DENSITY = 18;
    static final int WITHOUT_VOC = 19;
    /** By the value of MOP(12). */
    static final List<Interpolation> INTERPOLATIONS =
            List.of(Interpolation.LINEAR, Interpolation.STEP, Interpolation.EXACT_STEP);
    /** Added to KDATA for a printout after each iteration. */
    static final int EACH_ITERATION = 10;

    /** Of a vapour in air, m2/s. Hydrogen's is a tenth of this. */
    static final double LARGEST_LIKELY_DIFFUSIVITY = 1e-3;

    private static final int HEAT_LOSS = 15;
    private static final Map<Integer, Integer> LARGEST_OPTION =
            Map.of(PRODUCTION, 1, CONDUCTIVITY, 1, WEIGHTING, 4, INTERPOLATION, 2, WITHOUT_VOC, 1);
    private static final List<Integer> FORTRAN_OPTIONS = List.of(2, 3, 4, 5, 6, 14, 17, 21);
    private static final List<Integer> UNDEFINED_OPTIONS = List.of(8, 13, 20, 22, 23, 24);
    private static final double DEFAULT_DIFFUSION_EXPONENT = 1.8;
    private static final double DEFAULT_CUT = 4;

    private final Line first;
    private final Line second;
    private final List<Double> firstSteps;
    private final Line third;
    private final Line fourth;
    private final int[] options = new int[Field.MOP.count + 1];

    ParameterBlock(Lines lines) {
        first = lines.record(Field.NOITE);
        second = lines.record(Field.TSTART);
        firstSteps = readSteps(lines);
        third = lines.record(Field.RE1);
        fourth = lines.record(Field.DEP);
        for (int i = 1; i < options.length; i++) {
            int value = first.integer(Field.MOP, i - 1);
            int largest = LARGEST_OPTION.getOrDefault(i, value);
            options[i] =
                    first.require(value <= largest, Field.MOP, i - 1, "must lie between 0 and " + largest) ? value : 0;
        }
    }

    private List<Double> readSteps(Lines lines) {
        double length = second.real(Field.DELTEN);
        if (length >= 0) {
            second.require(length > 0, Field.DELTEN, "must be the length of the first step, or -NDLT");
            return List.of(length);
        }
        if (!second.require(
                length == Math.rint(length) && length > -1e5,
                Field.DELTEN,
                "a negative value counts the records of step lengths, and must be whole, with its decimal point")) {
            lines.next();
            return List.of(1.0);
        }
        List<Double> steps = new ArrayList<>();
        for (Lines.Entry entry : lines.list(Field.DLT, (int) -length * Field.DLT.count, "")) {
            entry.require(entry.value() > 0 || (entry.value() == 0 && entry.index() > 0), "must be above zero");
            if (entry.value() > 0) {
                // A gap in the list repeats the last length before it.
                double before = steps.isEmpty() ? entry.value() : steps.get(steps.size() - 1);
                steps.addAll(Collections.nCopies(entry.index() - steps.size(), before));
                steps.add(entry.value());
            }
        }
        return steps;
    }

    /** The record of default initial conditions. */
    Line defaultState() {
        return fourth;
    }

    boolean statesLackVoc() {
        return options[WITHOUT_VOC] == 1;
    }

    Interpolation interpolation() {
        return INTERPOLATIONS.get(options[INTERPOLATION]);
    }

    double scale() {
        return second.positiveOr(1, Field.SCALE);
    }

    /** Names the fields that are set and change nothing here. */
    void noteIdleFields(Remarks remarks) {
        List<String> idle = new ArrayList<>();
        FORTRAN_OPTIONS.stream().filter(i -> options[i] != 0).forEach(i -> idle.add(Field.MOP.label(i - 1)));
        Stream.of(Field.U, Field.DFAC)
                .filter(field -> third.real(field) != 0)
                .forEach(field -> idle.add(field.label()));
        if (!idle.isEmpty()) {
            remarks.note("No effect, since they only tuned or traced the Fortran: " + String.join(", ", idle));
        }
        for (int i : UNDEFINED_OPTIONS) {
            if (options[i] != 0) {
                first.warn(Field.MOP, i - 1, "T2VOC defines no such option, and it has no effect");
            }
        }
    }

    Physics physics(Equations equations, boolean accurateTransport) {
        if (options[HEAT_LOSS] != 0 && equations.isothermal()) {
            first.warn(Field.MOP, HEAT_LOSS - 1, "has no effect in an isothermal run");
        } else if (options[HEAT_LOSS] != 0) {
            first.refuse(
                    Field.MOP,
                    HEAT_LOSS - 1,
                    "TOUGH2's heat exchange with confining beds is not supported; set 0, and mesh the beds if they matter");
        }
        if (first.real(Field.DIFF0) > LARGEST_LIKELY_DIFFUSIVITY) {
            first.warn(Field.DIFF0, "that of water vapour is 2.13E-5 m2/s; is this in cm2/s?");
        }
        double share = third.positiveOr(1, Field.WUP);
        third.require(share <= 1, Field.WUP, "must lie between 0 and 1");
        return new Physics(
                equations.isothermal(),
                second.real(Field.GF),
                first.notNegative(Field.DIFF0),
                first.positiveOr(DEFAULT_DIFFUSION_EXPONENT, Field.TEXP),
                options[CONDUCTIVITY] == 1,
                options[PRODUCTION] == 1,
                weighting(options[WEIGHTING], share, options[DENSITY] > 0),
                accurateTransport);
    }

    /** @param option the value of MOP(11) */
    static Weighting weighting(int option, double share, boolean meanDensity) {
        FaceMobility mobility =
                option == 4 ? FaceMobility.HARMONIC : option % 2 == 1 ? FaceMobility.MEAN : FaceMobility.UPSTREAM;
        return new Weighting(
                mobility, option < 2 ? FacePermeability.UPSTREAM : FacePermeability.HARMONIC, share, meanDensity);
    }

    Convergence convergence() {
        int updates = first.atLeast(0, Field.NOITE);
        double weight = third.positiveOr(Convergence.DEFAULT.updateWeight(), Field.WNR);
        third.require(weight <= 1, Field.WNR, "must lie between 0 and 1");
        double tolerance = third.positiveOr(Convergence.DEFAULT.tolerance(), Field.RE1);
        third.require(tolerance < 1, Field.RE1, "must be below 1");
        return new Convergence(
                updates == 0 ? Convergence.DEFAULT.maxUpdates() : updates,
                tolerance,
                third.positiveOr(Convergence.DEFAULT.floor(), Field.RE2),
                weight);
    }

    /** @param restart the clock of a {@code +++} record, if it is to be continued */
    Timing timing(TimesBlock times, @Nullable Clock restart) {
        Clock start = restart != null ? restart : new Clock(second.real(Field.TSTART), 0, 0);
        double given = second.real(Field.TIMAX);
        double end = given == 0 ? Double.POSITIVE_INFINITY : given;
        if (end <= start.time()) {
            second.refuse(
                    Field.TIMAX,
                    "the run would end at " + FortranNumber.brief(end) + " s, and starts at "
                            + FortranNumber.brief(start.time()) + " s"
                            + (restart == null
                                    ? ""
                                    : ", the time of the +++ record; raise TIMAX, or start at TSTART with --reset-clock"));
        }
        double cut = second.positiveOr(DEFAULT_CUT, Field.REDLT);
        second.require(cut > 1, Field.REDLT, "must be above 1");
        int steps = first.atLeast(0, Field.MCYC);
        int seconds = first.atLeast(0, Field.MSEC);
        return new Timing(
                start,
                end,
                steps == 0 ? Integer.MAX_VALUE : steps,
                seconds == 0 ? Double.POSITIVE_INFINITY : seconds,
                times.times(),
                new StepSizes(
                        firstSteps,
                        second.positiveOr(Double.POSITIVE_INFINITY, Field.DELTMX),
                        times.maxStepAfter(),
                        cut,
                        options[DOUBLING]));
    }

    Printout printout(ElementIndex elements, boolean version, Printout.Series series) {
        int amount = first.integer(Field.KDATA);
        int detail = Math.max(1, Math.min(3, amount % EACH_ITERATION));
        boolean eachIteration = amount / EACH_ITERATION == 1;
        if (amount < 0 || amount % EACH_ITERATION > 3 || amount >= 2 * EACH_ITERATION) {
            first.warn(
                    Field.KDATA,
                    "T2VOC knows 0 to 3 and 10 to 13, so " + amount + " is taken as "
                            + (detail + (eachIteration ? EACH_ITERATION : 0)) + "; it changes only what is printed");
        }
        return new Printout(
                detail,
                eachIteration,
                Math.max(1, first.atLeast(0, Field.MCYPR)),
                options[ITERATION_LINES] != 0,
                options[ECHO] != 0,
                version,
                second.has(Field.ELST, 0) ? elements.findOrWarn(second, Field.ELST) : -1,
                series);
    }
}
