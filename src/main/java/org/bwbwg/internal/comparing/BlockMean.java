package org.bwbwg.internal.comparing;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.bwbwg.fit.Interval;

/**
 * A weighted mean together with each block's share of its error, from which intervals follow for it and for its
 * difference from another mean over the same blocks.
 */
final class BlockMean {
    final double mean;
    /** The number of equally heavy blocks that the rows are worth; for independent rows, their number. */
    final double blocks;
    private final double total;
    /** Null for independent rows. */
    private final double[] errors;
    private final double independentVariance;

    /**
     * Takes each block's weight and its weighted sum, and the weighted sum of squares over all. The squares serve
     * only for independent rows.
     */
    BlockMean(double[] weights, double[] sums, double squares, boolean independent) {
        total = Arrays.stream(weights).sum();
        mean = Arrays.stream(sums).sum() / total;
        blocks = independent ? total : total * total / Arrays.stream(weights).map(w -> w * w).sum();
        independentVariance = Math.max(0, squares / total - mean * mean) / (total - 1);
        errors = independent ? null : new double[weights.length];
        // Residuals about an estimated mean are too small, and the more so the fewer the blocks.
        double correction = Math.sqrt(blocks / (blocks - 1));
        for (int b = 0; errors != null && b < errors.length; b++) {
            errors[b] = correction * (sums[b] - mean * weights[b]) / total;
        }
    }

    /** Returns Student's interval, cut at 0. */
    Interval interval(double level) {
        double reach = quantile(level, blocks) * Math.sqrt(variance());
        return new Interval(Math.max(0, mean - reach), mean + reach);
    }

    /** Returns Wilson's interval for a share, on the number of independent rows that would give its variance. */
    Interval shareInterval(double level) {
        double rows = variance() > 0 ? Math.min(total, mean * (1 - mean) / variance()) : total;
        double pull = Math.pow(quantile(level, blocks), 2) / rows;
        double reach = Math.sqrt(pull * mean * (1 - mean) + pull * pull / 4);
        return new Interval(mean == 0 && pull > 0 ? 0 : (mean + pull / 2 - reach) / (1 + pull),
                Math.min(1, (mean + pull / 2 + reach) / (1 + pull)));
    }

    /** Returns the interval for this mean less another. Errors that the two share in a block cancel. */
    Interval differenceInterval(BlockMean other, double level) {
        double variance = independentVariance + other.independentVariance;
        if (errors != null) {
            double[] differences = new double[errors.length];
            Arrays.setAll(differences, b -> errors[b] - other.errors[b]);
            variance = variance(differences);
        }
        double reach = quantile(level, Math.min(blocks, other.blocks)) * Math.sqrt(variance);
        return new Interval(mean - other.mean - reach, mean - other.mean + reach);
    }

    /** As {@link #differenceInterval}, for two shares. Where neither varies, their own intervals bound it. */
    Interval shareDifferenceInterval(BlockMean other, double level) {
        Interval plain = differenceInterval(other, level);
        if (plain.lower() == plain.upper()) {
            Interval own = shareInterval(level);
            Interval theirs = other.shareInterval(level);
            return new Interval(own.lower() - theirs.upper(), own.upper() - theirs.lower());
        }
        return new Interval(Math.max(-1, plain.lower()), Math.min(1, plain.upper()));
    }

    private double variance() {
        return errors == null ? independentVariance : variance(errors);
    }

    /** Neighbouring blocks share the weather at their common edge, which adds to the variance. */
    private static double variance(double[] errors) {
        double squares = 0;
        double neighbours = 0;
        for (int b = 0; b < errors.length; b++) {
            squares += errors[b] * errors[b];
            neighbours += b == 0 ? 0 : errors[b] * errors[b - 1];
        }
        return squares + 2 * Math.max(0, neighbours);
    }

    /** With less than two blocks' worth of rows nothing is known of the variance, and the result is NaN. */
    private static double quantile(double level, double blocks) {
        return blocks < 2 ? Double.NaN
                : new TDistribution(null, Math.min(blocks - 1, 1e6)).inverseCumulativeProbability((1 + level) / 2);
    }
}
