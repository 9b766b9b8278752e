/**
 * The balance equations, by integral finite differences and backward Euler (LBL-36400, section 4 and appendix A). For
 * each component in each element of volume V, over a step dt:
 *
 * <pre>
 * R = M - M_old + D - dt / V (sum of F over the faces + q) = 0     Residual, Jacobian
 *
 * M = phi sum(S rho X) + (1 - phi) rho_R Kd C                      Accumulation
 * D = dt lambda phi Sw rho X, for the VOC alone                    Decay
 * F = sum(X m) + J_gas + J_water                                   FaceFluxes
 *     m = T (kr / mu) rho (P2 - P1 - rho g dz)                     DarcyFlux
 *     J_gas = A / d phi Sg tau rho D (X2 - X1)                     GasDiffusion
 *     J_water = (A / d phi Sw tau rho D + alpha |m| / d) (X2 - X1) AqueousDispersion, or AccurateAdvection
 * q                                                                Sources
 * </pre>
 *
 * <p>M is the amount held per m3, D what decays, F the flow in through a face and q a source. Sums are over the phases,
 * with saturation S, density rho and mass fraction X. For heat, X is the internal energy in M and the enthalpy in F,
 * the grains hold (1 - phi) rho_R c_R T, and F has {@code HeatConduction} as well. The balances solved are those of
 * all mass, air, VOC and heat. That of water is the first less the next two.
 *
 * <p>A {@code Domain} holds a {@code FlowCell} for each element and a {@code Face} for each connection. Those only hold
 * values; the classes named above fill them. Each law finds its value first, and then its slopes. A
 * {@code TangentModel} follows a slightly changed model beside the domain, for derivatives by parameters.
 */
@NullMarked
package org.plumecast.simulator.internal.flow;

import org.jspecify.annotations.NullMarked;
