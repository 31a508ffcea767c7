package org.bwbwg.internal.persistence;

import java.util.Arrays;

/**
 * Predicts one quantity at the steps where a record lacks it, from its cycles, the level of its series and its known
 * values on both sides. Its memory is fitted to that quantity's own variogram, as in kriging.
 */
final class Interpolator {
    /** A series' level is shrunk towards the record's as if so many rows lay there. */
    private static final double LEVEL_PENALTY = 50;

    private final Smoother smoother;
    private final double[] levels;
    private final double deviation;

    /**
     * Takes what the cycles leave of each row: one column, or several that share a memory.
     *
     * @param starts the first row of each series, and then the number of rows
     */
    Interpolator(History history, int[] starts, double[]... residuals) {
        int count = starts.length - 1;
        levels = new double[residuals.length * count];
        double[][] centred = new double[residuals.length][history.size()];
        double variance = 0;
        for (int column = 0; column < residuals.length; column++) {
            for (int series = 0; series < count; series++) {
                double[] known = Arrays.stream(residuals[column], starts[series], starts[series + 1])
                        .filter(value -> !Double.isNaN(value)).toArray();
                // A short series' mean is mostly weather, which the memory follows better than a level would.
                double level = known.length < LEVEL_PENALTY ? 0
                        : Arrays.stream(known).sum() / (known.length + LEVEL_PENALTY);
                levels[series * residuals.length + column] = level;
                for (int i = starts[series]; i < starts[series + 1]; i++) {
                    centred[column][i] = residuals[column][i] - level;
                }
            }
            variance += Variogram.variance(centred[column]) / residuals.length;
        }
        deviation = Math.max(1e-6, Math.sqrt(variance));
        smoother = new Smoother(new Variogram(history, centred).fit());
    }

    /** Returns the variance of a residual of which nothing but its series is known. */
    double variance() {
        return deviation * deviation;
    }

    /** Takes each column's residuals at all the steps of one series, and returns their laws. */
    Smoother.Result[] predict(int series, double[]... residuals) {
        Smoother.Result[] results = new Smoother.Result[residuals.length];
        for (int column = 0; column < residuals.length; column++) {
            double level = levels[series * residuals.length + column];
            Smoother.Result result = smoother.smooth(Arrays.stream(residuals[column])
                    .map(value -> (value - level) / deviation).toArray());
            Arrays.setAll(result.mean(), t -> level + deviation * result.mean()[t]);
            Arrays.setAll(result.variance(), t -> variance() * result.variance()[t]);
            results[column] = result;
        }
        return results;
    }
}
