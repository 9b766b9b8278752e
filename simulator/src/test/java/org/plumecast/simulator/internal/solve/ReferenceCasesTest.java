package org.plumecast.simulator.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Scene;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;

/** The samples that have an expected.csv. Its last column says where each value comes from. */
class ReferenceCasesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tce-column",
                "gas-diffusion",
                "buckley-leverett",
                "xylene-site",
                "sorbing-pulse",
                "infiltration",
                "radial-heat",
                "heat-pipe",
                "lenhard-parker",
                "johnson-venting",
                "falta-density-flow",
                "heterogeneous-plume"
            })
    void everyValueHoldsAndMassIsConserved(String name, @TempDir Path scratch) throws IOException {
        ReferenceCase run = new ReferenceCase(Scene.samples().resolve(name), scratch);
        assertEquals(List.of(), run.misses);
        assertEquals(run.expected.size(), run.checked);
        assertEquals(
                List.of(),
                run.expected.stream().filter(ReferenceCasesTest::acceptsZero).toList());
        run.outcomes.forEach((deck, outcome) -> {
            assertEquals(Outcome.Ending.REACHED_END, outcome.ending(), deck);
            double allowed = Math.max(1e-6, run.models.get(deck).convergence().tolerance());
            assertTrue(outcome.massBalanceError() <= allowed, deck + " " + outcome.massBalanceError());
        });
    }

    /** A value that is not zero says nothing if zero would pass for it. */
    private static boolean acceptsZero(CSVRecord row) {
        double value = Math.abs(Double.parseDouble(row.get("value")));
        return value > 0 && value <= Double.parseDouble(row.get("tolerance"));
    }

    /** LBL-36400, Fig. 20. */
    @Test
    void problemFourStartsWithThePrintedBalances() {
        Model model = Scene.sample("xylene-site/1-equilibrium.dat");
        Snapshot start = Finish.of(model.withTiming(
                        model.timing().startingAt(new Clock(model.timing().end(), 0, 0))))
                .last();
        ToDoubleFunction<IntToDoubleFunction> total =
                each -> IntStream.range(0, 85).mapToDouble(each).sum();
        assertEquals(16.5168, total.applyAsDouble(i -> start.volume(Phase.GAS, i)), 1e-7);
        assertEquals(0.32076273, total.applyAsDouble(i -> start.amount(Component.WATER, Phase.GAS, i)), 1e-8);
        assertEquals(19.171294, total.applyAsDouble(i -> start.amount(Component.AIR, Phase.GAS, i)), 1e-6);
        assertEquals(0.16198725, total.applyAsDouble(i -> start.amount(Component.AIR, Phase.AQUEOUS, i)), 1e-8);
        assertEquals(28063.757, total.applyAsDouble(i -> start.amount(Component.WATER, Phase.AQUEOUS, i)), 1e-3);
    }
}
