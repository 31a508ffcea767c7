package org.bwbwg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.resampling.BootstrapDistribution;
import org.bwbwg.internal.resampling.Refits;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.model.Weibull;
import org.bwbwg.numerics.Text;

/**
 * The figures of a wind climate for each sector, and in total. Where x in a sector is no Weibull, as in a mixture, the
 * scale and shape are those of the Weibull with the same mean and power density.
 *
 * <pre>{@code
 * SectorTable table = SectorTable.of(fit, SectorTable.STANDARD_AIR_DENSITY);
 * double wattsPerSquareMetre = table.total().powerDensity();
 * }</pre>
 *
 * @param sectors a row for each sector; their frequencies add up to 1, and calms are in none of them
 * @param total the row for all time, calms included. Its frequency is the share of the time that the sectors
 *     describe: all but the calms, less those that the fitted law itself puts below a calm threshold
 */
public record SectorTable(List<Row> sectors, Row total) {
    /** The density of air at sea level and 15 &deg;C, in kg/m&sup3;. */
    public static final double STANDARD_AIR_DENSITY = 1.225;

    private static final int FIGURES = 5;
    private static final double LEAST_SHAPE = 1e-3;

    /**
     * The figures of one sector, or of all. In a sector that never occurs all but the frequency are NaN.
     *
     * @param frequency a share, from 0 to 1
     * @param scale the Weibull's scale, often called A
     * @param shape the Weibull's shape, often called k
     * @param mean the mean of x
     * @param powerDensity half the air density times the mean of x&sup3;: W/m&sup2; if x is in m/s
     */
    public record Row(double frequency, double scale, double shape, double mean, double powerDensity) {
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
        check(fit, airDensity);
        return table(figures(fit, fit.distribution(), airDensity));
    }

    /** Returns intervals for the table of a bootstrap's fit. The share of calms is held as it was observed. */
    public static Bounds bounds(Bootstrap bootstrap, double airDensity, double level) {
        Fit fit = bootstrap.fit();
        check(fit, airDensity);
        double tail = Refits.of(bootstrap).tail(level);
        List<double[]> replicates = Refits.of(bootstrap).each(each -> figures(fit, each.distribution(), airDensity));
        double[] own = figures(fit, fit.distribution(), airDensity);
        Interval[] intervals = new Interval[own.length];
        Arrays.setAll(intervals, i -> {
            BootstrapDistribution spread = BootstrapDistribution.of(replicates.stream().mapToDouble(row -> row[i]).toArray());
            return i % FIGURES == 0 ? spread.interval(tail) : spread.around(own[i], tail);
        });
        return new Bounds(table(Arrays.stream(intervals).mapToDouble(Interval::lower).toArray()),
                table(Arrays.stream(intervals).mapToDouble(Interval::upper).toArray()));
    }

    /** Returns the sectors' rows and then the total. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(sectors);
        rows.add(total);
        return rows;
    }

    private static void check(Fit fit, double airDensity) {
        Climate.requireJoint(fit, "a sector table");
        if (!(airDensity > 0 && Double.isFinite(airDensity))) {
            throw new BadInputException("air_density is " + Text.plain(airDensity)
                    + ", but it must be positive, such as 1.225 kg/m^3.");
        }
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
    private static double[] figures(Fit fit, CylindricalDistribution distribution, double airDensity) {
        int m = distribution.m();
        double[] figures = new double[(m + 1) * FIGURES];
        Arrays.fill(figures, Double.NaN);
        double[] pmf = distribution.directionPmf();
        Climate climate = new Climate(fit, distribution);
        for (int k = 0; k <= m; k++) {
            int at = k * FIGURES;
            figures[at] = k < m ? pmf[k] : climate.frequency();
            if (figures[at] > 0) {
                MagnitudeDistribution law = k < m ? distribution.magnitude(k) : null;
                double mean = k < m ? law.mean() : climate.moment(1);
                double cube = k < m ? law.moment(3) : climate.moment(3);
                double shape = law instanceof Weibull weibull ? weibull.shape() : matchingShape(mean, cube);
                figures[at + 1] = mean * Math.exp(-Gamma.logGamma(1 + 1 / shape));
                figures[at + 2] = shape;
                figures[at + 3] = mean;
                figures[at + 4] = airDensity * cube / 2;
            }
        }
        return figures;
    }

    /** Returns the shape of the Weibull that has this mean and mean cube, or NaN if there is none. */
    private static double matchingShape(double mean, double cube) {
        double target = Math.log(cube) - 3 * Math.log(mean);
        UnivariateFunction miss = inverse -> Gamma.logGamma(1 + 3 * inverse) - 3 * Gamma.logGamma(1 + inverse) - target;
        if (!(target > 0 && miss.value(1 / LEAST_SHAPE) > 0)) {
            return Double.NaN;
        }
        return 1 / new BrentSolver(1e-13, 1e-15, 0).solve(1000, miss, 0, 1 / LEAST_SHAPE, 0.5);
    }
}
