package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * The three-phase functions of Parker et al.
 *
 * <pre>
 * w = (Sw - sm) / (1 - sm),  l = (Sw + Sn - sm) / (1 - sm),  m = 1 - 1/n
 * F(s) = (s^(-1/m) - 1)^(1/n)
 * Pc of NAPL  = -p_gn F(l)
 * Pc of water = -p_gn F(l) - p_nw F(w)
 * </pre>
 *
 * <p>Each strength p is given in Pa, or is the weight of water over an alpha.
 */
final class ParkerCapillary implements CapillaryPressure {
    /** Pa/m, whatever the model's gravity. */
    private static final double WATER_WEIGHT = 9806;
    /** Below this effective saturation F goes on as a straight line (LBL-36400, appendix D). */
    private static final double KNEE = 0.1;
    /** A taper acts where the wetting fluid lacks less than this share of the pores. */
    private static final double TAPER_WIDTH = 0.01;

    /** How F is taken to zero at full saturation, where its own slope is infinite. */
    enum Taper {
        NONE,
        LINEAR,
        CUBIC
    }

    private final double perRange;
    private final double m;
    private final double gasNaplStrength;
    private final double naplWaterStrength;
    private final Taper taper;
    private final Optional<String> fault;

    private ParkerCapillary(
            double sm, double n, double gasNaplStrength, double naplWaterStrength, Taper taper, String strengthRule) {
        perRange = 1 / (1 - sm);
        m = 1 - 1 / n;
        this.gasNaplStrength = gasNaplStrength;
        this.naplWaterStrength = naplWaterStrength;
        this.taper = taper;
        boolean sound = sm < 1
                && n > 1
                && gasNaplStrength >= 0
                && naplWaterStrength >= 0
                && Double.isFinite(gasNaplStrength + naplWaterStrength);
        fault = sound ? Optional.empty() : Optional.of("needs sm < 1, n > 1 and " + strengthRule);
    }

    static ParkerCapillary withAlphas(Curve<?> curve, Taper taper) {
        return new ParkerCapillary(
                curve.get("sm"),
                curve.get("n"),
                WATER_WEIGHT / curve.get("alpha_gn"),
                WATER_WEIGHT / curve.get("alpha_nw"),
                taper,
                "both alphas above zero");
    }

    static ParkerCapillary inPascal(Curve<?> curve) {
        return new ParkerCapillary(
                curve.get("sm"),
                curve.get("n"),
                curve.get("p_gn"),
                curve.get("p_nw"),
                Taper.NONE,
                "strengths that are not negative");
    }

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        acrossInterface(gasNaplStrength, sg, 0, napl);
        acrossInterface(naplWaterStrength, sg + sn, 1, water);
        water.plus(napl);
    }

    /**
     * Sets -p F(s) for one pair of fluids.
     *
     * @param lacking the share of the pores that the wetter of them lacks, whose slope by gas is 1
     */
    private void acrossInterface(double strength, double lacking, double lackingByNapl, SaturationDual result) {
        double deficit = lacking * perRange;
        double onCurve = Math.min(deficit, 1 - KNEE);
        double drained = VanGenuchten.drained(onCurve, m);
        double head = VanGenuchten.head(drained, m);
        double tangent = -strength * VanGenuchten.headSlope(onCurve, drained, head, m);
        double pressure = -strength * head + tangent * (deficit - onCurve);

        result.set(pressure, tangent * perRange, tangent * perRange * lackingByNapl);
        if (lacking < TAPER_WIDTH && taper != Taper.NONE) {
            taper(lacking, lackingByNapl, result);
        }
    }

    /** With x = lacking / width, the factor is x, or 1 - (1 - x)^3. */
    private void taper(double lacking, double lackingByNapl, SaturationDual result) {
        double x = lacking * (1 / TAPER_WIDTH);
        double factor = taper == Taper.LINEAR ? x : 1 - (1 - x) * (1 - x) * (1 - x);

        double slope = taper == Taper.LINEAR ? 1 / TAPER_WIDTH : 3 / TAPER_WIDTH * (1 - x) * (1 - x);
        result.times(factor, slope, slope * lackingByNapl);
    }

    @Override
    public Optional<String> fault() {
        return fault;
    }
}
