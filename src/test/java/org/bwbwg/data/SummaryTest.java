package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.DEGREES;
import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.assertRefused;
import static org.bwbwg.data.Fixtures.assertSameTally;
import static org.bwbwg.data.Fixtures.cell;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.repeated;
import static org.bwbwg.data.Fixtures.rows;
import static org.bwbwg.data.Fixtures.sectors;
import static org.bwbwg.data.Fixtures.tally;
import static org.bwbwg.data.Fixtures.weibull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Estimate;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.junit.jupiter.api.Test;

/** However rows are cut up, ordered or spread over threads, they give one tally. */
class SummaryTest {
    private static final List<String> POINTS = List.of("N", "e", "South", "W", "NE", "SSW", "VRB", "Calm", "");

    @Test
    void chunksMergesStoredStatesAndSingleRowsEqualTheWhole() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 72; trial++) {
            int n = trial % 8 < 4 ? 30 + random.nextInt(300) : 3000 + random.nextInt(15_000);
            boolean labelled = trial % 3 == 0;
            InputOptions options = List.of(InputOptions.DEFAULT, DEGREES, DEGREES.withM(16)).get(trial % 3)
                    .withMissing(-1).withCalm(trial % 5 == 0 ? 0.8 : 0);
            options = trial % 7 == 0 ? options.withResolution(0.5) : options;
            double[] direction = labelled ? sectors(random, n, POINTS.size())
                    : Arrays.stream(sectors(random, n, 13)).map(k -> 30 * k).toArray();
            double[] x = messyMagnitudes(random, n, trial % 2 == 0 || trial % 7 == 0);
            Summary chunked = new Summary(options);
            Summary merged = new Summary(options);
            for (int from = 0, to; from < n; from = to) {
                to = Math.min(n, from + random.nextInt(n / 2));
                Columns chunk = slice(direction, x, labelled, from, to);
                chunked = Summary.fromArray(chunked.add(chunk).toArray(), options);
                merged.merge(new Summary(options).add(chunk));
            }
            Summary single = new Summary(options);
            for (int i = 0; i < n; i++) {
                single = labelled ? single.add(POINTS.get((int) direction[i]), x[i]) : single.add(direction[i], x[i]);
            }
            Columns all = slice(direction, x, labelled, 0, n);
            Tally whole = new Summary(options).add(all).tally();
            assertEquals(n, whole.cells().total() + whole.dropped().total());
            assertSameTally(whole, chunked.tally());
            assertSameTally(whole, merged.tally());
            assertSameTally(whole, single.tally());
            assertSameTally(whole, Sample.read(all, options).tally());
        }
    }

    @Test
    void theOrderOfRowsDoesNotMatter() {
        SplittableRandom random = new SplittableRandom(2);
        double[] x = weibull(random, 40_000, 2);
        Tally shuffled = tally(repeated(2, x.length), Column.of(x), M4);
        Arrays.sort(x);
        Tally sorted = tally(repeated(2, x.length), Column.of(x), M4);
        assertEquals(shuffled.accurateShape(), sorted.accurateShape());
        assertEquals(shuffled.cells().size(), sorted.cells().size());
        for (int i = 0; i < sorted.cells().size(); i++) {
            assertEquals(shuffled.cells().lower(i), sorted.cells().lower(i), 1e-7 * sorted.cells().lower(i));
        }
    }

    @Test
    void shuffledAndMergedRowsOfEveryFormGiveTheFitOfTheExactRows() {
        Random random = new Random(5);
        for (int trial = 0; trial < 12; trial++) {
            Draws draws = Bwbwg.of(4, 1, 1, 0.6, 0.7, 2, 0.3, 0.7 + trial / 2.0)
                    .sample(4000, new SplittableRandom(trial));
            boolean weighted = trial % 2 == 1;
            boolean classes = trial % 3 == 2;
            InputOptions options = trial % 3 == 1 ? M4.withCalm(0.5) : M4;
            Function<List<Integer>, Columns> pick = rows -> new Columns(column(rows, i -> draws.sectors()[i]),
                    column(rows, i -> classes ? Math.floor(draws.x()[i]) : draws.x()[i]),
                    weighted ? column(rows, i -> i % 7 / 3.0) : null,
                    classes ? column(rows, i -> Math.floor(draws.x()[i]) + 1) : null);
            List<Integer> order = new ArrayList<>(IntStream.range(0, 4000).boxed().toList());
            Estimate exact = BwbwgModel.FREE.estimate(Sample.read(pick.apply(order), options).exactCells());
            Collections.shuffle(order, random);
            int cut = random.nextInt(order.size());
            Summary merged = new Summary(options).add(pick.apply(order.subList(0, cut)))
                    .merge(new Summary(options).add(pick.apply(order.subList(cut, order.size()))));
            Estimate found = BwbwgModel.FREE.fit(merged.tally()).estimate();
            assertEquals(exact.logLikelihood(), found.logLikelihood(), 1e-6);
            assertArrayEquals(exact.values(), found.values(), 1e-5);
        }
    }

    @Test
    void threadsChangeNeitherTheBitsNorTheFirstError() {
        SplittableRandom random = new SplittableRandom(3);
        int n = 2_400_000;
        double[] direction = Arrays.stream(sectors(random, n, 8)).map(k -> 45 * k).toArray();
        double[] x = random.doubles(n, 0.01, 20).toArray();
        direction[n - 5] = 22.5;
        x[n - 7] = 9999;
        Columns columns = Columns.of(Column.of(direction), Column.of(x));
        double[] state = onThreads(1, columns).toArray();
        assertArrayEquals(state, onThreads(3, columns).toArray());
        Tally tally = Summary.fromArray(state, DEGREES).tally();
        assertEquals(16, tally.directions().m());
        assertEquals(n, tally.cells().total());
        assertTrue(tally.notices().get(0).message().contains("9999 in row " + (n - 7)));
        double expected = IntStream.range(0, n).filter(i -> direction[i] == 90).mapToDouble(i -> x[i] * x[i]).sum();
        assertEquals(expected, Fixtures.powerSum(tally.cells(), 4, 2), 1e-12 * expected);
        assertTrue(state.length < 20_000, "the state holds " + state.length + " numbers");

        x[1_100_000] = -1;
        x[1_200_000] = -2;
        assertRefused(() -> onThreads(3, columns), "-1 in row 1100000");
    }

    @Test
    void decisionsOnWholeColumnsSeeEveryChunk() {
        assertEquals(16, new Summary(InputOptions.DEFAULT).add("N", 1).add("E", 2)
                .merge(new Summary(InputOptions.DEFAULT).add("NNE", 3)).tally().directions().m());
        Summary signs = new Summary(DEGREES.withM(4).withFirstRow(1)).add(270, 1).add(90, 2);
        signs.merge(new Summary(DEGREES.withM(4)).add(0, 1).add(-99, 2));
        assertRefused(signs::tally, "-99 in row 4", "withMissing(-99)");

        Summary commas = new Summary(M4).add(Columns.of(numbers(0), Column.of("1,234")));
        assertRefused(commas::tally, "ambiguous");
        commas.add(Columns.of(Column.of("1"), Column.of("3,5"))).add(Columns.of(numbers(2), numbers(7)));
        assertEquals(List.of(cell(0, 1.234, 1.234, 1), cell(1, 3.5, 3.5, 1), cell(2, 7, 7, 1)),
                rows(commas.tally().cells()));
    }

    @Test
    void aRefusedChunkLeavesTheSummaryAsItWas() {
        Summary summary = new Summary(M4).add(1, 2);
        double[] before = summary.toArray();
        assertRefused(() -> summary.add(Columns.of(numbers(0, 1, 9), numbers(1, 0, 3))), "9 in row 3");
        assertArrayEquals(before, summary.toArray());
    }

    @Test
    void summariesThatCannotBelongTogetherAreRefused() {
        assertRefused(() -> new Summary(M4).merge(new Summary(M4.withCalm(1))), "other input options");
        assertRefused(() -> new Summary(M4).add("N", 1).merge(new Summary(M4).add(0, 1)), "mixes", "row 1");
        assertRefused(() -> new Summary(M4).add(0, 1).add(new Columns(numbers(0), numbers(0), null, numbers(1))),
                "x_upper");
    }

    @Test
    void mergingWithItselfDoublesEveryRow() {
        Summary summary = new Summary(M4).add(1, 2).add(1, 0);
        assertEquals(List.of(cell(1, 2, 2, 2)), rows(summary.merge(summary).tally().cells()));
        assertEquals(new Dropped(0, 2, 0), summary.dropped());
    }

    @Test
    void aGroupTakesTheCodingOfAllRows() {
        Summary group = new Summary(DEGREES).add(90, 2).add(360, 3).add(0, 3);
        Directions all = new Summary(DEGREES).add(10, 1).merge(group).tally().directions();
        assertEquals(List.of(cell(0, 3, 3, 2), cell(9, 2, 2, 1)), rows(group.tally(all).cells()));
        Directions four = tally(Column.of("N", "E"), numbers(1, 2), InputOptions.DEFAULT).directions();
        assertRefused(() -> new Summary(InputOptions.DEFAULT).add("NE", 1).tally(four), "4 compass points");
    }

    @Test
    void aParallelStreamCollectsToTheSameTally() {
        double[] x = weibull(new SplittableRandom(4), 9000, 2);
        Summary collected = IntStream.range(0, x.length).boxed().parallel()
                .collect(Summary.collector(M4, (summary, i) -> summary.add(i % 4, x[i])));
        assertSameTally(tally(Column.of(IntStream.range(0, x.length).map(i -> i % 4).toArray()), Column.of(x), M4),
                collected.tally());
    }

    @Test
    void rowsWithoutAnOrderAreNotNumbered() {
        Summary summary = new Summary(M4.withoutRowNumbers());
        assertRefused(() -> summary.add(1, -2), "-2 in some row");
        assertRefused(() -> summary.add(new Columns(numbers(0), numbers(1), numbers(-3), null)), "-3 in some row");
        assertRefused(() -> IntStream.range(0, 5).boxed().collect(Summary.collector(M4, (s, k) -> s.add(k, 1))),
                "4 in some row");
    }

    @Test
    void aSummaryTellsWhetherItHasUsableRows() {
        Summary summary = new Summary(M4).add(1, 0).add(Double.NaN, 2);
        assertFalse(summary.hasUsableRows());
        assertTrue(summary.add(1, 2).hasUsableRows());
    }

    @Test
    void anInterruptStopsTheReading() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> tally(repeated(0, 10), repeated(1, 10), M4));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    private static Column column(List<Integer> rows, ToDoubleFunction<Integer> value) {
        return Column.of(rows.stream().mapToDouble(value).toArray());
    }

    private static Summary onThreads(int threads, Columns columns) {
        System.setProperty("bwbwg.threads", Integer.toString(threads));
        try {
            return new Summary(DEGREES).add(columns);
        } finally {
            System.clearProperty("bwbwg.threads");
        }
    }

    private static double[] messyMagnitudes(SplittableRandom random, int n, boolean rounded) {
        double[] x = weibull(random, n, 2);
        for (int i = 0; i < n; i++) {
            x[i] = rounded ? Math.rint(2 * x[i]) / 2 : x[i];
            x[i] = random.nextInt(30) > 0 ? x[i] : new double[] {0, -1, Double.NaN}[random.nextInt(3)];
        }
        x[random.nextInt(n)] = 999.5;
        return x;
    }

    private static Columns slice(double[] direction, double[] x, boolean labelled, int from, int to) {
        double[] codes = Arrays.copyOfRange(direction, from, to);
        return Columns.of(labelled ? Column.coded(codes, POINTS) : Column.of(codes),
                Column.of(Arrays.copyOfRange(x, from, to)));
    }
}
