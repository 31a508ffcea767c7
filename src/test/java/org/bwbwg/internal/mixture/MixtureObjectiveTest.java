package org.bwbwg.internal.mixture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.data.Cells;
import org.bwbwg.fit.Mixtures;
import org.bwbwg.internal.summary.CellTables;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hot loop against its slow twin, and its derivatives against finite differences. */
class MixtureObjectiveTest {
    private static final int M = 7;
    private static final Component SINGLE = Component.of(1, Bwbwg.of(M, 0, 1, 0.5, 0.1, 0, 0.3, 2));

    /** Sector 3 stays empty. Intervals include a very narrow one, an open one and one from the lowest possible x. */
    private static Cells cells(boolean intervals, double truncation) {
        SplittableRandom random = new SplittableRandom(1);
        int[] sectors = random.ints(60, 4, 3 + M).map(k -> k % M).toArray();
        double[] lower = random.doubles(60, 0.8, 6).map(x -> Math.rint(5 * x) / 5).toArray();
        double[] upper = Arrays.stream(lower).map(x -> x + 0.2).toArray();
        upper[0] = lower[0] + 1e-4;
        upper[1] = Double.POSITIVE_INFINITY;
        lower[2] = intervals ? truncation : lower[2];
        return CellTables.of(M, sectors, lower, intervals ? upper : null, random.doubles(60, 0.5, 3).toArray(),
                truncation);
    }

    private static MixtureCandidate mixture(SplittableRandom random, boolean between) {
        List<Component> parts = new ArrayList<>();
        for (double gap : new double[] {0.05, 0.4, 0.8}) {
            parts.add(new Component(random.nextDouble(-2, 0), random.nextInt(M) + (between ? 0.3 : 0),
                    random.nextDouble(0.001, 2), gap, random.nextDouble(6), random.nextDouble(0.8, 1.4),
                    random.nextDouble(0, 0.7), random.nextBoolean() ? 1 : -1));
        }
        return MixtureCandidate.start(parts);
    }

    private static MixtureObjective objective(Cells cells, MixtureCandidate mixture) {
        LogCells data = new LogCells(cells);
        return new MixtureObjective(data, new CollapseGuard(data, SINGLE), mixture.epsilons(), true);
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "false, 0.5", "true, 0", "true, 0.5"})
    void theValueIsThePlainLogLikelihood(boolean intervals, double truncation) {
        Cells cells = cells(intervals, truncation);
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 10; trial++) {
            MixtureCandidate mixture = mixture(random, false);
            List<Bwbwg> laws = mixture.components().stream().map(part -> part.law(M)).toList();
            double[] weights = new double[3];
            Arrays.setAll(weights, j -> Math.exp(mixture.get(j).mass()) / laws.get(j).magnitude().survival(truncation));
            assertEquals(Mixtures.logLikelihood(BwbwgMixture.of(weights, laws), cells),
                    objective(cells, mixture).evaluate(mixture.point(), new double[21], new double[21 * 21]), 1e-8);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "false, 0.5", "true, 0", "true, 0.5"})
    void derivativesMatchFiniteDifferences(boolean intervals, double truncation) {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 3; trial++) {
            MixtureCandidate mixture = mixture(random, true);
            double[] point = mixture.point();
            // The masses need not add up to 1 during a search.
            point[Component.MASS] += 0.2;
            assertDerivatives(objective(cells(intervals, truncation), mixture), point);
        }
    }

    /**
     * Classes end to end, with gaps, an open top and one from the lowest possible x. At the larger shape the tails lie
     * beyond what a difference can hold, and those sectors must go back to the cells.
     */
    @ParameterizedTest
    @CsvSource({"0, 0", "0.5, 0", "0, 1.2", "0.5, 1.2"})
    void sharedEdgesGiveWhatTheCellsGive(double truncation, double sharper) {
        SplittableRandom random = new SplittableRandom(5);
        int[] sectors = random.ints(70, 4, 3 + M).map(k -> k % M).toArray();
        int[] classes = random.ints(70, 0, 12).map(c -> c == 7 ? 6 : c).toArray();
        double[] lower = Arrays.stream(classes).mapToDouble(c -> c == 0 ? truncation : 0.7 * c).toArray();
        double[] upper = Arrays.stream(classes).mapToDouble(c -> c == 11 ? Double.POSITIVE_INFINITY : 0.7 * c + 0.7)
                .toArray();
        Cells cells = CellTables.of(M, sectors, lower, upper, random.doubles(70, 0.5, 3).toArray(), truncation);
        assertNotNull(new LogCells(cells).edges);
        for (int trial = 0; trial < 20; trial++) {
            MixtureCandidate mixture = MixtureCandidate.start(mixture(random, true).components().stream()
                    .map(part -> part.plus(Component.SHAPE, sharper)).toList());
            MixtureObjective objective = objective(cells, mixture);
            double[][] exact = {new double[21], new double[21 * 21]};
            double[][] rough = {new double[21], new double[21 * 21]};
            double value = objective.evaluate(mixture.point(), exact[0], exact[1]);
            objective.reuse(mixture.epsilons(), true, true);
            assertEquals(value, objective.evaluate(mixture.point(), rough[0], rough[1]), 1e-5);
            for (int order = 0; order < 2; order++) {
                double largest = Arrays.stream(exact[order]).map(Math::abs).max().orElseThrow();
                assertArrayEquals(exact[order], rough[order], 1e-6 * largest);
            }
        }
    }

    @Test
    void classesThatOverlapShareNoEdges() {
        assertNull(new LogCells(cells(true, 0)).edges);
        int[] sectors = {0, 1};
        assertNull(new LogCells(CellTables.of(2, sectors, new double[] {1, 1}, new double[] {2, 3}, null, 0)).edges);
        assertNull(new LogCells(CellTables.of(2, sectors, new double[] {1, 2}, new double[] {2.1, 3}, null, 0)).edges);
    }

    /** Too sharp for the step; beyond the range of gamma at each end; hiding below the threshold. */
    @ParameterizedTest
    @CsvSource({"0, 1.2, 3.1", "0, 1.7, 3.8", "0, 1, -1.8", "0.5, -1.5, 0.6"})
    void soDoThoseOfTheGuardsPenalty(double truncation, double scale, double shape) {
        MixtureCandidate free = mixture(new SplittableRandom(4), true);
        MixtureCandidate mixture = free.replace(1,
                free.get(1).with(Component.SCALE, scale).with(Component.SHAPE, shape));
        MixtureObjective objective = objective(cells(false, truncation), mixture);
        assertTrue(objective.evaluate(mixture.point(), new double[21], new double[21 * 21])
                < objective.evaluate(free.point(), new double[21], new double[21 * 21]) - 50);
        assertDerivatives(objective, mixture.point(), false);
    }

    private static void assertDerivatives(MixtureObjective objective, double[] point) {
        assertDerivatives(objective, point, true);
    }

    private static void assertDerivatives(MixtureObjective objective, double[] point, boolean second) {
        int size = point.length;
        double[] gradient = new double[size];
        double[] hessian = new double[size * size];
        objective.evaluate(point, gradient, hessian);
        for (int i = 0; i < size; i++) {
            double h = 1e-6;
            assertEquals((at(objective, point, i, h, i, 0) - at(objective, point, i, -h, i, 0)) / (2 * h), gradient[i],
                    1e-5 * (1 + Math.abs(gradient[i])), "coordinate " + i);
            h = 1e-4;
            for (int j = 0; j <= i && second; j++) {
                double mixed = (at(objective, point, i, h, j, h) - at(objective, point, i, h, j, -h)
                        - at(objective, point, i, -h, j, h) + at(objective, point, i, -h, j, -h)) / (4 * h * h);
                assertEquals(mixed, hessian[i * size + j], 1e-3 + 1e-4 * Math.abs(mixed),
                        "coordinates " + i + ", " + j);
            }
        }
    }

    private static double at(MixtureObjective objective, double[] point, int i, double one, int j, double other) {
        double[] step = new double[point.length];
        step[i] += one;
        step[j] += other;
        double[] moved = new double[point.length];
        objective.move(point, step, moved);
        return objective.evaluate(moved, new double[point.length], new double[point.length * point.length]);
    }
}
