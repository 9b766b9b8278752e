package org.plumecast.simulator.internal.site;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;

/**
 * The soil classes of the USDA, with the mean van Genuchten parameters of Carsel and Parrish (1988, Water Resources
 * Research 24, 755-769).
 */
public enum Texture {
    SAND(0.045, 0.43, 14.5, 2.68, 712.8),
    LOAMY_SAND(0.057, 0.41, 12.4, 2.28, 350.2),
    SANDY_LOAM(0.065, 0.41, 7.5, 1.89, 106.1),
    LOAM(0.078, 0.43, 3.6, 1.56, 24.96),
    SILT(0.034, 0.46, 1.6, 1.37, 6.0),
    SILT_LOAM(0.067, 0.45, 2.0, 1.41, 10.8),
    SANDY_CLAY_LOAM(0.100, 0.39, 5.9, 1.48, 31.44),
    CLAY_LOAM(0.095, 0.41, 1.9, 1.31, 6.24),
    SILTY_CLAY_LOAM(0.089, 0.43, 1.0, 1.23, 1.68),
    SANDY_CLAY(0.100, 0.38, 2.7, 1.23, 2.88),
    SILTY_CLAY(0.070, 0.36, 0.5, 1.09, 0.48),
    CLAY(0.068, 0.38, 0.8, 1.09, 4.8);

    /**
     * Parker's scaling takes alpha from air and water to each pair with NAPL by the ratio of interfacial tensions. The
     * two inverse ratios add up to one; solvents and fuels share it about equally.
     */
    private static final double NAPL_SCALING = 2;

    /**
     * With the two clays' n of 1.09, Mualem's permeability falls by a fifth before a billionth of the pores has drained
     * (see Vogel, van Genuchten and Cislerova 2001), and Newton's method crawls. This is the least n of the other classes.
     */
    private static final double LEAST_MUALEM_N = 1.23;

    private final double residualSaturation;
    private final double alpha;
    private final double n;
    private final double conductivity;

    /** The water contents are by volume, alpha is in 1/m, and the conductivity in cm/d. */
    Texture(double residualWater, double saturatedWater, double alpha, double n, double conductivity) {
        residualSaturation = residualWater / saturatedWater;
        this.alpha = alpha;
        this.n = n;
        this.conductivity = conductivity / 100 / 86_400;
    }

    /** The class whose mean conductivity is nearest by ratio to one in m/s. */
    public static Texture nearest(double conductivity) {
        return Collections.min(
                List.of(values()),
                Comparator.comparingDouble(texture -> Math.abs(Math.log(texture.conductivity / conductivity))));
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    public Curve<CapillaryLaw> capillary() {
        return withAlpha(Curve.of(CapillaryLaw.PARKER_LINEAR_END, residualSaturation, n), alpha);
    }

    /** A texture's capillary pressure with another alpha between air and water, in 1/m. */
    public static Curve<CapillaryLaw> withAlpha(Curve<CapillaryLaw> curve, double alpha) {
        return curve.with("alpha_gn", NAPL_SCALING * alpha).with("alpha_nw", NAPL_SCALING * alpha);
    }

    public Curve<PermeabilityLaw> relativePermeability() {
        return Curve.of(PermeabilityLaw.PARKER, residualSaturation, Math.max(n, LEAST_MUALEM_N));
    }
}
