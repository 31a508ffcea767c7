package org.bwbwg.internal.resampling;

import java.util.Arrays;
import org.bwbwg.fit.Interval;
import org.bwbwg.numerics.Circle;

/** How one quantity varies over a bootstrap's replicates. NaN values are passed over. */
public final class BootstrapDistribution {
    /** The normal probability below one standard deviation under the mean. */
    private static final double ONE_DEVIATION = 0.15865525393145707;

    private final double[] sorted;
    /** For angles the middle of the arc that holds them, from which the values are measured; otherwise NaN. */
    private final double centre;

    private BootstrapDistribution(double[] sorted, double centre) {
        this.sorted = sorted;
        this.centre = centre;
    }

    public static BootstrapDistribution of(double[] values) {
        return new BootstrapDistribution(Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray(),
                Double.NaN);
    }

    /** ClassBoundaries the circle in its widest gap, which also suits two clusters opposite each other. */
    static BootstrapDistribution ofAngles(double[] angles) {
        double[] known = of(Arrays.stream(angles).map(Circle::wrap).toArray()).sorted;
        double widest = 0;
        double cut = 0;
        for (int i = 0; i < known.length; i++) {
            double gap = (i + 1 < known.length ? known[i + 1] : known[0] + Circle.TURN) - known[i];
            cut = gap > widest ? known[i] + gap / 2 : cut;
            widest = Math.max(widest, gap);
        }
        double centre = cut + Math.PI;
        return new BootstrapDistribution(
                Arrays.stream(known).map(angle -> Circle.difference(angle, centre)).sorted().toArray(), centre);
    }

    /** Returns the standard deviation, circular for angles. With infinite values it is half the central 68%. */
    public double deviation() {
        int n = sorted.length;
        if (n < 2) {
            return Double.NaN;
        }
        if (!Double.isNaN(centre)) {
            return Circle.spread(sorted);
        }
        if (Double.isInfinite(sorted[n - 1])) {
            double upper = quantile(1 - ONE_DEVIATION);
            return Double.isInfinite(upper) ? upper : (upper - quantile(ONE_DEVIATION)) / 2;
        }
        double mean = Arrays.stream(sorted).sum() / n;
        return Math.sqrt(Arrays.stream(sorted).map(value -> (value - mean) * (value - mean)).sum() / (n - 1));
    }

    /** Returns the interval that leaves this share of the values out on each side. */
    public Interval interval(double tail) {
        if (sorted.length < 2) {
            return Interval.NONE;
        }
        return Double.isNaN(centre) ? new Interval(quantile(tail), quantile(1 - tail))
                : new Interval(Circle.wrap(centre + quantile(tail)), Circle.wrap(centre + quantile(1 - tail)));
    }

    /**
     * Returns an interval that is symmetric about a positive estimate on the log scale, and leaves twice the share out.
     * In a short series a shape is biased upward and its replicates again; plain percentiles would add the two biases.
     */
    public Interval around(double estimate, double tail) {
        if (sorted.length < 2 || !(estimate > 0 && Double.isFinite(estimate))) {
            return interval(tail);
        }
        double factor = Math.exp(of(Arrays.stream(sorted).map(value -> Math.abs(Math.log(value / estimate))).toArray())
                .quantile(1 - 2 * tail));
        return new Interval(estimate / factor, estimate * factor);
    }

    /** The i-th of n values stands at i / (n + 1), which is the share of its distribution expected below it. */
    private double quantile(double p) {
        double place = Math.max(0, Math.min(sorted.length - 1, p * (sorted.length + 1) - 1));
        int below = (int) place;
        return place == below || Double.isInfinite(sorted[below]) ? sorted[below]
                : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }
}
