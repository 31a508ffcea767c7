package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.numbers;
import static org.bwbwg.data.Fixtures.repeated;
import static org.bwbwg.data.Fixtures.tally;
import static org.bwbwg.data.Fixtures.weibull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Thresholds, grids and outliers, where the conformance cases cannot look. */
class MagnitudesTest {
    @ParameterizedTest
    @CsvSource({
        // calm, resolution, the smallest value seen, the truncation
        "0, 1, 3, 0.5", "0.2, 1, 3, 0.5", "1, 1, 1, 0.5", "2.5, 1, 3, 2.5", "3, 1, 3, 2.5", "3, 1, 6, 2.5",
        "3.2, 1, 4, 3.5", "0.3, 0.1, 0.7, 0.25", "1, 1, 2.5, 1", "0.1, 1, 0.5, 0",
        "3.45234, 1.15078, 4.60312, 2.87695"})
    void roundedRowsAreConditionedOnTheFirstStepThatReachesCalm(double calm, double step, double least, double edge) {
        InputOptions options = M4.withCalm(calm).withResolution(step);
        assertEquals(edge, tally(numbers(0, 0), numbers(least, least + step), options).cells().truncation(), 1e-12);
        assertEquals(edge, tally(numbers(0), numbers((float) least), options).cells().truncation(), 1e-6);
    }

    @Test
    void singlePrecisionNeitherMakesCalmsNorHidesMarkers() {
        Tally tally = tally(repeated(0, 3), numbers(0.7f, 999.9f, 0.69f), M4.withCalm(0.7).withMissing(999.9));
        assertEquals(new Dropped(1, 1, 0), tally.dropped());
        assertEquals(0.7, tally.cells().lower(0));
    }

    @Test
    void aCoarseGridIsFoundInAnyUnits() {
        assertEquals(1, suggested(Math::rint));
        assertEquals(1.15078, suggested(v -> 1.15078 * Math.rint(2 * v)));
        assertEquals(1e-7, suggested(v -> (float) (1e-7 * Math.rint(v))), 1e-13);
        assertEquals(0.5144, suggested(v -> Math.rint(5.144 * Math.rint(2 * v)) / 10), 0.003);
    }

    @Test
    void noGridIsSuggestedForFineOrIrregularValues() {
        assertEquals(0, suggested(v -> v));
        assertEquals(0, suggested(v -> Math.rint(10 * v) / 10));
        assertEquals(0, suggested(v -> Math.pow(Math.rint(v), 1.5)));
    }

    @Test
    void longTailsAloneRaiseAlmostNoAlarm() {
        SplittableRandom random = new SplittableRandom(1);
        int alarms = 0;
        for (int trial = 0; trial < 3000; trial++) {
            double[] x = weibull(random, 20 + random.nextInt(200), Math.exp(random.nextDouble(-1.3, 2)));
            alarms += tally(repeated(0, x.length), Column.of(x), M4).notices().size();
        }
        assertTrue(alarms <= 3, alarms + " false alarms");
    }

    @Test
    void severalMarkersAmongManyRowsAreNamed() {
        double[] x = weibull(new SplittableRandom(2), 30_000, 2);
        Arrays.fill(x, 20_000, 21_000, 99.9);
        x[25_000] = 9999;
        List<Notice> notices = tally(repeated(0, x.length), Column.of(x), M4).notices();
        assertEquals(1, notices.size());
        assertTrue(notices.get(0).message().contains("9999 in row 25000 and 99.9 in row 20000"), notices.toString());
    }

    private static double suggested(DoubleUnaryOperator rounding) {
        double[] x = Arrays.stream(weibull(new SplittableRandom(3), 400, 2)).map(rounding).toArray();
        return tally(Column.of(Fixtures.sectors(new SplittableRandom(4), x.length, 4)), Column.of(x), M4)
                .suggestedResolution();
    }
}
