/**
 * Rock types, with their relative permeability and capillary pressure as functions of saturation.
 *
 * <p>A {@code Curve} is what a model stores: a law and its parameters. {@code PermeabilityLaw} and {@code CapillaryLaw}
 * list the laws, and each law is one small class with its formula at the top. {@code SaturationFunctions} evaluates
 * them for an element. Sw, Sg and Sn are the saturations of water, gas and NAPL.
 */
@NullMarked
package org.plumecast.simulator.internal.rock;

import org.jspecify.annotations.NullMarked;
