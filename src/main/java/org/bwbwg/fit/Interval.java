package org.bwbwg.fit;

import org.bwbwg.internal.estimation.WaldInterval;

/**
 * A confidence or prediction interval; both ends are NaN where there is none. An interval of angles runs clockwise
 * from {@code lower} to {@code upper}, so {@code lower} is the larger when it passes through 0.
 *
 * @param lower the lower end
 * @param upper the upper end
 */
public record Interval(double lower, double upper) {
    /** No interval. */
    public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

    /** Tells whether the interval holds a value. */
    public boolean contains(double value) {
        return lower <= upper ? value >= lower && value <= upper : value >= lower || value <= upper;
    }

    /**
     * Returns the probability in each tail outside an interval of this level.
     *
     * @throws IllegalArgumentException unless the level is between 0 and 1
     * @deprecated it is (1 - level) / 2
     */
    @Deprecated
    public static double tail(double level) {
        return WaldInterval.tail(level);
    }
}
