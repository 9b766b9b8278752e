package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.rock.Rock;

/**
 * All that a forward run needs.
 *
 * @param chemical null in a model of water and air alone
 * @param initial one for each element, in the mesh's order
 * @param daughters in the order in which they form; they need accurate transport
 * @param fields how the rocks' properties vary from element to element
 */
public record Model(
        Mesh mesh,
        List<Rock> rocks,
        @Nullable Chemical chemical,
        List<Source> sources,
        List<ElementState> initial,
        Physics physics,
        Timing timing,
        Convergence convergence,
        Landmarks landmarks,
        List<Daughter> daughters,
        CellFactors fields)
        implements Serializable {

    public Model {
        rocks = List.copyOf(rocks);
        sources = List.copyOf(sources);
        initial = List.copyOf(initial);
        daughters = List.copyOf(daughters);
    }

    /** Of a deck, which has no landmarks. */
    public Model(
            Mesh mesh,
            List<Rock> rocks,
            @Nullable Chemical chemical,
            List<Source> sources,
            List<ElementState> initial,
            Physics physics,
            Timing timing,
            Convergence convergence) {
        this(
                mesh,
                rocks,
                chemical,
                sources,
                initial,
                physics,
                timing,
                convergence,
                Landmarks.NONE,
                List.of(),
                CellFactors.NONE);
    }

    public Rock rockOf(int element) {
        return rocks.get(mesh.elements().get(element).rock());
    }

    /** Whether an active element is part of the site, and not a boundary that its size or heat capacity holds still. */
    public boolean inBalances(int element) {
        return mesh.elements().get(element).volume() < Mesh.BOUNDARY_VOLUME
                && rockOf(element).inBalances();
    }

    /** The element's own or else its rock's, times its factor. */
    public double initialPorosity(int element) {
        double own = initial.get(element).porosity();
        return (own > 0 ? own : rockOf(element).get(Rock.Property.POROSITY))
                * fields.of(CellFactors.Property.POROSITY, element);
    }

    /** The rock's, times the element's modifier and its factor, m2. */
    public double permeability(int element, int axis) {
        return rockOf(element).permeability(axis)
                * mesh.elements().get(element).modifier()
                * fields.of(CellFactors.Property.PERMEABILITY, element);
    }

    /** The fraction of organic carbon: the rock's times the element's factor. */
    public double organicCarbon(int element) {
        return inForce(rockOf(element), Rock.Property.FOC) * fields.of(CellFactors.Property.FOC, element);
    }

    /** A rock's property, with the default that a zero stands for where that default is a number. */
    public double inForce(Rock rock, Rock.Property property) {
        double own = rock.get(property);
        if (own == 0 && property == Rock.Property.FOC && chemical != null) {
            return chemical.get(Chemical.Constant.ORGANIC_CARBON);
        }
        return own == 0 && property == Rock.Property.CONDUCTIVITY_DRY ? rock.get(Rock.Property.CONDUCTIVITY_WET) : own;
    }

    public Model withMesh(Mesh changed) {
        return new Model(
                changed, rocks, chemical, sources, initial, physics, timing, convergence, landmarks, daughters, fields);
    }

    public Model withRocks(List<Rock> changed) {
        return new Model(
                mesh, changed, chemical, sources, initial, physics, timing, convergence, landmarks, daughters, fields);
    }

    public Model withChemical(Chemical changed) {
        return new Model(
                mesh, rocks, changed, sources, initial, physics, timing, convergence, landmarks, daughters, fields);
    }

    public Model withSources(List<Source> changed) {
        return new Model(
                mesh, rocks, chemical, changed, initial, physics, timing, convergence, landmarks, daughters, fields);
    }

    /** With every rate table read so that steps which end on its times deliver its exact total. */
    public Model withExactTables() {
        return withSources(sources.stream()
                .map(source -> source instanceof Source.Rate rate
                        ? new Source.Rate(
                                rate.name(),
                                rate.element(),
                                rate.component(),
                                rate.rate().exact(),
                                rate.enthalpy().exact())
                        : source)
                .toList());
    }

    /** The times of all the sources' tables, ascending. */
    public double[] tableTimes() {
        return tables().flatMap(table -> table.times().stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray();
    }

    /** The sources' schedules that are not constant. */
    public Stream<Schedule> tables() {
        return sources.stream().flatMap(source -> source.schedules().stream()).filter(each -> !each.isConstant());
    }

    public Model withInitial(List<ElementState> changed) {
        return new Model(
                mesh, rocks, chemical, sources, changed, physics, timing, convergence, landmarks, daughters, fields);
    }

    public Model withDaughters(List<Daughter> changed) {
        return new Model(
                mesh, rocks, chemical, sources, initial, physics, timing, convergence, landmarks, changed, fields);
    }

    /** As a deck is with SCHEME = 1. */
    public Model withAccurateTransport() {
        return new Model(
                mesh,
                rocks,
                chemical,
                sources,
                initial,
                physics.accurate(),
                timing,
                convergence,
                landmarks,
                daughters,
                fields);
    }

    public Model withTiming(Timing changed) {
        return new Model(
                mesh, rocks, chemical, sources, initial, physics, changed, convergence, landmarks, daughters, fields);
    }

    /**
     * With these factors in place of its own. A site's boundaries take those of the cells beside them, whatever is given,
     * its wells draw on each cell by its new yield, and its NAPL fills the new pores.
     *
     * @throws Refusal where a factor is not a number above zero, a porosity reaches 1, or NAPL no longer fits
     */
    public Model withFields(CellFactors changed) {
        CellFactors complete = landmarks.ofSite() ? Heterogeneity.extendedToSides(changed, mesh) : changed;
        Model model = new Model(
                mesh,
                rocks,
                chemical,
                Heterogeneity.following(sources, fields, complete),
                initial,
                physics,
                timing,
                convergence,
                landmarks,
                daughters,
                complete);
        Heterogeneity.requirePossible(model);
        return model;
    }
}
