package org.bwbwg.internal.wind;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.bwbwg.fit.Interval;
import org.bwbwg.inference.Bootstrap;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.internal.resampling.BootstrapDistribution;
import org.bwbwg.internal.resampling.Refits;

/**
 * Bootstrap intervals for figures of a climate. Each resample brings its own law, calms and rows without a direction.
 *
 * @param lower the lower end for each figure
 * @param upper the upper end for each figure
 */
public record ClimateIntervals(double[] lower, double[] upper) {
    /**
     * Returns the intervals of some figures of the climate of a bootstrap's fit.
     *
     * @param percentile tells by its index whether a figure's interval runs between percentiles, as suits one that can
     *     be 0; the others are symmetric on the log scale
     */
    public static ClimateIntervals of(Bootstrap bootstrap, double level, Climate climate,
            Function<Climate, double[]> figures, IntPredicate percentile) {
        Refits refits = Refits.of(bootstrap);
        double tail = refits.tail(level);
        double[] own = figures.apply(climate);
        List<double[]> replicates = refits.each(replicate -> figures.apply(climate.resampled(replicate.distribution(),
                replicate.used(), replicate.calm(), replicate.undirected(), replicate.undirectedScale())));
        Interval[] intervals = new Interval[own.length];
        Arrays.setAll(intervals, i -> {
            BootstrapDistribution spread = BootstrapDistribution.of(replicates.stream().mapToDouble(row -> row[i])
                    .toArray());
            return percentile.test(i) ? spread.interval(tail) : spread.around(own[i], tail);
        });
        return new ClimateIntervals(Arrays.stream(intervals).mapToDouble(Interval::lower).toArray(),
                Arrays.stream(intervals).mapToDouble(Interval::upper).toArray());
    }
}
