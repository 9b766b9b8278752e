package org.plumecast.simulator.internal.rock;

/** The relative permeabilities and capillary pressures of one element, evaluated again only where its state moved. */
public final class SaturationFunctions {
    /**
     * Some laws let a phase move at full speed with no saturation at all, and then a step in which it appears has no
     * solution. They are tapered to zero below this saturation.
     */
    private static final double LAST_TRACE = 1e-5;

    public final SaturationDual gasPermeability = new SaturationDual();
    public final SaturationDual waterPermeability = new SaturationDual();
    public final SaturationDual naplPermeability = new SaturationDual();
    public final SaturationDual waterCapillary = new SaturationDual();
    public final SaturationDual naplCapillary = new SaturationDual();
    public double waterCapillaryByTemperature;

    private final RelativePermeability permeability;
    private final CapillaryPressure capillary;
    /** Whether the values hold for the two saturations below, at any temperature. */
    private boolean reusable;

    private double gas;
    private double napl;
    private double capillaryScale = 1;

    public SaturationFunctions(Curve<PermeabilityLaw> permeability, Curve<CapillaryLaw> capillary) {
        this(permeability.law().function(permeability), capillary.law().function(capillary));
    }

    private SaturationFunctions(RelativePermeability permeability, CapillaryPressure capillary) {
        this.permeability = permeability;
        this.capillary = capillary;
    }

    /** The same functions, with values of their own. */
    public SaturationFunctions forAnotherElement() {
        return new SaturationFunctions(permeability, capillary);
    }

    /** Multiplies the capillary pressures from now on. */
    public void scaleCapillary(double scale) {
        reusable &= scale == capillaryScale;
        capillaryScale = scale;
    }

    public void evaluate(double gasSaturation, double naplSaturation, double celsius) {
        if (reusable && gasSaturation == gas && naplSaturation == napl) {
            return;
        }
        reusable = !capillary.dependsOnTemperature();
        gas = gasSaturation;
        napl = naplSaturation;
        permeability.evaluate(gas, napl, gasPermeability, waterPermeability, naplPermeability);
        if (permeability.needsTaper()) {
            taper(gasPermeability, gas, 1, 0);
            taper(waterPermeability, 1 - gas - napl, -1, -1);
            taper(naplPermeability, napl, 0, 1);
        }
        capillary.evaluate(gas, napl, celsius, waterCapillary, naplCapillary);
        waterCapillaryByTemperature = capillary.slopeByTemperature(waterCapillary.value, celsius);
        if (capillaryScale != 1) {
            waterCapillary.times(capillaryScale);
            naplCapillary.times(capillaryScale);
            waterCapillaryByTemperature *= capillaryScale;
        }
    }

    private static void taper(SaturationDual permeability, double saturation, double byGas, double byNapl) {
        if (saturation < LAST_TRACE) {
            permeability.times(saturation / LAST_TRACE, byGas / LAST_TRACE, byNapl / LAST_TRACE);
        }
    }

    public boolean sameValuesAs(SaturationFunctions other) {
        return gasPermeability.value == other.gasPermeability.value
                && waterPermeability.value == other.waterPermeability.value
                && naplPermeability.value == other.naplPermeability.value
                && waterCapillary.value == other.waterCapillary.value
                && naplCapillary.value == other.naplCapillary.value;
    }
}
