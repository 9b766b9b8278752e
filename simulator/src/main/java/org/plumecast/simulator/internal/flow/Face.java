package org.plumecast.simulator.internal.flow;

import static org.plumecast.simulator.internal.flow.FaceConstants.harmonic;
import static org.plumecast.simulator.internal.flow.FaceConstants.harmonicSlope;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.phase.PhaseProperties;
import org.plumecast.simulator.internal.phase.Scratch;

/** The flow through one connection, from its second element into its first, in kg/s and W. */
public final class Face {
    /** Set where the aqueous flow has grown towards the first element since the step's weights were found. */
    private static final int CHANGE_FROM_SECOND = 1 << 3;

    /** The flows, with their derivatives by the first element's variables. */
    public final BalanceTerms flow = new BalanceTerms();
    /** Their derivatives by the second element's variables. Its values are not used. */
    final BalanceTerms bySecond = new BalanceTerms();

    final FaceConstants constants;
    /** The face whose upstream sides this one keeps to, for its values alone; null for one with derivatives. */
    final @Nullable Face leader;

    /** The gas that would carry as much VOC as diffusion does, for each unit of difference in its fraction, kg/s. */
    double vapourConductance;

    private final SoluteWeights weights;
    private final int index;
    private final double[] phaseFlow = new double[3];
    /** A bit for each phase whose upstream element is the second, and {@link #CHANGE_FROM_SECOND}. */
    private int fromSecond;

    Face(int index, FaceConstants constants, SoluteWeights weights, @Nullable Face leader) {
        this.index = index;
        this.weights = weights;
        this.constants = constants;
        this.leader = leader;
    }

    public double flow(Phase phase) {
        return phaseFlow[phase.ordinal()];
    }

    void evaluate(FlowCell first, FlowCell second, Scratch scratch) {
        flow.clear();
        if (leader == null) {
            bySecond.clear();
        }
        fromSecond = leader == null ? 0 : leader.fromSecond;
        phaseFlow[0] = first.state.gas || second.state.gas ? advect(0, first.gas, second.gas, scratch) : 0;
        phaseFlow[1] = advect(1, first.aqueous, second.aqueous, scratch);
        if (weights.accurate) {
            carryAccurately(first, second, scratch);
        } else if (constants.dispersion() > 0 || first.medium.aqueousDiffusivity > 0) {
            disperse(first, second, scratch);
        }
        phaseFlow[2] = first.state.napl || second.state.napl ? advect(2, first.napl, second.napl, scratch) : 0;
        vapourConductance = 0;
        if (first.gasPath.value > 0 && second.gasPath.value > 0) {
            GasDiffusion.add(this, first, second, scratch);
        }
        if (first.medium.conduction) {
            conduct(first, second);
        }
    }

    /** Darcy's law (Eq. A.3). Leaves the mass flow's derivatives by either element in the scratch space. */
    private double advect(int phase, MobilePhase first, MobilePhase second, Scratch scratch) {
        FaceConstants c = constants;
        // Gravity acts on the mean density, or on that of the one side which holds the phase.
        double firstWeight = !first.fluid.present ? 0 : second.fluid.present ? 0.5 : 1;
        double meanDensity = firstWeight * first.fluid.density.value + (1 - firstWeight) * second.fluid.density.value;
        double drive = second.pressure.value - first.pressure.value - meanDensity * c.fall();
        if (leader == null && drive > 0) {
            fromSecond |= 1 << phase;
        }
        boolean backward = (fromSecond & 1 << phase) != 0;
        MobilePhase up = backward ? second : first;
        MobilePhase down = backward ? first : second;
        if (!up.fluid.present) {
            return 0;
        }
        double upOpening = backward ? c.fromSecond() : c.fromFirst();
        double byUpMobility = upOpening * c.upstreamShare();
        double byDownMobility = upOpening - byUpMobility;
        if (Double.isNaN(byUpMobility)) {
            double share = backward ? 1 - c.firstShare() : c.firstShare();
            double downOpening = backward ? c.fromFirst() : c.fromSecond();
            double mean = harmonic(share, upOpening * up.mobility.value, downOpening * down.mobility.value);
            byUpMobility = upOpening * harmonicSlope(1 - share, mean, upOpening * up.mobility.value);
            byDownMobility = downOpening * harmonicSlope(share, mean, downOpening * down.mobility.value);
        }
        // Either mean is homogeneous of degree one, so it is the sum of its slopes times its arguments.
        double conductance = byUpMobility * up.mobility.value + byDownMobility * down.mobility.value;
        if (conductance == 0) {
            return 0;
        }
        double upWeight = backward ? 1 - firstWeight : firstWeight;
        double densityShare = c.meanDensity() ? upWeight : 1;
        double density = c.meanDensity() ? meanDensity : up.fluid.density.value;
        double byDrive = conductance * density;
        double mass = byDrive * drive;
        double downEnthalpy = down.fluid.present ? 1 - c.enthalpyShare() : 0;
        double enthalpy =
                up.fluid.enthalpy.value + downEnthalpy * (down.fluid.enthalpy.value - up.fluid.enthalpy.value);
        flow.mass.value += mass;
        flow.air.value += mass * up.fluid.airFraction.value;
        flow.voc.value += mass * up.fluid.vocFraction.value;
        flow.heat.value += mass * enthalpy;
        if (leader != null) {
            return mass;
        }

        double byDensity = conductance * drive;
        double byWeight = -byDrive * c.fall();
        double byUpPressure = backward ? byDrive : -byDrive;
        Dual byUp = backward ? scratch.second : scratch.first;
        Dual byDown = backward ? scratch.first : scratch.second;
        byUp.set(
                mass,
                density * drive * byUpMobility,
                up.mobility,
                byDensity * densityShare + byWeight * upWeight,
                up.fluid.density,
                byUpPressure,
                up.pressure);
        byDown.set(
                mass,
                density * drive * byDownMobility,
                down.mobility,
                byDensity * (1 - densityShare) + byWeight * (1 - upWeight),
                down.fluid.density,
                -byUpPressure,
                down.pressure);
        carryFromUpstream(backward ? bySecond : flow, byUp, up.fluid, enthalpy, 1 - downEnthalpy);
        carryToDownstream(backward ? flow : bySecond, byDown, up.fluid, down.fluid, enthalpy, downEnthalpy);
        return mass;
    }

    private static void carryFromUpstream(
            BalanceTerms slopes, Dual mass, PhaseProperties up, double enthalpy, double share) {
        slopes.mass.addSlopes(1, mass);
        slopes.air.addSlopes(up.airFraction.value, mass, mass.value, up.airFraction);
        slopes.voc.addSlopes(up.vocFraction.value, mass, mass.value, up.vocFraction);
        slopes.heat.addSlopes(enthalpy, mass, mass.value * share, up.enthalpy);
    }

    private static void carryToDownstream(
            BalanceTerms slopes, Dual mass, PhaseProperties up, PhaseProperties down, double enthalpy, double share) {
        slopes.mass.addSlopes(1, mass);
        slopes.air.addSlopes(up.airFraction.value, mass);
        slopes.voc.addSlopes(up.vocFraction.value, mass);
        slopes.heat.addSlopes(enthalpy, mass, mass.value * share, down.enthalpy);
    }

    /** Aqueous diffusion and longitudinal dispersion of VOC, against water. Follows the aqueous phase's advection. */
    private void disperse(FlowCell first, FlowCell second, Scratch scratch) {
        FaceConstants c = constants;
        double speedSign = (fromSecond & 1 << 1) != 0 ? 1 : -1;
        double path = harmonic(c.firstShare(), first.aqueousPath.value, second.aqueousPath.value);
        double conductance = c.opening() * path + c.dispersion() * speedSign * phaseFlow[1];
        Dual firstFraction = first.aqueous.fluid.vocFraction;
        Dual secondFraction = second.aqueous.fluid.vocFraction;
        double difference = secondFraction.value - firstFraction.value;
        flow.voc.value += conductance * difference;
        if (leader == null) {
            double byPath = c.opening() * difference;
            flow.voc.addSlopes(
                    -conductance,
                    firstFraction,
                    byPath * harmonicSlope(1 - c.firstShare(), path, first.aqueousPath.value),
                    first.aqueousPath);
            bySecond.voc.addSlopes(
                    conductance,
                    secondFraction,
                    byPath * harmonicSlope(c.firstShare(), path, second.aqueousPath.value),
                    second.aqueousPath);
            if (phaseFlow[1] != 0) {
                flow.voc.addSlopes(c.dispersion() * speedSign * difference, scratch.first);
                bySecond.voc.addSlopes(c.dispersion() * speedSign * difference, scratch.second);
            }
        }
    }

    /**
     * Puts the accurate scheme's flow of VOC in place of the upstream one that the aqueous phase's advection left:
     * fromSecond X2 - fromFirst X1 + (m - assumed) X_upstream. As much water goes the other way.
     */
    private void carryAccurately(FlowCell first, FlowCell second, Scratch scratch) {
        double water = phaseFlow[1];
        double change = water - weights.assumedFlow[index];
        if (leader == null && change > 0) {
            fromSecond |= CHANGE_FROM_SECOND;
        }
        boolean waterFromSecond = (fromSecond & 1 << 1) != 0;
        boolean changeFromSecond = (fromSecond & CHANGE_FROM_SECOND) != 0;
        Dual firstFraction = first.aqueous.fluid.vocFraction;
        Dual secondFraction = second.aqueous.fluid.vocFraction;
        double onFirst = (changeFromSecond ? 0 : change) - (waterFromSecond ? 0 : water) - weights.fromFirst[index];
        double onSecond = (changeFromSecond ? change : 0) - (waterFromSecond ? water : 0) + weights.fromSecond[index];
        flow.voc.value += onFirst * firstFraction.value + onSecond * secondFraction.value;
        if (leader == null) {
            flow.voc.addSlopes(onFirst, firstFraction);
            bySecond.voc.addSlopes(onSecond, secondFraction);
            if (water != 0 && changeFromSecond != waterFromSecond) {
                double byWater = (changeFromSecond ? 1 : -1) * (secondFraction.value - firstFraction.value);
                flow.voc.addSlopes(byWater, scratch.first);
                bySecond.voc.addSlopes(byWater, scratch.second);
            }
        }
    }

    private void conduct(FlowCell first, FlowCell second) {
        double share = constants.firstShare();
        double conductivity = harmonic(share, first.conductivity.value, second.conductivity.value);
        double byConductivity = constants.opening() * (second.state.temperature - first.state.temperature);
        flow.heat.value += conductivity * byConductivity;
        if (leader == null) {
            flow.heat.byAir += byConductivity
                    * harmonicSlope(1 - share, conductivity, first.conductivity.value)
                    * first.conductivity.byAir;
            bySecond.heat.byAir += byConductivity
                    * harmonicSlope(share, conductivity, second.conductivity.value)
                    * second.conductivity.byAir;
            flow.heat.byTemperature -= conductivity * constants.opening();
            bySecond.heat.byTemperature += conductivity * constants.opening();
        }
    }
}
