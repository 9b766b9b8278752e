package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.plumecast.simulator.internal.fluid.Chemical;

/**
 * A product that forms as the species before it decays in water. It is a trace: it dissolves, sorbs and evaporates, but
 * changes no flow and forms no NAPL.
 *
 * @param key the user's name for it
 * @param name the chemical's own
 * @param massYield kg formed for each kg of the species before it that decays
 * @param held the concentration at which a source holds it, kg/m3, by the source's name; any other holds it at zero
 */
public record Daughter(String key, String name, Chemical chemical, double massYield, Map<String, Double> held)
        implements Serializable {
    public Daughter {
        held = Collections.unmodifiableMap(new TreeMap<>(held));
    }
}
