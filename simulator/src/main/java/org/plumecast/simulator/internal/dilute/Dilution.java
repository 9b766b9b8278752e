package org.plumecast.simulator.internal.dilute;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** Decides whether a model may take the fast path. Each test gives the reason why it may not. */
public final class Dilution {
    /** A mass fraction. Up to it, the VOC changes the water's volume by no more than a thousandth or so. */
    private static final double DILUTE = 1e-3;

    /** Of the solubility. The highest fraction is only an estimate, so NAPL is kept well clear of. */
    private static final double UNSATURATED = 0.5;

    /** The flow that a plume's own weight drives may be this share of the flow, or the diffusion, that is there. */
    private static final double WEIGHTLESS = 0.003;

    /** Of the run, in which the flow must follow a change of its wells. */
    private static final double AT_ONCE = 1e-3;

    /** The pressures of all periods of pumping are kept, up to so many. */
    private static final double MOST_PRESSURES = 2e7;

    private Dilution() {}

    /** From what the model says. With gas, it must have settled and have no wells. */
    public static Optional<String> objection(Model model) {
        if (!model.physics().accurateTransport()) {
            return Optional.of("it has T2VOC's own scheme");
        }
        if (!model.physics().isothermal()) {
            return Optional.of("it has heat");
        }
        if (!Double.isFinite(model.timing().end())) {
            return Optional.of("it has no end time");
        }
        return ofStates(model).or(() -> ofSources(model)).or(() -> ofRocks(model));
    }

    public static boolean hasGas(Model model) {
        return model.initial().stream().anyMatch(state -> state.fluid().gas());
    }

    private static Optional<String> ofStates(Model model) {
        FluidState first = model.initial().get(0).fluid();
        boolean site = model.landmarks().ofSite();
        boolean fed = model.sources().stream().anyMatch(source -> !source.addsVoc());
        for (ElementState each : model.initial()) {
            FluidState state = each.fluid();
            if (state.napl()) {
                return Optional.of("it has NAPL");
            }
            if (state.temperature() != first.temperature()) {
                return Optional.of("its temperature is not even");
            }
            if (!site && (state.gas() || state.air() != first.air() || (fed && state.air() != 0))) {
                return Optional.of("it has gas or dissolved air that may move");
            }
        }
        return Optional.empty();
    }

    private static Optional<String> ofSources(Model model) {
        Lattice lattice = model.mesh().lattice();
        boolean withGas = model.physics().vapourDiffusivity() > 0 && hasGas(model);
        for (Source source : model.sources()) {
            if (source instanceof Source.Placement) {
                return Optional.of("it has NAPL");
            }
            if (source instanceof Source.Well) {
                return Optional.of("it has a well on deliverability");
            }
            if (source instanceof Source.Pump && withGas) {
                return Optional.of("pumping moves its water table");
            }
            if (lattice.cellOf(source.element()) == Lattice.NONE) {
                return Optional.of("it has a source in a boundary element");
            }
            if (source instanceof Source.Rate rate && !isSteadyWaterOrVoc(rate)) {
                return Optional.of("it has a source of air or heat, or one of water that changes by degrees");
            }
        }
        return Optional.empty();
    }

    private static boolean isSteadyWaterOrVoc(Source.Rate source) {
        Schedule rate = source.rate();
        boolean inSteps =
                rate.isConstant() || (rate.interpolation() != Schedule.Interpolation.LINEAR && rate.fading() == 0);
        return source.component() == Component.VOC
                ? inSteps || Collections.min(rate.values()) >= 0
                : source.component() == Component.WATER && inSteps;
    }

    private static Optional<String> ofRocks(Model model) {
        if (model.rocks().stream()
                .anyMatch(rock -> rock.get(Rock.Property.COMPRESSIBILITY) != 0 || !rock.inBalances())) {
            return Optional.of("its pores are compressible, or a rock stands for a boundary");
        }
        Weighting weighting = model.physics().weighting();
        boolean harmonic = weighting.permeability() == Weighting.FacePermeability.HARMONIC
                || weighting.mobility() == Weighting.FaceMobility.HARMONIC;
        boolean even = harmonic
                || model.mesh().connections().stream()
                        .allMatch(face -> model.permeability(face.first(), face.axis())
                                == model.permeability(face.second(), face.axis()));
        return even ? Optional.empty() : Optional.of("its permeability is weighted upstream; MOP(11) = 2 is harmonic");
    }

    /**
     * From the flow of each period of its wells, and the highest concentration that its sources can give in that.
     *
     * @param readings the times at which the run is read, ascending, with its end
     */
    public static Optional<String> objection(DilutePlume plume, double[] readings) {
        Model model = plume.model;
        double start = model.timing().start().time();
        double end = model.timing().end();
        double[] changes = DoubleStream.concat(
                        DoubleStream.of(start, end),
                        model.sources().stream()
                                .filter(source -> !source.addsVoc()
                                        || Collections.min(source.schedules()
                                                        .get(0)
                                                        .values())
                                                < 0)
                                .map(source -> source.schedules().get(0))
                                .filter(rate -> !rate.isConstant())
                                .flatMap(rate -> rate.times().stream())
                                .mapToDouble(Double::doubleValue)
                                .filter(time -> time > start && time < end))
                .sorted()
                .distinct()
                .toArray();
        if ((double) changes.length * plume.grid.slots > MOST_PRESSURES) {
            return Optional.of("its wells change too often");
        }
        for (int period = 0; period + 1 < changes.length; period++) {
            double from = changes[period];
            double nextReading = Arrays.stream(readings)
                    .filter(time -> time > from)
                    .findFirst()
                    .orElse(end);
            // A site starts from a settled flow, unless a well begins to pump at once.
            boolean settled = period == 0 && model.landmarks().ofSite() && !isPumpingAt(model, start);
            double allowed = settled ? Double.POSITIVE_INFINITY : Math.min(AT_ONCE * (end - start), nextReading - from);
            if (!plume.prepare(from, changes[period + 1]) || !plume.flow.settlesWithin(allowed)) {
                return Optional.of("its flow takes time to settle");
            }
            Optional<String> tooStrong = ofStrength(plume);
            if (tooStrong.isPresent()) {
                return tooStrong;
            }
        }
        return Optional.empty();
    }

    private static boolean isPumpingAt(Model model, double time) {
        return model.sources().stream()
                .anyMatch(source ->
                        source instanceof Source.Pump pump && pump.rate().at(time) != 0);
    }

    private static Optional<String> ofStrength(DilutePlume plume) {
        double[] highest = HighestFraction.of(plume);

        TransportGrid grid = plume.grid;
        int peak = grid.first;
        for (int slot = grid.first; slot < grid.end; slot++) {
            peak = highest[slot] > highest[peak] ? slot : peak;
        }
        if (highest[peak] == 0) {
            return Optional.empty();
        }
        FlowCell cell = plume.cell(grid.element[peak]);
        boolean injected =
                plume.model.sources().stream().anyMatch(source -> source.addsVoc() && !(source instanceof Source.Hold));
        if (!(highest[peak] < (injected ? UNSATURATED : 1.01) * cell.saturatedFraction())) {
            return Optional.of("its sources may form NAPL");
        }
        if (highest[peak] > DILUTE) {
            return Optional.of("its plume is not dilute");
        }
        return Buoyancy.share(plume, highest) > WEIGHTLESS
                ? Optional.of("its plume is heavy or light enough to drive a flow")
                : Optional.empty();
    }
}
