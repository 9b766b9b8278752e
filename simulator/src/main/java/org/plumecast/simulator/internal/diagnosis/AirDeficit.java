package org.plumecast.simulator.internal.diagnosis;

import java.util.Locale;
import java.util.Optional;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;

/** Watches for less than no air, which the balances allow and nature does not. */
final class AirDeficit implements RunCheck {
    /** As a share of the pressure. Air-free steam is a trace below zero within the solver's tolerance. */
    private static final double TOLERATED = 0.01;

    /** Pa. In an element that a sink has pumped empty, any share of the pressure is round-off. */
    private static final double LEAST_DEFICIT = 1;

    private final Mesh mesh;
    private final int active;
    private Optional<String> warning = Optional.empty();

    AirDeficit(Model model) {
        mesh = model.mesh();
        // Accurate transport may run without cells to read. With neither heat nor vapour diffusion, air cannot run
        // short.
        Physics physics = model.physics();
        boolean safe = physics.accurateTransport()
                && physics.isothermal()
                && (physics.vapourDiffusivity() == 0 || model.landmarks().ofSite());
        active = safe ? 0 : mesh.countActive();
    }

    @Override
    public void watch(Snapshot run, double length) {
        for (int i = 0; i < active && length > 0 && warning.isEmpty(); i++) {
            double air = run.value(Quantity.PAIR, i);
            if (air < -LEAST_DEFICIT && air < -TOLERATED * run.value(Quantity.P, i)) {
                warning = Optional.of(String.format(
                        Locale.ROOT,
                        "the partial pressure of air in element \"%s\" fell to %.0f Pa at %.6g s, which is not "
                                + "physical: look for an initial state above its boiling point, or for gas "
                                + "diffusion between steam and NAPL (try DIFF0 = 0)",
                        mesh.elements().get(i).name(),
                        air,
                        run.clock().time()));
            }
        }
    }

    /** About the first deficit, which is nearest to the cause. */
    @Override
    public Optional<RunWarning> warning(Snapshot run) {
        return warning.map(text -> new RunWarning("negative air", text, true));
    }
}
