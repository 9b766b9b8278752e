package org.plumecast.simulator.internal.rock;

import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each law against its published formula, written out at Sg = 0.2, Sw = 0.5 and Sn = 0.3, and against differences. */
class SaturationFunctionsTest {
    private static final Curve<PermeabilityLaw> MOBILE = Curve.of(PermeabilityLaw.MOBILE);
    private static final Curve<CapillaryLaw> NONE = Curve.of(CapillaryLaw.NONE);

    static Stream<Arguments> permeabilities() {
        double corey = 0.4 / 0.85;
        double coreyGas = pow(1 - corey, 2) * (1 - corey * corey);
        double mualem = sqrt(0.5) * pow(1 - pow(1 - pow(0.5, 1 / 0.4), 0.4), 2);
        double stone = 0.25 / 0.65 * 0.85 / 0.45 * pow(0.65 * 0.5 / 0.9, 2.5);
        double water = pow(1 - pow(4 / 9.0, 2), 0.5);
        double liquid = pow(1 - pow(7 / 9.0, 2), 0.5);
        return Stream.of(
                Arguments.of(Curve.of(PermeabilityLaw.LINEAR, 0.1, 0.05, 0.9, 0.8), 0.2, 0.5, 0),
                Arguments.of(Curve.of(PermeabilityLaw.LINEAR, 0.1, 0.05, 0.9, 0.8, 0.2), 0.2, 0.5, 0.25),
                Arguments.of(Curve.of(PermeabilityLaw.LINEAR, 0.1, 0.05, 0.9, 0.8, 0.2, 0.7), 0.2, 0.5, 0.2),
                Arguments.of(Curve.of(PermeabilityLaw.PICKENS, 2.5), 1, pow(0.5, 2.5), 0),
                Arguments.of(Curve.of(PermeabilityLaw.COREY, 0.1, 0.05), coreyGas, pow(corey, 4), 0),
                Arguments.of(Curve.of(PermeabilityLaw.GRANT, 0.1, 0.05), 1 - pow(corey, 4), pow(corey, 4), 0),
                Arguments.of(MOBILE, 1, 1, 1),
                Arguments.of(Curve.of(PermeabilityLaw.FATT_KLIKOFF, 0.2), pow(0.625, 3), pow(0.375, 3), 0),
                Arguments.of(Curve.of(PermeabilityLaw.VAN_GENUCHTEN, 0.4, 0.1, 0.9), 1 - mualem, mualem, 0),
                Arguments.of(Curve.of(PermeabilityLaw.VAN_GENUCHTEN, 0.4, 0.1, 0.9, 0.05), coreyGas, mualem, 0),
                Arguments.of(
                        Curve.of(PermeabilityLaw.VERMA, 0.1, 0.9, 1.259, -1.7615, 0.5089),
                        1.259 - 1.7615 / 2 + 0.5089 / 4,
                        0.125,
                        0),
                Arguments.of(
                        Curve.of(PermeabilityLaw.STONE, 0.1, 0.05, 0.02, 2.5), pow(0.2, 2.5), pow(4 / 9.0, 2.5), stone),
                Arguments.of(
                        Curve.of(PermeabilityLaw.STONE_COMPLEMENT, 0.1, 0.05, 0.02, 2.5),
                        1 - pow(7 / 9.0, 2.5),
                        pow(4 / 9.0, 2.5),
                        stone),
                Arguments.of(
                        Curve.of(PermeabilityLaw.PARKER, 0.1, 2),
                        sqrt(2 / 9.0) * liquid * liquid,
                        sqrt(4 / 9.0) * pow(1 - water, 2),
                        sqrt(1 / 3.0) * pow(water - liquid, 2)),
                Arguments.of(Curve.of(PermeabilityLaw.FAUST), 0, 0.34 * 0.34 / 0.64, 0.09 / 0.64),
                Arguments.of(
                        Curve.of(PermeabilityLaw.POWER, 0.1, 0.05, 0.02, 2),
                        pow(0.18 / 0.98, 2),
                        pow(4 / 9.0, 2),
                        pow(0.25 / 0.95, 2)));
    }

    static Stream<Arguments> capillaries() {
        double a = (1 + 0.5 / 1.05) * 0.95 / 1.15;
        double b = 1 - 0.5 / 1.05;
        double y = 1 - 293.15 / 647.096;
        double u = 5 / 9.0;
        double liquid = sqrt(pow(7 / 9.0, -2) - 1);
        double water = sqrt(pow(4 / 9.0, -2) - 1);
        double napl = -9806 / 10.0 * liquid;
        return Stream.of(
                Arguments.of(Curve.of(CapillaryLaw.LINEAR, 1e4, 0.1, 0.9), -5000, 0),
                Arguments.of(
                        Curve.of(CapillaryLaw.PICKENS, 1e4, 0.1, 1.05, 2),
                        -1e4 * sqrt(log(a / b * (1 + sqrt(1 - b * b / (a * a))))),
                        0),
                Arguments.of(Curve.of(CapillaryLaw.TRUST, 1e4, 0.1, 2, 500, 1e5), -500 - 1e4 * sqrt(1.25), 0),
                Arguments.of(
                        Curve.of(CapillaryLaw.MILLY, 0.2), -97.783 * pow(10, 2.26 * pow(0.371 / 0.3 - 1, 0.25)), 0),
                Arguments.of(
                        Curve.of(CapillaryLaw.LEVERETT, 1e5, 0.1),
                        -1e5
                                * 0.2358
                                * pow(y, 1.256)
                                * (1 - 0.625 * y)
                                * (1.417 * u - 2.12 * u * u + 1.263 * u * u * u),
                        0),
                Arguments.of(
                        Curve.of(CapillaryLaw.VAN_GENUCHTEN, 0.4, 0.1, 1e-4, 1e6, 1),
                        -1e4 * pow(pow(4 / 9.0, -2.5) - 1, 0.6),
                        0),
                Arguments.of(Curve.of(CapillaryLaw.PARKER, 0.1, 2, 10, 11), napl - 9806 / 11.0 * water, napl),
                Arguments.of(
                        Curve.of(CapillaryLaw.PARKER_LINEAR_END, 0.1, 2, 10, 11), napl - 9806 / 11.0 * water, napl),
                Arguments.of(Curve.of(CapillaryLaw.PARKER_CUBIC_END, 0.1, 2, 10, 11), napl - 9806 / 11.0 * water, napl),
                Arguments.of(
                        Curve.of(CapillaryLaw.PARKER_IN_PASCAL, 0.1, 2, 300, 400),
                        -300 * liquid - 400 * water,
                        -300 * liquid),
                Arguments.of(NONE, 0, 0));
    }

    @ParameterizedTest
    @MethodSource("permeabilities")
    void permeabilityFollowsItsFormula(Curve<PermeabilityLaw> curve, double gas, double water, double napl) {
        assertEquals(Optional.empty(), curve.fault());
        SaturationFunctions at = at(curve, NONE, 0.2, 0.3);
        assertEquals(gas, at.gasPermeability.value, 1e-12);
        assertEquals(water, at.waterPermeability.value, 1e-12);
        assertEquals(napl, at.naplPermeability.value, 1e-12);
        assertSlopes(curve, NONE, List.of(f -> f.gasPermeability, f -> f.waterPermeability, f -> f.naplPermeability));
    }

    @ParameterizedTest
    @MethodSource("capillaries")
    void capillaryPressureFollowsItsFormula(Curve<CapillaryLaw> curve, double water, double napl) {
        assertEquals(Optional.empty(), curve.fault());
        SaturationFunctions at = at(MOBILE, curve, 0.2, 0.3);
        assertEquals(water, at.waterCapillary.value, 1e-8);
        assertEquals(napl, at.naplCapillary.value, 1e-8);
        assertSlopes(MOBILE, curve, List.of(f -> f.waterCapillary, f -> f.naplCapillary));
    }

    @Test
    void everyLawIsHeldAgainstItsFormula() {
        assertEquals(
                Set.of(PermeabilityLaw.values()), lawsOf(permeabilities()), "each needs a row in permeabilities()");
        assertEquals(Set.of(CapillaryLaw.values()), lawsOf(capillaries()), "each needs a row in capillaries()");
    }

    private static Set<SaturationLaw> lawsOf(Stream<Arguments> rows) {
        return rows.map(row -> ((Curve<?>) row.get()[0]).law()).collect(Collectors.toSet());
    }

    @Test
    void stonesNaplPermeabilityHasItsCheckValueAndTapersAtTheResidual() {
        Curve<PermeabilityLaw> stone = Curve.of(PermeabilityLaw.STONE, 0.1, 0.05, 0, 3);
        assertEquals(0.0651427, at(stone, NONE, 0.3, 0.4).naplPermeability.value, 5e-8);
        assertEquals(0.4 * pow(0.85 * 0.052 / 0.9, 3), at(stone, NONE, 0, 0.052).naplPermeability.value, 1e-15);
    }

    @Test
    void parkersPressureGoesOnStraightBelowTheKneeAndItsVariantsTaper() {
        Curve<CapillaryLaw> plain = Curve.of(CapillaryLaw.PARKER, 0, 2, 10, 10);
        SaturationDual knee = at(MOBILE, plain, 0.9, 0).naplCapillary;
        assertEquals(knee.value + 0.08 * knee.byGas, at(MOBILE, plain, 0.98, 0).naplCapillary.value, 1e-7);
        double full = at(MOBILE, plain, 0.004, 0).naplCapillary.value;
        assertEquals(
                0.4 * full,
                at(MOBILE, Curve.of(CapillaryLaw.PARKER_LINEAR_END, 0, 2, 10, 10), 0.004, 0).naplCapillary.value,
                1e-9);
        assertEquals(
                (1 - 1e6 * pow(0.006, 3)) * full,
                at(MOBILE, Curve.of(CapillaryLaw.PARKER_CUBIC_END, 0, 2, 10, 10), 0.004, 0).naplCapillary.value,
                1e-9);
    }

    @Test
    void aPerfectlyMobilePhaseStopsAsItVanishesAndTrustsPressureStaysFinite() {
        assertEquals(0.2, at(MOBILE, NONE, 0.3, 2e-6).naplPermeability.value, 1e-12);
        assertEquals(-5e8, at(MOBILE, Curve.of(CapillaryLaw.TRUST, 1e4, 0.1, 2, 500), 0.95, 0).waterCapillary.value);
    }

    /** Over the whole triangle, with many points near its edges. */
    private static void assertSlopes(
            Curve<PermeabilityLaw> permeability,
            Curve<CapillaryLaw> capillary,
            List<Function<SaturationFunctions, SaturationDual>> parts) {
        Random random = new Random(2);
        double h = 1e-8;
        for (int i = 0; i < 300; i++) {
            double sg = 1e-4 + 0.99 * pow(random.nextDouble(), 3);
            double sn = 1e-4 + (0.995 - sg) * pow(random.nextDouble(), 3);
            for (Function<SaturationFunctions, SaturationDual> part : parts) {
                DoubleBinaryOperator value = (gas, napl) -> part.apply(at(permeability, capillary, gas, napl)).value;
                SaturationDual exact = part.apply(at(permeability, capillary, sg, sn));
                double tolerance =
                        1e-5 * (Math.abs(exact.byGas) + Math.abs(exact.byNapl) + Math.abs(exact.value) + 0.01);
                assertEquals(
                        (value.applyAsDouble(sg + h, sn) - value.applyAsDouble(sg - h, sn)) / (2 * h),
                        exact.byGas,
                        tolerance,
                        sg + " " + sn);
                assertEquals(
                        (value.applyAsDouble(sg, sn + h) - value.applyAsDouble(sg, sn - h)) / (2 * h),
                        exact.byNapl,
                        tolerance,
                        sg + " " + sn);
            }
        }
    }

    private static SaturationFunctions at(
            Curve<PermeabilityLaw> permeability, Curve<CapillaryLaw> capillary, double gas, double napl) {
        SaturationFunctions functions = new SaturationFunctions(permeability, capillary);
        functions.evaluate(gas, napl, 20);
        return functions;
    }
}
