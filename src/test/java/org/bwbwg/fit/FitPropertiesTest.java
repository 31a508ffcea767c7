package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Test;

/** What must not change a fit, or must change it in a known way, on seeded random samples. */
class FitPropertiesTest {
    private static void forSamples(BiConsumer<Draws, Fit> property) {
        SplittableRandom random = new SplittableRandom(11);
        for (int i = 0; i < 40; i++) {
            int m = 5 + random.nextInt(20);
            Draws draws = Bwbwg.of(m, random.nextInt(m), random.nextBoolean() ? 1 : -1,
                    Math.pow(0.05 + 0.3 * random.nextDouble(), 2.0 / m), 0.3 + random.nextDouble(),
                    6 * random.nextDouble(),
                    0.4, 0.5 + 5 * random.nextDouble()).sample(i % 4 == 0 ? 20_000 : 300, random);
            property.accept(draws, fit(draws.sectors(), draws.x(), m));
        }
    }

    private static Fit fit(int[] sectors, double[] x, int m) {
        return BwbwgModel.FREE.fit(Sample.of(sectors, x, m));
    }

    private static void assertFit(Fit fit, int alpha, double[] values, double logLikelihood, Fit actual) {
        assertEquals(logLikelihood, actual.logLikelihood(), 1e-6);
        assertEquals(alpha, actual.alpha().getAsInt());
        assertEquals(fit.epsilon(), actual.epsilon());
        for (int i = 0; i < values.length; i++) {
            assertEquals(1, actual.estimate().values()[i] / values[i], 1e-6);
        }
    }

    private static void assertSame(Fit fit, Fit actual) {
        assertFit(fit, fit.alpha().getAsInt(), fit.estimate().values(), fit.logLikelihood(), actual);
    }

    @Test
    void rotatingTheDirectionsMovesAlphaAlone() {
        forSamples((draws, fit) -> assertFit(fit, (fit.alpha().getAsInt() + 3) % fit.m(), fit.estimate().values(),
                fit.logLikelihood(),
                fit(IntStream.of(draws.sectors()).map(k -> (k + 3) % fit.m()).toArray(), draws.x(), fit.m())));
    }

    @Test
    void reflectingThemReflectsAlphaAndMu() {
        forSamples((draws, fit) -> {
            int m = fit.m();
            double[] values = fit.estimate().values();
            values[2] = 2 * Math.PI - values[2];
            assertFit(fit, (m - fit.alpha().getAsInt()) % m, values, fit.logLikelihood(),
                    fit(IntStream.of(draws.sectors()).map(k -> (m - k) % m).toArray(), draws.x(), m));
        });
    }

    @Test
    void rescalingXRescalesBeta() {
        for (double factor : new double[] {1e6, 1e-100}) {
            forSamples((draws, fit) -> {
                double[] values = fit.estimate().values();
                values[3] /= factor;
                assertFit(fit, fit.alpha().getAsInt(), values, fit.logLikelihood() - fit.nobs() * Math.log(factor),
                        fit(draws.sectors(), Arrays.stream(draws.x()).map(x -> x * factor).toArray(), fit.m()));
            });
        }
    }

    @Test
    void theOrderOfRowsDoesNotMatter() {
        forSamples((draws, fit) -> {
            int[] order = IntStream.range(0, draws.x().length).map(i -> i * 7919 % draws.x().length).toArray();
            assertSame(fit, fit(IntStream.of(order).map(i -> draws.sectors()[i]).toArray(),
                    IntStream.of(order).mapToDouble(i -> draws.x()[i]).toArray(), fit.m()));
        });
    }

    @Test
    void mergedSummariesGiveTheFitOfTheRowsThemselves() {
        forSamples((draws, fit) -> {
            InputOptions options = InputOptions.DEFAULT.withM(fit.m());
            Summary merged = new Summary(options);
            int[] cuts = {0, 7, draws.x().length / 3, draws.x().length};
            for (int i = 1; i < cuts.length; i++) {
                merged.merge(new Summary(options).add(Columns.of(
                        Column.of(Arrays.copyOfRange(draws.sectors(), cuts[i - 1], cuts[i])),
                        Column.of(Arrays.copyOfRange(draws.x(), cuts[i - 1], cuts[i])))));
            }
            assertSame(fit, BwbwgModel.FREE.fit(merged.tally()));
            Problem rows = new Problem(fit.m(), draws.sectors(), draws.x(), null, 0);
            assertEquals(rows.logLikelihood(fit.estimate(), fit.estimate().values()), fit.logLikelihood(), 1e-6);
        });
    }

    @Test
    void aFitIsTheSameEveryTime() {
        forSamples((draws, fit) -> assertArrayEquals(fit.estimate().values(),
                fit(draws.sectors(), draws.x(), fit.m()).estimate().values()));
    }
}
