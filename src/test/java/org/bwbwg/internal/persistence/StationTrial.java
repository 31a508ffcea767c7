package org.bwbwg.internal.persistence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.bwbwg.inference.Persistence;

/** Holds a simulation and filled gaps against a real record, and returns the figures as a row of a table. */
final class StationTrial {
    private static final int GAP_HOURS = 12;
    /** No multiple of a day, so that gaps start at every hour. */
    private static final int SPACING_HOURS = 125;

    private StationTrial() {
    }

    static String simulation(Station record, int components, int years, boolean holdCubes) {
        Station drawn = record.simulate(record.persistence(components), record.steps(8766) * years);
        StringBuilder row = new StringBuilder();
        for (int hours : new int[] {1, 6, 24}) {
            assertEquals(record.correlation(hours), drawn.correlation(hours), 0.06, "x after " + hours + " h");
            row.append(format("| %.2f / %.2f ", record.correlation(hours), drawn.correlation(hours)));
        }
        for (int hours : new int[] {1, 6, 24}) {
            assertEquals(record.cosCorrelation(hours), drawn.cosCorrelation(hours), 0.15, "cos after " + hours + " h");
            row.append(format("| %.2f / %.2f ", record.cosCorrelation(hours), drawn.cosCorrelation(hours)));
        }
        double cubes = drawn.meanCube() / record.meanCube() - 1;
        assertTrue(!holdCubes || Math.abs(cubes) < 0.03, "mean of x^3 off by " + cubes);
        double months = new PearsonsCorrelation().correlation(record.means(12, time -> time.getMonthValue() - 1),
                drawn.means(12, time -> time.getMonthValue() - 1));
        double hours = new PearsonsCorrelation().correlation(record.means(24, LocalDateTime::getHour),
                drawn.means(24, LocalDateTime::getHour));
        assertTrue(months > 0.85, "monthly means correlate by " + months);
        assertTrue(hours > 0.85, "hourly means correlate by " + hours);
        return row + format("| %+.1f%% | %.2f | %.2f |", 100 * cubes, months, hours);
    }

    /** Cuts gaps, and fits and fills what is left; so many times, with the gaps in other places each time. */
    static String gaps(Station record, int components, int rounds, boolean holdWidth) {
        double[] sums = new double[6];
        double width = 360.0 / record.sample().directions().m();
        for (int round = 0; round < rounds; round++) {
            int shift = record.steps(GAP_HOURS * (round + 1));
            IntPredicate cut = t -> t >= shift && t < record.x().length - record.steps(SPACING_HOURS)
                    && (t - shift) % record.steps(SPACING_HOURS) < record.steps(GAP_HOURS);
            Station rest = record.without(cut);
            Persistence.Filled filled = rest.persistence(components).fill(0.95);
            double[] line = Station.interpolate(rest.x());
            double[] north = Station.interpolate(component(rest, Math::cos));
            double[] east = Station.interpolate(component(rest, Math::sin));
            double[] degrees = rest.centres(filled.sectors());
            for (int t : IntStream.range(0, line.length).filter(cut).filter(t -> record.x()[t] >= 0).toArray()) {
                double x = record.x()[t];
                sums[0]++;
                sums[1] += Math.pow(filled.x()[t] - x, 2);
                sums[2] += Math.pow(line[t] - x, 2);
                sums[3] += filled.lower()[t] - 1e-4 <= x && x <= filled.upper()[t] + 1e-4 ? 1 : 0;
                if (x > 0 && record.degrees()[t] >= 0) {
                    sums[4] += angle(degrees[t] - record.degrees()[t]);
                    double joined = width * Math.rint(Math.toDegrees(Math.atan2(east[t], north[t])) / width);
                    sums[5] += angle(joined - record.degrees()[t]);
                }
            }
        }
        double[] means = Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
        assertTrue(means[1] < means[2], "mean squared errors: " + means[1] + " against " + means[2]);
        assertTrue(means[3] >= 0.90 && (!holdWidth || means[3] <= 0.98), "coverage " + means[3]);
        return format("| %.3f | %.3f | %.1f%% | %.2f |", Math.sqrt(means[1]), Math.sqrt(means[2]), 100 * means[3],
                sums[4] / sums[5]);
    }

    private static double[] component(Station station, DoubleUnaryOperator of) {
        return IntStream.range(0, station.x().length)
                .mapToDouble(t -> station.x()[t] * of.applyAsDouble(Math.toRadians(station.degrees()[t]))).toArray();
    }

    private static double angle(double degrees) {
        return Math.abs(Math.IEEEremainder(degrees, 360));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
