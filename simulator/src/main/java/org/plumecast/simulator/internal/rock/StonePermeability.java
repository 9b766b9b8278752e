package org.plumecast.simulator.internal.rock;

import java.util.Optional;
import org.plumecast.simulator.internal.math.Powers;

/**
 * Stone's first three-phase method, as T2VOC modifies it. Each permeability is held between 0 and 1.
 *
 * <pre>
 * krw = ((Sw - swr) / (1 - swr))^n
 * krg = ((Sg - sgr) / (1 - swr))^n, or as a complement 1 - ((Sw + Sn - swr) / (1 - swr))^n
 * krn = (Sn - snr) / L * (1 - swr - snr) / (1 - Sw - snr) * (L (1 - Sw) / (1 - swr))^n
 * L = 1 - Sg - swr - snr, the liquid that can move
 * </pre>
 */
record StonePermeability(double swr, double snr, double sgr, double n, boolean gasIsComplement)
        implements RelativePermeability {
    /** The NAPL's permeability is tapered to zero over this much saturation above the residual. */
    private static final double TAPER = 0.005;

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        double perRange = 1 / (1 - swr);
        water.effectiveWater(1 - sg - sn, swr, 1).power(n);
        if (gasIsComplement) {
            gas.set((1 - sg - swr) * perRange, -perRange, 0).clamp(0, 1).power(n);
            gas.complementOf(gas);
        } else {
            gas.set((sg - sgr) * perRange, perRange, 0).clamp(0, 1).power(n);
        }
        evaluateNapl(sg, sn, perRange, napl);
    }

    private void evaluateNapl(double sg, double sn, double perRange, SaturationDual napl) {
        double mobileNapl = sn - snr;
        double mobileLiquid = 1 - sg - swr - snr;
        if (!(mobileNapl > 0 && mobileLiquid > 0)) {
            napl.constant(0);
            return;
        }
        double notWater = sg + sn;
        double perMobileLiquid = 1 / mobileLiquid;
        double perGasAndMobileNapl = 1 / (sg + mobileNapl);
        double perSaturation = (1 - swr - snr)
                * perMobileLiquid
                * perGasAndMobileNapl
                * Powers.real(mobileLiquid * notWater * perRange, n);
        double krn = mobileNapl * perSaturation;

        double logByNotWater = n / notWater - perGasAndMobileNapl;
        double byGas = krn * (logByNotWater - (n - 1) * perMobileLiquid);
        double byNapl = perSaturation + krn * logByNotWater;
        napl.set(krn, byGas, byNapl).clamp(0, 1);
        if (mobileNapl < TAPER) {
            napl.times(mobileNapl * (1 / TAPER), 0, 1 / TAPER);
        }
    }

    @Override
    public boolean needsTaper() {
        return false;
    }

    @Override
    public Optional<String> fault() {
        return PowerPermeability.fault(swr, snr, sgr, n);
    }
}
