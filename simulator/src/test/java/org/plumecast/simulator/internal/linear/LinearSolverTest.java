package org.plumecast.simulator.internal.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearSolverTest {
    @ParameterizedTest
    @CsvSource({
        "2, 40, 1, 1, true",
        "3, 9, 7, 1, true",
        "4, 5, 4, 3, true",
        "2, 14, 14, 14, false",
        "3, 12, 12, 12, false",
        "4, 12, 12, 12, false"
    })
    void theMeshChoosesTheMethodInAnyOrderAndEachSolves(int size, int nx, int ny, int nz, boolean direct) {
        BlockMatrix matrix = grid(size, nx, ny, nz);
        LinearSolver solver = new LinearSolver(matrix, Elimination.choose(matrix.pattern));
        assertEquals(!direct, solver.iterates());
        assertSolves(matrix, solver);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void theBlockFactorsAgreeWithEjmlsPivotingOnes(int size) {
        BlockMatrix matrix = grid(size, 6, 5, 2);
        Elimination plan = Elimination.choose(matrix.pattern);
        double[] ours = new Random(3).doubles(matrix.unknowns()).toArray();
        double[] theirs = ours.clone();
        BlockLu block = new BlockLu(plan, size);
        PivotingLu pivoting = new PivotingLu(plan);
        assertTrue(block.factor(matrix) && pivoting.factor(matrix));
        block.solve(ours);
        pivoting.solve(theirs);
        assertArrayEquals(theirs, ours, 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"8, 1", "12, 12"})
    void aSingularPivotBlockFallsBackOnPivoting(int nx, int other) {
        BlockMatrix matrix = grid(2, nx, other, other);
        Elimination plan = Elimination.choose(matrix.pattern);
        int first = matrix.pattern.entry(plan.order[0], plan.order[0]);
        Arrays.fill(matrix.values, 4 * first, 4 * first + 4, 0);
        assertFalse(new BlockLu(plan, 2).factor(matrix));
        assertSolves(matrix, new LinearSolver(matrix, plan));
    }

    /** Were the hub's list of neighbours kept up to date, planning alone would take ten billion operations. */
    @Test
    void aHubThatTouchesEveryRowGoesLast() {
        int rows = 100_000;
        int[] edges = IntStream.range(2, rows)
                .flatMap(i -> IntStream.of(i, i - 1, i, 0))
                .toArray();
        BlockMatrix matrix = new BlockMatrix(new SparsityPattern(rows, edges), 2);
        Arrays.fill(matrix.values, -1e-3);
        for (int row = 0; row < rows; row++) {
            matrix.values[4 * matrix.pattern.entry(row, row)] = row == 0 ? 1000 : 1;
            matrix.values[4 * matrix.pattern.entry(row, row) + 3] = row == 0 ? 1000 : 1;
        }
        Elimination plan = Elimination.choose(matrix.pattern);
        assertTrue(plan.complete);
        assertEquals(0, plan.order[rows - 1]);
        assertSolves(matrix, new LinearSolver(matrix, plan));
    }

    @Test
    void aSingularMatrixIsReported() {
        BlockMatrix matrix = grid(2, 5, 1, 1);
        matrix.clearRows(2, 3);
        assertFalse(new LinearSolver(matrix, Elimination.choose(matrix.pattern)).factor());
    }

    @Test
    void negatingOneRowNegatesTheDeterminant() {
        BlockMatrix matrix = grid(3, 4, 4, 1);
        LinearSolver solver = new LinearSolver(matrix, Elimination.choose(matrix.pattern));
        assertTrue(solver.factor());
        assertFalse(solver.determinantIsNegative());
        for (int entry = matrix.pattern.start[5]; entry < matrix.pattern.start[6]; entry++) {
            for (int k = 0; k < 3; k++) {
                matrix.values[9 * entry + k] *= -1;
            }
        }
        assertTrue(solver.factor());
        assertTrue(solver.determinantIsNegative());
    }

    private static void assertSolves(BlockMatrix matrix, LinearSolver solver) {
        double[] known = new Random(4).doubles(matrix.unknowns()).toArray();
        double[] weights = DoubleStream.generate(() -> 1).limit(known.length).toArray();
        double[] x = new double[known.length];
        assertTrue(solver.factor());
        assertTrue(solver.solve(known, weights, 1e-11, x));
        int size = matrix.size;
        for (int row = 0; row < known.length; row++) {
            double product = 0;
            for (int entry = matrix.pattern.start[row / size]; entry < matrix.pattern.start[row / size + 1]; entry++) {
                for (int k = 0; k < size; k++) {
                    product += matrix.values[(entry * size + row % size) * size + k]
                            * x[matrix.pattern.column[entry] * size + k];
                }
            }
            assertEquals(known[row], product, 1e-8);
        }
    }

    /** Like a flow problem, with its rows shuffled: the first unknown diffuses, and the others are nearly local. */
    private static BlockMatrix grid(int size, int nx, int ny, int nz) {
        Random random = new Random(5);
        List<Integer> row =
                new ArrayList<>(IntStream.range(0, nx * ny * nz).boxed().toList());
        Collections.shuffle(row, random);
        IntStream.Builder pairs = IntStream.builder();
        for (int i = 0; i < row.size(); i++) {
            for (int stride : new int[] {i % nx > 0 ? 1 : 0, i / nx % ny > 0 ? nx : 0, i >= nx * ny ? nx * ny : 0}) {
                if (stride > 0) {
                    pairs.add(row.get(i)).add(row.get(i - stride));
                }
            }
        }
        int[] edges = pairs.build().toArray();
        BlockMatrix matrix = new BlockMatrix(new SparsityPattern(row.size(), edges), size);
        Arrays.setAll(matrix.values, i -> i % size == 0 ? 0 : 0.01 * random.nextGaussian());
        for (int i = 0; i < edges.length; i++) {
            double conductance = Math.exp(new Random(31L * (i / 2)).nextGaussian());
            for (int k = 0; k < size; k++) {
                double flow = conductance * (k == 0 ? 1 : 0.1);
                matrix.values[(matrix.pattern.entry(edges[i], edges[i]) * size + k) * size] += flow;
                matrix.values[(matrix.pattern.entry(edges[i], edges[i ^ 1]) * size + k) * size] -= flow;
            }
        }
        for (int i = 0; i < row.size(); i++) {
            for (int k = 0; k < size; k++) {
                matrix.values[(matrix.pattern.entry(i, i) * size + k) * size + k] += k == 0 ? 0.01 : 1;
            }
        }
        return matrix;
    }
}
