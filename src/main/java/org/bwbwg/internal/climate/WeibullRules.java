package org.bwbwg.internal.climate;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/** The shape of the one Weibull that stands for a law of speeds, by two rules. Both keep the mean of x^3. */
public final class WeibullRules {
    private static final double LEAST_SHAPE = 1e-3;

    private WeibullRules() {
    }

    /** Returns the shape that also keeps the mean, or NaN if there is none. */
    public static double keepingMean(double mean, double cube) {
        return solve(y -> Gamma.logGamma(1 + y) - 3 * Gamma.logGamma(1 + y / 3), mean, cube);
    }

    /**
     * Returns the shape that also keeps the share of the time above the mean, or NaN if there is none. This is the
     * rule of WAsP, from Troen and Petersen's European Wind Atlas (1989).
     */
    public static double keepingShareAboveMean(double mean, double cube, double share) {
        double logHazard = Math.log(-Math.log(share));
        return solve(y -> Gamma.logGamma(1 + y) - y * logHazard, mean, cube);
    }

    /** Returns the scale that gives a Weibull of this shape this mean of x^3. */
    public static double scale(double cube, double shape) {
        return Double.isNaN(shape) ? shape : Math.exp((Math.log(cube) - Gamma.logGamma(1 + 3 / shape)) / 3);
    }

    /** Finds where a function of y = 3 / shape, which is 0 at 0 and crosses once, reaches log(cube / mean^3). */
    private static double solve(UnivariateFunction logRatio, double mean, double cube) {
        double target = Math.log(cube) - 3 * Math.log(mean);
        double highest = logRatio.value(3 / LEAST_SHAPE);
        if (!(target > 0 && highest > target && Double.isFinite(highest))) {
            return Double.NaN;
        }
        return 3 / new BrentSolver(1e-13, 1e-15, 0)
                .solve(1000, y -> logRatio.value(y) - target, 0, 3 / LEAST_SHAPE, 1.5);
    }
}
