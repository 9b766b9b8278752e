package org.plumecast.simulator.internal.flow;

/** Fourier's law: Q = K A / d (T2 - T1), with the harmonic mean of the two conductivities. */
final class HeatConduction {
    private HeatConduction() {}

    static void add(Face face, FlowCell first, FlowCell second) {
        double share = face.constants.firstShare();
        double areaOverDistance = face.constants.areaOverDistance();
        double conductivity = HarmonicMean.of(share, first.conductivity.value, second.conductivity.value);
        double perConductivity = areaOverDistance * (second.state.temperature - first.state.temperature);
        face.flow.heat.value += conductivity * perConductivity;

        if (face.hasSlopes()) {
            // A conductivity depends on the gas saturation alone.
            face.flow.heat.byAir += perConductivity
                    * HarmonicMean.slope(1 - share, conductivity, first.conductivity.value)
                    * first.conductivity.byAir;
            face.bySecond.heat.byAir += perConductivity
                    * HarmonicMean.slope(share, conductivity, second.conductivity.value)
                    * second.conductivity.byAir;
            face.flow.heat.byTemperature -= conductivity * areaOverDistance;
            face.bySecond.heat.byTemperature += conductivity * areaOverDistance;
        }
    }
}
