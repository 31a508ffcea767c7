package org.bwbwg.data;

import org.bwbwg.numerics.KeyIndex;

/** The distinct magnitudes of all sectors together, in order, with their weights. */
final class Pooled {
    /** A grid is coarse if its step is at least this share of the distance between the quartiles. */
    private static final double COARSE = 0.1;
    private static final int FEWEST_STEPS = 5;
    private static final int MOST_STEPS = 256;
    /** Knots written as m/s with one decimal miss their grid by up to a tenth of a step. */
    private static final double OFF_GRID = 0.12;

    private final double[] values;
    private final double[] weights;
    private final double total;

    private Pooled(double[] values, double[] weights, double total) {
        this.values = values;
        this.weights = weights;
        this.total = total;
    }

    /** Pools the cells, or returns null as soon as they show more than {@code most} distinct magnitudes. */
    static Pooled of(Cells cells, int most) {
        KeyIndex index = new KeyIndex();
        double[] sums = new double[Math.min(most, cells.size())];
        for (int cell = 0; cell < cells.size(); cell++) {
            int id = index.add(Double.doubleToRawLongBits(cells.typical(cell)));
            if (id == most) {
                return null;
            }
            sums[id] += cells.weight(cell);
        }
        long[] keys = index.sortedKeys();
        double[] values = new double[keys.length];
        double[] weights = new double[keys.length];
        for (int i = 0; i < keys.length; i++) {
            values[i] = Double.longBitsToDouble(keys[i]);
            weights[i] = sums[index.find(keys[i])];
        }
        return new Pooled(values, weights, cells.total());
    }

    /** Returns the step of the grid on which exact points plainly sit, if it is coarse against their spread, or 0. */
    static double coarseGrid(Cells cells) {
        Pooled pooled = of(cells, (int) Math.min(MOST_STEPS, cells.total() / 2));
        if (pooled == null || pooled.values.length < FEWEST_STEPS) {
            return 0;
        }
        double step = pooled.gridStep();
        return step >= COARSE * (pooled.quantile(0.75) - pooled.quantile(0.25)) ? step : 0;
    }

    /** Returns the step of the grid on which nearly all exact points lie, or 0. */
    static double grid(Cells cells) {
        Pooled pooled = of(cells, (int) Math.min(Integer.MAX_VALUE, cells.total() / 2));
        return pooled == null || pooled.values.length < FEWEST_STEPS ? 0 : pooled.gridStep();
    }

    double quantile(double share) {
        return values[rank(share)];
    }

    private int rank(double share) {
        int rank = 0;
        for (double below = weights[0]; below < share * total && rank < values.length - 1; below += weights[rank]) {
            rank++;
        }
        return rank;
    }

    /** Guesses the step from the gaps between the common values, then refines it on ever larger multiples. */
    private double gridStep() {
        double step = 0;
        double best = 0;
        for (int i = 1; i < values.length; i++) {
            double support = Math.min(weights[i], weights[i - 1]);
            if (support > best && values[i] - values[i - 1] > 1e-5 * values[i]) {
                best = support;
                step = values[i] - values[i - 1];
            }
        }
        double products = 0;
        double squares = 0;
        for (int i = 0; i < values.length && step > 0; i++) {
            double multiple = Math.rint(values[i] / step);
            if (multiple > 0 && Math.abs(values[i] / step - multiple) < 0.35) {
                products += multiple * values[i];
                squares += multiple * multiple;
                step = products / squares;
            }
        }
        double onGrid = 0;
        for (int i = 0; i < values.length; i++) {
            double multiple = Math.rint(values[i] / step);
            onGrid += multiple > 0 && Math.abs(values[i] / step - multiple) <= OFF_GRID ? weights[i] : 0;
        }
        if (onGrid < 0.99 * total) {
            return 0;
        }
        double scale = Math.pow(10, 5 - Math.floor(Math.log10(step)));
        return Double.isFinite(scale) ? Math.rint(step * scale) / scale : step;
    }
}
