package org.bwbwg.internal.hmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.HiddenMarkovModel;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Regimes;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Test;

class HiddenMarkovModelTest {
    private static final double THRESHOLD = 0.75;
    private static final TrueRegimes TRUTH = new TrueRegimes(2500, THRESHOLD, 1).roundedWithGaps(0.5);
    private static final Sample SAMPLE = TRUTH.read(TrueRegimes.EXACT.withResolution(0.5).withCalm(THRESHOLD));
    private static final Fit FIT = HiddenMarkovModel.of(3).fit(SAMPLE);
    /** The parameters that determine all others, state by state; the transitions to other states follow. */
    private static final List<String> OWN = List.of("q", "d", "mu", "beta", "gamma", "calm");

    @Test
    void manyCalmsAreNotSaidToBeLeftOut() {
        double[] x = IntStream.range(0, 600).mapToDouble(t -> t % 3 == 0 ? 0 : 1 + t * 37 % 101 / 10.0).toArray();
        Sample calm = Sample.read(Columns.of(Column.of(IntStream.range(0, 600).map(t -> t * t % 11).toArray()),
                Column.of(x)), TrueRegimes.EXACT);
        assertTrue(BwbwgModel.FREE.fit(calm).notices().toString().contains("were left out"));
        assertFalse(HiddenMarkovModel.of(1).fit(calm).notices().toString().contains("were left out"));
    }

    @Test
    void simulatedRegimesAreRecovered() {
        Regimes regimes = Regimes.of(FIT);
        for (int j = 0; j < 3; j++) {
            Regimes.State state = regimes.states().get(j);
            assertEquals(TrueRegimes.LAWS.get(j).alpha(), state.distribution().alpha());
            assertNear(TrueRegimes.LAWS.get(j).gamma(), FIT.parameter("gamma_" + (j + 1)));
            assertNear(TrueRegimes.SHARES[j], state.share());
            assertNear(TrueRegimes.CALM[j], state.calm());
            assertNear(1 / (1 - TrueRegimes.TRANSITIONS[4 * j]), state.duration());
            for (int to = 0; to < 3; to++) {
                assertNear(TrueRegimes.TRANSITIONS[3 * j + to], regimes.transition(j, to));
            }
        }
        int[] path = regimes.decode(SAMPLE);
        assertTrue(IntStream.range(0, path.length).filter(t -> path[t] == TRUTH.states[t]).count() > 0.9 * path.length);
        assertEquals(3 * 7 + 6, FIT.estimate().parameterCount());
    }

    private static void assertNear(double truth, Parameter found) {
        assertEquals(truth, found.estimate(), 3.5 * found.standardError(), found.name());
    }

    private static HmmLaw lawAt(double[] values) {
        List<Bwbwg> laws = new ArrayList<>();
        double[] calm = new double[3];
        double[] transitions = new double[9];
        for (int j = 0; j < 3; j++) {
            double[] own = Arrays.copyOfRange(values, 8 * j, 8 * j + 8);
            Bwbwg fitted = HmmLaw.of(FIT).law(j);
            laws.add(Bwbwg.of(fitted.m(), fitted.alpha(), fitted.epsilon(), own[0], own[1], own[2], own[3], own[4]));
            calm[j] = own[5];
            transitions[4 * j] = 1 - own[6] - own[7];
            transitions[3 * j + (j + 1) % 3] = own[6];
            transitions[3 * j + (j + 2) % 3] = own[7];
        }
        return new HmmLaw(laws, calm, transitions);
    }

    @Test
    void standardErrorsMatchANumericalHessianInThePlainParameters() {
        List<Parameter> free = IntStream.range(0, 24).mapToObj(i -> i % 8 < 6
                ? FIT.parameter(OWN.get(i % 8) + "_" + (i / 8 + 1))
                : HmmNames.transition(FIT, i / 8, (i / 8 + i % 8 - 5) % 3)).toList();
        StepSequence steps = StepSequence.observed(SAMPLE);
        ToDoubleFunction<HmmLaw> score = law -> law.tabulated(steps).forward(law.chain);
        double h = 0.002;
        double[][] information = new double[24][24];
        for (int a = 0; a < 24; a++) {
            for (int b = 0; b <= a; b++) {
                information[a][b] = (nudged(score, free, a, h, b, -h) + nudged(score, free, a, -h, b, h)
                        - nudged(score, free, a, h, b, h) - nudged(score, free, a, -h, b, -h)) / (4 * h * h);
                information[b][a] = information[a][b];
            }
            assertEquals(0, (nudged(score, free, a, h, a, 0) - nudged(score, free, a, -h, a, 0)) / (2 * h), 1e-3);
        }
        RealMatrix covariance = MatrixUtils.inverse(MatrixUtils.createRealMatrix(information));
        IntStream.range(0, 24).forEach(a -> assertEquals(1, covariance.getEntry(a, a), 1e-3, free.get(a).name()));

        List<ToDoubleFunction<HmmLaw>> derived = List.of(law -> law.chain.stationary()[1],
                law -> 1 / (1 - law.chain.transitions[4]), law -> weight(law, 1) / IntStream.range(0, 3)
                        .mapToDouble(j -> weight(law, j)).sum());
        for (int i = 0; i < derived.size(); i++) {
            ToDoubleFunction<HmmLaw> value = derived.get(i);
            Parameter reported = FIT.parameter(List.of("share_2", "duration_2", "weight_2").get(i));
            double[] slopes = IntStream.range(0, 24).mapToDouble(a -> (nudged(value, free, a, h, a, 0)
                    - nudged(value, free, a, -h, a, 0)) / (2 * h)).toArray();
            double variance = MatrixUtils.createRealVector(covariance.operate(slopes))
                    .dotProduct(MatrixUtils.createRealVector(slopes));
            assertEquals(1, Math.sqrt(variance) / reported.standardError(), 1e-3, reported.name());
        }
    }

    private static double weight(HmmLaw law, int state) {
        return law.chain.stationary()[state] * (1 - law.calm[state]) / law.law(state).magnitude().survival(THRESHOLD);
    }

    /** Evaluates a function with two parameters moved by so many standard errors. */
    private static double nudged(ToDoubleFunction<HmmLaw> function, List<Parameter> free, int a, double alongA, int b,
            double alongB) {
        double[] values = free.stream().mapToDouble(Parameter::estimate).toArray();
        values[a] += alongA * free.get(a).standardError();
        values[b] += alongB * free.get(b).standardError();
        return function.applyAsDouble(lawAt(values));
    }

    @Test
    void theDistributionIsThatOfTheUsedRowsOfALongSimulation() {
        Draws draws = new HmmFamily().simulate(FIT, 300_000, new SplittableRandom(1));
        double[] shares = new double[TrueRegimes.M];
        double[] used = Arrays.stream(draws.x()).filter(x -> x > 0).toArray();
        Arrays.stream(draws.sectors()).filter(k -> k >= 0).forEach(k -> shares[k] += 1.0 / used.length);
        assertArrayEquals(FIT.expectedShares(), shares, 0.004);
        assertEquals(FIT.distribution().magnitude().survival(3) / FIT.distribution().magnitude().survival(THRESHOLD),
                Arrays.stream(used).filter(x -> x > 3).count() / (double) used.length, 0.007);
        assertTrue(Arrays.stream(used).allMatch(x -> x >= THRESHOLD));
        assertEquals(Regimes.of(FIT).states().stream().mapToDouble(each -> each.share().estimate() * each.mean()).sum(),
                Arrays.stream(draws.x()).average().orElseThrow(), 0.08);
    }

    @Test
    void theFitIsTheSameOnAnyNumberOfThreads() {
        Sample sample = new TrueRegimes(400, 0, 2).read(TrueRegimes.EXACT);
        List<Fit> fits = new ArrayList<>();
        for (String threads : List.of("1", "5")) {
            System.setProperty("bwbwg.threads", threads);
            try {
                fits.add(HiddenMarkovModel.of(3).withSeed(4).fit(sample));
            } finally {
                System.clearProperty("bwbwg.threads");
            }
        }
        assertEquals(fits.get(0).parameters(), fits.get(1).parameters());
    }

    @Test
    void oneStateIsTheSingleFitWithAShareOfCalms() {
        Fit one = HiddenMarkovModel.of(1).fit(SAMPLE);
        Fit single = BwbwgModel.FREE.fit(SAMPLE);
        double calm = single.dropped().calm() / (single.dropped().calm() + single.nobs());
        assertEquals(single.logLikelihood() + single.dropped().calm() * Math.log(calm)
                + single.nobs() * Math.log1p(-calm),
                one.logLikelihood(), 1e-6);
        assertEquals(single.parameter("gamma").standardError(), one.parameter("gamma_1").standardError(), 1e-6);
        assertEquals(Math.sqrt(calm * (1 - calm) * (1 - calm) / single.nobs()), one.parameter("calm_1").standardError(),
                1e-6);
        assertEquals(Double.POSITIVE_INFINITY, one.parameter("duration_1").estimate());
    }

    @Test
    void aStateCannotCollapseOnAStuckReading() {
        TrueRegimes rows = new TrueRegimes(600, 0.05, 3).roundedWithGaps(0.1);
        Arrays.fill(rows.x, 100, 200, 4.2);
        Fit fit = HiddenMarkovModel.of(3).fit(rows.read(TrueRegimes.EXACT));
        assertTrue(fit.estimate().largestShape() < 45);
        assertTrue(fit.summary().contains("sits on the guard"), fit.summary());
    }

    @Test
    void aTransitionThatNeverOccursIsZero() {
        SplittableRandom random = new SplittableRandom(5);
        int[] sectors = new int[900];
        double[] x = new double[900];
        for (int t = 0; t < x.length; t++) {
            int state = t / 15 % 3;
            Draws row = Bwbwg.of(12, 4 * state, 1, 0.1, 0.3, 1, Math.pow(0.3, state), 4).sample(1, random);
            sectors[t] = row.sectors()[0];
            x[t] = row.x()[0];
        }
        Fit fit = HiddenMarkovModel.of(3).fit(Sample.of(sectors, x, 12));
        Regimes regimes = Regimes.of(fit);
        for (int j = 0; j < 3; j++) {
            assertEquals(0, regimes.transitions()[j][(j + 2) % 3]);
            assertEquals(Parameter.Status.BOUNDARY, regimes.transition(j, (j + 2) % 3).status());
            assertEquals(15, regimes.states().get(j).duration().estimate(), 0.8);
            assertEquals(Math.sqrt(14.0 / 15 / 15 / 300), regimes.transition(j, j).standardError(), 5e-4);
        }
        assertEquals(3 * 6 + 6, fit.estimate().parameterCount());
    }

    @Test
    void whatCannotBeFittedIsRefused() {
        Columns weighted = new Columns(Column.of(TRUTH.sectors), Column.of(TRUTH.x), Column.of(TRUTH.states), null);
        assertTrue(assertThrows(IllegalArgumentException.class, () -> HiddenMarkovModel.of(2)
                .fit(Sample.read(weighted, TrueRegimes.EXACT))).getMessage().contains("one step in time"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> HiddenMarkovModel.of(2).fit(SAMPLE.tally()))
                .getMessage().contains("order in time"));
        assertThrows(IllegalArgumentException.class, () -> HiddenMarkovModel.of(13));
        assertThrows(IllegalArgumentException.class, () -> Regimes.of(BwbwgModel.FREE.fit(SAMPLE)));
        assertThrows(NoFitException.class,
                () -> HiddenMarkovModel.of(3).fit(new TrueRegimes(20, 0, 1).read(TrueRegimes.EXACT)));
    }
}
