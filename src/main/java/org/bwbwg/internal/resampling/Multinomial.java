package org.bwbwg.internal.resampling;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;

/** Draws multinomial counts in a time that hardly grows with their total, unlike Commons Math's binomial. */
public final class Multinomial {
    /** Up to this mean, a binomial count is found by stepping through its probabilities. */
    private static final double SMALL_MEAN = 100;

    private Multinomial() {
    }

    /** Returns how many of a whole number of draws fall on each weight. */
    public static double[] draw(double draws, double[] weights, SplittableRandom random) {
        // Summed from the end, so that the last positive weight is exactly all that remains.
        double[] remaining = new double[weights.length + 1];
        for (int i = weights.length - 1; i >= 0; i--) {
            remaining[i] = remaining[i + 1] + weights[i];
        }
        double[] counts = new double[weights.length];
        double left = draws;
        for (int i = 0; i < weights.length && left > 0; i++) {
            counts[i] = binomial(left, weights[i] / remaining[i], random);
            left -= counts[i];
        }
        return counts;
    }

    private static double binomial(double n, double p, SplittableRandom random) {
        if (p > 0.5) {
            return n - binomial(n, 1 - p, random);
        }
        if (n * p > SMALL_MEAN) {
            // Of n uniform numbers, draw the one whose rank is nearest the mean; only one side of it is then in doubt.
            double rank = Math.rint(n * p);
            double at = new BetaDistribution(new Source(random), rank, n + 1 - rank).sample();
            return at <= p ? rank + binomial(n - rank, (p - at) / (1 - at), random)
                    : binomial(rank - 1, p / at, random);
        }
        double mass = Math.exp(n * Math.log1p(-p));
        int count = 0;
        for (double u = random.nextDouble() - mass; u > 0 && count < n && mass > 0; u -= mass) {
            count++;
            mass *= (n - count + 1) / count * p / (1 - p);
        }
        return count;
    }

    /** Lends a stream to Commons Math. */
    private static final class Source extends AbstractRandomGenerator {
        private final SplittableRandom random;

        Source(SplittableRandom random) {
            this.random = random;
        }

        @Override
        public void setSeed(long seed) {
            throw new UnsupportedOperationException("The stream is already seeded.");
        }

        @Override
        public double nextDouble() {
            return random.nextDouble();
        }
    }
}
