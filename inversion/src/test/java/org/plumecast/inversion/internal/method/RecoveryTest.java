package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.OPEN;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.holds;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.noisy;
import static org.plumecast.inversion.internal.method.Fixtures.number;
import static org.plumecast.inversion.internal.method.Fixtures.observed;
import static org.plumecast.inversion.internal.method.Fixtures.run;
import static org.plumecast.inversion.internal.method.Fixtures.setting;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.deck.DeckReader;

/** Known values are recovered from synthetic concentrations, through the simulator. */
class RecoveryTest {
    private static final double DAY = 86_400;
    private static final List<String> TARGETS = List.of("chemical.koc", "chemical.half_life");

    @ParameterizedTest
    @CsvSource({"EXACT, 3, 3", "EXACT, 3, 0.3333", "EXACT, 0.3333, 3", "EXACT, 0.3333, 0.3333", "FORWARD, 3, 0.3333"})
    void kocAndHalfLifeOfTheSorbingPulse(Derivatives derivatives, double kocOff, double lifeOff) {
        double koc = 0.0891;
        double life = Math.log(2) / 6.6854e-8;
        SimulatorModel model = Column.forward(
                DeckReader.read(Path.of("../samples/sorbing-pulse/1-pulse.dat")).model(),
                TARGETS,
                Column.well("AA 15", 30 * DAY, 12),
                Column.well("AA 30", 30 * DAY, 12));
        Observations data = observed(model.outputs(), Column.outputs(model, koc, life), 0.1, -OPEN);
        Findings fit = run(
                marquardt(data, Loss.LEAST_SQUARES, derivatives),
                setting(model.outputs(), 1, log("koc", kocOff * koc, 0, OPEN), log("life", lifeOff * life, 0, OPEN)),
                BatchEvaluator.serial(model));
        assertEquals(true, key(fit, "converged"));
        assertEquals(1, estimate(fit, "koc") / koc, 1e-4);
        assertEquals(1, estimate(fit, "life") / life, 1e-4);
        assertTrue(number(fit, "iterations") <= 8, "steps: " + number(fit, "iterations"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theIntervalHoldsTheTruthNineteenTimesInTwenty(boolean censored) {
        double koc = 0.1;
        double life = 2 * DAY;
        SimulatorModel model = Column.forward(
                new Column(Matrices.of(8, i -> 0.04), 0.125 * DAY, DAY).model(),
                TARGETS,
                Column.well(Column.cell(2), 0.125 * DAY, 24),
                Column.well(Column.cell(6), 0.125 * DAY, 24));
        double[] truth = Column.outputs(model, koc, life);
        double limit = censored ? new SortedSample(truth).quantile(1 / 3.0) : -OPEN;
        Setting setting = setting(model.outputs(), 1, log("koc", 1.5 * koc, 0, OPEN), log("life", life / 1.5, 0, OPEN));
        List<Findings> fits = IntStream.range(0, 200)
                .mapToObj(seed -> observed(model.outputs(), noisy(truth, 0.2, seed), 0.2, limit))
                .map(data -> run(marquardt(data), setting, BatchEvaluator.serial(model)))
                .toList();
        assertEquals(
                censored ? 16 : 0,
                fits.stream()
                        .mapToDouble(fit -> number(fit, "non_detects"))
                        .average()
                        .orElseThrow(),
                1);
        assertEquals(190, fits.stream().filter(fit -> holds(fit, "koc", koc)).count(), 6.0);
        assertEquals(190, fits.stream().filter(fit -> holds(fit, "life", life)).count(), 6.0);
    }
}
