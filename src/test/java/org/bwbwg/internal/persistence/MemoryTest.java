package org.bwbwg.internal.persistence;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class MemoryTest {
    private static final Memory MEMORY = new Memory(List.of(new Term(Term.Shape.ROUGH, 0, 0),
            new Term(Term.Shape.ROUGH, 8, 0), new Term(Term.Shape.SMOOTH, 4, 0), new Term(Term.Shape.WAVE, 24, 12)),
            new double[] {0.1, 0.3, 0.4, 0.2});

    private static double correlation(int lag) {
        return lag == 0 ? 1 : 0.3 * Math.exp(-lag / 8.0) + 0.4 * (1 + lag / 4.0) * Math.exp(-lag / 4.0)
                + 0.2 * Math.exp(-lag / 24.0) * Math.cos(Math.PI * lag / 6);
    }

    private static double[] path(int size, int stride) {
        GaussianPath path = new GaussianPath(MEMORY, new SplittableRandom(1));
        return IntStream.range(0, size).mapToDouble(t -> path.next(stride, stride)).toArray();
    }

    @Test
    void pathsHaveTheMemorysCorrelationsWhateverTheirStride() {
        double[] single = path(200_000, 1);
        assertEquals(1, Variogram.variance(single), 0.03);
        for (int lag : new int[] {1, 3, 6, 12}) {
            assertEquals(correlation(lag), MEMORY.correlation(lag), 1e-14);
            assertEquals(correlation(lag), Station.correlation(single, lag), 0.02);
        }
        assertEquals(correlation(6), Station.correlation(path(100_000, 3), 2), 0.02);
    }

    @Test
    void theSmootherIsTheConditionalNormalLaw() {
        // The known values straddle the end of the smoother's first block, with long gaps on both sides.
        double[] values = Station.blank(path(4200, 1), t -> t < 2000 || t > 2100 || t % 7 < 3 || t / 10 == 206);
        int[] known = IntStream.range(0, values.length).filter(t -> !Double.isNaN(values[t])).toArray();
        DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(
                Arrays.stream(known).mapToObj(t -> covariances(known, t)).toArray(double[][]::new))).getSolver();
        RealVector seen = new ArrayRealVector(Arrays.stream(known).mapToDouble(t -> values[t]).toArray());
        Smoother.Result result = new Smoother(MEMORY).smooth(values);
        for (int t = 0; t < values.length; t += t > 1950 && t < 2150 ? 1 : 49) {
            RealVector covariances = new ArrayRealVector(covariances(known, t));
            RealVector weights = solver.solve(covariances);
            assertEquals(weights.dotProduct(seen), result.mean()[t], 1e-6);
            assertEquals(1 - weights.dotProduct(covariances), result.variance()[t], 1e-6);
        }
    }

    private static double[] covariances(int[] known, int t) {
        return Arrays.stream(known).mapToDouble(s -> correlation(Math.abs(s - t))).toArray();
    }

    @Test
    void theMemoryOfASeriesWithGapsIsRecovered() {
        double[] values = Station.blank(path(60_000, 1), t -> t % 100 < 20 || t % 7 == 0);
        History history = new History(values.length, 7200);
        Arrays.setAll(history.place, t -> t);
        Memory fitted = Memory.fromArray(new Variogram(history, values).fit().toArray());
        for (int lag : new int[] {1, 2, 6, 12, 24, 100}) {
            assertEquals(correlation(lag), fitted.correlation(lag), 0.03, "lag " + lag);
        }
    }

    @Test
    void leastSquaresHoldsANegativeWeightAtZero() {
        // Without the bound the solution is (2, -1, 1).
        double[][] gram = {{2, 1, 0}, {1, 2, 1}, {0, 1, 2}};
        assertArrayEquals(new double[] {1.5, 0, 0.5}, NonNegativeLeastSquares.solve(gram, new double[] {3, 1, 1}),
                1e-9);
    }

    @Test
    void theTabulatedNormalLawIsRightInBothTails() {
        NormalDistribution normal = new NormalDistribution();
        for (double z = -8; z < 5; z += 0.0371) {
            assertEquals(1, Gaussian.cdf(z) / normal.cumulativeProbability(z), 1e-5);
            assertEquals(z, Gaussian.quantile(normal.cumulativeProbability(z)), 1e-7);
        }
        assertEquals(-Math.sqrt(2 / Math.PI), Gaussian.meanBetween(-10, 0), 1e-9);
    }
}
