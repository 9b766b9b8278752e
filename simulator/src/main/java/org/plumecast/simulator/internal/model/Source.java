package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.text.Refusal;

/** A source or sink in one element, which is given by its index. */
public sealed interface Source extends Serializable {
    String name();

    int element();

    /** Of a well's layer: how many of the following sources belong to the same well. */
    default int layersAbove() {
        return 0;
    }

    /** Whether it can bring the VOC in. */
    default boolean addsVoc() {
        return this instanceof Hold
                || this instanceof Placement
                || (this instanceof Rate rate && rate.component() == Component.VOC);
    }

    /** All that it prescribes against time. */
    default List<Schedule> schedules() {
        return List.of();
    }

    /**
     * A prescribed rate in kg/s, or in W for heat. A positive mass rate injects the component, with the enthalpy in
     * J/kg. A negative one produces the element's own fluid.
     */
    record Rate(String name, int element, Component component, Schedule rate, Schedule enthalpy) implements Source {
        @Override
        public List<Schedule> schedules() {
            return List.of(rate, enthalpy);
        }
    }

    /**
     * One layer of a well that produces against a wellbore pressure. A well's layers stand together in the model's
     * list, from the bottom up.
     *
     * @param productivity m3
     * @param pressure in the wellbore, Pa; only the top layer's is used
     * @param thickness of the layer, m
     * @param layersAbove how many of the following sources belong to the same well
     */
    record Well(String name, int element, double productivity, double pressure, double thickness, int layersAbove)
            implements Source {}

    /**
     * One layer of a well that pumps water at a set rate. The layers share it by what each would yield, so one that
     * runs dry gives none. They stand together in the model's list, from the bottom up.
     *
     * @param rate of the whole well, kg/s; a positive one injects clean water
     * @param productivity the layer's permeability times its length of screen, m3
     */
    record Pump(String name, int element, Schedule rate, double productivity, int layersAbove) implements Source {
        @Override
        public List<Schedule> schedules() {
            return List.of(rate);
        }
    }

    /**
     * Holds a share of an element's water at a concentration, by exchanging VOC for water.
     *
     * @param cover that share
     * @param concentration kg/m3
     */
    record Hold(String name, int element, Schedule cover, Schedule concentration) implements Source {
        @Override
        public List<Schedule> schedules() {
            return List.of(cover, concentration);
        }
    }

    /**
     * Puts NAPL in place of some of an element's water, so that it needs no pressure to get in.
     *
     * @param rate of the VOC, kg/s
     * @param saturation the share of the element's pores that it all would fill
     * @param room the largest share that can be placed
     * @param gasSaturation of the element, before
     * @param densityRatio of water to the NAPL
     */
    record Placement(
            String name,
            int element,
            Schedule rate,
            double saturation,
            double room,
            double gasSaturation,
            double densityRatio)
            implements Source {
        /** @throws Refusal where the NAPL does not fit */
        public Placement {
            if (saturation > room) {
                throw new Refusal(String.format(
                        Locale.ROOT,
                        "the NAPL of \"%s\" would fill %.0f %% of the pores of a cell, and at most %.0f %% can be placed;"
                                + " give it a larger box, or let it in by a mass_rate",
                        name,
                        100 * saturation,
                        100 * room));
            }
        }

        /** The water that is taken out for each kg of NAPL. None is, where there is enough gas to give way. */
        public double displaced() {
            return gasSaturation > 2 * saturation ? 0 : densityRatio;
        }

        Placement inPoresTimes(double factor) {
            return new Placement(name, element, rate, saturation / factor, room, gasSaturation, densityRatio);
        }

        @Override
        public List<Schedule> schedules() {
            return List.of(rate);
        }
    }
}
