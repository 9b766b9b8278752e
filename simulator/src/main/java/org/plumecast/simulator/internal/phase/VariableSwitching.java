package org.plumecast.simulator.internal.phase;

/** Lets gas and NAPL appear and vanish (LBL-36400, section 6). */
public final class VariableSwitching {
    /** The saturation at which a new phase starts, where nothing better is known. */
    public static final double SEED = 1e-6;

    /** Water at the solubility limit must not sprout NAPL on round-off. */
    public static final double NAPL_MARGIN = 1e-5;
    /** Nor water at its bubble point gas. */
    private static final double GAS_MARGIN = 1e-12;

    private VariableSwitching() {}

    /** Switches the variables of a state that has crossed a phase boundary. Its temperature must be in range. */
    public static void settle(PrimaryState state, ThermalLookup thermal) {
        if (state.napl && state.voc < 0) {
            state.napl = false;
            state.voc = 1;
        } else if (!state.napl && state.voc > 1 + NAPL_MARGIN) {
            state.napl = true;
            state.voc = SEED * (1 - state.gasSaturation());
        }
        if (state.gas && state.air >= 0) {
            return;
        }
        // Either switch restarts on the saturation line or above it.
        double vapours = thermal.vapourPressure(state.temperature, state.activity());
        if (state.gas) {
            state.gas = false;
            state.pressure = Math.max(state.pressure, vapours);
            state.air = state.pressure - vapours;
        } else if (vapours + state.air > state.pressure * (1 + GAS_MARGIN)) {
            state.gas = true;
            state.pressure = Math.max(state.pressure, vapours + Math.min(0, state.air));
            state.air = SEED * (1 - state.naplSaturation());
        }
    }
}
