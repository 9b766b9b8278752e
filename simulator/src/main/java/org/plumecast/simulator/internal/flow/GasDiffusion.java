package org.plumecast.simulator.internal.flow;

import static org.plumecast.simulator.internal.flow.FaceConstants.harmonic;
import static org.plumecast.simulator.internal.flow.FaceConstants.harmonicSlope;

import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.Gas;
import org.plumecast.simulator.internal.phase.Scratch;

/** Diffusion of steam and VOC in the gas, against air, with the enthalpy that they carry (LBL-36400, Eq. A.4). */
final class GasDiffusion {
    /** The mass fraction of air, below zero, at which an element gives up no more. */
    private static final double OVERDRAFT = 0.003;

    private GasDiffusion() {}

    /** Both elements must hold gas. */
    static void add(Face face, FlowCell first, FlowCell second, Scratch scratch) {
        double share = face.constants.firstShare();
        double path = harmonic(share, first.gasPath.value, second.gasPath.value);
        Dual firstDensity = first.gas.fluid.density;
        Dual secondDensity = second.gas.fluid.density;
        double byPath = face.constants.opening() * (share * firstDensity.value + (1 - share) * secondDensity.value);
        double byDensity = face.constants.opening() * path;
        scratch.first.value = byPath * path;
        if (face.leader == null) {
            scratch.first.set(
                    byPath * path,
                    byPath * harmonicSlope(1 - share, path, first.gasPath.value),
                    first.gasPath,
                    byDensity * share,
                    firstDensity);
            scratch.second.set(
                    byPath * path,
                    byPath * harmonicSlope(share, path, second.gasPath.value),
                    second.gasPath,
                    byDensity * (1 - share),
                    secondDensity);
        }
        scratch.fourth.constant(0);
        scratch.fifth.constant(0);
        addVapour(face, first.fluids.gas.steam, second.fluids.gas.steam, false, scratch);
        addVapour(face, first.fluids.gas.voc, second.fluids.gas.voc, true, scratch);
        boolean fromSecond = scratch.fourth.value > 0;
        Dual donor = (fromSecond ? second : first).gas.fluid.airFraction;
        if (donor.value < 0) {
            withholdAir(
                    face,
                    donor,
                    fromSecond,
                    first.fluids.gas.steam.excessEnthalpy,
                    second.fluids.gas.steam.excessEnthalpy,
                    scratch);
        }
        face.flow.air.add(1, scratch.fourth);
        face.bySecond.air.addSlopes(1, scratch.fifth);
    }

    /**
     * In the scratch space, the first two hold the conductance per diffusivity and the last two gather the flow of air,
     * each with its derivatives by one element.
     */
    private static void addVapour(
            Face face, Gas.Diffusing first, Gas.Diffusing second, boolean isVoc, Scratch scratch) {
        double share = face.constants.firstShare();
        double conductance = scratch.first.value;
        double diffusivity = share * first.diffusivity.value + (1 - share) * second.diffusivity.value;
        double enthalpy = share * first.excessEnthalpy.value + (1 - share) * second.excessEnthalpy.value;
        double difference = second.massFraction.value - first.massFraction.value;
        double mass = conductance * diffusivity * difference;
        scratch.fourth.value -= mass;
        face.vapourConductance = isVoc ? conductance * diffusivity : face.vapourConductance;
        face.flow.voc.value += isVoc ? mass : 0;
        face.flow.heat.value += mass * enthalpy;
        if (face.leader == null) {
            Dual slopes = scratch.third;
            slopes.set(
                    mass,
                    diffusivity * difference,
                    scratch.first,
                    conductance * difference * share,
                    first.diffusivity,
                    -conductance * diffusivity,
                    first.massFraction);
            scratch.fourth.addSlopes(-1, slopes);
            carry(face.flow, slopes, isVoc, enthalpy, share, first.excessEnthalpy);
            slopes.set(
                    mass,
                    diffusivity * difference,
                    scratch.second,
                    conductance * difference * (1 - share),
                    second.diffusivity,
                    conductance * diffusivity,
                    second.massFraction);
            scratch.fifth.addSlopes(-1, slopes);
            carry(face.bySecond, slopes, isVoc, enthalpy, 1 - share, second.excessEnthalpy);
        }
    }

    private static void carry(
            BalanceTerms slopes, Dual mass, boolean isVoc, double enthalpy, double share, Dual ownEnthalpy) {
        if (isVoc) {
            slopes.voc.addSlopes(1, mass);
        }
        slopes.heat.addSlopes(enthalpy, mass, mass.value * share, ownEnthalpy);
    }

    /**
     * Air takes up whatever the two vapours leave, even from an element that has none. Unchecked, that gives a pocket
     * of steam and VOC ever more negative air, until its pressure collapses. So steam moves in place of that air.
     */
    private static void withholdAir(
            Face face, Dual donor, boolean fromSecond, Dual firstEnthalpy, Dual secondEnthalpy, Scratch scratch) {
        double share = face.constants.firstShare();
        double withheld = Math.min(1, -donor.value / OVERDRAFT);
        double byDonor = withheld < 1 ? -scratch.fourth.value / OVERDRAFT : 0;
        double mass = withheld * scratch.fourth.value;
        double enthalpy = share * firstEnthalpy.value + (1 - share) * secondEnthalpy.value;
        Dual steam = scratch.third;
        steam.set(mass, withheld, scratch.fourth, fromSecond ? 0 : byDonor, donor);
        scratch.fourth.add(-1, steam);
        carry(face.flow, steam, false, enthalpy, share, firstEnthalpy);
        steam.set(mass, withheld, scratch.fifth, fromSecond ? byDonor : 0, donor);
        scratch.fifth.addSlopes(-1, steam);
        carry(face.bySecond, steam, false, enthalpy, 1 - share, secondEnthalpy);
        face.flow.heat.value += mass * enthalpy;
    }
}
