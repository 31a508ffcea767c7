package org.bwbwg.model;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.bwbwg.internal.distribution.MagnitudeMixture;
import org.bwbwg.internal.distribution.Modes;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Parallel;

/**
 * The joint law of a direction, one of m sectors, and a positive magnitude. Sector k is centred on the angle
 * 2&pi;k/m. A family gives the sectors' probabilities and the magnitude's law in each; all else follows from those.
 * Implementations are immutable and safe to share between threads.
 */
public interface CylindricalDistribution {
    /** The fewest sectors a distribution or a fit takes. */
    int FEWEST_SECTORS = 3;
    /** The most sectors a distribution or a fit takes. */
    int MOST_SECTORS = 1440;

    /** Returns the family's name, such as {@code "bwbwg"}. */
    String family();

    /** Returns the parameters by name, in a fixed order. With m they determine the distribution. */
    Map<String, Double> parameters();

    /** Returns the number of sectors. */
    int m();

    /** Returns the logarithm of a sector's probability. */
    double logProbability(int sector);

    /**
     * Returns the law of the magnitude in a sector.
     *
     * @param sector an index from 0 to m - 1, also after a fit to degrees or labels
     * @throws IllegalArgumentException for any other number
     */
    MagnitudeDistribution magnitude(int sector);

    /** Returns the marginal law of the magnitude. */
    default MagnitudeDistribution magnitude() {
        double[] logShares = new double[m()];
        Arrays.setAll(logShares, this::logProbability);
        return new MagnitudeMixture(logShares, this::magnitude);
    }

    /** Returns the logarithm of the joint density; -&infin; for an index that is no sector. */
    default double logDensity(int sector, double x) {
        if (sector < 0 || sector >= m() || logProbability(sector) == Double.NEGATIVE_INFINITY) {
            return Double.isNaN(x) ? x : Double.NEGATIVE_INFINITY;
        }
        return logProbability(sector) + magnitude(sector).logDensity(x);
    }

    /** Returns the joint density. */
    default double density(int sector, double x) {
        return Math.exp(logDensity(sector, x));
    }

    /** Returns the probability of each sector. */
    default double[] directionPmf() {
        double[] pmf = new double[m()];
        for (int k = 0; k < pmf.length; k++) {
            pmf[k] = Math.exp(logProbability(k));
        }
        return pmf;
    }

    /** Returns the probability of each sector given the magnitude: at 0 its limit, and NaN below. */
    default double[] directionPmf(double x) {
        double[] terms = new double[m()];
        Arrays.setAll(terms, k -> logDensity(k, x == 0 ? Double.MIN_NORMAL : x));
        return Logs.shares(terms);
    }

    /** Returns the probability of each sector given that the magnitude reaches a threshold. */
    default double[] directionPmfAbove(double threshold) {
        double[] terms = new double[m()];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = logProbability(k);
            if (threshold > 0 && Double.isFinite(terms[k])) {
                terms[k] += magnitude(k).logSurvival(threshold);
            }
        }
        return Logs.shares(terms);
    }

    /** Returns the sectors that are more likely than their neighbours, the most likely first. */
    default int[] modes() {
        double[] terms = new double[m()];
        Arrays.setAll(terms, this::logProbability);
        return Modes.of(terms);
    }

    /** Returns the modes of the direction given the magnitude, the most likely first. */
    default int[] modes(double x) {
        return Modes.of(Arrays.stream(directionPmf(x)).map(Math::log).toArray());
    }

    /** Returns Mardia's squared correlation between the magnitude and the direction. */
    default double correlation() {
        double[] pmf = directionPmf();
        double[] mean = new double[m()];
        double[] variance = new double[m()];
        for (int k = 0; k < pmf.length; k++) {
            if (pmf[k] > 0) {
                MagnitudeDistribution law = magnitude(k);
                mean[k] = law.mean();
                variance[k] = law.variance();
            }
        }
        return Circle.correlation(pmf, mean, variance);
    }

    /** Draws n rows by inverse transform: first the sector, then the magnitude in it. */
    default Draws sample(int n, SplittableRandom random) {
        if (n < 0) {
            throw new IllegalArgumentException("The number of rows to draw is " + n + ", but it cannot be negative.");
        }
        double[] cumulative = directionPmf();
        MagnitudeDistribution[] laws = new MagnitudeDistribution[m()];
        for (int k = 1; k < cumulative.length; k++) {
            cumulative[k] += cumulative[k - 1];
        }
        Draws draws = new Draws(new int[n], new double[n]);
        for (int i = 0; i < n; i++) {
            Parallel.checkInterrupt();
            double u = random.nextDouble() * cumulative[m() - 1];
            int low = 0;
            for (int high = m() - 1; low < high;) {
                int middle = (low + high) >>> 1;
                if (cumulative[middle] > u) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            if (laws[low] == null) {
                laws[low] = magnitude(low);
            }
            draws.sectors()[i] = low;
            draws.x()[i] = laws[low].draw(random);
        }
        return draws;
    }
}
