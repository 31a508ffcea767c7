package org.bwbwg.internal.scoring;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Parallel;

/**
 * The log-likelihood of independent rows under any distribution, as a fit counts it: a density for a point and a
 * probability for an interval, given that x reaches the calm threshold.
 */
public final class LogLikelihood {
    private LogLikelihood() {
    }

    /** Returns the joint log-likelihood, or for a regression that of x given the directions. */
    public static double of(CylindricalDistribution distribution, Cells cells, boolean conditional) {
        double magnitudes = ofMagnitudes(distribution, cells);
        return conditional ? magnitudes : magnitudes + ofDirections(logShares(distribution, cells.truncation()), cells);
    }

    public static double ofMagnitudes(CylindricalDistribution distribution, Cells cells) {
        double sum = 0;
        for (int k = 0; k < cells.m(); k++) {
            if (cells.count(k) == 0) {
                continue;
            }
            MagnitudeDistribution law = distribution.magnitude(k);
            double logSeen = cells.truncation() > 0 ? law.logSurvival(cells.truncation()) : 0;
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                Parallel.checkInterrupt();
                double term = cells.intervals() ? law.logProbability(cells.lower(i), cells.upper(i))
                        : law.logDensity(cells.lower(i));
                if (term == Double.NEGATIVE_INFINITY && cells.weight(i) > 0) {
                    return term;
                }
                sum += cells.weight(i) == 0 ? 0 : cells.weight(i) * (term - logSeen);
            }
        }
        return sum;
    }

    public static double ofDirections(double[] logShares, Cells cells) {
        double sum = 0;
        for (int k = 0; k < cells.m(); k++) {
            sum += cells.count(k) == 0 ? 0 : cells.count(k) * logShares[k];
        }
        return sum;
    }

    /** Returns the logarithm of each sector's probability above a threshold. It stays finite where they underflow. */
    public static double[] logShares(CylindricalDistribution distribution, double threshold) {
        double[] terms = new double[distribution.m()];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = distribution.logProbability(k);
            terms[k] += threshold > 0 && Double.isFinite(terms[k])
                    ? distribution.magnitude(k).logSurvival(threshold) : 0;
        }
        double total = Logs.sum(terms);
        return Arrays.stream(terms).map(term -> term - total).toArray();
    }
}
