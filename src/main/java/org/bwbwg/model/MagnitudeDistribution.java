package org.bwbwg.model;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.bwbwg.internal.distribution.Expectation;
import org.bwbwg.internal.distribution.Quantiles;
import org.bwbwg.numerics.Logs;

/** The law of a positive magnitude. A NaN argument gives NaN, and so does a probability outside [0, 1]. */
public interface MagnitudeDistribution {
    /** Returns the logarithm of the density at x. */
    double logDensity(double x);

    /** Returns log P(X &le; x), accurate far into the lower tail. */
    double logCdf(double x);

    /** Returns log P(X &gt; x), accurate far into the upper tail. */
    double logSurvival(double x);

    /** Returns E(X^order) for a positive order. */
    double moment(double order);

    /** Returns the density at x. */
    default double density(double x) {
        return Math.exp(logDensity(x));
    }

    /** Returns P(X &le; x). */
    default double cdf(double x) {
        return Math.exp(logCdf(x));
    }

    /** Returns P(X &gt; x). */
    default double survival(double x) {
        return Math.exp(logSurvival(x));
    }

    /** Returns log P(lower &lt; X &le; upper), taken from the tail in which it loses no digits. */
    default double logProbability(double lower, double upper) {
        double beyond = logSurvival(lower);
        boolean upperTail = beyond < -Logs.LOG_2;
        double outer = upperTail ? beyond : logCdf(upper);
        double inner = upperTail ? logSurvival(upper) : logCdf(lower);
        return outer == Double.NEGATIVE_INFINITY ? outer : outer + Logs.complement(Math.min(0, inner - outer));
    }

    /**
     * Returns the logarithm of a partial moment: the integral of x^order times the density from {@code lower} to
     * {@code upper}, for an order of 0 or more. It is computed directly, so it stays accurate where the range holds a
     * tiny part of the whole moment.
     */
    default double logPartialMoment(double order, double lower, double upper) {
        return lower >= upper ? Double.NEGATIVE_INFINITY : Math.log(expect(x -> Math.pow(x, order), lower, upper));
    }

    /** Returns the x with P(X &le; x) = p. */
    default double quantile(double p) {
        return quantileOfLog(Math.log(p), true);
    }

    /** Returns the x with P(X &gt; x) = p. */
    default double inverseSurvival(double p) {
        return quantileOfLog(Math.log(p), false);
    }

    /** Returns the x that cuts off a lower or an upper tail, given the logarithm of its probability. */
    default double quantileOfLog(double logP, boolean lowerTail) {
        double other = Logs.complement(logP);
        return Quantiles.solve(this, lowerTail ? logP : other, lowerTail ? other : logP);
    }

    /** Returns the mean. */
    default double mean() {
        return moment(1);
    }

    /** Returns the variance. */
    default double variance() {
        double mean = mean();
        return Double.isInfinite(mean) ? mean : moment(2) - mean * mean;
    }

    /** Returns the standard deviation. */
    default double standardDeviation() {
        return Math.sqrt(variance());
    }

    /** Returns the median. */
    default double median() {
        return quantile(0.5);
    }

    /** Draws one magnitude by inverse transform. */
    default double draw(SplittableRandom random) {
        // Strictly inside (0, 1), so that no magnitude is 0 or infinite.
        return inverseSurvival(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
    }

    /** Returns E f(X), by adaptive quadrature. The function may jump, as a power curve does, but must be finite. */
    default double expect(DoubleUnaryOperator f) {
        return expect(f, 0, Double.POSITIVE_INFINITY);
    }

    /** Returns the part of E f(X) that comes from x between {@code lb} and {@code ub}. */
    default double expect(DoubleUnaryOperator f, double lb, double ub) {
        return Expectation.of(this, f, lb, ub);
    }
}
