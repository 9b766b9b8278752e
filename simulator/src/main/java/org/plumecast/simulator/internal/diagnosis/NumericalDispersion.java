package org.plumecast.simulator.internal.diagnosis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;

/**
 * By how much T2VOC's scheme spreads a dissolved plume. A face with the water flow m carries the concentration of the
 * upstream centre, a distance d away, and of the step's end. That adds the flux
 *
 * <pre>|m| (d |dC/dx| + |change of C over the step| / 2)</pre>
 *
 * where a dispersivity a would add a |m| |dC/dx|. The ratio, over all faces and steps, is the numerical dispersivity:
 * for even cells and a smooth plume, half a cell plus half of what the plume moves in a step.
 */
final class NumericalDispersion implements RunCheck {
    private final Model model;
    private final boolean applies;
    private double[] before;
    private double[] now;

    private double gradient;
    private double ofCells;
    private double ofSteps;
    private double stated;

    NumericalDispersion(Model model) {
        this.model = model;
        // Beside NAPL or in heat, the concentration is the solubility's and not the flow's doing.
        applies = model.chemical() != null
                && model.physics().isothermal()
                && !model.physics().accurateTransport();
        before = new double[applies ? model.mesh().countActive() : 0];
        now = new double[before.length];
    }

    @Override
    public void watch(Snapshot run, double length) {
        if (!applies) {
            return;
        }
        double[] oldest = before;
        before = now;
        now = oldest;
        for (int i = 0; i < now.length; i++) {
            now[i] = run.value(Quantity.SO, i) == 0 ? run.value(Quantity.CVOCAQ, i) : -1;
        }
        List<Connection> connections = model.mesh().connections();
        for (int i = 0; length > 0 && i < connections.size(); i++) {
            int first = connections.get(i).first();
            int second = connections.get(i).second();
            if (Math.max(first, second) < now.length
                    && now[first] != now[second]
                    && Math.min(Math.min(now[first], now[second]), Math.min(before[first], before[second])) >= 0) {
                add(connections.get(i), run.flow(Phase.AQUEOUS, i) * length);
            }
        }
    }

    private void add(Connection face, double water) {
        int upstream = water > 0 ? face.second() : face.first();
        double slope = (Math.abs(now[face.first()] - now[face.second()])
                        + Math.abs(before[face.first()] - before[face.second()]))
                / (2 * (face.firstDistance() + face.secondDistance()));
        double weight = Math.abs(water) * slope;
        gradient += weight;
        ofCells += weight * (water > 0 ? face.secondDistance() : face.firstDistance());
        ofSteps += Math.abs(water * (now[upstream] - before[upstream])) / 2;
        stated += weight * model.rockOf(upstream).get(Rock.Property.DISPERSIVITY);
    }

    OptionalDouble dispersivity() {
        return gradient > 0 ? OptionalDouble.of((ofCells + ofSteps) / gradient) : OptionalDouble.empty();
    }

    /** A deck that states no dispersivity is taken to count on that of its cells, and is warned only of its steps. */
    @Override
    public Optional<RunWarning> warning(Snapshot run) {
        boolean rivals = stated > 0 ? ofCells + ofSteps > stated / 2 : ofSteps > ofCells;
        if (!rivals) {
            return Optional.empty();
        }
        String text = String.format(
                Locale.ROOT,
                "the scheme has a numerical dispersivity of %.3g m (%.2g m from the cells, %.2g m from the time steps),"
                        + " where the deck states %s, so it lowers peaks and brings arrivals forward; set SCHEME = 1 in"
                        + " block DISPE, or %s",
                (ofCells + ofSteps) / gradient,
                ofCells / gradient,
                ofSteps / gradient,
                stated > 0 ? String.format(Locale.ROOT, "%.3g m", stated / gradient) : "none",
                ofSteps > ofCells ? "lower DELTMX" : "use shorter cells");
        return Optional.of(new RunWarning("numerical dispersion", text, ofCells + ofSteps > stated));
    }
}
