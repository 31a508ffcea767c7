package org.bwbwg.inference;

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
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.fit.Mixtures;
import org.bwbwg.fit.Model;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.inference.Bootstrap.Block;
import org.bwbwg.inference.Bootstrap.Choice;
import org.bwbwg.internal.resampling.BlockLength;
import org.bwbwg.internal.resampling.Refits;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.Draws;
import org.bwbwg.model.Ggssvm;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Circle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BootstrapTest {
    private static final Bwbwg WIND = Bwbwg.of(8, 3, 1, 0.5, 1.1, 2, 0.2, 2);

    static Sample draw(CylindricalDistribution law, int n, long seed) {
        Draws draws = law.sample(n, new SplittableRandom(seed));
        return Sample.of(draws.sectors(), draws.x(), law.m());
    }

    static Bootstrap run(Model model, Sample sample, int replicates, Block block) {
        return Bootstrap.of(model.fit(sample), sample, replicates, block, 1, Progress.NONE);
    }

    static void refused(String words, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }

    /** A standard deviation from 100 replicates is itself uncertain by 7%, and the two methods differ by chance. */
    private static void assertAgreesWithTheInformation(Bootstrap bootstrap) {
        assertEquals(0, bootstrap.failed());
        for (Parameter parameter : bootstrap.fit().parameters()) {
            assertEquals(1, bootstrap.standardError(parameter.name()) / parameter.standardError(), 0.3,
                    parameter.name());
            assertTrue(bootstrap.interval(parameter.name(), 0.95).contains(parameter.estimate()), parameter.name());
        }
        assertFalse(bootstrap.toString().contains("NaN"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bwbwg", "regression", "mixture", "weissvm", "ggssvm", "jw", "sector_weibull"})
    void onIndependentRowsEveryModelGetsItsUsualErrors(String name) {
        Model model = switch (name) {
            case "bwbwg" -> BwbwgModel.FREE;
            case "regression" -> RegressionModel.FREE;
            case "mixture" -> MixtureModel.of(2);
            default -> Rival.named(name);
        };
        CylindricalDistribution truth = switch (name) {
            case "mixture" -> Mixtures.COAST;
            case "weissvm", "ggssvm" -> Ggssvm.weissvm(8, 0.7, 0.5, 0.6, 0.3, 2);
            case "jw" -> Ggssvm.jw(8, 0.7, 0.6, 0.3);
            default -> Series.TRUTH;
        };
        // With fewer rows the mixture's second d is too skewed for its curvature to describe it.
        Draws draws = truth.sample(name.equals("mixture") ? 150_000 : 5000, new SplittableRandom(1));
        // A fine grid keeps the tables small. The rivals take it as exact, as their intervals need quadrature.
        InputOptions options = InputOptions.DEFAULT.withM(truth.m());
        Sample sample = Sample.read(Columns.of(Column.of(draws.sectors()),
                Column.of(Arrays.stream(draws.x()).map(x -> Math.floor(4 * x) / 4 + 0.125).toArray())),
                model instanceof Rival ? options : options.withResolution(0.25));
        assertAgreesWithTheInformation(run(model, sample, 100, Block.NONE));
    }

    @Test
    void longSeriesAreSummarisedAfreshAndKeepTheirCalmThreshold() {
        Draws draws = Bwbwg.of(3, 1, 1, 0.5, 0.6, 2, 0.2, 2).sample(30_000, new SplittableRandom(2));
        Sample sample = Sample.read(Columns.of(Column.of(draws.sectors()), Column.of(draws.x())),
                InputOptions.DEFAULT.withM(3).withCalm(2));
        assertTrue(sample.exactCells().size() > 8 * sample.tally().cells().size());
        Bootstrap bootstrap = run(BwbwgModel.FREE.withEpsilon(1).withAlpha(1), sample, 100, Block.NONE);
        assertAgreesWithTheInformation(bootstrap);
        Parameter gamma = bootstrap.fit().parameter("gamma");
        assertEquals(gamma.estimate(), Arrays.stream(bootstrap.estimates()).mapToDouble(row -> row[4]).average()
                .orElseThrow(), 0.4 * gamma.standardError());
    }

    @Test
    void aFrequencyTableIsResampledByItsOccurrences() {
        int[] sectors = IntStream.range(0, 64).map(i -> i / 8).toArray();
        double[] lower = IntStream.range(0, 64).mapToDouble(i -> 2 * (i % 8)).toArray();
        double[] upper = Arrays.stream(lower).map(x -> x < 14 ? x + 2 : Double.POSITIVE_INFINITY).toArray();
        double[] counts = new double[64];
        Arrays.setAll(counts, i -> 1e9 * Math.exp(WIND.logProbability(sectors[i])
                + WIND.magnitude(sectors[i]).logProbability(lower[i], upper[i])));
        assertAgreesWithTheInformation(run(BwbwgModel.FREE,
                Sample.read(new Columns(Column.of(sectors), Column.of(lower),
                Column.of(counts), Column.of(upper)), InputOptions.DEFAULT.withM(8)), 100, Block.NONE));
    }

    @Test
    void blockIntervalsCoverWherePlainOnesDoNot() {
        List<CoverageStudy.Outcome> outcomes = CoverageStudy.run(744, 40, 59);
        for (String name : List.of("beta", "gamma")) {
            // With a coverage of 93%, fewer than 33 of 40 happens once in 170 times; CoverageStudy is the full check.
            assertTrue(CoverageStudy.coverage(outcomes, name, true) >= 33 / 40.0, name);
            assertTrue(CoverageStudy.coverage(outcomes, name, false) < 0.65, name);
        }
    }

    @Test
    void autoBlocksAndTheSummarysWarningFollowTheCorrelation() {
        Bootstrap free = run(BwbwgModel.FREE, Series.of(2000, 0, 3), 2, Block.AUTO);
        Bootstrap bound = run(BwbwgModel.FREE, Series.of(2000, 0.9, 3), 2, Block.AUTO);
        assertEquals(1, free.block());
        assertTrue(bound.block() > 50, "" + bound.block());
        assertFalse(free.fit().summary().contains("Bootstrap"));
        assertTrue(bound.fit().summary().contains("Block.AUTO"));
        assertTrue(run(BwbwgModel.FREE, Series.of(200, 0.98, 3), 20, Block.AUTO).notices().stream()
                .anyMatch(notice -> notice.message().contains("series is short")));
    }

    @Test
    void theBlockRuleNearsItsValueForAnAutoregression() {
        for (int n : new int[] {40_000, 400_000}) {
            SplittableRandom random = new SplittableRandom(4);
            double[] series = new double[n];
            for (int i = 1; i < n; i++) {
                series[i] = 0.8 * series[i - 1] + random.nextGaussian();
            }
            assertEquals(1, BlockLength.of(n, i -> series[i]) / Math.cbrt(1.5 * n * Math.pow(1.6 / 0.36, 2)), 0.25);
        }
        assertEquals(0, BlockLength.of(100, i -> 3));
    }

    @Test
    void muIsCircularAndIncludesTheChoiceOfAlphaAndEpsilon() {
        Sample sample = draw(Bwbwg.of(24, 5, 1, 0.93, 0.4, 0, 0.2, 2), 500, 5);
        Bootstrap bootstrap = run(BwbwgModel.FREE, sample, 200, Block.NONE);
        for (String name : List.of("alpha", "epsilon")) {
            List<Choice> own = bootstrap.choices().stream().filter(choice -> choice.parameter().equals(name)).toList();
            assertTrue(own.size() > 1, name);
            assertEquals(1, own.stream().mapToDouble(Choice::share).sum(), 1e-12);
        }
        assertEquals(Circle.spread(Arrays.stream(bootstrap.estimates()).mapToDouble(row -> row[2]).toArray()),
                bootstrap.standardError("mu"), 1e-9);
        double direction = Refits.of(bootstrap).aligned(bootstrap.fit().parameter("mu")).orElseThrow().deviation();
        assertTrue(direction < 0.4 && direction < bootstrap.standardError("mu") / 2);
        assertTrue(bootstrap.toString().contains("mu*"));

        Bootstrap north = run(BwbwgModel.FREE.withEpsilon(1).withAlpha(5), sample, 200, Block.NONE);
        Interval mu = north.interval("mu", 0.99);
        assertTrue(mu.lower() > Circle.TURN - 1 && mu.upper() < 1 && mu.contains(0), mu::toString);
        assertEquals(List.of(new Choice("alpha", 5, 1), new Choice("epsilon", 1, 1)), north.choices());
        assertFalse(north.toString().contains("*"));
    }

    @Test
    void aDOnItsBoundaryGetsAnOpenInterval() {
        Bootstrap bootstrap = run(BwbwgModel.FREE, draw(Bwbwg.of(8, 3, -1, 0.6, 4, 2.7, 0.2, 2), 60, 6), 100,
                Block.NONE);
        assertEquals(Double.POSITIVE_INFINITY, bootstrap.interval("d", 0.95).upper());
        assertTrue(Double.isFinite(bootstrap.interval("d", 0.95).lower()));
        assertFalse(Double.isNaN(bootstrap.standardError("d")));
    }

    @Test
    void resamplesWithoutAMaximumAreCountedAndLeftOut() {
        Sample sample = Sample.of(new int[] {0, 1, 2, 3, 0, 1, 2, 3}, new double[] {1, 1, 1, 1, 1, 1, 1, 2}, 4);
        Bootstrap bootstrap = run(BwbwgModel.FREE, sample, 300, Block.NONE);
        // All x are equal whenever the last row is not drawn.
        assertEquals(Math.pow(7 / 8.0, 8), bootstrap.failed() / 300.0, 0.09);
        assertTrue(bootstrap.notices().get(0).message().startsWith(bootstrap.failed() + " of the 300"));
        assertTrue(Double.isFinite(bootstrap.standardError("gamma")));
    }

    @Test
    void aSeedGivesOneResultOnAnyNumberOfThreads() {
        Sample sample = Series.of(300, 0.7, 7);
        List<double[][]> found = new ArrayList<>();
        try {
            for (String threads : List.of("1", "5")) {
                System.setProperty("bwbwg.threads", threads);
                found.add(run(BwbwgModel.FREE, sample, 30, Block.AUTO).estimates());
            }
        } finally {
            System.clearProperty("bwbwg.threads");
        }
        assertArrayEquals(found.get(0), found.get(1));
    }

    @Test
    void anInterruptStopsTheWork() {
        Sample sample = draw(WIND, 200, 8);
        Thread caller = Thread.currentThread();
        AtomicLong heard = new AtomicLong();
        assertThrows(CancellationException.class, () -> Bootstrap.of(BwbwgModel.FREE.fit(sample), sample, 1_000_000,
                Block.NONE, 1, (done, total) -> {
                    heard.accumulateAndGet(done, Math::max);
                    if (done == 10) {
                        caller.interrupt();
                    }
                }));
        assertTrue(Thread.interrupted());
        assertTrue(heard.get() >= 10 && heard.get() < 100_000);
    }

    @Test
    void badRequestsAreNamed() {
        Sample sample = draw(WIND, 100, 9);
        Fit fit = BwbwgModel.FREE.fit(sample);
        refused("limit of 1,000,000", () -> run(BwbwgModel.FREE, sample, 1_000_001, Block.NONE));
        refused("replicates is 1", () -> run(BwbwgModel.FREE, sample, 1, Block.NONE));
        refused("block is 0", () -> Block.of(0));
        refused("at most half", () -> run(BwbwgModel.FREE, sample, 9, Block.of(51)));
        refused("data that were fitted", () -> Bootstrap.of(fit, draw(WIND, 99, 9), 9, Block.NONE, 1, Progress.NONE));
        refused("level is 95", () -> run(BwbwgModel.FREE, sample, 9, Block.NONE).interval("q", 95));
        refused("no parameter", () -> run(BwbwgModel.FREE, sample, 9, Block.NONE).standardError("kappa"));
    }
}
