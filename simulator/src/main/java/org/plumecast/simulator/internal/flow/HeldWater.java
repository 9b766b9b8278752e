package org.plumecast.simulator.internal.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;

/**
 * The sources that hold water at a concentration. Where they cover the shares s of an element at the concentrations C,
 * its water holds at least the sum of s C, and at most that much more than the uncovered rest could dissolve. An
 * element that is wholly covered is thus held at one value.
 */
public final class HeldWater {
    /** An element that is off its bound by all it holds is supplied with this many times as much in a step. */
    private static final double FIRMNESS = 1e6;

    /** Shares that add up to within this of one cover all. */
    private static final double ROUND_OFF = 1e-9;

    /** Those that any source holds. */
    public final int[] elements;

    /** For each of them, the indices of its sources. */
    public final int[][] members;

    private final List<Source> sources;
    private final double[] volumes;

    /** For each element as it was last evaluated: -1 where it is held at its least, 1 at its most, and else 0. */
    private final int[] bound;

    /** The sources whose bounds those of a slightly changed model keep to; null for those of the run itself. */
    private final @Nullable HeldWater leader;

    public HeldWater(Model model, @Nullable HeldWater leader) {
        this.leader = leader;
        sources = model.sources();
        Map<Integer, List<Integer>> byElement = IntStream.range(0, sources.size())
                .filter(i -> sources.get(i) instanceof Source.Hold)
                .boxed()
                .collect(Collectors.groupingBy(i -> sources.get(i).element(), TreeMap::new, Collectors.toList()));
        elements = byElement.keySet().stream().mapToInt(Integer::intValue).toArray();
        bound = new int[elements.length];
        members = byElement.values().stream()
                .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        volumes = Arrays.stream(elements)
                .mapToDouble(i -> model.mesh().elements().get(i).volume())
                .toArray();
    }

    /** The share of one of the elements that is held during a step. */
    public double cover(int held, double from, double to) {
        double sum = totalCover(held, from, to);
        return sum > 1 - ROUND_OFF ? 1 : sum;
    }

    /** Its least concentration at a moment of that step, kg/m3. */
    public double least(int held, double from, double to, double moment) {
        double sum = 0;
        for (int source : members[held]) {
            sum += part(source, from, to, moment);
        }
        double cover = totalCover(held, from, to);
        return cover > 1 - ROUND_OFF ? sum / cover : sum;
    }

    /** One source's part in what holds an element. */
    public double shareOf(int source, int held, double from, double to) {
        double total = totalCover(held, from, to);
        double least = least(held, from, to, to);
        if (least > 0) {
            return part(source, from, to, to) / (least * Math.max(1, total));
        }
        return total > 0 ? hold(source).cover().at((from + to) / 2) / total : 0;
    }

    private double totalCover(int held, double from, double to) {
        double sum = 0;
        for (int source : members[held]) {
            sum += hold(source).cover().at((from + to) / 2);
        }
        return sum;
    }

    private double part(int source, double from, double to, double moment) {
        return hold(source).cover().at((from + to) / 2)
                * hold(source).concentration().at(moment);
    }

    private Source.Hold hold(int source) {
        return (Source.Hold) sources.get(source);
    }

    /** The rate is firmness times pore volume times (bound - C) / dt, while C is beyond a bound. */
    void evaluate(IntFunction<FlowCell> cells, double from, double to, BalanceTerms[] rates) {
        for (int held = 0; held < elements.length && to > from; held++) {
            double cover = cover(held, from, to);
            FlowCell cell = cells.apply(elements[held]);
            Dual density = cell.aqueous.fluid.density;
            Dual fraction = cell.aqueous.fluid.vocFraction;
            double concentration = density.value * fraction.value;
            double least = least(held, from, to, to);
            double most = least + (1 - cover) * density.value * cell.saturatedFraction();
            if (leader == null) {
                bound[held] = cover == 0 ? 0 : concentration < least ? -1 : concentration > most || cover == 1 ? 1 : 0;
            } else {
                int same = Arrays.binarySearch(leader.elements, elements[held]);
                bound[held] = same < 0 || cover == 0 ? 0 : leader.bound[same];
            }
            if (bound[held] != 0) {
                double shortfall = (bound[held] < 0 ? least : most) - concentration;
                double supply = FIRMNESS * volumes[held] * cell.origin.porosity() / (to - from);
                for (int source : members[held]) {
                    double own = supply * shareOf(source, held, from, to);
                    rates[source].voc.set(
                            own * shortfall, -own * fraction.value, density, -own * density.value, fraction);
                }
            }
        }
    }
}
