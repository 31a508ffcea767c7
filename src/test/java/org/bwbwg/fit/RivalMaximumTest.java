package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.ggssvm.GgssvmData;
import org.bwbwg.internal.ggssvm.GgssvmLikelihood;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Ggssvm;
import org.bwbwg.numerics.Newton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rivals' search finds the highest local: a brute force never beats it, and no model ends below a nested one. */
class RivalMaximumTest {
    static final double TOLERANCE = 1e-4;

    /** Half come from BWBWG and its mixtures, which the rivals fit badly, and half from a GGSSVM. */
    static Problem problem(long seed, int mostSectors) {
        if (seed % 2 == 0) {
            return Problem.random(seed, mostSectors);
        }
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong());
        int m = 3 + random.nextInt(mostSectors - 2);
        double gamma = 0.5 * Math.pow(16, random.nextDouble());
        Draws draws = Ggssvm.of(m, 2 * Math.PI * random.nextDouble(), 3 * Math.pow(random.nextDouble(), 3),
                Math.max(-1, Math.min(1, random.nextDouble(-1.3, 1.3))), Math.exp(random.nextDouble(-3, 3)), gamma,
                gamma * Math.exp(random.nextDouble(-1.5, 1.5)))
                .sample((int) (20 * Math.pow(20, Math.pow(random.nextDouble(), 2))), random);
        return new Problem(m, draws.sectors(), draws.x(), null, 0);
    }

    /** Returns 900 rows from three unlike laws, which is enough for the search to work on a sketch. */
    static Problem large(long seed) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong());
        int m = 4 + random.nextInt(17);
        Problem problem = new Problem(m, new int[900], new double[900], null, 0);
        for (int from = 0; from < 900; from += 300) {
            Draws draws = Ggssvm.weissvm(m, 2 * Math.PI * random.nextDouble(), 2.5 * random.nextDouble(),
                    random.nextDouble(-1, 1), random.nextDouble(1, 3), random.nextDouble(1.5, 4)).sample(300, random);
            System.arraycopy(draws.sectors(), 0, problem.k(), from, 300);
            System.arraycopy(draws.x(), 0, problem.lower(), from, 300);
        }
        return problem;
    }

    /** Returns the rows truncated, in classes, or both. */
    static Problem coarsened(long seed, int mostSectors) {
        return problem(seed, mostSectors).coarsened(seed % 3 != 0, seed % 3 != 1);
    }

    /** Returns how far the brute force ends above the search. */
    static double lead(Rival model, Problem problem, int starts) {
        Estimate estimate = model.estimate(problem.cells());
        return new RivalBruteForce(problem).best(estimate.parameterCount(), starts) - estimate.logLikelihood();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void theBruteForceAgreesAndNeverLeads(long seed) {
        for (Rival model : new Rival[] {Rival.JW, Rival.WEISSVM, Rival.GGSSVM}) {
            double lead = lead(model, problem(seed, 24), 4);
            assertTrue(lead < TOLERANCE && lead > -5, model + " " + lead);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 3, 5})
    void norWithAThresholdOrClasses(long seed) {
        double lead = lead(Rival.WEISSVM, coarsened(seed, 12), 4);
        assertTrue(lead < TOLERANCE && lead > -5, "" + lead);
    }

    @Test
    void findsMaximaOnTheBoundOfLambdaBesideAnInnerOne() {
        assertEquals(0, lead(Rival.WEISSVM, coarsened(1005, 16), 6), TOLERANCE);
        assertEquals(0, lead(Rival.WEISSVM, problem(1718, 36), 16), TOLERANCE);
    }

    /** Each has a local maximum at an unusual a / gamma, which only a start near it finds. */
    @ParameterizedTest
    @CsvSource({"529, 6.06, 0.638, -0.564, -0.0227, 0.684, 7.65", "560, 2.61, 2.3, 1, 0.194, 0.953, 8",
        "605, 4.54, 15, -1, 7.77, 2.58, -0.672", "2034, 2.85, 2.21, -0.418, -1.36, -0.546, -2.81"})
    void findsTheGgssvmsRemoteMaxima(ArgumentsAccessor row) {
        Cells cells = problem(row.getLong(0), 36).cells();
        double[] start = IntStream.rangeClosed(1, 6).mapToDouble(row::getDouble).toArray();
        assertEquals(new Newton(new GgssvmLikelihood(GgssvmData.of(cells))).maximize(start),
                Rival.GGSSVM.estimate(cells).logLikelihood(), TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(longs = {100, 120})
    void theModelsNest(long first) {
        for (long seed = first; seed < first + 20; seed++) {
            Problem problem = seed % 10 == 0 ? coarsened(seed, 12) : problem(seed, 36);
            double jw = Rival.JW.estimate(problem.cells()).logLikelihood();
            double weissvm = Rival.WEISSVM.estimate(problem.cells()).logLikelihood();
            double ggssvm = Rival.GGSSVM.estimate(problem.cells()).logLikelihood();
            assertTrue(jw <= weissvm && weissvm <= ggssvm, seed + ": " + jw + " " + weissvm + " " + ggssvm);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {7, 8, 9, 10})
    void turningAndRescalingTheRowsMovesTheFitAlike(long seed) {
        Problem problem = problem(seed, 24);
        int m = problem.m();
        int[] mirrored = problem.k().clone();
        double[] scaled = problem.lower().clone();
        for (int i = 0; i < scaled.length; i++) {
            mirrored[i] = (m + 2 - mirrored[i]) % m;
            scaled[i] *= 1e6;
        }
        for (Rival model : Rival.values()) {
            assertEquals(model.estimate(problem.cells()).logLikelihood() - scaled.length * Math.log(1e6),
                    model.estimate(new Problem(m, mirrored, scaled, null, 0).cells()).logLikelihood(), 1e-6,
                    model.name());
        }
    }
}
