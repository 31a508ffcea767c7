package org.bwbwg.internal.distribution;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.ArcRule;
import org.bwbwg.numerics.GammaSlice;
import org.bwbwg.numerics.Logs;

/**
 * The law of a GGSSVM's magnitude, given that the direction lies on an arc. At one angle, u h has a gamma distribution
 * with the shape s = a / &gamma;, where u = (&beta;x)^&gamma;. So everything is an integral over the arc alone.
 */
public final class ArcMagnitude implements MagnitudeDistribution {
    /** Past this u, the factor exp(-u h) at the least h decides every digit of a logarithm. */
    private static final double HUGE = 1e150;

    private final double from;
    private final double width;
    private final double kappa;
    private final double lambda;
    private final double logBeta;
    private final double gamma;
    private final double a;
    private final double s;
    private final double logMass;

    /** Takes the arc's start as an angle from &mu;. */
    public ArcMagnitude(double from, double width, double kappa, double lambda, double beta, double gamma, double a) {
        this.from = from;
        this.width = width;
        this.kappa = kappa;
        this.lambda = lambda;
        this.logBeta = Math.log(beta);
        this.gamma = gamma;
        this.a = a;
        s = a / gamma;
        logMass = logMass(s);
    }

    /** Returns the logarithm of the arc's probability, but for a term that is the same for all arcs. */
    public double logMass() {
        return logMass;
    }

    private double logMass(double shape) {
        ArcRule rule = lay(shape, 0, Double.POSITIVE_INFINITY);
        return Gamma.logGamma(shape) + logIntegral(rule, rise -> -shape * Math.log(rule.floor() + rise));
    }

    @Override
    public double logDensity(double x) {
        if (!(x >= 0 && x < Double.POSITIVE_INFINITY)) {
            return Double.isNaN(x) ? x : Double.NEGATIVE_INFINITY;
        }
        double logScaled = Math.log(x) + logBeta;
        double u = Math.exp(gamma * logScaled);
        double capped = Math.min(u, HUGE);
        ArcRule rule = lay(s, capped, capped);
        return Math.log(gamma) + logBeta + (a == 1 ? 0 : (a - 1) * logScaled) - u * rule.floor()
                + logIntegral(rule, rise -> -capped * rise) - logMass;
    }

    @Override
    public double logCdf(double x) {
        double logCdf = logProbability(0, x);
        return logCdf > -0.01 ? Logs.complement(logProbability(x, Double.POSITIVE_INFINITY)) : logCdf;
    }

    @Override
    public double logSurvival(double x) {
        double logSurvival = logProbability(x, Double.POSITIVE_INFINITY);
        return logSurvival > -0.01 ? Logs.complement(logProbability(0, x)) : logSurvival;
    }

    @Override
    public double logProbability(double lower, double upper) {
        return Math.min(0, logPartialMoment(0, lower, upper));
    }

    @Override
    public double logPartialMoment(double order, double lower, double upper) {
        double low = gamma * (Math.log(Math.max(lower, 0)) + logBeta);
        double high = gamma * (Math.log(Math.max(upper, 0)) + logBeta);
        if (!(low < high)) {
            return low >= high ? Double.NEGATIVE_INFINITY : Double.NaN;
        }
        double shape = s + order / gamma;
        ArcRule rule = lay(shape, Math.min(Math.exp(low), HUGE), Math.exp(high));
        GammaSlice slice = new GammaSlice(shape);
        double logInside = logIntegral(rule, rise -> slice.logMass(low, high, Math.log(rule.floor() + rise)));
        return logInside - logMass - order * logBeta;
    }

    @Override
    public double moment(double order) {
        return Math.exp(logMass(s + order / gamma) - logMass - order * logBeta);
    }

    private ArcRule lay(double shape, double lowerU, double upperU) {
        ArcRule rule = new ArcRule(kappa, lambda, shape);
        rule.lay(from, width, lowerU, lowerU, upperU);
        return rule;
    }

    private static double logIntegral(ArcRule rule, DoubleUnaryOperator logValueByRise) {
        double[] terms = new double[rule.size()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = Math.log(rule.weight(i) * rule.skew(i)) + logValueByRise.applyAsDouble(rule.rise(i));
        }
        return Logs.sum(terms);
    }
}
