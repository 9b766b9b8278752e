package org.plumecast.ensemble.internal.map;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.results.VtkGrid;

/** Values in some of a model's elements, as a file for ParaView. Like a run's own files, it has the grid's axes. */
final class CellArrays {
    private CellArrays() {}

    /**
     * @param elements ascending
     * @param arrays by name, each in the order of those elements
     */
    static Table.Export vtu(Model model, int[] elements, Map<String, double[]> arrays) {
        Map<String, IntToDoubleFunction> everywhere = new LinkedHashMap<>();
        arrays.forEach((name, values) -> everywhere.put(name, element -> {
            int place = Arrays.binarySearch(elements, element);
            return place < 0 ? Double.NaN : values[place];
        }));
        return out -> VtkGrid.of(model.mesh(), MapFrame.IDENTITY).write(everywhere, out);
    }
}
