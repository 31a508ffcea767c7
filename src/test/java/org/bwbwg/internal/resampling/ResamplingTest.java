package org.bwbwg.internal.resampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of a bootstrap: what it draws, and how it sums up. */
class ResamplingTest {
    @Test
    void blocksAreRunsOfRowsAndEveryRowIsEquallyLikely() {
        // Row i has x = i + 1, so the cells tell which rows were drawn.
        Sample sample = Sample.of(IntStream.range(0, 50).map(i -> i % 4).toArray(),
                IntStream.rangeClosed(1, 50).asDoubleStream().toArray(), 4);
        Resampler resampler = new Resampler(BwbwgModel.FREE.fit(sample), sample, 20);
        SplittableRandom random = new SplittableRandom(1);
        double[] mean = new double[50];
        for (int draw = 0; draw < 2000; draw++) {
            Cells cells = resampler.draw(random).cells();
            double[] times = new double[50];
            IntStream.range(0, cells.size()).forEach(i -> times[(int) cells.lower(i) - 1] = cells.weight(i));
            assertEquals(50, cells.total());
            assertTrue(IntStream.range(0, 50).filter(i -> times[i] != times[(i + 1) % 50]).count() <= 6);
            Arrays.setAll(mean, i -> mean[i] + times[i] / 2000);
        }
        Arrays.stream(mean).forEach(times -> assertEquals(1, times, 0.07));
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 3000, 1e12})
    void multinomialCountsHaveTheBinomialsMeanAndVariance(double n) {
        double[] weights = {0, 6, 0.5, 0, 3.5, 0};
        SplittableRandom random = new SplittableRandom(2);
        double[][] counts = IntStream.range(0, 3000).mapToObj(i -> Multinomial.draw(n, weights, random))
                .toArray(double[][]::new);
        Arrays.stream(counts).forEach(row -> assertEquals(n, Arrays.stream(row).sum()));
        for (int j = 0; j < weights.length; j++) {
            int own = j;
            double[] column = Arrays.stream(counts).mapToDouble(row -> row[own]).toArray();
            double variance = n * weights[j] / 10 * (1 - weights[j] / 10);
            assertEquals(n * weights[j] / 10, StatUtils.mean(column), 4 * Math.sqrt(variance / 3000));
            assertEquals(variance, StatUtils.variance(column), 0.12 * variance);
        }
    }

    @Test
    void intervalsAreOrderStatistics() {
        BootstrapDistribution spread = BootstrapDistribution.of(IntStream.rangeClosed(0, 99)
                .mapToDouble(i -> i == 0 ? Double.NaN : i).toArray());
        assertEquals(new Interval(5, 95), spread.interval(0.05));
        assertEquals(Math.sqrt(99 * 100 / 12.0), spread.deviation(), 1e-12);
        Interval around = BootstrapDistribution.of(new double[] {10, 20, 2.5, 80, 5, 10, 10, 40, 10}).around(10, 0.1);
        assertEquals(2.5, around.lower(), 1e-12);
        assertEquals(40, around.upper(), 1e-12);
        Interval arc = BootstrapDistribution.ofAngles(new double[] {6, 6.1, 6.2, 0.1, 2.6, 2.7, 2.8, 2.9, Double.NaN})
                .interval(0.1);
        assertEquals(6, arc.lower(), 1e-12);
        assertEquals(2.9, arc.upper(), 1e-12);
    }
}
