package org.bwbwg.internal.directions;

import org.bwbwg.numerics.Cholesky;
import org.bwbwg.numerics.Circle;

/**
 * The sectors' means fitted by (a + b cos(angle) + c sin(angle))^power, which is the BWBWG regression's curve with
 * power = -epsilon / gamma. It is a generalised linear model with a constant coefficient of variation (McCullagh and
 * Nelder, Generalized Linear Models, chapter 8), so Fisher scoring needs only each sector's count and mean.
 */
final class HarmonicFit {
    private static final int SIZE = 3;
    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 30;
    private static final double GAIN = 1e-4;
    private static final double MISFIT_DEVIATE = 3.09;

    /** Each sector's count over the squared coefficient of variation. */
    private final double[] precision;
    private final double[] means;
    private final double[][] design;
    private final double power;
    private final Cholesky information = new Cholesky(SIZE);
    private final double flat;
    private double[] coefficients = {1, 0, 0};
    private double value;
    private boolean regular;

    /** The means are relative to their overall mean, and {@code design} holds 1, the cosine and the sine by sector. */
    HarmonicFit(double[] precision, double[] means, double[][] design, double power) {
        this.precision = precision;
        this.means = means;
        this.design = design;
        this.power = power;
        flat = quasiLikelihood(coefficients);
        value = flat;
        double gain = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MOST_STEPS && gain > GAIN; steps++) {
            gain = step();
        }
    }

    /** Returns how far the maximum of the quasi-likelihood lies above that of one mean for all sectors. */
    double gain() {
        return value - flat;
    }

    /** Tells whether the sectors' means reject the curve at about p = 0.001, by its deviance from them. */
    boolean misfits() {
        double deviance = -2 * value;
        int df = -SIZE;
        for (int k = 0; k < means.length; k++) {
            deviance -= precision[k] > 0 ? 2 * precision[k] * Math.log(means[k]) : 0;
            df += precision[k] > 0 ? 1 : 0;
        }
        // Wilson and Hilferty's approximation to the chi-squared quantile.
        double spread = 2.0 / (9 * df);
        return df > 0 && deviance > df * Math.pow(1 - spread + MISFIT_DEVIATE * Math.sqrt(spread), 3);
    }

    /** Returns the angle of the curve's peak. */
    double peak() {
        return Math.atan2(power * coefficients[2], power * coefficients[1]);
    }

    /**
     * Returns how far Fieller's interval for the peak reaches to either side, first a negative angle and then a
     * positive one, given the squared number of standard errors. It is null if the peak could lie anywhere.
     */
    double[] reach(double critical) {
        if (!regular) {
            return null;
        }
        double radius = Math.hypot(coefficients[1], coefficients[2]);
        double[] outward = {0, coefficients[1] / radius, coefficients[2] / radius};
        double[] sideways = {0, -outward[2], outward[1]};
        double[] solvedOutward = outward.clone();
        double[] solvedSideways = sideways.clone();
        information.solve(solvedOutward);
        information.solve(solvedSideways);
        // The tangent u of the angle from the peak satisfies lead u^2 + 2 cross u - side <= 0.
        double lead = radius * radius - critical * dot(outward, solvedOutward);
        double cross = critical * dot(sideways, solvedOutward);
        double root = Math.sqrt(cross * cross + lead * critical * dot(sideways, solvedSideways));
        return lead > 0 ? new double[] {Math.atan2(-cross - root, lead), Math.atan2(root - cross, lead)} : null;
    }

    static double[][] design(int m) {
        double[][] design = new double[m][];
        for (int k = 0; k < m; k++) {
            design[k] = new double[] {1, Math.cos(Circle.angle(k, m)), Math.sin(Circle.angle(k, m))};
        }
        return design;
    }

    /** Takes one step of Fisher scoring, halved until it gains, and returns the gain. */
    private double step() {
        double[] change = new double[SIZE];
        double[] lowerHalf = new double[SIZE * SIZE];
        for (int k = 0; k < means.length; k++) {
            if (precision[k] > 0) {
                double linear = dot(design[k], coefficients);
                double slope = power / linear;
                double residual = means[k] * Math.pow(linear, -power) - 1;
                for (int i = 0; i < SIZE; i++) {
                    change[i] += precision[k] * slope * residual * design[k][i];
                    for (int j = 0; j <= i; j++) {
                        lowerHalf[i * SIZE + j] += precision[k] * slope * slope * design[k][i] * design[k][j];
                    }
                }
            }
        }
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                information.set(i, j, lowerHalf[i * SIZE + j]);
            }
        }
        regular = information.factor(SIZE, 1e-12);
        if (!regular) {
            return 0;
        }
        information.solve(change);
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double[] trial = new double[SIZE];
            for (int i = 0; i < SIZE; i++) {
                trial[i] = coefficients[i] + Math.scalb(change[i], -halvings);
            }
            double gain = quasiLikelihood(trial) - value;
            if (gain >= 0) {
                coefficients = trial;
                value += gain;
                return gain;
            }
        }
        return 0;
    }

    /** It is NaN where the curve is not positive in a sector that has rows. */
    private double quasiLikelihood(double[] at) {
        double sum = 0;
        for (int k = 0; k < means.length; k++) {
            if (precision[k] > 0) {
                double logMean = power * Math.log(dot(design[k], at));
                sum -= precision[k] * (means[k] * Math.exp(-logMean) - 1 + logMean);
            }
        }
        return sum;
    }

    private static double dot(double[] one, double[] other) {
        return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
    }
}
