package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;

/**
 * The regional flow: a plane of head, which is held on the grid's open sides.
 *
 * @param head at the grid's (0, 0), m
 * @param direction towards which it falls, degrees anticlockwise from east
 * @param recharge m/s
 * @param waterTable whether the soil above the water table is simulated; else the whole grid is saturated
 */
public record Groundwater(double head, double gradient, double direction, double recharge, boolean waterTable)
        implements Serializable {
    Groundwater walk(NumberWalk walk) {
        return new Groundwater(
                walk.number("head", "m", Kind.POSITION, head),
                walk.number("gradient", "", Kind.NOT_NEGATIVE, gradient),
                walk.number("direction", "", Kind.ANGLE, direction),
                walk.number("recharge", "m/s", Kind.NOT_NEGATIVE, recharge),
                waterTable);
    }
}
