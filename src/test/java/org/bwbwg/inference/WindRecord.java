package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.bwbwg.Reference;
import org.bwbwg.data.Column;
import org.bwbwg.data.Columns;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Units;

/**
 * A stretch of a real wind record, in degrees and m/s, with its own figures worked out row by row.
 *
 * @param step the step to which speeds were rounded, or may be for a quicker fit
 * @param perDay the number of rows in a day
 * @param m the usual number of sectors
 */
record WindRecord(String name, double[] degrees, double[] speeds, double step, int perDay, int m) {
    static final double MPH = 0.44704;
    static final double KNOT = 1.15078 * MPH;
    static final InputOptions DEGREES = InputOptions.DEFAULT.withUnits(Units.DEGREES);
    /** A turbine of 2 MW, in kW. */
    static final PowerCurve CURVE = PowerCurve.of(new double[] {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 25},
            new double[] {0, 70, 160, 290, 470, 700, 1000, 1340, 1660, 1870, 1970, 2000, 2000});

    private static final List<String> COMPASS =
            List.of("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(" "));

    /** Returns a year of each record, and all four of Dongsi's. */
    static List<WindRecord> years() {
        List<WindRecord> years = new ArrayList<>(List.of(airport("JFK"), airport("LGA"), airport("EWR"), valdez(),
                read("mast", "mast_2016.csv", row -> true, 1, 1, 0.1, 144)));
        List<String[]> rows = Reference.rows("beijing_dongsi.csv");
        WindRecord dongsi = new WindRecord("Dongsi", column(rows, row -> COMPASS.contains(row[1])
                ? 22.5 * COMPASS.indexOf(row[1]) : Double.NaN), column(rows, row -> number(row[2])), 0.1, 24, 16);
        for (int year = 0; year < 4; year++) {
            years.add(dongsi.days(365 * year, 365));
        }
        return years;
    }

    /** Leaves out EWR's one reading of 1,048 mph. */
    static WindRecord airport(String code) {
        return read(code, "nyc_airports.csv", row -> row[0].equals(code) && !(number(row[3]) > 1000), 2, MPH, KNOT, 24);
    }

    static WindRecord valdez() {
        return read("Valdez", "valdez_2014.csv", row -> true, 1, 1, 0.1, 24);
    }

    /** Interpolates {@link #CURVE} without the code under test. */
    static double power(double speed) {
        double[] speeds = CURVE.speeds();
        double[] powers = CURVE.powers();
        for (int i = 1; i < speeds.length; i++) {
            if (speed >= speeds[i - 1] && speed <= speeds[i]) {
                double along = (speed - speeds[i - 1]) / (speeds[i] - speeds[i - 1]);
                return (1 - along) * powers[i - 1] + along * powers[i];
            }
        }
        return 0;
    }

    WindRecord days(int first, int count) {
        int from = first * perDay;
        int to = Math.min(speeds.length, from + count * perDay);
        return new WindRecord(name + " from day " + first + " for " + count, Arrays.copyOfRange(degrees, from, to),
                Arrays.copyOfRange(speeds, from, to), step, perDay, m);
    }

    Columns columns() {
        return Columns.of(Column.of(degrees), Column.of(speeds));
    }

    Sample sample(InputOptions options) {
        return Sample.read(columns(), options);
    }

    /** Returns the mean of a function over the rows that have a speed. */
    double mean(DoubleUnaryOperator function) {
        return Arrays.stream(speeds).filter(Double::isFinite).map(function).average().orElseThrow();
    }

    double powerDensity() {
        return 0.6125 * mean(x -> x * x * x);
    }

    private static WindRecord read(String name, String file, Predicate<String[]> kept, int direction, double unit,
            double step, int perDay) {
        List<String[]> rows = Reference.rows(file).stream().filter(kept).toList();
        return new WindRecord(name, column(rows, row -> number(row[direction])),
                column(rows, row -> unit * number(row[direction + 1])), step, perDay, 12);
    }

    private static double[] column(List<String[]> rows, ToDoubleFunction<String[]> value) {
        return rows.stream().mapToDouble(value).toArray();
    }

    private static double number(String text) {
        return text.isEmpty() || text.equals("NA") ? Double.NaN : Double.parseDouble(text);
    }
}
