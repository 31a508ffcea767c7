package org.bwbwg.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Draws;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;
import org.junit.jupiter.api.Test;

/**
 * From 1,000 rows on, the search skips values of alpha and screens classes at their midpoints. With every weight scaled
 * down the maximum stays where it is, but the sample counts as small and gets the whole search, which the brute force
 * of {@link GlobalMaximumTest} checks. The two must agree.
 */
class LargeSampleSearchTest {
    /** Marks a maximum at a shape so small that the law is nearly a power law, where neither search is sure. */
    static final String ON_THE_RIDGE = ", on the ridge";
    private static final double RIDGE_SHAPE = 0.1;
    private static final double SMALL_TOTAL = 999;
    private static final int[] SECTORS = {12, 16, 24, 36, 36, 48, 72, 120};

    /** Returns the seeds on which the whole search beats the short one, each with its lead. */
    static List<String> misses(int problems, LongFunction<Sample> draw) {
        return Parallel.map(problems, seed -> {
            Sample sample = draw.apply(seed);
            double[] weights = new double[sample.size()];
            Arrays.fill(weights, SMALL_TOTAL / sample.size());
            double lead = Double.NEGATIVE_INFINITY;
            boolean ridge = false;
            for (Model model : List.of(BwbwgModel.FREE, RegressionModel.FREE)) {
                try {
                    Estimate whole = model.estimate(sample.cellsWithWeights(weights));
                    double lost = whole.logLikelihood() * sample.size() / SMALL_TOTAL
                            - model.estimate(sample.exactCells()).logLikelihood();
                    lead = whole.converged() ? Math.max(lead, lost) : lead;
                    ridge |= whole.largestShape() < RIDGE_SHAPE;
                } catch (NoFitException powerLaw) {
                    assertTrue(sample.exactCells().truncation() > 0, powerLaw.getMessage());
                }
            }
            return lead < 1e-3 ? "" : "seed " + seed + " by " + lead + (ridge ? ON_THE_RIDGE : "");
        }).stream().filter(miss -> !miss.isEmpty()).toList();
    }

    /** Draws from one to three unlike laws, which are rounded more or less coarsely and may be cut at a threshold. */
    static Sample simulated(long seed) {
        SplittableRandom random = Parallel.stream(seed, 0);
        int m = SECTORS[random.nextInt(SECTORS.length)];
        List<Bwbwg> laws = IntStream.range(0, 1 + random.nextInt(3)).mapToObj(j -> Bwbwg.of(m, random.nextInt(m),
                random.nextBoolean() ? 1 : -1, Math.exp(-Math.exp(random.nextDouble(-1, 3.5)) / m),
                random.nextDouble(2.5), random.nextDouble(Circle.TURN), random.nextDouble(0.1, 0.3),
                random.nextDouble(1.2, 4))).toList();
        double[] weights = new double[laws.size()];
        Arrays.fill(weights, 1.0 / laws.size());
        Draws draws = BwbwgMixture.of(weights, laws).sample(1500 << random.nextInt(4), random);
        return read(Arrays.stream(draws.sectors()).asDoubleStream().toArray(), draws.x(), InputOptions.DEFAULT.withM(m),
                random);
    }

    /** Takes a run of 1,500 to 6,000 rows of a real record, in 12 to 120 sectors. */
    static Sample real(long seed) {
        SplittableRandom random = Parallel.stream(seed, 1);
        int record = random.nextInt(4);
        List<String[]> rows = Reference.rows(
                List.of("nyc_airports.csv", "mast_2016.csv", "valdez_2014.csv", "sydney_waves_2010.csv").get(record));
        int n = 1500 << random.nextInt(3);
        int from = random.nextInt(rows.size() - n);
        int first = record == 0 ? 2 : 1;
        List<double[]> run = rows.subList(from, from + n).stream()
                .filter(row -> row[first].matches("[\\d.]+") && row[first + 1].matches("\\d{1,2}(\\.\\d*)?"))
                .map(row -> new double[] {Double.parseDouble(row[first]), Double.parseDouble(row[first + 1])}).toList();
        return run.size() < 100 ? simulated(seed) : read(run.stream().mapToDouble(row -> row[0]).toArray(),
                run.stream().mapToDouble(row -> row[1]).toArray(),
                InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(SECTORS[random.nextInt(SECTORS.length)]), random);
    }

    private static Sample read(double[] direction, double[] x, InputOptions options, SplittableRandom random) {
        double step = Arrays.stream(x).average().orElseThrow() * random.nextDouble(0.03, 0.4);
        int way = random.nextInt(4);
        InputOptions rounded = options.withResolution(step);
        return Sample.read(Columns.of(Column.of(direction),
                Column.of(Arrays.stream(x).map(value -> step * Math.rint(value / step)).toArray())),
                way == 0 ? options : way == 1 ? rounded : rounded.withCalm(1.5 * step));
    }

    @Test
    void theShortSearchFindsWhatTheWholeOneDoes() {
        assertEquals(List.of(), misses(60, LargeSampleSearchTest::simulated));
    }

    @Test
    void alsoOnRealRecords() {
        assertEquals(List.of(), misses(30, LargeSampleSearchTest::real));
        // Waves from a narrow arc, whose profile over alpha has two sharp peaks; and a tail near a power law.
        long[] hard = {73, 182, 601, 638, 1097, 1360, 719, 1931};
        assertEquals(List.of(), misses(hard.length, i -> real(hard[(int) i])));
    }
}
