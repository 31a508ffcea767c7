package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Sample;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Test;

/** Boundaries, intervals, predictions and residuals. */
class FitTest {
    private static final Bwbwg TRUTH = Bwbwg.of(12, 3, 1, 0.7, 0.8, 0.05, 0.3, 2);

    private static Sample draw(Bwbwg law, int n, long seed) {
        Draws draws = law.sample(n, new SplittableRandom(seed));
        return Sample.of(draws.sectors(), draws.x(), law.m());
    }

    @Test
    void identicalSectorsGiveQOneAndDZeroAndSaySo() {
        Fit fit = BwbwgModel.FREE.fit(Sample.of(IntStream.range(0, 40).map(i -> i % 8).toArray(),
                IntStream.range(0, 40).mapToDouble(i -> 1 + i / 8).toArray(), 8));
        assertEquals(List.of("q", "d"), fit.boundary());
        assertArrayEquals(new double[] {1, 0}, Arrays.copyOf(fit.estimate().values(), 2));
        assertEquals(Parameter.Status.UNIDENTIFIED, fit.parameter("mu").status());
        assertEquals(Interval.NONE, fit.interval("d", 0.95));
        assertTrue(fit.parameter("gamma").standardError() > 0);
        assertTrue(fit.toString().contains("alpha means nothing") && fit.toString().contains("mu and epsilon mean"));
    }

    @Test
    void oneSectorGivesQZeroAndAWarning() {
        Fit fit = BwbwgModel.FREE.fit(draw(Bwbwg.of(8, 5, 1, 0, 0, 0, 1, 2), 50, 1));
        assertEquals(0, fit.parameter("q").estimate());
        assertEquals(5, fit.alpha().getAsInt());
        assertTrue(fit.boundary().contains("q"));
        assertTrue(fit.notices().get(0).message().contains("cannot be told from beta"));
    }

    @Test
    void aMaximumOnTheRimIsReportedAsInfinity() {
        int onRim = 0;
        for (int seed = 0; seed < 300; seed++) {
            Fit fit = BwbwgModel.FREE.fit(draw(Bwbwg.of(10, 2, 1, 0.2, 0.2, 3.5, 0.8, 1), 50, seed));
            Parameter d = fit.parameter("d");
            assertTrue(fit.converged() && (d.estimate() < 8 || d.estimate() == Double.POSITIVE_INFINITY));
            assertEquals(Double.isInfinite(d.estimate()), fit.boundary().contains("d"));
            assertEquals(Double.isInfinite(d.estimate()), Double.isNaN(d.standardError()));
            onRim += fit.boundary().contains("d") ? 1 : 0;
        }
        // An independent program finds the rim in about a fifth of such samples.
        assertEquals(0.2, onRim / 300.0, 0.08);
    }

    @Test
    void theSummaryNamesTheChoicesThatFitAlmostAsWell() {
        for (int seed = 0; seed < 40; seed++) {
            Sample sample = draw(Bwbwg.of(6, 5, -1, 0.5, 0.8, 1.5, 0.2, 1.5), 60, seed);
            Fit fit = BwbwgModel.FREE.fit(sample);
            double close = fit.logLikelihood() - 2;
            List<String> alphas = IntStream.range(0, 6).filter(k -> BwbwgModel.FREE.withAlpha(k).fit(sample)
                    .logLikelihood() > close).mapToObj(Integer::toString).toList();
            String text = fit.summary().replace("\n  ", " ");
            assertEquals(alphas.size() > 1, text.matches("(?s).*any of " + String.join(", ", alphas) + "[. ].*"), text);
            assertEquals(BwbwgModel.FREE.withEpsilon(-fit.epsilon().getAsInt()).fit(sample).logLikelihood() > close,
                    text.contains("either sign"), text);
        }
        assertFalse(BwbwgModel.FREE.fit(draw(TRUTH, 5000, 1)).summary().contains("Within 2"));
    }

    @Test
    void dataWithoutAMaximumAreRefused() {
        int[] k = {0, 1, 2, 0, 1, 2, 0, 1};
        for (Model model : List.of(BwbwgModel.FREE, RegressionModel.FREE)) {
            assertRefused("All x are equal (2)",
                    () -> model.fit(Sample.of(k, new double[] {2, 2, 2, 2, 2, 2, 2, 2}, 3)));
            assertRefused("only two values", () -> model.fit(Sample.of(k, new double[] {2, 2, 5, 2, 2, 5, 2, 2}, 3)));
            assertRefused("Too few rows: 3", () -> model.fit(Sample.of(new int[3], new double[] {1, 2, 3}, 3)));
        }
        assertRefused("alpha is 12", () -> BwbwgModel.FREE.withAlpha(12).fit(draw(TRUTH, 30, 1)));
        assertRefused("epsilon is 2", () -> BwbwgModel.FREE.withEpsilon(2));
        assertRefused("level is 95", () -> BwbwgModel.FREE.fit(draw(TRUTH, 30, 1)).intervals(95));
    }

    private static void assertRefused(String part, Runnable call) {
        String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
        assertTrue(message.contains(part), message);
    }

    @Test
    void aScaleThatGrowsWithoutEndIsRemarkedOn() {
        // Sector 1 has only rows of the open class, so its scale grows without end.
        Fit fit = BwbwgModel.FREE.fit(Sample.read(new Columns(Column.of(new int[] {0, 0, 0, 1}),
                Column.of(new double[] {0, 1, 2, 3}), Column.of(new double[] {6, 9, 4, 2}),
                Column.of(new double[] {1, 2, 3, Double.POSITIVE_INFINITY})), InputOptions.DEFAULT.withM(8)));
        assertFalse(fit.converged());
        assertEquals(List.of(Notice.Category.FIT, Notice.Category.CONVERGENCE),
                fit.notices().stream().map(Notice::category).toList());
    }

    @Test
    void aShapeBeyondTheSummaryFallsBackOnTheRows() {
        Draws draws = Bwbwg.of(3, 0, 1, 0.9, 0.5, 1, 1, 400).sample(300_000, new SplittableRandom(2));
        for (int i = 0; i < 1500; i++) {
            draws.x()[i] = Math.exp(-0.008 * i);
        }
        Sample sample = Sample.of(draws.sectors(), draws.x(), 3);
        assertThrows(RowsNeededException.class, () -> BwbwgModel.FREE.fit(sample.tally()));
        Estimate estimate = BwbwgModel.FREE.fit(sample).estimate();
        assertEquals(new Problem(3, draws.sectors(), draws.x(), null, 0).logLikelihood(estimate, estimate.values()),
                estimate.logLikelihood(), 1e-5);
    }

    @Test
    void intervalsStayInRangeAndCoverTheTruth() {
        int samples = 1000;
        double[] covered = new double[6];
        for (int seed = 0; seed < samples; seed++) {
            Fit small = BwbwgModel.FREE.fit(draw(TRUTH, 20, seed));
            double[] top = {1, Double.POSITIVE_INFINITY, 2 * Math.PI, Double.MAX_VALUE, Double.MAX_VALUE};
            Fit fit = BwbwgModel.FREE.withAlpha(3).withEpsilon(1).fit(draw(TRUTH, 500, seed));
            for (int i = 0; i < 5; i++) {
                Parameter parameter = small.parameters().get(i);
                Interval interval = small.interval(parameter.name(), 0.99);
                assertTrue(interval.equals(Interval.NONE) || interval.contains(parameter.estimate())
                        && Math.min(interval.lower(), interval.upper()) >= 0
                        && Math.max(interval.lower(), interval.upper()) <= top[i], parameter + " " + interval);
                covered[i] += fit.intervals(0.95).get(i).contains(TRUTH.parameters().get(parameter.name())) ? 1 : 0;
            }
            covered[5] += fit.predict(0.95).get(5).meanInterval().contains(TRUTH.magnitude(5).mean()) ? 1 : 0;
        }
        for (double count : covered) {
            // Three binomial standard errors.
            assertEquals(0.95, count / samples, 0.021);
        }
    }

    @Test
    void predictionsAndResidualsAreThoseOfEachSectorsWeibull() {
        Sample sample = draw(TRUTH, 200, 3);
        Fit fit = RegressionModel.FREE.withEpsilon(-1).fit(sample);
        double[] v = fit.estimate().values();
        double[] residuals = fit.residuals(sample);
        List<Prediction> predictions = fit.predict(0.9);
        for (int i = 0; i < sample.size(); i++) {
            double g = 1 - Math.tanh(v[0]) * Math.cos(v[1] - 2 * Math.PI * sample.sector(i) / 12);
            WeibullDistribution law = new WeibullDistribution(null, v[3], Math.pow(g, 1 / v[3]) / v[2]);
            Prediction at = predictions.get(sample.sector(i));
            assertArrayEquals(new double[] {law.getNumericalMean(), law.getNumericalVariance(),
                law.inverseCumulativeProbability(0.05), law.inverseCumulativeProbability(0.95)},
                    new double[] {at.mean(), at.variance(), at.interval().lower(), at.interval().upper()}, 1e-10);
            assertEquals(new NormalDistribution(null, 0, 1).inverseCumulativeProbability(
                    law.cumulativeProbability(sample.lower(i))), residuals[i], 1e-8);
        }
    }

    @Test
    void residualsOfRoundedTruncatedRowsAreStandardNormal() {
        Draws draws = TRUTH.sample(40_000, new SplittableRandom(4));
        Sample sample = Sample.read(Columns.of(Column.of(draws.sectors()),
                Column.of(Arrays.stream(draws.x()).map(Math::rint).toArray())),
                InputOptions.DEFAULT.withM(12).withResolution(1).withCalm(3));
        Fit fit = BwbwgModel.FREE.fit(sample);
        assertEquals(2, fit.parameter("gamma").estimate(), 3 * fit.parameter("gamma").standardError());
        double[] residuals = Arrays.stream(fit.residuals(sample)).filter(r -> !Double.isNaN(r)).toArray();
        assertEquals(sample.size(), residuals.length);
        assertEquals(0, Arrays.stream(residuals).average().orElseThrow(), 0.02);
        assertEquals(1, Arrays.stream(residuals).map(r -> r * r).average().orElseThrow(), 0.03);
        assertFalse(fit.summary().matches("(?s).*(contradict|serially|coarse grid).*"), fit.summary());
    }

    @Test
    void theLargestNumberOfSectorsIsFitted() {
        Bwbwg truth = Bwbwg.of(1440, 700, -1, 0.99, 1, 2, 0.3, 2);
        Sample sample = draw(truth, 5000, 1);
        Fit fit = BwbwgModel.FREE.fit(sample);
        assertTrue(fit.converged() && fit.logLikelihood()
                >= IntStream.range(0, 5000).mapToDouble(i -> truth.logDensity(sample.sector(i), sample.lower(i)))
                        .sum());
        assertEquals(700, fit.alpha().getAsInt(), 10);
    }
}
