package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Progress;
import org.junit.jupiter.api.Test;

class IndependenceTestTest {
    private static final Bwbwg INDEPENDENT = Bwbwg.of(24, 11, 1, 0.85, 0, 0, 0.05, 1.5);

    /** Two unrelated series with the margins of INDEPENDENT, each driven by a Gaussian AR(1). */
    static Sample unrelated(int n, double lag, long seed) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong());
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        double[] pmf = INDEPENDENT.directionPmf();
        int[] sectors = new int[n];
        double[] x = new double[n];
        double a = random.nextGaussian();
        double b = random.nextGaussian();
        for (int i = 0; i < n; i++) {
            a = lag * a + Math.sqrt(1 - lag * lag) * random.nextGaussian();
            b = lag * b + Math.sqrt(1 - lag * lag) * random.nextGaussian();
            for (double u = normal.cumulativeProbability(a) - pmf[0]; u > 0 && sectors[i] < 23; u -= pmf[sectors[i]]) {
                sectors[i]++;
            }
            x[i] = INDEPENDENT.magnitude(0).quantile(normal.cumulativeProbability(b));
        }
        return Sample.of(sectors, x, 24);
    }

    static double rejected(int samples, LongToDoubleFunction pValue) {
        return LongStream.range(0, samples).parallel().mapToDouble(pValue).filter(p -> p <= 0.05).count()
                / (double) samples;
    }

    static double chiSquared(Model model, Sample sample) {
        return IndependenceTest.chiSquared(model.fit(sample), sample.tally()).pValue();
    }

    static double shift(Model model, Sample sample, int replicates, long seed) {
        return IndependenceTest.shift(model.fit(sample), sample, replicates, seed, Progress.NONE).pValue();
    }

    @Test
    void theStatisticIsThatOfTheIndependentProgram() {
        Reference peaks = Reference.DONGSI_SO2_PEAKS;
        Sample sample = peaks.sample();
        IndependenceTest test = IndependenceTest.chiSquared(RegressionModel.FREE.fit(sample), sample.tally());
        double statistic = 2 * (peaks.expected("regression", "loglik") - peaks.expected("regression", "loglik_at_d_0"));
        assertEquals(statistic, test.statistic(), 1e-4);
        assertEquals(1 - new ChiSquaredDistribution(2).cumulativeProbability(statistic), test.pValue(), 1e-5);
    }

    @Test
    void theDefaultTestHoldsItsLevel() {
        // The level is near 6%, and a share of 2,000 samples has a standard error of half a point.
        assertEquals(0.05, rejected(10_000, seed -> chiSquared(RegressionModel.FREE, unrelated(366, 0, seed))), 0.015);
    }

    @Test
    void aJointFitIsTestedAsItsRegression() {
        Sample sample = unrelated(366, 0, 1);
        assertEquals(chiSquared(RegressionModel.FREE, sample), chiSquared(BwbwgModel.FREE, sample));
        assertEquals(chiSquared(RegressionModel.FREE.withEpsilon(-1), sample),
                chiSquared(BwbwgModel.FREE.withEpsilon(-1), sample));
    }

    @Test
    void anUnusualRoseIsNotTakenForDependence() {
        int[] counts = {43, 10, 16, 12, 1, 6, 4, 16, 19, 23, 19, 26, 20, 12, 15, 6, 5, 8, 1, 11, 10, 11, 35, 37};
        int[] hours = IntStream.range(0, 24).flatMap(hour -> IntStream.range(0, counts[hour]).map(i -> hour)).toArray();
        // The joint likelihood ratio rejects over a third of these.
        assertTrue(rejected(300, seed -> chiSquared(BwbwgModel.FREE,
                Sample.of(hours, INDEPENDENT.sample(hours.length, new SplittableRandom(seed)).x(), 24))) < 0.09);
    }

    @Test
    void serialCorrelationFoolsTheDefaultTestButNotShifts() {
        Model model = RegressionModel.FREE.withEpsilon(1);
        assertTrue(rejected(200, seed -> chiSquared(model, unrelated(366, 0.9, seed))) > 0.4);
        assertEquals(0.05, rejected(2000, seed -> shift(model, unrelated(366, 0.9, seed), 19, seed)), 0.015);
    }

    @Test
    void aMethodThatDoesNotSuitTheRowsNamesOneThatDoes() {
        assertEquals("", advice(unrelated(366, 0, 1), "chi2") + advice(unrelated(20, 0, 1), "permutation")
                + advice(unrelated(366, 0.9, 1), "shift"));
        assertTrue(advice(unrelated(20, 0, 1), "chi2").contains("IndependenceTest.permutation"));
        assertTrue(advice(unrelated(366, 0.9, 1), "chi2").contains("IndependenceTest.shift"));
        assertTrue(advice(unrelated(366, 0.9, 1), "permutation").contains("IndependenceTest.shift"));
    }

    private static String advice(Sample sample, String method) {
        Fit fit = RegressionModel.FREE.fit(sample);
        IndependenceTest test = switch (method) {
            case "chi2" -> IndependenceTest.chiSquared(fit, sample.tally());
            case "shift" -> IndependenceTest.shift(fit, sample, 9, 1, Progress.NONE);
            default -> IndependenceTest.permutation(fit, sample, 9, 1, Progress.NONE);
        };
        return String.join(" ", test.notices().stream().map(Notice::message).toList());
    }

    @Test
    void rearrangingFindsRealDependence() {
        Draws draws = Bwbwg.of(8, 1, 1, 0.7, 1.5, 2, 1, 2).sample(60, new SplittableRandom(1));
        Sample sample = Sample.of(draws.sectors(), draws.x(), 8);
        Fit fit = RegressionModel.FREE.fit(sample);
        assertEquals(0.01, IndependenceTest.permutation(fit, sample, 99, 1, Progress.NONE).pValue());
        assertEquals(1.0 / 60, IndependenceTest.shift(fit, sample, 999, 1, Progress.NONE).pValue());
    }

    @Test
    void wholeWeightsAreRepeatedRowsAndFractionsAreRefused() {
        Sample once = unrelated(30, 0, 1);
        int[] k = IntStream.range(0, 30).map(once::sector).toArray();
        double[] x = IntStream.range(0, 30).mapToDouble(once::lower).toArray();
        Sample twice = Sample.of(IntStream.range(0, 60).map(i -> k[i / 2]).toArray(),
                IntStream.range(0, 60).mapToDouble(i -> x[i / 2]).toArray(), 24);
        assertEquals(permutation(twice), permutation(weighted(k, x, 2)));
        assertThrows(IllegalArgumentException.class, () -> permutation(weighted(k, x, 1.5)));
    }

    private static Sample weighted(int[] k, double[] x, double weight) {
        return Sample.read(new Columns(Column.of(k), Column.of(x),
                Column.of(IntStream.of(k).mapToDouble(i -> weight).toArray()), null), InputOptions.DEFAULT.withM(24));
    }

    private static double permutation(Sample sample) {
        return IndependenceTest.permutation(BwbwgModel.FREE.fit(sample), sample, 39, 7, Progress.NONE).pValue();
    }
}
