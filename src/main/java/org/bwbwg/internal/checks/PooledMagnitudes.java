package org.bwbwg.internal.checks;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Timeline;
import org.bwbwg.numerics.KeyIndex;

/**
 * The distinct magnitudes of all sectors together.
 *
 * @param values in ascending order
 * @param weights how often each occurred
 * @param total the sum of the weights
 */
record PooledMagnitudes(double[] values, double[] weights, double total) {
    /**
     * Pools tables, or returns null as soon as they show more than {@code most} distinct magnitudes.
     *
     * @param resolution the step of rounded values, which are taken as they were written, or 0
     */
    static PooledMagnitudes of(double resolution, int most, Cells... tables) {
        Counter counter = new Counter();
        for (Cells cells : tables) {
            for (int cell = 0; cell < cells.size(); cell++) {
                if (counter.add(written(cells, cell, resolution), cells.weight(cell)) >= most) {
                    return null;
                }
            }
        }
        return counter.finish();
    }

    /** Pools up to about {@code rows} usable rows at equal distances, or returns null as above. */
    static PooledMagnitudes of(Timeline timeline, int rows, int most) {
        Counter counter = new Counter();
        for (int i = 0; i < timeline.size(); i += Math.max(1, timeline.size() / rows)) {
            if (timeline.sector(i) >= 0 && counter.add(timeline.x(i), timeline.weight(i)) >= most) {
                return null;
            }
        }
        return counter.finish();
    }

    /** Returns a cell's magnitude as it was written. The lower end of a rounded value may have been cut. */
    static double written(Cells cells, int cell, double resolution) {
        return resolution > 0 ? cells.upper(cell) - resolution / 2 : cells.typical(cell);
    }

    int size() {
        return values.length;
    }

    /** Returns the magnitudes up to a limit. */
    PooledMagnitudes upTo(double limit) {
        int count = (int) Arrays.stream(values).filter(value -> value <= limit).count();
        double[] kept = Arrays.copyOf(weights, count);
        return new PooledMagnitudes(Arrays.copyOf(values, count), kept, Arrays.stream(kept).sum());
    }

    double quantile(double share) {
        int rank = 0;
        for (double below = weights[0]; below < share * total && rank < values.length - 1; below += weights[rank]) {
            rank++;
        }
        return values[rank];
    }

    private static final class Counter {
        private final KeyIndex index = new KeyIndex(256);
        private double[] sums = new double[256];
        private double total;

        int add(double value, double weight) {
            int id = index.add(Double.doubleToRawLongBits(value + 0.0));
            sums = id < sums.length ? sums : Arrays.copyOf(sums, 2 * id);
            sums[id] += weight;
            total += weight;
            return id;
        }

        PooledMagnitudes finish() {
            long[] keys = index.sortedKeys();
            double[] values = new double[keys.length];
            double[] weights = new double[keys.length];
            for (int i = 0; i < keys.length; i++) {
                values[i] = Double.longBitsToDouble(keys[i]);
                weights[i] = sums[index.find(keys[i])];
            }
            return new PooledMagnitudes(values, weights, total);
        }
    }
}
