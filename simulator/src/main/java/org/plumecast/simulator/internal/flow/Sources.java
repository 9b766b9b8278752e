package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;

/** The sources and sinks of a model over one time step (LBL-36400, section 4.3). */
public final class Sources {
    private static final Phase[] PHASES = Phase.values();

    /** In kg/s and W, into the model, with the derivatives by the source's own element. */
    public final BalanceTerms[] rates;

    /** By source and phase, what it adds of that phase as a whole, kg/s. */
    public final double[][] phaseRates;

    /** For a layer of a well, the derivatives that come through the wellbore from each of its layers. */
    final BalanceTerms[][] throughWellbore;
    /** The first source of the well that each one belongs to; itself for any other. */
    final int[] bottom;

    /** The element of each source. */
    final int[] elements;

    public final HeldWater held;

    private final SoluteWeights weights;
    private final Source[] sources;
    private final @Nullable Wellbore[] wellbores;
    private final Production production;
    private final Dual phaseRate = new Dual();
    private final Dual massMobility = new Dual();

    /** @param leader null, or the sources of the run of which this model is a slight variation */
    Sources(Model model, SoluteWeights weights, @Nullable Sources leader) {
        this.weights = weights;
        elements = model.sources().stream().mapToInt(Source::element).toArray();
        held = new HeldWater(model, leader == null ? null : leader.held);
        sources = model.sources().toArray(Source[]::new);
        production = new Production(model.physics().productionBySaturation());
        rates = Stream.generate(BalanceTerms::new).limit(sources.length).toArray(BalanceTerms[]::new);
        phaseRates = new double[sources.length][PHASES.length];
        throughWellbore = new BalanceTerms[sources.length][0];
        bottom = bottoms(model.sources());
        wellbores = new Wellbore[sources.length];
        for (int i = 0; i < sources.length; i++) {
            int layers = i - bottom[i] + sources[i].layersAbove() + 1;
            if (layers > 1) {
                throughWellbore[i] =
                        Stream.generate(BalanceTerms::new).limit(layers).toArray(BalanceTerms[]::new);
            }
            if (sources[i] instanceof Source.Well) {
                wellbores[i] = bottom[i] < i
                        ? wellbores[bottom[i]]
                        : new Wellbore(
                                model.sources().subList(i, i + layers),
                                model.physics().gravity());
            }
        }
    }

    static int[] bottoms(List<Source> sources) {
        int[] bottoms = new int[sources.size()];
        for (int i = 0; i < bottoms.length; i++) {
            boolean continues = i > 0 && sources.get(i - 1).layersAbove() > 0;
            bottoms[i] = continues ? bottoms[i - 1] : i;
        }
        return bottoms;
    }

    /** Empty for a source that is no well on deliverability. */
    public OptionalDouble wellborePressure(int source) {
        Wellbore wellbore = wellbores[source];
        return wellbore == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(wellbore.pressure(source - bottom[source]));
    }

    void evaluate(IntFunction<FlowCell> cells, double from, double to) {
        for (int i = 0; i < sources.length; i++) {
            rates[i].clear();
            Arrays.fill(phaseRates[i], 0);
            Wellbore wellbore = wellbores[i];
            if (wellbore != null) {
                if (bottom[i] == i) {
                    wellbore.evaluate(cells);
                }
                deliver(i, wellbore, cells.apply(sources[i].element()));
            } else if (sources[i] instanceof Source.Rate rate) {
                prescribe(rate, i, cells, from, to);
            } else if (sources[i] instanceof Source.Pump pump) {
                pump(i, pump.rate().over(from, to), cells);
            } else if (sources[i] instanceof Source.Placement placement) {
                rates[i].voc.value = placement.rate().over(from, to);
                rates[i].mass.value = rates[i].voc.value * (1 - placement.displaced());
            }
            if (weights.accurate && isSink(i)) {
                weigh(i);
            }
        }
        held.evaluate(cells, from, to, rates);
    }

    /** Whether a source takes the element's own fluid, as it was last evaluated. */
    public boolean isSink(int source) {
        return rates[source].mass.value < 0 && !(sources[source] instanceof Source.Placement);
    }

    /** Under accurate transport a sink draws the mean concentration over the step, and not the last. */
    private void weigh(int source) {
        if (elements[source] < weights.drawn.length) {
            double weight = weights.drawn[elements[source]];
            Dual voc = rates[source].voc;
            voc.scale(weight);
            for (BalanceTerms other : throughWellbore[source]) {
                other.voc.set(0, weight, other.voc);
            }
        }
    }

    /** A layer's share of the well's rate Q is Q y / (sum of y), where y is its productivity times its mobility. */
    private void pump(int source, double rate, IntFunction<FlowCell> cells) {
        BalanceTerms[] others = throughWellbore[source];
        for (BalanceTerms other : others) {
            other.clear();
        }
        if (rate == 0) {
            return;
        }
        double all = 0;
        for (int layer = bottom[source]; layer <= source + sources[source].layersAbove(); layer++) {
            all += productivity(layer) * cells.apply(elements[layer]).aqueous.mobility.value;
        }
        MobilePhase water = cells.apply(elements[source]).aqueous;
        double byMobility = rate * productivity(source) / all;
        double mass = byMobility * water.mobility.value;
        phaseRates[source][Phase.AQUEOUS.ordinal()] = mass;
        phaseRate.set(mass, others.length == 0 ? 0 : byMobility, water.mobility);
        if (rate < 0) {
            rates[source].add(phaseRate, water.fluid);
        } else {
            rates[source].mass.add(1, phaseRate);
        }
        for (int layer = 0; layer < others.length; layer++) {
            double byOther = -mass * productivity(bottom[source] + layer) / all;
            Dual mobility = cells.apply(elements[bottom[source] + layer]).aqueous.mobility;
            if (rate < 0) {
                others[layer].addSlopes(byOther, mobility, water.fluid);
            } else {
                others[layer].mass.addSlopes(byOther, mobility);
            }
        }
    }

    private double productivity(int pumpLayer) {
        return ((Source.Pump) sources[pumpLayer]).productivity();
    }

    private void prescribe(Source.Rate source, int index, IntFunction<FlowCell> cells, double from, double to) {
        BalanceTerms terms = rates[index];
        double rate = source.rate().over(from, to);
        if (source.component() == Component.HEAT) {
            terms.heat.value = rate;
        } else if (rate < 0) {
            production.add(rate, cells.apply(source.element()), terms, phaseRates[index]);
        } else {
            terms.mass.value = rate;
            phaseRates[index][Phase.AQUEOUS.ordinal()] = source.component() == Component.WATER ? rate : 0;
            terms.air.value = source.component() == Component.AIR ? rate : 0;
            terms.voc.value = source.component() == Component.VOC ? rate : 0;
            terms.heat.value = rate * source.enthalpy().over(from, to);
        }
    }

    /** Each phase gives PI (kr / mu) rho (P - P_well), by Eq. 24. One below the wellbore's pressure does not flow. */
    private void deliver(int source, Wellbore wellbore, FlowCell cell) {
        int layer = source - bottom[source];
        double productivity = ((Source.Well) sources[source]).productivity();
        BalanceTerms[] others = throughWellbore[source];
        for (BalanceTerms other : others) {
            other.clear();
        }
        for (Phase which : PHASES) {
            MobilePhase phase = cell.phase(which);
            double drawdown = phase.pressure.value - wellbore.pressure(layer);
            if (phase.fluid.present && drawdown >= 0) {
                massMobility.setProduct(phase.mobility, phase.fluid.density);
                double mass = -productivity * massMobility.value * drawdown;
                phaseRates[source][which.ordinal()] = mass;

                double byDrawdown = -productivity * massMobility.value;
                phaseRate.set(mass, -productivity * drawdown, massMobility, byDrawdown, phase.pressure);
                rates[source].add(phaseRate, phase.fluid);
                for (int other = 0; other < others.length; other++) {
                    others[other].addSlopes(-byDrawdown, wellbore.pressureBy(layer, other), phase.fluid);
                }
            }
        }
    }
}
