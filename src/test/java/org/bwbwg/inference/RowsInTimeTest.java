package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Summary;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.inference.Bootstrap.Block;
import org.bwbwg.internal.resampling.Resampler;
import org.bwbwg.model.Progress;
import org.junit.jupiter.api.Test;

/** The block bootstrap, the shift test and the advice on serial correlation keep to the rows' places in time. */
class RowsInTimeTest {
    private static final InputOptions EIGHT = InputOptions.DEFAULT.withM(8);

    private static Columns columns(Sample sample, int[] rows) {
        return Columns.of(Column.of(IntStream.of(rows).map(sample::sector).toArray()),
                Column.of(IntStream.of(rows).mapToDouble(sample::lower).toArray()));
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    private static Bootstrap bootstrap(Sample sample, int replicates, Block block) {
        return Bootstrap.of(RegressionModel.FREE.withoutDependence().fit(sample), sample, replicates, block, 1,
                Progress.NONE);
    }

    @Test
    void withTimesTheOrderOfTheRowsDoesNotMatter() {
        Sample ordered = Series.of(600, 0.9, 1);
        int[] mixed = IntStream.range(0, 600).map(i -> i * 277 % 600).toArray();
        Sample shuffled = Sample.read(columns(ordered, mixed).withTime(Column.of(mixed)), EIGHT);
        assertArrayEquals(bootstrap(ordered, 20, Block.AUTO).estimates(),
                bootstrap(shuffled, 20, Block.AUTO).estimates());
        Fit fit = RegressionModel.FREE.fit(shuffled);
        assertEquals(IndependenceTest.shift(fit, ordered, 19, 1, Progress.NONE).pValue(),
                IndependenceTest.shift(fit, shuffled, 19, 1, Progress.NONE).pValue());
        assertTrue(fit.observed().serialCorrelation() > 0.7);
        assertEquals(0, RegressionModel.FREE.fit(Sample.read(columns(ordered, mixed), EIGHT)).observed()
                .serialCorrelation());
    }

    @Test
    void noBlockReachesAcrossALongGapOrIntoTheNextSeries() {
        // Rows 49 and 50 are the only ones in their sectors. In one block they would be drawn equally often.
        int[] sectors = IntStream.range(0, 100).map(i -> i == 49 ? 1 : i == 50 ? 2 : 0).toArray();
        Columns columns = Columns.of(Column.of(sectors), Column.of(IntStream.rangeClosed(1, 100).toArray()));
        Column gap = Column.of(IntStream.range(0, 100).mapToDouble(i -> i < 50 ? i : 1e12 + i).toArray());
        Column series = Column.of(IntStream.range(0, 100).map(i -> i / 50).toArray());
        assertTrue(correlationOfNeighbours(columns) > 0.8);
        assertTrue(correlationOfNeighbours(columns.withTime(gap)) < 0.05);
        assertTrue(correlationOfNeighbours(columns.withSeries(series)) < 0.05);
    }

    private static double correlationOfNeighbours(Columns columns) {
        Sample sample = Sample.read(columns, EIGHT);
        Resampler resampler = new Resampler(RegressionModel.FREE.withoutDependence().fit(sample), sample, 10);
        SplittableRandom random = new SplittableRandom(1);
        List<Cells> drawn = IntStream.range(0, 3000).mapToObj(i -> resampler.draw(random).cells()).toList();
        double[] before = drawn.stream().mapToDouble(cells -> cells.count(1)).toArray();
        double[] after = drawn.stream().mapToDouble(cells -> cells.count(2)).toArray();
        assertEquals(1, Arrays.stream(before).average().orElseThrow(), 0.06);
        assertEquals(1, Arrays.stream(after).average().orElseThrow(), 0.06);
        return new PearsonsCorrelation().correlation(before, after);
    }

    @Test
    void aSecondStationThatSawTheSameWeatherAddsNoCertainty() {
        Sample one = Series.of(2000, 0.8, 2);
        int[] twice = IntStream.range(0, 4000).map(i -> i % 2000).toArray();
        Sample both = Sample.read(columns(one, twice)
                .withTime(Column.ofTimes(IntStream.of(twice).mapToDouble(i -> 3600.0 * i).toArray(), null))
                .withSeries(Column.of(IntStream.range(0, 4000).map(i -> i / 2000).toArray())), EIGHT);
        assertEquals(1, bootstrap(both, 300, Block.of(40)).standardError("beta")
                / bootstrap(one, 300, Block.of(40)).standardError("beta"), 0.15);
    }

    @Test
    void aDifferenceBetweenStationsIsNotDependence() {
        // One station has light winds from two sectors, and the other strong winds from two others.
        SplittableRandom random = new SplittableRandom(3);
        int[] station = IntStream.range(0, 400).map(i -> i / 200).toArray();
        Columns columns = Columns.of(Column.of(IntStream.of(station).map(s -> 4 * s + random.nextInt(2)).toArray()),
                Column.of(IntStream.of(station).mapToDouble(s -> (1 + 3 * s) * (0.2 + random.nextDouble())).toArray()));
        Sample apart = Sample.read(columns.withSeries(Column.of(station)), EIGHT);
        Fit fit = RegressionModel.FREE.fit(apart);
        assertTrue(IndependenceTest.chiSquared(fit, apart.tally()).pValue() < 1e-9);
        assertTrue(IndependenceTest.shift(fit, apart, 99, 1, Progress.NONE).pValue() > 0.05);
    }

    @Test
    void theAdviceSeesCorrelationPastTheFirstRows() {
        Sample free = Series.of(2500, 0, 4);
        Sample bound = Series.of(20_000, 0.9, 5);
        Columns columns = Columns.of(
                Column.of(IntStream.range(0, 20_000).map(i -> (i < 2500 ? free : bound).sector(i)).toArray()),
                Column.of(IntStream.range(0, 20_000).mapToDouble(i -> (i < 2500 ? free : bound).lower(i)).toArray()));
        assertTrue(BwbwgModel.FREE.fit(Sample.read(columns, EIGHT)).observed().serialCorrelation() > 0.6);
        assertTrue(BwbwgModel.FREE.fit(new Summary(EIGHT).add(columns).tally()).observed().serialCorrelation() > 0.6);
    }

    @Test
    void calmsAreResampledSinglyAndInBlocks() {
        Sample rows = Series.of(1000, 0, 6);
        SplittableRandom random = new SplittableRandom(7);
        double[] x = IntStream.range(0, 1000).mapToDouble(i -> random.nextDouble() < 0.3 ? 0 : rows.lower(i)).toArray();
        Sample sample = Sample.read(Columns.of(columns(rows, range(0, 1000)).direction(), Column.of(x)), EIGHT);
        double share = sample.tally().dropped().calm() / 1000;
        for (Block block : List.of(Block.NONE, Block.of(4))) {
            double squares = Arrays.stream(bootstrap(sample, 600, block).counts().orElseThrow())
                    .mapToDouble(counts -> Math.pow(counts[1] / (counts[0] + counts[1]) - share, 2)).average()
                    .orElseThrow();
            assertEquals(Math.sqrt(share * (1 - share) / 1000), Math.sqrt(squares), 0.002);
        }
    }
}
