package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * The three-phase curves of Parker et al. The effective saturations w and l are held between 0 and 1.
 *
 * <pre>
 * w = (Sw - sm) / (1 - sm),  l = (Sw + Sn - sm) / (1 - sm),  m = 1 - 1/n
 * M(s) = (1 - s^(1/m))^m
 * krw = sqrt(w) (1 - M(w))^2
 * krn = sqrt(l - w) (M(w) - M(l))^2
 * krg = sqrt(1 - l) M(l)^2
 * </pre>
 */
record ParkerPermeability(double sm, double n) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        double m = 1 - 1 / n;
        double perRange = 1 / (1 - sm);
        double waterDeficit = (sg + sn) * perRange;
        double liquidDeficit = sg * perRange;
        double waterDrained = VanGenuchten.drained(waterDeficit, m);
        double liquidDrained = VanGenuchten.drained(liquidDeficit, m);
        double waterTerm = VanGenuchten.mualemTerm(waterDeficit, waterDrained, m);
        double liquidTerm = VanGenuchten.mualemTerm(liquidDeficit, liquidDrained, m);
        double naplTerm = waterTerm - liquidTerm;
        boolean wet = waterDeficit < 1;
        double waterRoot = root(1 - waterDeficit);
        double naplRoot = root(wet ? sn * perRange : 1 - liquidDeficit);
        double gasRoot = root(liquidDeficit);
        double krw = (1 - waterTerm) * (1 - waterTerm) * waterRoot;
        double krn = naplTerm * naplTerm * naplRoot;
        double krg = liquidTerm * liquidTerm * gasRoot;

        // M(w) has one slope by both saturations, and M(l) has one by gas alone.
        double waterTermSlope = VanGenuchten.mualemTermSlope(waterDeficit, waterDrained, waterTerm) * perRange;
        double liquidTermSlope = VanGenuchten.mualemTermSlope(liquidDeficit, liquidDrained, liquidTerm) * perRange;
        water.ofWater(krw, VanGenuchten.mualemSlope(waterRoot, perRange, 1 - waterTerm, waterTermSlope));
        napl.set(
                krn,
                VanGenuchten.mualemSlope(naplRoot, wet ? 0 : -perRange, naplTerm, waterTermSlope - liquidTermSlope),
                VanGenuchten.mualemSlope(naplRoot, wet ? perRange : 0, naplTerm, waterTermSlope));
        gas.set(krg, VanGenuchten.mualemSlope(gasRoot, perRange, liquidTerm, liquidTermSlope), 0)
                .clamp(0, 1);
    }

    private static double root(double saturation) {
        return saturation <= 0 ? 0 : Math.sqrt(saturation);
    }

    @Override
    public boolean needsTaper() {
        return false;
    }

    @Override
    public Optional<String> fault() {
        return n > 1 && sm < 1 ? Optional.empty() : Optional.of("n must be above 1 and sm below 1");
    }
}
