package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.fluid.Correlations;
import org.plumecast.simulator.internal.fluid.WaterColumn;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;

/**
 * A site's chemical.
 *
 * @param name as the library knows it
 * @param library its constants there
 * @param stated the constants that the site overrides
 * @param halfLife of the dissolved part, s; infinite for no decay
 * @param solubility kg/m3; null for the library's
 */
public record Contaminant(
        String name,
        Chemical library,
        Map<Constant, Double> stated,
        double halfLife,
        @Nullable Double solubility) implements Serializable {
    /** The constants that a site can state, by their keys. */
    public static final Map<String, Constant> KEYS = keys();

    public Contaminant {
        stated = Collections.unmodifiableMap(new TreeMap<>(stated));
    }

    private static Map<String, Constant> keys() {
        Map<String, Constant> keys = new LinkedHashMap<>();
        for (Constant constant : List.of(
                Constant.KOC,
                Constant.AQUEOUS_DIFFUSIVITY,
                Constant.DIFFUSIVITY,
                Constant.DENSITY,
                Constant.MOLAR_MASS)) {
            keys.put(constant.name().toLowerCase(Locale.ROOT), constant);
        }
        return Collections.unmodifiableMap(keys);
    }

    /** With all that the site states, at its temperature in C. */
    public Chemical constants(double celsius) {
        Chemical chemical = library.with(Constant.DECAY_RATE, Math.log(2) / halfLife);
        for (Map.Entry<Constant, Double> each : stated.entrySet()) {
            chemical = chemical.with(each.getKey(), each.getValue());
        }
        if (solubility == null) {
            return chemical;
        }
        double moles = solubility / chemical.get(Constant.MOLAR_MASS);
        double water = waterDensity(celsius) * (1 - solubility / naplDensity(chemical, celsius));
        return chemical.with(Constant.SOLUBILITY_A, moles / (moles + water / Constants.WATER_MOLAR_MASS))
                .with(Constant.SOLUBILITY_B, 0)
                .with(Constant.SOLUBILITY_C, 0)
                .with(Constant.SOLUBILITY_D, 0);
    }

    /** kg/m3. Water and the dissolved chemical keep their own volumes. */
    public double solubilityAt(double celsius) {
        if (solubility != null) {
            return solubility;
        }
        Chemical chemical = constants(celsius);
        double moles = new Correlations(chemical).solubility(celsius + Constants.KELVIN);
        double mass = moles * chemical.get(Constant.MOLAR_MASS);
        return mass
                / (mass / naplDensity(chemical, celsius)
                        + (1 - moles) * Constants.WATER_MOLAR_MASS / waterDensity(celsius));
    }

    static double naplDensity(Chemical chemical, double celsius) {
        return new Correlations(chemical).density(celsius + Constants.KELVIN);
    }

    static double waterDensity(double celsius) {
        return new WaterColumn().density(WaterColumn.ATMOSPHERE, celsius);
    }

    Contaminant walk(NumberWalk walk, double celsius) {
        Map<Constant, Double> changed = new TreeMap<>();
        KEYS.forEach((key, constant) -> {
            boolean mayBeZero = constant != Constant.DENSITY && constant != Constant.MOLAR_MASS;
            Double value = walk.optional(
                    key,
                    constant.unit(),
                    mayBeZero ? Kind.NOT_NEGATIVE : Kind.POSITIVE,
                    stated.get(constant),
                    library.get(constant));
            if (value != null) {
                changed.put(constant, value);
            }
        });
        double ownHalfLife = walk.number("half_life", "s", Kind.POSITIVE, halfLife);
        Double rate = walk.optional("decay_rate", "1/s", Kind.NOT_NEGATIVE, null, Math.log(2) / halfLife);
        return new Contaminant(
                name,
                library,
                changed,
                rate == null ? ownHalfLife : Math.log(2) / rate,
                walk.optional("solubility", "kg/m3", Kind.POSITIVE, solubility, solubilityAt(celsius)));
    }
}
