package org.bwbwg.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.bwbwg.internal.message.BadInputException;
import org.junit.jupiter.api.function.Executable;

/** Data and assertions that the tests of this package share. */
final class Fixtures {
    static final InputOptions M4 = InputOptions.DEFAULT.withM(4);
    static final InputOptions DEGREES = InputOptions.DEFAULT.withUnits(Units.DEGREES);

    private Fixtures() {
    }

    static Column numbers(double... values) {
        return Column.of(values);
    }

    static Column repeated(double value, int count) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return Column.of(values);
    }

    static double[] weibull(SplittableRandom random, int n, double shape) {
        return random.doubles(n).map(u -> 4 * Math.pow(-Math.log1p(-u), 1 / shape)).toArray();
    }

    static double[] sectors(SplittableRandom random, int n, int m) {
        return random.ints(n, 0, m).asDoubleStream().toArray();
    }

    static Tally tally(Column direction, Column x, InputOptions options) {
        return new Summary(options).add(Columns.of(direction, x)).tally();
    }

    /** Returns each cell as its sector, lower end, upper end and weight. */
    static List<List<Double>> rows(Cells cells) {
        List<List<Double>> rows = new ArrayList<>();
        for (int k = 0; k < cells.m(); k++) {
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                rows.add(cell(k, cells.lower(i), cells.upper(i), cells.weight(i)));
            }
        }
        return rows;
    }

    static List<Double> cell(double sector, double lower, double upper, double weight) {
        return List.of(sector, lower, upper, weight);
    }

    static double powerSum(Cells cells, int sector, double shape) {
        double sum = 0;
        for (int i = cells.start(sector); i < cells.start(sector + 1); i++) {
            sum += cells.weight(i) * Math.pow(cells.lower(i), shape);
        }
        return sum;
    }

    /** Exact tables must be equal; binned ones may differ by the rounding of their sums. */
    @SuppressWarnings("deprecation")
    static void assertSameTally(Tally expected, Tally actual) {
        assertEquals(expected.directions(), actual.directions());
        assertEquals(expected.dropped(), actual.dropped());
        assertEquals(expected.undirected().total(), actual.undirected().total(), 1e-9);
        assertEquals(expected.notices(), actual.notices());
        assertEquals(expected.accurateShape(), actual.accurateShape());
        assertEquals(expected.suggestedResolution(), actual.suggestedResolution());
        assertEquals(expected.cells().truncation(), actual.cells().truncation());
        assertArrayEquals(expected.headSectors(), actual.headSectors());
        assertArrayEquals(expected.headX(), actual.headX());
        if (expected.accurateShape() == Double.POSITIVE_INFINITY) {
            assertEquals(rows(expected.cells()), rows(actual.cells()));
        }
        for (int k = 0; k < expected.cells().m(); k++) {
            assertEquals(expected.cells().count(k), actual.cells().count(k));
            double sum = powerSum(expected.cells(), k, 2.5);
            assertEquals(sum, powerSum(actual.cells(), k, 2.5), 1e-12 * sum);
        }
    }

    static void assertRefused(Executable call, String... fragments) {
        IllegalArgumentException error = assertThrows(IllegalArgumentException.class, call);
        assertTrue(error instanceof BadInputException || error instanceof NoFitException, error::toString);
        for (String fragment : fragments) {
            assertTrue(error.getMessage().contains(fragment), error.getMessage());
        }
    }
}
