package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.model.Daughter;

/**
 * A daughter as a site file or a study describes it.
 *
 * @param key the user's name for it
 * @param massYield kg formed for each kg decayed; null for one mole from each mole
 */
public record Product(
        String key, Contaminant chemical, @Nullable Double massYield) implements Serializable {
    /**
     * Each diffuses in water as the parent does, unless it has a diffusivity of its own.
     *
     * @param sources those that may hold a daughter at a concentration
     */
    public static List<Daughter> chain(Chemical parent, List<Product> products, double celsius, List<Release> sources) {
        List<Daughter> chain = new ArrayList<>();
        for (Product product : products) {
            Chemical own = product.diffusingLike(parent).constants(celsius);
            Chemical before =
                    chain.isEmpty() ? parent : chain.get(chain.size() - 1).chemical();
            Map<String, Double> held = new HashMap<>();
            sources.forEach(source -> source.heldOf(product.key).ifPresent(value -> held.put(source.name(), value)));
            chain.add(new Daughter(product.key, product.chemical.name(), own, product.yieldFrom(before), held));
        }
        return chain;
    }

    private Contaminant diffusingLike(Chemical parent) {
        Chemical library =
                chemical.library().with(Constant.AQUEOUS_DIFFUSIVITY, parent.get(Constant.AQUEOUS_DIFFUSIVITY));
        return new Contaminant(chemical.name(), library, chemical.stated(), chemical.halfLife(), chemical.solubility());
    }

    private double yieldFrom(Chemical before) {
        double molarMass = chemical.stated()
                .getOrDefault(Constant.MOLAR_MASS, chemical.library().get(Constant.MOLAR_MASS));
        return massYield != null ? massYield : molarMass / before.get(Constant.MOLAR_MASS);
    }

    static List<Product> walk(List<Product> products, NumberWalk walk, Chemical parent, double celsius) {
        List<Product> changed = new ArrayList<>();
        Chemical before = parent;
        for (Product product : products) {
            NumberWalk own = walk.in("daughters", product.key);
            changed.add(new Product(
                    product.key,
                    product.diffusingLike(parent).walk(own, celsius),
                    own.optional(
                            "yield", "", SiteNumber.Kind.NOT_NEGATIVE, product.massYield, product.yieldFrom(before))));
            before = product.chemical.constants(celsius);
        }
        return changed;
    }
}
