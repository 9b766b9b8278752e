package org.plumecast.simulator.internal.phase;

import org.plumecast.simulator.internal.math.Dual;

/** The gas of one element: its properties as a phase, and those of the two vapours that diffuse in it. */
public final class Gas {
    /** Below this water saturation the vapour pressure falls to zero, so that the aqueous phase never vanishes. */
    public static final double DRY = 1e-3;

    public final PhaseProperties phase = new PhaseProperties();
    public final Vapour steam = new Vapour(new Dual());
    public final Vapour voc = new Vapour(phase.vocFraction);

    /** A vapour that diffuses against air. */
    public static final class Vapour {
        public final Dual massFraction;
        /** m2/s. */
        public final Dual diffusivity = new Dual();
        /** Above that of the air which it displaces, J/kg. */
        public final Dual excessEnthalpy = new Dual();

        private Vapour(Dual massFraction) {
            this.massFraction = massFraction;
        }
    }
}
