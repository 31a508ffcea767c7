package org.bwbwg.internal.persistence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.numerics.Circle;

/**
 * The functions of time from which a {@link Cycle} is made: a constant, four harmonics of the day, a level for each
 * month, and the first two harmonics of the day times the first of the year. Those that the record
 * cannot support are 0.
 *
 * @param daily whether there is a daily cycle
 * @param seasonal whether there are seasons
 */
record CycleBasis(boolean daily, boolean seasonal) {
    static final double DAY = 86_400;
    static final double YEAR = 365.2425 * DAY;
    static final int MONTHS = 12;
    static final int HARMONICS = 4;
    static final int FIRST_MONTH = 1 + 2 * HARMONICS;
    static final int FIRST_PRODUCT = FIRST_MONTH + MONTHS;
    static final int SIZE = FIRST_PRODUCT + 8;

    private static final int FEWEST_DAYS = 3;
    /** Seasons need rows in nearly every part of the year: in 30 of 36 parts of ten days each. */
    private static final int PARTS = 36;
    private static final int FEWEST_PARTS = 30;
    private static final int HOURS = 24;
    /** The share of a month in which one month's level passes into the next. Longer ramps would blur their means. */
    private static final double RAMP = 0.4;

    /** Returns the cycles that a record is long enough for. */
    static CycleBasis of(History history) {
        double day = history.stepsPerDay();
        if (Double.isNaN(day)) {
            return new CycleBasis(false, false);
        }
        boolean[] seen = new boolean[PARTS];
        int known = 0;
        for (int i = 0; i < history.size(); i++) {
            if (!Double.isNaN(history.x[i])) {
                seen[(int) (fraction(history.time[i] / YEAR) * PARTS) % PARTS] = true;
                known++;
            }
        }
        int parts = 0;
        for (boolean part : seen) {
            parts += part ? 1 : 0;
        }
        return new CycleBasis(day >= 2 && known >= FEWEST_DAYS * day, parts >= FEWEST_PARTS);
    }

    static double fraction(double turns) {
        return turns - Math.floor(turns);
    }

    /** Returns the number of leading functions, after which all are 0. */
    int size() {
        if (seasonal) {
            return daily ? SIZE : FIRST_PRODUCT;
        }
        return daily ? FIRST_MONTH : 1;
    }

    /** Writes the functions' values at a time in seconds since 1970, and returns them. */
    double[] at(double seconds, double[] values) {
        return at(fraction(seconds / DAY), fraction(seconds / YEAR), values);
    }

    /** Returns the functions' values at moments that are spread evenly over the steps of a long series. */
    List<double[]> phases(History history) {
        int hours = daily ? HOURS : 1;
        for (int visited = hours - 1; visited > 1; visited--) {
            // Steps of three hours, say, visit only eight times of day.
            hours = visited / history.stepsPerDay() % 1 == 0 ? visited : hours;
        }
        int parts = seasonal ? PARTS : 1;
        List<double[]> phases = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            for (int hour = 0; hour < hours; hour++) {
                phases.add(at(fraction(history.time[0] / DAY) + (double) hour / hours, (part + 0.5) / parts,
                        new double[size()]));
            }
        }
        return phases;
    }

    private double[] at(double ofDay, double ofYear, double[] values) {
        values[0] = 1;
        if (daily) {
            values[1] = Math.cos(Circle.TURN * ofDay);
            values[2] = Math.sin(Circle.TURN * ofDay);
            for (int j = 3; j < FIRST_MONTH; j += 2) {
                values[j] = values[j - 2] * values[1] - values[j - 1] * values[2];
                values[j + 1] = values[j - 1] * values[1] + values[j - 2] * values[2];
            }
        }
        if (seasonal) {
            Arrays.fill(values, FIRST_MONTH, FIRST_PRODUCT, 0);
            double month = ofYear * MONTHS + MONTHS - 0.5;
            double next = Math.max(0, Math.min(1, 0.5 + (fraction(month) - 0.5) / RAMP));
            values[FIRST_MONTH + (int) month % MONTHS] = 1 - next;
            values[FIRST_MONTH + ((int) month + 1) % MONTHS] = next;
        }
        if (daily && seasonal) {
            double cos = Math.cos(Circle.TURN * ofYear);
            double sin = Math.sin(Circle.TURN * ofYear);
            for (int j = 0; j < 4; j++) {
                values[FIRST_PRODUCT + 2 * j] = values[1 + j] * cos;
                values[FIRST_PRODUCT + 2 * j + 1] = values[1 + j] * sin;
            }
        }
        return values;
    }
}
