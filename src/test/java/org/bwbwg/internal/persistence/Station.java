package org.bwbwg.internal.persistence;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;
import org.bwbwg.fit.MixtureModel;
import org.bwbwg.inference.Persistence;

/** A series with a value for every step, NaN where it is missing, and plain statistics of it. */
record Station(double[] time, double[] degrees, double[] x, InputOptions options) {
    static final InputOptions DEGREES = InputOptions.DEFAULT.withUnits(Units.DEGREES).withM(12);
    static final double KNOT = 1852.0 / 3600;
    private static final List<String> COMPASS = List.of("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
            .split(" "));

    /** Reads one of the real records. */
    static Station named(String name) {
        return switch (name) {
            case "jfk" -> read(Reference.rows("nyc_airports.csv").stream().filter(row -> row[0].equals("JFK"))
                    .map(row -> Arrays.copyOfRange(row, 1, 4)).toList(), 3600, 0.44704,
                    DEGREES.withResolution(KNOT).withCalm(2.5 * KNOT));
            case "mast" -> read(Reference.rows("mast_2016.csv").stream().filter(row -> row[0].endsWith(":00"))
                    .toList(), 3600, 1, DEGREES);
            case "mast, 10 min" -> read(Reference.rows("mast_2016.csv"), 600, 1, DEGREES);
            case "waves" -> read(Reference.rows("sydney_waves_2010.csv"), 3600, 1, DEGREES.withM(36));
            case "valdez" -> read(Reference.rows("valdez_2014.csv"), 3600, 1, DEGREES);
            default -> read(Reference.rows("beijing_dongsi.csv").stream().filter(row -> row[0].startsWith("2014"))
                    .toList(), 3600, 1, DEGREES.withM(16).withResolution(0.1));
        };
    }

    private static Station read(List<String[]> rows, int step, double factor, InputOptions options) {
        long[] seconds = rows.stream().mapToLong(row -> LocalDateTime.parse(row[0].substring(0, 16).replace(' ', 'T'))
                .toEpochSecond(ZoneOffset.UTC)).toArray();
        int size = (int) ((seconds[seconds.length - 1] - seconds[0]) / step) + 1;
        Station station = new Station(new double[size], new double[size], new double[size], options);
        Arrays.setAll(station.time, t -> seconds[0] + (double) t * step);
        Arrays.fill(station.degrees, Double.NaN);
        Arrays.fill(station.x, Double.NaN);
        for (int i = 0; i < seconds.length; i++) {
            int t = (int) ((seconds[i] - seconds[0]) / step);
            station.degrees[t] = number(rows.get(i)[1]);
            station.x[t] = factor * number(rows.get(i)[2]);
        }
        return station;
    }

    private static double number(String text) {
        if (COMPASS.contains(text)) {
            return 22.5 * COMPASS.indexOf(text);
        }
        return text.isEmpty() || text.equals("NA") ? Double.NaN : Double.parseDouble(text);
    }

    Sample sample() {
        return Sample.read(Columns.of(Column.of(degrees), Column.of(x)).withTime(Column.ofTimes(time, null)), options);
    }

    Persistence persistence(int components) {
        Sample sample = sample();
        return Persistence.of(MixtureModel.of(components).fit(sample), sample);
    }

    Station simulate(Persistence persistence, int n) {
        Persistence.Series series = persistence.simulate(n, 1);
        return new Station(series.time(), centres(series.sectors()), series.x(), options);
    }

    double[] centres(int[] sectors) {
        double width = 360.0 / sample().directions().m();
        return Arrays.stream(sectors).mapToDouble(k -> k < 0 ? Double.NaN : k * width).toArray();
    }

    Station without(IntPredicate cut) {
        return new Station(time, blank(degrees, cut), blank(x, cut), options);
    }

    static double[] blank(double[] values, IntPredicate cut) {
        return IntStream.range(0, values.length).mapToDouble(t -> cut.test(t) ? Double.NaN : values[t]).toArray();
    }

    int steps(int hours) {
        return (int) (3600 * hours / (time[1] - time[0]));
    }

    double correlation(int hours) {
        return correlation(x, steps(hours));
    }

    /** Returns the correlation of the cosine of the direction as it was recorded, without calms. */
    double cosCorrelation(int hours) {
        return correlation(blank(Arrays.stream(degrees).map(a -> Math.cos(Math.toRadians(a))).toArray(),
                t -> !(x[t] > 0)), steps(hours));
    }

    static double correlation(double[] values, int lag) {
        int[] both = IntStream.range(lag, values.length).filter(t -> !Double.isNaN(values[t] + values[t - lag]))
                .toArray();
        return new PearsonsCorrelation().correlation(Arrays.stream(both).mapToDouble(t -> values[t]).toArray(),
                Arrays.stream(both).mapToDouble(t -> values[t - lag]).toArray());
    }

    double meanCube() {
        return Arrays.stream(x).filter(v -> v >= 0).map(v -> v * v * v).average().orElseThrow();
    }

    /** Returns the mean of x in each of some groups of times. */
    double[] means(int groups, ToIntFunction<LocalDateTime> group) {
        double[][] sums = new double[groups][2];
        for (int t = 0; t < x.length; t++) {
            if (x[t] >= 0) {
                double[] sum = sums[group.applyAsInt(LocalDateTime.ofInstant(Instant.ofEpochSecond((long) time[t]),
                        ZoneOffset.UTC))];
                sum[0] += x[t];
                sum[1]++;
            }
        }
        return Arrays.stream(sums).mapToDouble(sum -> sum[0] / sum[1]).toArray();
    }

    /** Joins the known values by straight lines. */
    static double[] interpolate(double[] values) {
        double[] joined = values.clone();
        int last = -1;
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                for (int s = last + 1; s < t; s++) {
                    joined[s] = last < 0 ? values[t]
                            : values[last] + (values[t] - values[last]) * (s - last) / (t - last);
                }
                last = t;
            }
        }
        return joined;
    }
}
