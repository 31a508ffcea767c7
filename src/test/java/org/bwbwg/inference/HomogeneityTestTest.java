package org.bwbwg.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.Groups;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Notice;
import org.bwbwg.inference.HomogeneityTest.Row;
import org.bwbwg.model.Draws;
import org.bwbwg.numerics.Parallel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HomogeneityTestTest {
    private static final InputOptions OPTIONS = InputOptions.DEFAULT.withM(16);

    /** Of 100 tests at 5%, more than 12 reject with probability 0.0015. The likelihood ratio rejects nearly all. */
    @ParameterizedTest
    @EnumSource
    void persistentRowsOfOneLawAreSeldomRejected(GroupDesign design) {
        long rejected = IntStream.range(0, 100).filter(seed -> !(GroupDesign.test(
                design.draw(1500, 2, 0.9, 1, Parallel.stream(seed, 0))).pValue() >= 0.05)).count();
        assertTrue(rejected <= 12, rejected + " of 100");
        assertTrue(GroupDesign.test(design.draw(8000, 2, 0.9, 1.6, new SplittableRandom(1))).pValue() < 0.001);
    }

    @Test
    void seasonsAndDailyCyclesAreFound() {
        for (Station station : List.of(Station.jfk(), Station.dongsi("2014"))) {
            assertTrue(station.seasons().pValue() < 0.001);
            assertTrue(station.halvesOfTheDay().pValue() < 0.001);
        }
    }

    @Test
    void theTableSaysWhatDiffers() {
        // The second group is turned by half a circle and doubled, and every tenth of its rows is calm.
        Draws draws = GroupDesign.WIND.sample(4000, new SplittableRandom(1));
        double[] sums = new double[2];
        for (int i = 0; i < 4000; i++) {
            draws.sectors()[i] = (draws.sectors()[i] + i % 2 * 8) % 16;
            draws.x()[i] *= i % 20 == 1 ? 0 : 1 + i % 2;
            sums[i % 2] += draws.x()[i];
        }
        Row second = test(Columns.of(Column.of(draws.sectors()), Column.of(draws.x())), i -> i % 2).table().get(1);
        assertEquals(1800, second.nobs());
        assertEquals(sums[1] / 2000, second.mean().value(), 1e-9);
        assertEquals((sums[1] - sums[0]) / 2000, second.mean().difference(), 1e-9);
        assertTrue(second.mean().differenceInterval().contains(0.8 * GroupDesign.WIND.magnitude().mean()));
        assertEquals(0.1, second.calmShare().difference(), 1e-12);
        assertEquals(4, second.roseSector(), 1);
        assertTrue(second.roseShare().differenceInterval().lower() > 0.2);
    }

    /** With one value of x, four sectors are spanned by the harmonics, so the test is Pearson's on their counts. */
    @Test
    void aTableOfCountsGetsPearsonsTest() {
        Columns columns = new Columns(Column.of(new int[] {0, 1, 2, 3, 0, 1, 2, 3}),
                Column.of(new int[] {2, 2, 2, 2, 2, 2, 2, 2}), Column.of(new int[] {30, 50, 20, 40, 45, 40, 35, 30}),
                null);
        HomogeneityTest test = GroupDesign.test(Groups.read(columns, new int[] {0, 0, 0, 0, 1, 1, 1, 1}, 2,
                InputOptions.DEFAULT.withM(4)));
        assertEquals(new ChiSquareTest().chiSquareTest(new long[][] {{30, 50, 20, 40}, {45, 40, 35, 30}}),
                test.pValue(), 1e-9);
        assertTrue(said(test).contains("independent readings"));
    }

    @Test
    void whatCannotBeTestedIsSaid() {
        Groups groups = GroupDesign.SEASONS.draw(2000, 2, 0.9, 1, new SplittableRandom(2));
        List<String> labels = GroupDesign.labels(2);
        assertEquals("", said(HomogeneityTest.of(groups, labels)));
        assertTrue(Double.isNaN(HomogeneityTest.of(groups, labels, 0.95, 500).pValue()));
        assertTrue(said(HomogeneityTest.of(groups, labels, 0.95, 200)).contains("only 10 blocks of 200 rows"));
        assertTrue(said(HomogeneityTest.of(groups, labels, 0.95, 5)).contains("persist for longer"));
        assertThrows(IllegalArgumentException.class, () -> HomogeneityTest.of(groups, labels, 95));
        assertThrows(IllegalArgumentException.class, () -> HomogeneityTest.of(groups, labels, 0.95, 0));

        Draws draws = GroupDesign.WIND.sample(2000, new SplittableRandom(1));
        HomogeneityTest brief = test(Columns.of(Column.of(draws.sectors()), Column.of(draws.x())), i -> i < 5 ? 1 : 0);
        assertTrue(said(brief).contains("in the group \"1\""));
        assertTrue(Double.isNaN(brief.table().get(1).mean().interval().lower()));
        Columns twice = Columns.of(Column.of(IntStream.range(0, 4000).map(i -> draws.sectors()[i / 2]).toArray()),
                Column.of(IntStream.range(0, 4000).mapToDouble(i -> draws.x()[i / 2]).toArray()))
                .withTime(Column.of(IntStream.range(0, 4000).map(i -> i / 2).toArray()));
        assertTrue(said(test(twice, i -> i % 2)).contains("copies of each other"));
    }

    @Test
    void manyCalmsAreTestedAndManyMissingRowsReported() {
        Draws draws = GroupDesign.WIND.sample(2000, new SplittableRandom(1));
        for (double gap : new double[] {0, Double.NaN}) {
            double[] x = IntStream.range(0, 2000).mapToDouble(i -> i % 3 == 0 ? gap : draws.x()[i]).toArray();
            assertEquals(gap != 0, said(test(Columns.of(Column.of(draws.sectors()), Column.of(x)), i -> i % 2))
                    .contains("left out"));
        }
    }

    private static HomogeneityTest test(Columns columns, IntUnaryOperator group) {
        return GroupDesign.test(Groups.read(columns, IntStream.range(0, columns.size()).map(group).toArray(), 2,
                OPTIONS));
    }

    private static String said(HomogeneityTest test) {
        return String.join(" ", test.notices().stream().map(Notice::message).toList());
    }
}
