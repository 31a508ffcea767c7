package org.bwbwg.fit;

import static org.bwbwg.fit.Mixtures.COAST;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.fit.MixtureModel.Trial;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Draws;
import org.bwbwg.numerics.Circle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureModelTest {
    private static final InputOptions TWELVE = InputOptions.DEFAULT.withM(12);
    private static final MixtureModel TWO = MixtureModel.of(2);

    private static Sample sample(Draws draws, int m) {
        return Sample.of(draws.sectors(), draws.x(), m);
    }

    private static Columns columns(Draws draws, double[] x) {
        return Columns.of(Column.of(draws.sectors()), Column.of(x));
    }

    private static double[] rounded(Draws draws) {
        return Arrays.stream(draws.x()).map(Math::rint).toArray();
    }

    /** Checks that the fit reports its own likelihood, beats the truth, and lies within 4 standard errors of it. */
    private static void assertRecovers(BwbwgMixture truth, Fit fit, Sample sample) {
        assertTrue(fit.converged());
        assertEquals(Mixtures.logLikelihood((BwbwgMixture) fit.distribution(), sample.exactCells()),
                fit.logLikelihood(), 1e-5);
        assertTrue(fit.logLikelihood() > Mixtures.logLikelihood(truth, sample.exactCells()));
        fit.estimate().choices()
                .forEach((name, value) -> assertEquals(truth.parameters().get(name), 1.0 * value, name));
        for (Parameter parameter : fit.parameters()) {
            double expected = truth.parameters().get(parameter.name());
            double miss = parameter.range() == Parameter.Range.ANGLE ? Circle.difference(parameter.estimate(), expected)
                    : parameter.estimate() - expected;
            assertEquals(0, miss, 4 * parameter.standardError(), parameter.name());
        }
    }

    @Test
    void autoRecoversThreeKnownComponents() {
        BwbwgMixture truth = BwbwgMixture.of(new double[] {0.5, 0.3, 0.2},
                List.of(Bwbwg.of(16, 13, 1, 0.6, 1, 0.4, 0.15, 2.2), Bwbwg.of(16, 4, -1, 0.6, 1.2, 2, 0.3, 3),
                        Bwbwg.of(16, 8, 1, 0.5, 1.1, 4, 0.9, 1.7)));
        Draws draws = truth.sample(20_000, new SplittableRandom(1));
        Sample sample = Sample.read(columns(draws, Arrays.stream(draws.x()).map(x -> Math.rint(4 * x) / 4).toArray()),
                InputOptions.DEFAULT.withM(16).withResolution(0.25));
        Fit fit = MixtureModel.auto().fit(sample);
        assertEquals(20, fit.estimate().parameterCount());
        assertRecovers(truth, fit, sample);
        assertEquals(List.of(1, 2, 3, 4, 5),
                MixtureModel.selection(fit.estimate()).stream().map(Trial::components).toList());
        assertTrue(fit.toString().contains("chosen"));
    }

    @Test
    void autoKeepsOneComponentForOneAndThatIsTheSingleFit() {
        Sample sample = sample(COAST.components().get(0).sample(500, new SplittableRandom(2)), 12);
        Fit fit = MixtureModel.auto().fit(sample);
        Fit single = BwbwgModel.FREE.fit(sample);
        assertEquals(List.of(single.distribution()), ((BwbwgMixture) fit.distribution()).components());
        assertEquals(single.bic(), fit.bic());
        assertEquals(single.parameter("gamma").standardError(), fit.parameter("gamma_1").standardError());
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "calm", "resolution", "resolution and calm", "classes"})
    void everyKindOfRowRecoversTheTruth(String kind) {
        Draws draws = Mixtures.draw(12_000, 3);
        double[] lower = Arrays.stream(draws.x()).map(x -> Math.min(12, Math.floor(x))).toArray();
        Sample sample = switch (kind) {
            case "exact" -> sample(draws, 12);
            case "calm" -> Sample.read(columns(draws, draws.x()), TWELVE.withCalm(2));
            case "resolution" -> Sample.read(columns(draws, rounded(draws)), TWELVE.withResolution(1));
            case "classes" -> Sample.read(new Columns(Column.of(draws.sectors()), Column.of(lower), null,
                    Column.of(Arrays.stream(lower).map(x -> x < 12 ? x + 1 : Double.POSITIVE_INFINITY).toArray())),
                            TWELVE);
            default -> Sample.read(columns(draws, rounded(draws)), TWELVE.withResolution(1).withCalm(1.5));
        };
        assertRecovers(COAST, TWO.fit(sample), sample);
    }

    @Test
    void wholeWeightsEqualRepeatedRowsAndChunksEqualTheWhole() {
        Draws draws = Mixtures.draw(400, 4);
        Columns once = columns(draws, draws.x());
        Fit weighted = TWO.fit(Sample.read(new Columns(once.direction(), once.x(),
                Column.of(IntStream.range(0, 400).map(i -> 2).toArray()), null), TWELVE));
        Fit repeated = TWO.fit(new Summary(TWELVE).add(once).add(once).tally());
        assertArrayEquals(repeated.estimate().values(), weighted.estimate().values(), 1e-6);
        assertEquals(repeated.bic(), weighted.bic(), 1e-6);
    }

    @Test
    void unitsAndRotationChangeOnlyBetaAndAlpha() {
        Draws draws = Mixtures.draw(600, 5);
        Fit fit = TWO.fit(sample(draws, 12));
        Fit moved = TWO.fit(Sample.of(Arrays.stream(draws.sectors()).map(k -> (k + 5) % 12).toArray(),
                Arrays.stream(draws.x()).map(x -> 1e6 * x).toArray(), 12));
        fit.distribution().parameters().forEach((name, value) -> assertEquals(
                name.startsWith("alpha") ? (value + 5) % 12 : value,
                moved.distribution().parameters().get(name) * (name.startsWith("beta") ? 1e6 : 1), 1e-5, name));
    }

    @Test
    void manySectorsAreSearchedThroughFewer() {
        BwbwgMixture truth = BwbwgMixture.of(new double[] {0.6, 0.4},
                List.of(Bwbwg.of(360, 355, 1, 0.97, 0.6, 0.5, 0.14, 2.1),
                        Bwbwg.of(360, 100, -1, 0.96, 0.9, 2, 0.3, 3)));
        Sample sample = sample(truth.sample(1500, new SplittableRandom(6)), 360);
        Fit fit = TWO.fit(sample);
        assertTrue(fit.converged() && fit.logLikelihood() > Mixtures.logLikelihood(truth, sample.exactCells()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2.5})
    void theCovarianceInvertsThePlainLikelihoodsCurvature(double calm) {
        Draws draws = Mixtures.draw(3000, 7);
        Sample sample = Sample.read(columns(draws, rounded(draws)),
                TWELVE.withResolution(1).withCalm(Math.max(calm, 0.5)));
        Fit fit = TWO.fit(sample);
        // The second weight, at 6, is 1 less the first.
        int[] free = IntStream.range(0, 12).filter(i -> i != 6).toArray();
        double[][] information = new double[11][11];
        for (int i = 0; i < 11 * 11 * 4; i++) {
            double[] values = fit.estimate().values();
            double one = (i % 2 * 2 - 1) * 0.01 * fit.parameters().get(free[i / 44]).standardError();
            double other = (i / 2 % 2 * 2 - 1) * 0.01 * fit.parameters().get(free[i / 4 % 11]).standardError();
            values[free[i / 44]] += one;
            values[free[i / 4 % 11]] += other;
            values[6] = 1 - values[0];
            information[i / 44][i / 4 % 11] -= Mixtures.logLikelihood((BwbwgMixture) fit.distributionAt(values),
                    sample.exactCells()) / (4 * one * other);
        }
        double[][] expected = MatrixUtils.inverse(MatrixUtils.createRealMatrix(information)).getData();
        for (int i = 0; i < 11; i++) {
            for (int j = 0; j < 11; j++) {
                assertEquals(expected[i][j], fit.estimate().covariance()[free[i]][free[j]],
                        2e-3 * Math.sqrt(expected[i][i] * expected[j][j]), i + ", " + j);
            }
        }
    }

    @Test
    void noComponentCollapsesOnRoundedSpeeds() {
        Draws draws = Mixtures.draw(500, 8);
        double[] x = rounded(draws);
        // A stuck instrument: the likelihood is unbounded as a component narrows on these rows.
        Arrays.fill(x, 0, 100, 7);
        Arrays.fill(draws.sectors(), 0, 100, 6);
        Fit fit = MixtureModel.of(4).fit(Sample.of(draws.sectors(), x, 12));
        assertTrue(fit.converged());
        for (Bwbwg law : ((BwbwgMixture) fit.distribution()).components()) {
            // A density that fits within whole steps is about their probability at most.
            for (int value = 1; value < 25; value++) {
                assertTrue(law.magnitude().density(value) < 1, law::toString);
            }
        }
        assertTrue(fit.logLikelihood() < 0);
        assertTrue(fit.boundary().stream().anyMatch(name -> name.startsWith("gamma")));
        assertTrue(fit.notices().stream().anyMatch(notice -> notice.message().contains("give its resolution")));
    }

    @Test
    void theGuardLeavesASharpButGenuineComponentAlone() {
        BwbwgMixture truth = BwbwgMixture.of(new double[] {0.7, 0.3},
                List.of(COAST.components().get(0), Bwbwg.of(12, 3, 1, 0.5, 1, 2, 0.2, 18)));
        Sample sample = sample(truth.sample(2000, new SplittableRandom(9)), 12);
        assertRecovers(truth, TWO.fit(sample), sample);
    }

    /** Rows heaped on three round values, as people report them. The law that drew them is a floor for the maximum. */
    @Test
    void heapsOnRoundValuesAreFound() {
        BwbwgMixture truth = BwbwgMixture.of(new double[] {0.7, 0.1, 0.1, 0.1},
                List.of(Bwbwg.of(12, 8, 1, 0.6, 0.7, 1, 0.25, 1.9), Bwbwg.of(12, 8, 1, 0.7, 0, 0, 0.5, 15),
                        Bwbwg.of(12, 7, 1, 0.7, 0, 0, 0.25, 25), Bwbwg.of(12, 9, 1, 0.6, 0, 0, 0.125, 30)));
        Draws draws = truth.sample(5000, new SplittableRandom(8));
        double[] x = Arrays.stream(draws.x()).map(speed -> Math.rint(5 * speed) / 5).toArray();
        Sample sample = Sample.read(columns(draws, x), TWELVE.withResolution(0.2));
        for (int seed = 0; seed < 3; seed++) {
            assertTrue(MixtureModel.of(4).withSeed(seed).fit(sample).logLikelihood()
                    >= Mixtures.logLikelihood(truth, sample.exactCells()), "seed " + seed);
        }
    }

    @Test
    void aMixtureAboveAThresholdNeedsNoSingleFit() {
        BwbwgMixture truth = BwbwgMixture.of(new double[] {0.85, 0.15},
                List.of(Bwbwg.of(8, 1, 1, 0.5, 0.2, 0, 0.8, 2), Bwbwg.of(8, 1, 1, 0.5, 0.2, 0, 0.03, 2)));
        Draws draws = truth.sample(1500, new SplittableRandom(10));
        Sample sample = Sample.read(columns(draws, draws.x()), InputOptions.DEFAULT.withM(8).withCalm(1));
        assertThrows(IllegalArgumentException.class, () -> MixtureModel.of(1).fit(sample));
        Fit fit = TWO.fit(sample);
        assertTrue(fit.logLikelihood() > Mixtures.logLikelihood(truth, sample.exactCells()));
        assertTrue(Double.isNaN(MixtureModel.selection(fit.estimate()).get(0).bic()));
    }

    @Test
    void rowsInOneSectorGivePlainWeibullsAndAWarning() {
        Fit fit = TWO.fit(Sample.of(new int[300], Mixtures.draw(300, 13).x(), 12));
        assertTrue(fit.converged() && fit.boundary().containsAll(List.of("q_1", "q_2")));
        assertTrue(fit.notices().get(0).message().startsWith("Every row is in one sector"));
    }

    @Test
    void tooManyComponentsForTheRowsStillEndAtAMaximumThatGrowsWithThem() {
        for (int seed = 0; seed < 6; seed++) {
            Sample sample = sample(Mixtures.draw(40, seed), 12);
            Fit fit = MixtureModel.of(3).fit(sample);
            List<Trial> trials = MixtureModel.selection(fit.estimate());
            assertTrue(fit.converged());
            assertTrue(trials.get(0).logLikelihood() <= trials.get(1).logLikelihood()
                    && trials.get(1).logLikelihood() <= trials.get(2).logLikelihood());
            assertFalse(fit.summary().contains("NaN"), fit::summary);
        }
    }

    @Test
    void aSeedGivesOneFitOnAnyNumberOfThreads() {
        Sample sample = sample(Mixtures.draw(300, 11), 12);
        List<double[]> found = new ArrayList<>();
        try {
            for (String threads : List.of("1", "5")) {
                System.setProperty("bwbwg.threads", threads);
                found.add(MixtureModel.of(3).withSeed(7).fit(sample).estimate().values());
            }
        } finally {
            System.clearProperty("bwbwg.threads");
        }
        assertArrayEquals(found.get(0), found.get(1));
    }

    @Test
    void anInterruptStopsTheSearch() {
        Sample sample = sample(Mixtures.draw(300, 12), 12);
        List<Long> heard = new ArrayList<>();
        MixtureModel model = MixtureModel.of(12).withProgress((done, total) -> {
            heard.add(done);
            if (done == 2) {
                Thread.currentThread().interrupt();
            }
        });
        assertThrows(CancellationException.class, () -> model.fit(sample));
        assertTrue(Thread.interrupted());
        assertEquals(List.of(0L, 1L, 2L), heard);
    }

    @Test
    void limitsAreRefused() {
        for (int components : new int[] {0, 13}) {
            assertTrue(assertThrows(IllegalArgumentException.class, () -> MixtureModel.of(components)).getMessage()
                    .contains("limit of 12"));
        }
        assertTrue(assertThrows(IllegalArgumentException.class,
                () -> MixtureModel.of(4).fit(sample(Mixtures.draw(26, 1), 12))).getMessage().contains("at least 27"));
    }

    @Test
    void intervalsWarnOnlyWhereAComponentsChoicesAreOpen() {
        Bwbwg plain = Bwbwg.of(12, 9, 1, 0.5, 1.5, 2, 0.1, 3);
        // At d = 0 nothing tells the two signs of epsilon apart.
        for (double d : new double[] {0, 1.5}) {
            Draws rows = BwbwgMixture.of(new double[] {0.7, 0.3}, List.of(plain, Bwbwg.of(12, 3, 1, 0.6, d, 2, 1, 3)))
                    .sample(20_000, new SplittableRandom(1));
            String said = MixtureModel.of(2).fit(Sample.of(rows.sectors(), rows.x(), 12)).intervalNotices().toString();
            assertEquals(d == 0, said.contains("goes with mu_2 can be another"), said);
        }
    }
}
