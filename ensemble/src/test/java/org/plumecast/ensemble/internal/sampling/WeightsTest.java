package org.plumecast.ensemble.internal.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.analysis.SortedSample;

class WeightsTest {
    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0.2, 0.7, 1.2})
    void theShapeOfAParetoTailIsRecovered(double shape) {
        double[] logarithms = IntStream.range(0, 4000)
                .mapToDouble(i -> Math.log((Math.pow((i + 0.5) / 4000, -shape) - 1) / shape))
                .toArray();
        assertEquals(shape, Weights.ofLogarithms(logarithms).paretoShape(), 0.03);
    }

    @Test
    void weightsTurnAnEvenSampleIntoANormalOne() {
        double[] values =
                IntStream.range(0, 2001).mapToDouble(i -> (i - 1000) / 100.0).toArray();
        Weights weights = Weights.ofLogarithms(Arrays.stream(values)
                .map(value -> -(value - 1) * (value - 1) / 2)
                .toArray());
        SortedSample sample = new SortedSample(values, weights.toArray());
        assertEquals(1, sample.mean(), 1e-9);
        assertEquals(1, sample.sd(), 1e-3);
        assertEquals(1 + 1.645, sample.quantile(0.95), 1e-3);
        assertEquals(200 * Math.sqrt(Math.PI), weights.effectiveSize(), 1e-6);
        assertEquals(1, values[weights.resample(1, 0.5)[0]], 0.01);
    }
}
