package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bwbwg.Reference;
import org.bwbwg.data.Sample;
import org.bwbwg.internal.bwbwg.BwbwgLikelihood;
import org.bwbwg.internal.bwbwg.BwbwgSearch;
import org.bwbwg.internal.estimation.DegenerateData;
import org.junit.jupiter.api.Test;

/** The brute-force fitter never beats the search. {@link GlobalMaximumStudy} runs many more problems. */
class GlobalMaximumTest {
    static final double TOLERANCE = 1e-4;

    /** Returns by how much the brute force beats the search, after checking the search's value against the rows. */
    static double lead(Model model, Problem problem, int... alphas) {
        Estimate estimate = model.estimate(problem.cells());
        assertEquals(problem.logLikelihood(estimate, estimate.values()), estimate.logLikelihood(), 1e-5,
                () -> estimate.choices() + " " + Arrays.toString(estimate.values()));
        return BruteForce.maximum(problem, alphas) - estimate.logLikelihood();
    }

    static double joint(long seed) {
        Problem problem = Problem.random(seed, 36);
        return lead(BwbwgModel.FREE, problem, IntStream.range(0, problem.m()).toArray());
    }

    /** Real rows are tied, and a short run of them crowds into a few sectors. */
    static LongToDoubleFunction realRuns() {
        List<Sample> samples = Arrays.stream(Reference.values()).map(Reference::sample).toList();
        return seed -> {
            SplittableRandom random = new SplittableRandom(seed);
            Sample sample = samples.get((int) (seed % samples.size()));
            int n = 25 + (int) (300 * Math.pow(random.nextDouble(), 3));
            int from = random.nextInt(sample.size() - n);
            int m = sample.directions().m();
            Problem problem = new Problem(m, IntStream.range(from, from + n).map(sample::sector).toArray(),
                    IntStream.range(from, from + n).mapToDouble(sample::lower).toArray(), null, 0);
            return Math.max(lead(BwbwgModel.FREE, problem, IntStream.range(0, m).toArray()),
                    lead(RegressionModel.FREE, problem));
        };
    }

    static double fixedAlpha(long seed) {
        Problem problem = Problem.random(seed, 36);
        int alpha = DegenerateData.occupied(problem.cells()) == 1 ? problem.k()[0] : (int) (seed % problem.m());
        return lead(BwbwgModel.FREE.withAlpha(alpha), problem, alpha);
    }

    static double regression(long seed) {
        return lead(RegressionModel.FREE, Problem.random(seed, 36));
    }

    static double coarsened(long seed) {
        Problem problem = Problem.random(seed, 10).coarsened(seed % 3 > 0, seed % 3 < 2);
        int[] alphas = IntStream.range(0, problem.m()).toArray();
        try {
            return lead(BwbwgModel.FREE, problem, alphas);
        } catch (IllegalArgumentException refused) {
            // Refusing is right only if the search towards gamma = 0 passed every proper maximum.
            assertTrue(refused.getMessage().contains("power law"), refused.getMessage());
            return BruteForce.maximum(problem, alphas)
                    - new BwbwgSearch(new BwbwgLikelihood(problem.cells())).joint(alphas, new int[] {1, -1}).value();
        }
    }

    /** Returns the leads, after checking that none passes the tolerance and that the brute force is a real rival. */
    static double[] check(long firstSeed, int problems, LongToDoubleFunction lead) {
        double[] leads = LongStream.range(firstSeed, firstSeed + problems).parallel().mapToDouble(lead).toArray();
        assertEquals("[]", IntStream.range(0, problems).filter(i -> !(leads[i] < TOLERANCE))
                .mapToObj(i -> "seed " + (firstSeed + i) + " by " + leads[i]).toList().toString());
        assertTrue(Arrays.stream(leads).filter(gap -> gap > -TOLERANCE).count() > 0.9 * problems);
        return leads;
    }

    @Test
    void ofTheJointModel() {
        check(0, 60, GlobalMaximumTest::joint);
    }

    @Test
    void ofRunsOfRealRows() {
        check(400, 12, realRuns());
    }

    @Test
    void withAlphaFixedAnywhere() {
        check(100, 60, GlobalMaximumTest::fixedAlpha);
    }

    @Test
    void ofTheRegression() {
        check(200, 25, GlobalMaximumTest::regression);
    }

    @Test
    void ofTruncatedRowsAndClasses() {
        check(300, 24, GlobalMaximumTest::coarsened);
    }

    /** In these, the search passes through laws that leave less than 1e-300 above the threshold. */
    @Test
    void whereAlmostNothingLiesAboveTheThreshold() {
        for (long seed : new long[] {10_333, 10_615, 10_936}) {
            assertTrue(coarsened(seed) < TOLERANCE);
        }
    }
}
