package org.bwbwg.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Logs;

/** A magnitude drawn from one of several laws. */
public final class MagnitudeMixture implements MagnitudeDistribution {
    private final List<MagnitudeDistribution> parts = new ArrayList<>();
    private final double[] logShares;

    /** Mixes the parts in proportion to the exponentials of the log weights; a part of weight 0 is never asked for. */
    public MagnitudeMixture(double[] logWeights, IntFunction<MagnitudeDistribution> part) {
        double total = Logs.sum(logWeights);
        double[] kept = new double[logWeights.length];
        for (int i = 0; i < logWeights.length; i++) {
            if (logWeights[i] != Double.NEGATIVE_INFINITY) {
                kept[parts.size()] = logWeights[i] - total;
                parts.add(part.apply(i));
            }
        }
        logShares = Arrays.copyOf(kept, parts.size());
    }

    @Override
    public double logDensity(double x) {
        return logAverage(part -> part.logDensity(x));
    }

    @Override
    public double logCdf(double x) {
        double logCdf = logAverage(part -> part.logCdf(x));
        return logCdf > -0.1 ? Logs.complement(logAverage(part -> part.logSurvival(x))) : logCdf;
    }

    @Override
    public double logSurvival(double x) {
        double logSurvival = logAverage(part -> part.logSurvival(x));
        return logSurvival > -0.1 ? Logs.complement(logAverage(part -> part.logCdf(x))) : logSurvival;
    }

    @Override
    public double moment(double order) {
        return Math.exp(logAverage(part -> Math.log(part.moment(order))));
    }

    @Override
    public double logPartialMoment(double order, double lower, double upper) {
        return logAverage(part -> part.logPartialMoment(order, lower, upper));
    }

    @Override
    public double variance() {
        double mean = mean();
        return Double.isInfinite(mean) ? mean
                : Math.exp(logAverage(part -> Math.log(part.variance() + Math.pow(part.mean() - mean, 2))));
    }

    private double logAverage(ToDoubleFunction<MagnitudeDistribution> logValue) {
        double[] terms = new double[logShares.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = logShares[i] + logValue.applyAsDouble(parts.get(i));
        }
        return terms.length == 0 ? Double.NaN : Logs.sum(terms);
    }
}
