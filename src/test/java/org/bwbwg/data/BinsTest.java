package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.powerSum;
import static org.bwbwg.data.Fixtures.repeated;
import static org.bwbwg.data.Fixtures.sectors;
import static org.bwbwg.data.Fixtures.tally;
import static org.bwbwg.data.Fixtures.weibull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.internal.summary.Bins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The binned summary against its slow twin: plain sums over the rows. */
class BinsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2, 8, 30, 1000})
    void cellsGiveTheSumsOfPowersAndLogarithmsOfTheRows(double trueShape) {
        SplittableRandom random = new SplittableRandom(1);
        for (int n : new int[] {1200, 60_000}) {
            double[] k = sectors(random, n, 4);
            double[] x = Arrays.stream(weibull(random, n, trueShape)).map(v -> v / 4).toArray();
            Tally tally = tally(Column.of(k), Column.of(x), M4);
            assertTrue(tally.accurateShape() > 2 * trueShape && tally.accurateShape() < Double.POSITIVE_INFINITY);
            for (int sector = 0; sector < 4; sector++) {
                int wanted = sector;
                double[] own = IntStream.range(0, n).filter(i -> k[i] == wanted).mapToDouble(i -> x[i]).toArray();
                assertMatches(own, tally, sector, 0.3, trueShape, Math.min(tally.accurateShape(), 50 * trueShape));
            }
        }
    }

    @Test
    void binsThatHoldOneOrTwoValuesOrNearTwinsStayAccurate() {
        SplittableRandom random = new SplittableRandom(2);
        for (double gap = 1e-15; gap < 0.1; gap *= 7) {
            double[] x = new double[3000];
            for (int i = 0; i < x.length; i++) {
                x[i] = Math.pow(1.07, random.nextInt(300) - 290) * (1 + gap * random.nextInt(1 + i % 4));
            }
            Tally tally = tally(repeated(0, x.length), Column.of(x), M4);
            assertMatches(x, tally, 0, 0.5, 2, tally.accurateShape());
        }
    }

    @Test
    void weightsOfVeryDifferentSizesStayAccurate() {
        SplittableRandom random = new SplittableRandom(3);
        double[] x = weibull(random, 2000, 2);
        double[] weights = random.doubles(x.length, -25, 25).map(Math::exp).toArray();
        Cells cells = new Summary(M4).add(new Columns(repeated(1, x.length), Column.of(x), Column.of(weights), null))
                .tally().cells();
        double expected = IntStream.range(0, x.length).mapToDouble(i -> weights[i] * Math.pow(x[i], 3.3)).sum();
        assertEquals(expected, powerSum(cells, 1, 3.3), 1e-9 * expected);
    }

    @Test
    void theShiftIsTheSmallestThatLeavesFewEnoughBins() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 40; trial++) {
            double[] x = weibull(random, 200 + random.nextInt(1500), Math.exp(random.nextDouble(-2, 12)));
            int expected = 0;
            while (expected < 48 && distinctKeys(x, expected) > 256) {
                expected++;
            }
            Bins bins = new Bins(0);
            Arrays.stream(x).forEach(value -> bins.add(value, value, 1));
            bins.compact();
            assertEquals(expected, bins.shift());
        }
    }

    @Test
    void theEndsOfTheRangeOfDoublesGivePositiveFiniteCells() {
        double[] x = new SplittableRandom(5).longs(4000, 1, 0x7ff0000000000000L)
                .mapToDouble(Double::longBitsToDouble).toArray();
        x[0] = Double.MIN_VALUE;
        x[1] = Double.MAX_VALUE;
        Cells cells = tally(repeated(0, x.length), Column.of(x), M4).cells();
        assertEquals(x.length, cells.total());
        assertTrue(cells.lower(0) > 0 && Double.isFinite(cells.lower(cells.size() - 1)));
    }

    private static long distinctKeys(double[] x, int shift) {
        return Arrays.stream(x).mapToLong(value -> Double.doubleToLongBits(value) >>> shift).distinct().count();
    }

    private static void assertMatches(double[] rows, Tally tally, int sector, double... shapes) {
        Cells cells = tally.cells();
        assertEquals(rows.length, cells.count(sector));
        double logs = 0;
        for (int i = cells.start(sector); i < cells.start(sector + 1); i++) {
            assertTrue(cells.weight(i) > 0 && (i == cells.start(sector) || cells.lower(i) > cells.lower(i - 1)));
            logs += cells.weight(i) * Math.log(cells.lower(i));
        }
        assertEquals(Arrays.stream(rows).map(Math::log).sum(), logs, 1e-11 * rows.length);
        for (double shape : shapes) {
            double expected = Arrays.stream(rows).map(value -> Math.pow(value, Math.min(shape, 1e4))).sum();
            assertEquals(expected, powerSum(cells, sector, Math.min(shape, 1e4)), 1e-9 * expected);
        }
    }
}
