package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.climate.ClimateChecks;
import org.bwbwg.internal.climate.RowFigures;
import org.bwbwg.internal.climate.SpeedUnits;
import org.bwbwg.internal.climate.WeibullRules;
import org.bwbwg.internal.wind.ClimateIntervals;
import org.bwbwg.model.Weibull;

/**
 * The figures of a fit's wind climate for each sector and in total, beside those of its rows. A sector holds the wind
 * above the calm threshold, with its part of the rows that have a speed but no direction. Scales and means are in the
 * units of x.
 *
 * <pre>{@code
 * SectorTable table = SectorTable.of(fit, ClimateOptions.DEFAULT);
 * double wattsPerSquareMetre = table.total().powerDensity();
 * table.notices().forEach(notice -> System.err.println(notice.message()));
 * }</pre>
 *
 * @param sectors a row for each sector; their frequencies add up to 1, and calms are in none of them
 * @param total the row for all time, calms included. Its frequency is the share of the time that is not calm
 * @param observed the figures of the rows themselves, in the order of {@link #rows()}; none in a table of bounds
 * @param notices what the user should be warned of, such as a total that is far from the rows'
 */
public record SectorTable(List<Row> sectors, Row total, List<ObservedRow> observed, List<Notice> notices) {
    /** The density of air at sea level and 15 &deg;C, in kg/m&sup3;. */
    public static final double STANDARD_AIR_DENSITY = 1.225;

    private static final int FIGURES = 5;
    private static final String PURPOSE = "a sector table";

    /** Makes a table without observed figures or warnings. */
    public SectorTable(List<Row> sectors, Row total) {
        this(sectors, total, List.of(), List.of());
    }

    /**
     * The figures of one sector, or of all. In a sector that never occurs all but the frequency are NaN.
     *
     * @param frequency a share, from 0 to 1
     * @param scale the scale, often called A, of the Weibull that stands for the sector
     * @param shape its shape, often called k
     * @param mean the mean of x
     * @param powerDensity half the air density times the mean cube of the speed, in W/m&sup2;; NaN if x was declared
     *     to be no speed
     */
    public record Row(double frequency, double scale, double shape, double mean, double powerDensity) {
    }

    /**
     * The figures of the rows used in one sector, or of all rows that have a speed. A class counts at its middle.
     *
     * @param frequency as in {@link Row}
     * @param mean the mean of x
     * @param powerDensity as in {@link Row}; also NaN for a fit that was put together without its tally
     */
    public record ObservedRow(double frequency, double mean, double powerDensity) {
    }

    /**
     * The ends of every figure's confidence interval.
     *
     * @param lower the table of lower ends
     * @param upper the table of upper ends
     */
    public record Bounds(SectorTable lower, SectorTable upper) {
    }

    /**
     * Returns the table of a joint fit.
     *
     * @param airDensity in kg/m&sup3;
     * @throws IllegalArgumentException if the fit is a regression, or the air density is not positive
     */
    public static SectorTable of(Fit fit, double airDensity) {
        return of(fit, ClimateOptions.DEFAULT.withAirDensity(airDensity));
    }

    /**
     * Returns the table of a joint fit.
     *
     * @throws IllegalArgumentException if the fit is a regression
     */
    public static SectorTable of(Fit fit, ClimateOptions options) {
        Climate climate = options.climate(fit, PURPOSE);
        SectorTable table = table(figures(climate, options));
        return new SectorTable(table.sectors, table.total, observed(climate.rows(), wattsPerCube(climate, options)),
                ClimateChecks.ofTable(climate));
    }

    /** Returns intervals for the table of a bootstrap's fit. */
    public static Bounds bounds(Bootstrap bootstrap, double airDensity, double level) {
        return bounds(bootstrap, ClimateOptions.DEFAULT.withAirDensity(airDensity), level);
    }

    /**
     * Returns intervals for the table of a bootstrap's fit. The calms are resampled too, unless their share is stated.
     */
    public static Bounds bounds(Bootstrap bootstrap, ClimateOptions options, double level) {
        ClimateIntervals intervals = ClimateIntervals.of(bootstrap, level, options.climate(bootstrap.fit(), PURPOSE),
                climate -> figures(climate, options), i -> i % FIGURES == 0);
        return new Bounds(table(intervals.lower()), table(intervals.upper()));
    }

    /** Returns the sectors' rows and then the total. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(sectors);
        rows.add(total);
        return rows;
    }

    private static SectorTable table(double[] figures) {
        List<Row> rows = new ArrayList<>();
        for (int at = 0; at < figures.length; at += FIGURES) {
            rows.add(new Row(figures[at], figures[at + 1], figures[at + 2], figures[at + 3], figures[at + 4]));
        }
        Row total = rows.remove(rows.size() - 1);
        return new SectorTable(List.copyOf(rows), total);
    }

    /** Returns the rows end to end. */
    private static double[] figures(Climate climate, ClimateOptions options) {
        int m = climate.m();
        double[] figures = new double[(m + 1) * FIGURES];
        double[] frequencies = climate.frequencies();
        double[] means = climate.sectorMoments(1);
        double[] cubes = climate.sectorMoments(3);
        for (int k = 0; k <= m; k++) {
            double mean = k < m ? means[k] : climate.moment(1);
            double cube = k < m ? cubes[k] : climate.moment(3);
            double shape;
            if (k < m && climate.wholeLaw(k) instanceof Weibull own) {
                shape = own.shape();
            } else if (options.weibull() == ClimateOptions.WeibullRule.WASP && mean > 0) {
                shape = WeibullRules.keepingShareAboveMean(mean, cube,
                        k < m ? climate.survival(k, mean) : climate.survival(mean));
            } else {
                shape = WeibullRules.keepingMean(mean, cube);
            }
            double[] row = {k < m ? frequencies[k] : 1 - climate.calmShare(), WeibullRules.scale(cube, shape), shape,
                mean, wattsPerCube(climate, options) * cube};
            System.arraycopy(row, 0, figures, k * FIGURES, FIGURES);
        }
        return figures;
    }

    private static List<ObservedRow> observed(RowFigures rows, double wattsPerCube) {
        double[] frequencies = rows.frequencies();
        double[] means = rows.sectorMoments(1);
        double[] cubes = rows.sectorMoments(3);
        List<ObservedRow> observed = new ArrayList<>();
        for (int k = 0; k < frequencies.length; k++) {
            observed.add(new ObservedRow(frequencies[k], means[k], wattsPerCube * cubes[k]));
        }
        observed.add(new ObservedRow(1 - rows.calmShare(), rows.moment(1), wattsPerCube * rows.moment(3)));
        return List.copyOf(observed);
    }

    /** Returns the power density at x = 1, or NaN if x is no speed. */
    private static double wattsPerCube(Climate climate, ClimateOptions options) {
        return SpeedUnits.maybeSpeed(climate.units())
                ? options.airDensity() / 2 * Math.pow(climate.units().metresPerSecond(), 3) : Double.NaN;
    }
}
