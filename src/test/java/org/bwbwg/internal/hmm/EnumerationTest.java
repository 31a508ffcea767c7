package org.bwbwg.internal.hmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.model.Bwbwg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The recursions against a sum over every path of a short series, with absent steps written out as missing rows. */
class EnumerationTest {
    private static final int STEPS = 9;
    private static final double THRESHOLD = 1.25;
    private static final HmmLaw LAW = new HmmLaw(TrueRegimes.LAWS, TrueRegimes.CALM, TrueRegimes.TRANSITIONS);

    /** How the rows are read. */
    private enum Reading { EXACT, THRESHOLD, ROUNDED, CLASSES }

    private record Paths(double total, int[] likeliest, double[][] probabilities) {
    }

    /** Returns P(sector, x > from) under a state, from the paper's formula. */
    private static double above(int state, int sector, double from) {
        Bwbwg law = TrueRegimes.LAWS.get(state);
        double total = 0;
        double own = 0;
        for (int k = 0; k < law.m(); k++) {
            int zeta = Math.floorMod(k - law.alpha(), law.m());
            double h = Math.pow(1 - Math.tanh(law.d()) * Math.cos(law.mu() - 2 * Math.PI * zeta / law.m()),
                    law.epsilon());
            double mass = (Math.pow(law.q(), zeta) + Math.pow(law.q(), law.m() - zeta)) / h;
            total += mass;
            own += k == sector || sector < 0 ? mass * Math.exp(-Math.pow(law.beta() * from, law.gamma()) * h) : 0;
        }
        return own / total;
    }

    private static double factor(Reading reading, int state, double sector, double x) {
        if (x == 0) {
            return TrueRegimes.CALM[state];
        }
        if (Double.isNaN(sector + x)) {
            return 1;
        }
        int k = (int) sector;
        double own = switch (reading) {
            case EXACT, THRESHOLD -> TrueRegimes.LAWS.get(state).density(k, x);
            case ROUNDED -> above(state, k, x - 0.25) - above(state, k, x + 0.25);
            case CLASSES -> above(state, k, x) - above(state, k, x + 2);
        };
        boolean cut = reading == Reading.THRESHOLD || reading == Reading.ROUNDED;
        return (1 - TrueRegimes.CALM[state]) * own / above(state, -1, cut ? THRESHOLD : 0);
    }

    private static Paths enumerate(double[][] factors) {
        double[][] probabilities = new double[factors.length][3];
        double total = 0;
        double best = 0;
        int[] likeliest = null;
        int[] path = new int[factors.length];
        for (int code = 0; code < Math.pow(3, path.length); code++) {
            double chance = 1;
            for (int t = 0, rest = code; t < path.length; t++, rest /= 3) {
                path[t] = rest % 3;
                chance *= factors[t][path[t]]
                        * (t == 0 ? TrueRegimes.SHARES[path[0]] : TrueRegimes.TRANSITIONS[3 * path[t - 1] + path[t]]);
            }
            total += chance;
            for (int t = 0; t < path.length; t++) {
                probabilities[t][path[t]] += chance;
            }
            likeliest = chance > best ? path.clone() : likeliest;
            best = Math.max(best, chance);
        }
        for (double[] row : probabilities) {
            for (int j = 0; j < 3; j++) {
                row[j] /= total;
            }
        }
        return new Paths(total, likeliest, probabilities);
    }

    private static double[][] factors(Reading reading, double[] sectors, double[] x, int from, int to) {
        return IntStream.range(from, to).mapToObj(t -> IntStream.range(0, 3)
                .mapToDouble(j -> factor(reading, j, sectors[t], x[t])).toArray()).toArray(double[][]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void twoShuffledSeriesWithGapsMatch(int seed) {
        Reading reading = Reading.values()[seed % 4];
        SplittableRandom random = new SplittableRandom(seed);
        double[] sectors = random.ints(2 * STEPS, 0, TrueRegimes.M).asDoubleStream().toArray();
        double[] x = random.ints(2 * STEPS, 3, 16).mapToDouble(halves -> halves / 2.0).toArray();
        x[1] = reading == Reading.CLASSES ? x[1] : 0;
        sectors[STEPS] = Double.NaN;
        int[] absent = {3, 4, 5, STEPS + 2};
        Arrays.stream(absent).forEach(t -> x[t] = Double.NaN);
        x[2 * STEPS - 3] = Double.NaN;
        int[] given = IntStream.range(0, 2 * STEPS).map(t -> t * 7 % (2 * STEPS))
                .filter(t -> Arrays.binarySearch(absent, t) < 0).toArray();
        Columns columns = new Columns(Column.of(Arrays.stream(given).mapToDouble(t -> sectors[t]).toArray()),
                Column.of(Arrays.stream(given).mapToDouble(t -> x[t]).toArray()), null,
                reading != Reading.CLASSES ? null
                        : Column.of(Arrays.stream(given).mapToDouble(t -> x[t] + 2).toArray()))
                .withTime(Column.of(Arrays.stream(given).map(t -> t % STEPS).toArray()))
                .withSeries(Column.of(Arrays.stream(given).map(t -> t / STEPS).toArray()));
        InputOptions options = reading == Reading.THRESHOLD ? TrueRegimes.EXACT.withCalm(THRESHOLD)
                : reading == Reading.ROUNDED ? TrueRegimes.EXACT.withCalm(THRESHOLD).withResolution(0.5)
                : TrueRegimes.EXACT;
        Sample sample = Sample.read(columns, options);
        Paths[] series = {enumerate(factors(reading, sectors, x, 0, STEPS)),
            enumerate(factors(reading, sectors, x, STEPS, 2 * STEPS))};

        assertEquals(Math.log(series[0].total() * series[1].total()), LAW.score(sample), 1e-10);
        Decoder decoder = new Decoder(LAW, sample);
        int[] path = decoder.path();
        assertArrayEquals(Arrays.stream(given).mapToDouble(t -> series[t / STEPS].likeliest()[t % STEPS]).toArray(),
                decoder.byRow(position -> path[position]));
        double[] probabilities = decoder.probabilities();
        IntStream.range(0, 3).forEach(j -> assertArrayEquals(
                Arrays.stream(given).mapToDouble(t -> series[t / STEPS].probabilities()[t % STEPS][j]).toArray(),
                decoder.byRow(position -> probabilities[3 * position + j]), 1e-12));
    }

    @Test
    void aResidualIsTheNormalScoreOfXGivenItsDirectionAndThePast() {
        double[] sectors = {1, 2, 0, 5, 6, 9, 8};
        double[] x = {2.1, 3.4, 0, Double.NaN, 4.4, 12.5, 6.1};
        Sample sample = Sample.read(Columns.of(Column.of(sectors), Column.of(x)),
                TrueRegimes.EXACT.withCalm(THRESHOLD));
        double[] residuals = new Decoder(LAW, sample).residuals(x.length);
        for (int t : new int[] {0, 1, 4, 5, 6}) {
            double[] tails = new double[2];
            for (int end = 0; end < 2; end++) {
                double[][] factors = factors(Reading.THRESHOLD, sectors, x, 0, t + 1);
                for (int j = 0; j < 3; j++) {
                    factors[t][j] = (1 - TrueRegimes.CALM[j]) * above(j, (int) sectors[t], end == 0 ? x[t] : THRESHOLD)
                            / above(j, -1, THRESHOLD);
                }
                tails[end] = enumerate(factors).total();
            }
            assertEquals(tails[0] / tails[1], Erf.erfc(residuals[t] / Math.sqrt(2)) / 2, 1e-10);
        }
        assertEquals(Double.NaN, residuals[2]);
        assertEquals(Double.NaN, residuals[3]);
    }

    @Test
    void aGapOfATrillionStepsPartsTheRecordIntoTwoSeries() {
        Columns columns = new TrueRegimes(40, 0, 1).columns();
        Sample apart = Sample.read(columns.withTime(Column.of(IntStream.range(0, 40)
                .mapToDouble(t -> t < 20 ? t : 1e12 + t).toArray())), TrueRegimes.EXACT);
        Sample two = Sample.read(columns.withSeries(Column.of(IntStream.range(0, 40).map(t -> t / 20).toArray())),
                TrueRegimes.EXACT);
        assertEquals(LAW.score(two), LAW.score(apart), 1e-10);
        assertArrayEquals(new Decoder(LAW, two).probabilities(), new Decoder(LAW, apart).probabilities(), 1e-12);
    }
}
