package org.bwbwg.internal.persistence;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.RegressionModel;
import org.bwbwg.fit.Rival;
import org.bwbwg.inference.Persistence;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.Draws;
import org.bwbwg.model.MagnitudeDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class PersistenceTest {
    private static final Bwbwg LAW = Bwbwg.of(12, 3, 1, 0.8, 1.2, 2.4, 0.25, 2);
    private static final double START = 1_700_000_000 - 1_700_000_000 % 86_400;

    /** Hourly wind that is strong and easterly at noon, light and westerly at night, in steps of 0.1. */
    private static Station breeze(int hours) {
        SplittableRandom random = new SplittableRandom(1);
        Station station = new Station(new double[hours], new double[hours], new double[hours],
                Station.DEGREES.withResolution(0.1).withCalm(0.95));
        double[] state = new double[3];
        for (int t = 0; t < hours; t++) {
            Arrays.setAll(state, j -> 0.9 * state[j] + Math.sqrt(0.19) * random.nextGaussian());
            double sun = -Math.cos(Math.PI * t / 12);
            double x = 5 * Math.sqrt(-Math.log(new NormalDistribution().cumulativeProbability(-0.7 * state[0] - sun)));
            station.time()[t] = START + 3600.0 * t;
            station.x()[t] = x < 0.95 ? 0 : Math.rint(10 * x) / 10;
            station.degrees()[t] = (Math.toDegrees(Math.atan2(1.5 * sun + state[1], state[2])) + 360) % 360;
        }
        return station;
    }

    private static Persistence of(Sample sample) {
        return Persistence.of(BwbwgModel.FREE.fit(sample), sample);
    }

    private static Columns columns(Station station) {
        return Columns.of(Column.of(station.degrees()), Column.of(station.x()));
    }

    private static double share(int size, IntPredicate condition) {
        return (double) IntStream.range(0, size).filter(condition).count() / size;
    }

    @Test
    void strongCyclesLeaveTheJointLawAsFitted() {
        Station record = breeze(4000);
        Fit fit = Rival.SECTOR_WEIBULL.fit(record.sample());
        Persistence persistence = Persistence.of(fit, record.sample());
        int n = 480_000;
        Persistence.Series drawn = persistence.simulate(n, 1);
        double calms = share(4000, t -> record.x()[t] == 0);
        assertEquals(calms, share(n, t -> drawn.x()[t] == 0), 0.003);
        double[] edges = {0.95, 2.95, 4.95, 7.45, 1000};
        for (int k = 0; k < 12; k++) {
            MagnitudeDistribution law = fit.distribution().magnitude(k);
            for (int j = 0; j < 4; j++) {
                int sector = k;
                double[] ends = {edges[j], edges[j + 1]};
                double expected = (1 - calms) * fit.expectedShares()[k] * (law.cdf(ends[1]) - law.cdf(ends[0]))
                        / law.survival(0.95);
                // Four standard errors, if five steps are worth one independent row.
                assertEquals(expected, share(n, t -> drawn.sectors()[t] == sector && drawn.x()[t] > ends[0]
                        && drawn.x()[t] < ends[1]), 4 * Math.sqrt(expected * 5 / n));
            }
        }
        assertTrue(IntStream.range(0, n).allMatch(t -> drawn.time()[t] == START + 3600.0 * t
                && drawn.x()[t] == Math.rint(10 * drawn.x()[t]) / 10
                && (drawn.sectors()[t] < 0 ? drawn.x()[t] == 0 : drawn.x()[t] >= 1)));

        Station series = record.simulate(persistence, 48_000);
        assertArrayEquals(record.means(24, LocalDateTime::getHour), series.means(24, LocalDateTime::getHour), 0.35);
        for (int hour : new int[] {0, 12}) {
            assertEquals(share(166, day -> record.degrees()[24 * day + hour] < 180 && record.x()[24 * day + hour] > 0),
                    share(2000, day -> series.degrees()[24 * day + hour] < 180), 0.12);
        }
        assertArrayEquals(Arrays.copyOf(drawn.x(), 100), persistence.simulate(100, 1).x());
        assertFalse(Arrays.equals(persistence.simulate(100, 2).x(), persistence.simulate(100, 1).x()));
        assertEquals(record.correlation(1), persistence.correlations().get(0).observedX(), 1e-9);
        assertEquals(series.correlation(1), persistence.correlations().get(0).x(), 0.01);
        assertEquals(List.of(), persistence.notices());
    }

    @Test
    void withoutTimesTheDailyRhythmStaysInTheCorrelations() {
        Station record = breeze(3000);
        Persistence.Series drawn = of(Sample.read(columns(record), record.options())).simulate(100_000, 1);
        assertEquals(99_999, drawn.time()[99_999]);
        for (int lag : new int[] {1, 12, 24}) {
            assertEquals(record.correlation(lag), Station.correlation(drawn.x(), lag), 0.06);
        }
    }

    @Test
    void independentRowsAreFilledFromTheFittedLaw() {
        Draws rows = LAW.sample(6000, new SplittableRandom(3));
        double[] sectors = Station.blank(Arrays.stream(rows.sectors()).asDoubleStream().toArray(), t -> t % 50 == 7);
        double[] x = Station.blank(rows.x(), t -> t % 50 == 30);
        Sample sample = Sample.read(Columns.of(Column.of(sectors), Column.of(x)), InputOptions.DEFAULT.withM(12));
        Persistence persistence = of(sample);
        assertEquals(0, Station.correlation(persistence.simulate(20_000, 1).x(), 1), 0.04);
        Persistence.Filled filled = persistence.fill(0.8);
        for (int t = 0; t < x.length; t++) {
            assertEquals(t % 50 == 7 || t % 50 == 30, filled.filled()[t]);
            if (t % 50 == 30) {
                MagnitudeDistribution law = LAW.magnitude(rows.sectors()[t]);
                assertEquals(1, filled.x()[t] / law.mean(), 0.12);
                assertEquals(1, filled.upper()[t] / law.quantile(0.9), 0.12);
            } else {
                assertEquals(x[t], filled.x()[t]);
            }
            if (t % 50 == 7) {
                double[] pmf = LAW.directionPmf(x[t]);
                double least = IntStream.range(0, 12).mapToDouble(k -> error(pmf, k)).min().orElseThrow();
                assertEquals(least, error(pmf, filled.sectors()[t]), 0.25, "x = " + x[t]);
            } else {
                assertEquals(rows.sectors()[t], filled.sectors()[t]);
            }
        }
    }

    /** Returns the expected distance, in sectors, of a guess. */
    private static double error(double[] pmf, int guess) {
        return IntStream.range(0, 12).mapToDouble(k -> pmf[k] * Math.abs(Math.IEEEremainder(k - guess, 12))).sum();
    }

    @Test
    void eachSeriesIsFilledFromItsOwnRowsAndLevel() {
        Station record = breeze(2000);
        double[] x = IntStream.range(0, 2000).mapToDouble(t -> (t < 1000 ? 1 : 3) * (1 + record.x()[t])).toArray();
        double[] steps = IntStream.range(0, 2000).mapToDouble(t -> t % 1000 + (t % 1000 < 500 ? 0 : 5000)).toArray();
        String[] names = IntStream.range(0, 2000).mapToObj(t -> t < 1000 ? "low" : "high").toArray(String[]::new);
        Persistence.Filled filled = of(Sample.read(Columns.of(Column.of(record.degrees()), Column.of(x))
                .withTime(Column.of(steps)).withSeries(Column.of(names)), Station.DEGREES)).fill(0.95);
        assertEquals(12_000, filled.x().length);
        assertEquals(0, filled.series()[5999]);
        assertEquals(3000, filled.time()[9000]);
        assertEquals(1, filled.x()[3000] / Arrays.stream(x, 1000, 2000).average().orElseThrow(), 0.15);
        assertEquals(1, filled.x()[9000] / Arrays.stream(x, 0, 1000).average().orElseThrow(), 0.15);
        assertTrue(filled.upper()[6500] - filled.lower()[6500] < filled.upper()[9000] - filled.lower()[9000]);
    }

    @Test
    void theUnitsOfXDoNotMatterAndItsDecimalsAreKept() {
        Station record = breeze(400);
        double[] knots = Arrays.stream(record.x()).map(x -> Math.rint(10 * Math.rint(2 * x) * Station.KNOT) / 10)
                .toArray();
        double[] drawn = of(Sample.read(Columns.of(Column.of(record.degrees()), Column.of(knots)), Station.DEGREES))
                .simulate(500, 1).x();
        assertTrue(Arrays.stream(drawn).allMatch(x -> x == Math.rint(10 * x) / 10
                && Math.abs(Math.IEEEremainder(x, Station.KNOT)) < 0.06));
        double[] tiny = Arrays.stream(record.x()).map(x -> x * 1e-9).toArray();
        Persistence scaled = of(Sample.read(Columns.of(Column.of(record.degrees()), Column.of(tiny)), Station.DEGREES));
        assertEquals(record.correlation(1), scaled.correlations().get(0).x(), 0.03);
    }

    @Test
    void aRecordThatTheModelCannotFollowIsWarnedOf() {
        Station record = breeze(400);
        double[] zigzag = IntStream.range(0, 400).mapToDouble(t -> 1 + record.x()[t] + 20 * (t % 2)).toArray();
        Persistence persistence = of(Sample.read(Columns.of(Column.of(record.degrees()), Column.of(zigzag)),
                Station.DEGREES));
        assertTrue(persistence.notices().get(0).message().contains("after 1 step is -0."));
    }

    @Test
    void whatHasNoSeriesIsRefusedWithTheReason() {
        Station record = breeze(300);
        Sample sample = record.sample();
        refuses("regression", () -> Persistence.of(RegressionModel.FREE.fit(sample), sample));
        refuses("not the rows", () -> Persistence.of(BwbwgModel.FREE.fit(sample), breeze(301).sample()));
        double[] weights = IntStream.range(0, 300).mapToDouble(t -> 1 + t % 2).toArray();
        refuses("weights", () -> of(Sample.read(new Columns(Column.of(record.degrees()), Column.of(record.x()),
                Column.of(weights), null), record.options())));
        refuses("0 pairs of consecutive steps", () -> of(record.without(t -> t % 2 == 0).sample()));
        double[] steps = IntStream.range(0, 300).mapToDouble(t -> t < 150 ? t : 1e12 + t).toArray();
        Persistence gaping = of(Sample.read(columns(record).withTime(Column.of(steps)), record.options()));
        assertEquals(10, gaping.simulate(10, 1).x().length);
        refuses("at most 10,000,000 can be filled", () -> gaping.fill(0.95));
        refuses("level", () -> gaping.fill(95));
        refuses("n is -1", () -> gaping.simulate(-1, 1));
    }

    private static void refuses(String reason, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void jfkIsImitated() {
        StationTrial.simulation(Station.named("jfk"), 3, 30, true);
    }

    @Test
    void smoothWavesAreFilledBetterThanByStraightLines() {
        StationTrial.gaps(Station.named("waves"), 2, 1, true);
    }
}
