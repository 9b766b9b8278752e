package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.math.Team;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Scratch;

/** A model while it is simulated. Everything is allocated here, once. */
public final class Domain implements Parts {
    public final Model model;
    public final Structure structure;
    public final Cell[] cells;
    /** Of the active elements, m3. */
    public final double[] volumes;

    final Materials materials;
    final Face[] faces;
    final Team team;

    private final Sources sources;
    private final SoluteWeights weights;
    private final Scratch[] scratch;
    private final IntFunction<Cell> cellAt = this::cell;
    private final Team.Share cellShare = this::evaluateCells;
    private final Team.Share faceShare = this::evaluateFaces;

    /** Starts at the initial state, evaluated. */
    public Domain(Model model, Structure structure, Team team) {
        this.model = model;
        this.structure = structure;
        this.team = team;
        materials = new Materials(model, null);
        Mesh mesh = model.mesh();
        cells = IntStream.range(0, mesh.elements().size())
                .mapToObj(materials::newCell)
                .toArray(Cell[]::new);
        volumes = mesh.elements().stream()
                .limit(structure.active)
                .mapToDouble(Element::volume)
                .toArray();
        weights = new SoluteWeights(model);
        faces = new Face[mesh.connections().size()];
        Arrays.setAll(
                faces, i -> new Face(i, FaceConstants.of(mesh.connections().get(i), model), weights, null));
        sources = new Sources(model, weights, null);
        scratch = Stream.generate(Scratch::new).limit(team.size()).toArray(Scratch[]::new);
        team.forEach(cells.length, cellShare);
        evaluateFlows();
        double start = model.timing().start().time();
        evaluateSources(start, start);
    }

    @Override
    public Cell cell(int element) {
        return cells[element];
    }

    @Override
    public Face face(int connection) {
        return faces[connection];
    }

    @Override
    public Sources sources() {
        return sources;
    }

    @Override
    public SoluteWeights weights() {
        return weights;
    }

    @Override
    public double decayRate() {
        return materials.decayRate;
    }

    /** Brings the cells up to date with their states. */
    public void evaluateProperties() {
        team.forEach(structure.active, cellShare);
    }

    /** Brings the faces up to date with the cells. */
    public void evaluateFlows() {
        team.forEach(faces.length, faceShare);
    }

    @Override
    public void evaluateSources(double from, double to) {
        sources.evaluate(cellAt, from, to);
    }

    private void evaluateCells(int member, int from, int to) {
        for (int i = from; i < to; i++) {
            cells[i].evaluate(scratch[member]);
        }
    }

    private void evaluateFaces(int member, int from, int to) {
        for (int i = from; i < to; i++) {
            faces[i].evaluate(cells[structure.first[i]], cells[structure.second[i]], scratch[member]);
        }
    }
}
