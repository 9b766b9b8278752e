package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.linear.Elimination;
import org.plumecast.simulator.internal.linear.SparsityPattern;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.transport.TransportGrid;

/**
 * Who touches whom in a model, and the plan for solving it. The runs of a study share one, unless a well moves.
 */
public final class Connectivity {
    public final int active;
    public final SparsityPattern pattern;
    public final Elimination plan;

    /** Null under T2VOC's own scheme. */
    public final @Nullable TransportGrid transport;

    final int[] first;
    final int[] second;
    /** Into the next two lists, for each active element. */
    final int[] start;
    /** Each face of each active element: its index where the element is its first, else that index's complement. */
    final int[] face;
    /** The matrix entry of the element across that face; negative where it is inactive. */
    final int[] entry;

    final int[] diagonal;

    public Connectivity(Model model) {
        active = model.mesh().countActive();
        List<Connection> connections = model.mesh().connections();
        first = connections.stream().mapToInt(Connection::first).toArray();
        second = connections.stream().mapToInt(Connection::second).toArray();

        transport = model.physics().accurateTransport() ? new TransportGrid(model.mesh()) : null;
        pattern = new SparsityPattern(active, edges(model));
        plan = Elimination.choose(pattern);
        diagonal = IntStream.range(0, active).map(i -> pattern.entry(i, i)).toArray();

        start = new int[active + 1];
        IntStream.concat(Arrays.stream(first), Arrays.stream(second))
                .filter(element -> element < active)
                .forEach(element -> start[element + 1]++);
        for (int i = 0; i < active; i++) {
            start[i + 1] += start[i];
        }
        face = new int[start[active]];
        entry = new int[face.length];
        int[] next = start.clone();
        for (int i = 0; i < first.length; i++) {
            attach(first[i], second[i], i, next);
            attach(second[i], first[i], ~i, next);
        }
    }

    /** Whether it serves a model of the same mesh, whose wells may have moved. */
    public boolean serves(Model model) {
        int[] needed = wellEdges(model);
        return IntStream.range(0, needed.length / 2)
                .allMatch(i -> pattern.entry(needed[2 * i], needed[2 * i + 1]) >= 0);
    }

    private void attach(int element, int neighbour, int signedFace, int[] next) {
        if (element < active) {
            face[next[element]] = signedFace;
            entry[next[element]++] = neighbour < active ? pattern.entry(element, neighbour) : -1;
        }
    }

    /** The connections, and every pair of layers of a well. */
    private int[] edges(Model model) {
        IntStream.Builder edges = IntStream.builder();
        for (int i = 0; i < first.length; i++) {
            link(first[i], second[i], edges);
        }
        Arrays.stream(wellEdges(model)).forEach(edges);
        return edges.build().toArray();
    }

    private int[] wellEdges(Model model) {
        IntStream.Builder edges = IntStream.builder();
        List<Source> sources = model.sources();
        int[] bottoms = Sources.bottoms(sources);
        for (int i = 0; i < bottoms.length; i++) {
            for (int below = bottoms[i]; below < i; below++) {
                link(sources.get(i).element(), sources.get(below).element(), edges);
            }
        }
        return edges.build().toArray();
    }

    private void link(int one, int other, IntStream.Builder edges) {
        if (one < active && other < active) {
            edges.add(one).add(other);
        }
    }
}
