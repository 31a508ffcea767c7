package org.bwbwg.data;

import static org.bwbwg.data.Fixtures.DEGREES;
import static org.bwbwg.data.Fixtures.M4;
import static org.bwbwg.data.Fixtures.assertRefused;
import static org.bwbwg.data.Fixtures.assertSameTally;
import static org.bwbwg.data.Fixtures.sectors;
import static org.bwbwg.data.Fixtures.tally;
import static org.bwbwg.data.Fixtures.weibull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast paths against their slow twin, a sample, which puts every row through the rules. */
class FastPathTest {
    private static final int ROWS = 30_000;
    private static final double[] ODD_MAGNITUDES = {0, -0.0, Double.NaN, 3.5, -99, 0.01};

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(strings = {"continuous", "narrow", "drifting", "rounded", "finely rounded", "text"})
    void everyKindOfDirectionGivesTheTallyOfItsRows(String kind) {
        Column x = magnitudes(kind);
        InputOptions radians = InputOptions.DEFAULT.withUnits(Units.RADIANS);
        assertTwins(Column.of(sectors(random, ROWS, 5)), x, M4.withMissing(4, -99));
        assertTwins(Column.coded(random.ints(ROWS, -1, 6).asDoubleStream().toArray(),
                List.of("N", "north", "E", "VRB", "SSW", "calm")), x, InputOptions.DEFAULT.withMissing(-99, 3.5));
        assertTwins(Column.of(random.ints(ROWS, -6, 7).mapToDouble(k -> k * Math.PI / 6).toArray()), x,
                radians.withMissing(-99).withCalm(0.02));
        assertTwins(Column.of(random.doubles(ROWS, -180, 180).map(a -> a > 170 ? 99.5 : a).toArray()), x,
                DEGREES.withM(6).withMissing(99.5, -99));
        assertTwins(Column.of(random.doubles(ROWS, 0, 360).map(a -> a < 359.9 ? 90 * Math.rint(a / 90) : 10).toArray()),
                x, DEGREES.withMissing(-99));
    }

    @Test
    void moreDirectionsThanTheTableSeparatesKeepTheirSectors() {
        int rows = 400_000;
        Column x = Column.of(random.ints(rows, 0, 9).toArray());
        assertTwins(Column.of(random.ints(rows, 0, 1440).toArray()), x, InputOptions.DEFAULT.withM(1440));
        assertTwins(Column.of(random.ints(rows, 0, 3600).mapToDouble(k -> k / 10.0).toArray()), x, DEGREES.withM(12));
    }

    @Test
    void theEndsOfTheRangeOfDoublesAreReadLikeOthers() {
        for (double scale : new double[] {1e-320, 1e-308, Double.MAX_VALUE}) {
            Columns rows = Columns.of(Column.of(sectors(random, ROWS, 4)),
                    Column.of(random.doubles(ROWS).map(u -> u * scale).toArray()));
            Cells slow = Sample.read(rows, M4).tally().cells();
            Cells fast = new Summary(M4).add(rows).tally().cells();
            assertEquals(slow.total(), fast.total());
            assertEquals(slow.lower(slow.size() - 1), fast.lower(fast.size() - 1), 1e-9 * scale);
        }
    }

    @Test
    void aBadRowFarDownIsStillRefused() {
        for (String kind : List.of("continuous", "rounded")) {
            Column x = magnitudes(kind);
            for (double bad : new double[] {4, 0.5, -1, 2048, 1e300}) {
                double[] k = sectors(random, ROWS, 4);
                k[29_000] = bad;
                x.raw().values()[29_000] = 2;
                assertRefused(() -> tally(Column.of(k), x, M4.withMissing(-99)), "direction", "row 29000");
            }
            double[] angles = random.doubles(ROWS, 0, 360).toArray();
            angles[29_000] = -5;
            assertRefused(() -> tally(Column.of(angles), x, DEGREES.withM(4).withMissing(-99)), "-5 in row 29000");
            for (double bad : new double[] {-2, Double.POSITIVE_INFINITY}) {
                x.raw().values()[29_000] = bad;
                assertRefused(() -> tally(Column.of(new double[ROWS]), x, M4.withMissing(-99)), "x has", "row 29000");
            }
        }
    }

    private Column magnitudes(String kind) {
        double[] x = weibull(random, ROWS, kind.equals("narrow") ? 1e6 : 2);
        for (int i = 0; i < ROWS; i++) {
            x[i] = switch (kind) {
                case "drifting" -> x[i] * Math.exp(i / 3000.0);
                case "rounded", "text" -> Math.rint(2 * x[i]) / 2;
                case "finely rounded" -> Math.rint(200 * x[i]) / 200;
                default -> x[i];
            };
            if (random.nextInt(40) == 0 && !kind.equals("narrow")) {
                x[i] = ODD_MAGNITUDES[random.nextInt(ODD_MAGNITUDES.length)];
            }
        }
        return kind.equals("text") ? Column.of(Arrays.stream(x).mapToObj(Double::toString).toArray(String[]::new))
                : Column.of(x);
    }

    private static void assertTwins(Column direction, Column x, InputOptions options) {
        assertSameTally(Sample.read(Columns.of(direction, x), options).tally(), tally(direction, x, options));
    }
}
