package org.bwbwg.model;

import org.apache.commons.math3.special.Gamma;
import org.bwbwg.numerics.GammaSlice;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Text;

/**
 * The Weibull distribution, P(X &gt; x) = exp(-(x / scale)^shape). Unlike that of Commons Math it works in logs
 * throughout, and admits the scales 0 and &infin; that d = &infin; gives.
 *
 * @param shape the shape, positive
 * @param logScale the logarithm of the scale
 */
public record Weibull(double shape, double logScale) implements MagnitudeDistribution {
    /** Below this log hazard, 1 - exp(-H) is H to every digit, and H itself may underflow. */
    private static final double TINY = -40;

    /** Checks the parameters. */
    public Weibull {
        if (!(shape > 0 && Double.isFinite(shape)) || Double.isNaN(logScale)) {
            throw new IllegalArgumentException("A Weibull needs a positive shape and scale, but they are "
                    + Text.plain(shape) + " and " + Text.plain(Math.exp(logScale)) + ".");
        }
    }

    /** Returns the scale. */
    public double scale() {
        return Math.exp(logScale);
    }

    @Override
    public double logDensity(double x) {
        if (Double.isNaN(x)) {
            return x;
        }
        if (x < 0 || Double.isInfinite(x) || Double.isInfinite(logScale)) {
            return Double.NEGATIVE_INFINITY;
        }
        double z = Math.log(x) - logScale;
        return Math.log(shape) - logScale + (shape == 1 ? 0 : (shape - 1) * z) - Math.exp(shape * z);
    }

    @Override
    public double logCdf(double x) {
        double logHazard = logHazard(x);
        return logHazard < TINY ? logHazard : Logs.complement(-Math.exp(logHazard));
    }

    @Override
    public double logSurvival(double x) {
        return -Math.exp(logHazard(x));
    }

    private double logHazard(double x) {
        if (x <= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return Double.isInfinite(x) ? x : shape * (Math.log(x) - logScale);
    }

    @Override
    public double quantileOfLog(double logP, boolean lowerTail) {
        double logHazard = lowerTail && logP < TINY ? logP : Math.log(-(lowerTail ? Logs.complement(logP) : logP));
        return Math.exp(Double.isInfinite(logHazard) ? logHazard : logScale + logHazard / shape);
    }

    @Override
    public double moment(double order) {
        return Math.exp(order * logScale + Gamma.logGamma(1 + order / shape));
    }

    @Override
    public double logPartialMoment(double order, double lower, double upper) {
        if (!(Math.max(lower, 0) < upper)) {
            return Double.isNaN(lower) || Double.isNaN(upper) ? Double.NaN : Double.NEGATIVE_INFINITY;
        }
        if (order == 0 || Double.isInfinite(logScale)) {
            // With a scale of 0 or infinity all the mass lies at that point.
            double logMass = logProbability(lower, upper);
            return order == 0 || logMass == Double.NEGATIVE_INFINITY ? logMass : logScale;
        }
        double s = 1 + order / shape;
        return order * logScale + (lower <= 0 && upper == Double.POSITIVE_INFINITY ? Gamma.logGamma(s)
                : new GammaSlice(s).logMass(logHazard(lower), logHazard(upper), 0));
    }

    @Override
    public double variance() {
        // As a multiple of the squared mean, so that a large shape does not cancel the two moments.
        double logMean = Gamma.logGamma(1 + 1 / shape);
        return Math.exp(2 * (logScale + logMean)) * Math.expm1(Gamma.logGamma(1 + 2 / shape) - 2 * logMean);
    }
}
