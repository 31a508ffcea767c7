package org.bwbwg.internal.checks;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.text.SpeedUnit;

/** Finds the step to which magnitudes were rounded, from the values alone. */
public final class RoundingGrid {
    /** A grid is coarse if its step is at least this share of the distance between the quartiles. */
    private static final double COARSE = 0.1;
    private static final int FEWEST_STEPS = 5;
    private static final int MOST_COARSE_VALUES = 256;
    private static final int MOST_VALUES = 4096;
    /** Knots written as m/s with one decimal miss their grid by up to a tenth of a step. */
    private static final double OFF_GRID = 0.12;
    /** The other rows may have been interpolated, or come from another instrument. */
    private static final double NEARLY_ALL = 0.9;
    private static final double[] CONVERSIONS = Arrays.stream(SpeedUnit.values()).flatMapToDouble(
            from -> Arrays.stream(SpeedUnit.values())
                    .mapToDouble(to -> digits(from.metresPerSecond() / to.metresPerSecond(), 6))).toArray();

    private final PooledMagnitudes pooled;

    private RoundingGrid(PooledMagnitudes pooled) {
        this.pooled = pooled;
    }

    /** Returns the step on whose multiples nearly all the points lie, or 0. {@code exact} is false for binned cells. */
    public static double any(Cells cells, boolean exact, Timeline excerpt) {
        PooledMagnitudes pooled = pool(cells, exact, excerpt, MOST_VALUES, 2 * MOST_VALUES);
        return pooled == null ? 0 : new RoundingGrid(pooled).step();
    }

    /** As {@link #any}, but only a step that is coarse against the spread and against the declared resolution. */
    public static double coarse(Cells cells, boolean exact, Timeline excerpt, double resolution) {
        PooledMagnitudes pooled = resolution > 0 ? PooledMagnitudes.of(resolution, MOST_COARSE_VALUES, cells)
                : pool(cells, exact, excerpt, MOST_COARSE_VALUES, 4 * MOST_COARSE_VALUES);
        double step = pooled == null ? 0 : new RoundingGrid(pooled).step();
        return step > 1.5 * resolution && step >= COARSE * (pooled.quantile(0.75) - pooled.quantile(0.25)) ? step : 0;
    }

    /** Returns the step of values that were declared rounded, whatever the declaration says, or 0. */
    static double of(PooledMagnitudes pooled) {
        return new RoundingGrid(pooled).step();
    }

    /** In a long record the few values off the grid are too many to count, and an excerpt stands in for it. */
    private static PooledMagnitudes pool(Cells cells, boolean exact, Timeline excerpt, int most, int rows) {
        PooledMagnitudes pooled = exact ? PooledMagnitudes.of(0, most, cells) : null;
        return pooled != null || cells.total() < 2 * most ? pooled : PooledMagnitudes.of(excerpt, rows, most);
    }

    private double step() {
        if (pooled.size() < FEWEST_STEPS || pooled.size() > pooled.total() / 2) {
            return 0;
        }
        double fitted = refine(commonGap());
        if (!(fitted > 0 && shareOnGrid(fitted) >= NEARLY_ALL)) {
            return 0;
        }
        double allowed = 1.5 * misfit(fitted) + 1e-5;
        for (double step : roundFigures(fitted)) {
            if (Math.abs(step / fitted - 1) < 0.01 && misfit(step) <= allowed) {
                return step;
            }
        }
        return fitted;
    }

    /** Returns the median gap between neighbours among the common values. */
    private double commonGap() {
        double[] weights = pooled.weights().clone();
        Arrays.sort(weights);
        double common = weights[weights.length - FEWEST_STEPS] / 4;
        double[] gaps = new double[pooled.size()];
        int count = 0;
        double previous = Double.NaN;
        for (int i = 0; i < pooled.size(); i++) {
            if (pooled.weights()[i] >= common) {
                double value = pooled.values()[i];
                if (value - previous > 1e-5 * value) {
                    gaps[count++] = value - previous;
                }
                previous = value;
            }
        }
        Arrays.sort(gaps, 0, count);
        return count == 0 ? 0 : gaps[(count - 1) / 2];
    }

    /** Fits the step by weighted least squares, taking in ever larger multiples as it becomes more accurate. */
    private double refine(double guess) {
        double step = guess;
        double products = 0;
        double squares = 0;
        // The guess counts as a few rows, so that one stray value near the start cannot lead the fit away.
        double prior = pooled.total() / pooled.size();
        for (int i = 0; i < pooled.size() && step > 0; i++) {
            double value = pooled.values()[i];
            double multiple = Math.rint(value / step);
            if (multiple > 0 && multiple <= MOST_VALUES && Math.abs(value / step - multiple) < 0.35) {
                products += pooled.weights()[i] * multiple * value;
                squares += pooled.weights()[i] * multiple * multiple;
                step = (products + prior * guess) / (squares + prior);
            }
        }
        return products / squares;
    }

    private double shareOnGrid(double step) {
        double onGrid = 0;
        for (int i = 0; i < pooled.size(); i++) {
            double multiple = Math.rint(pooled.values()[i] / step);
            onGrid += multiple > 0 && Math.abs(pooled.values()[i] / step - multiple) <= OFF_GRID
                    ? pooled.weights()[i] : 0;
        }
        return onGrid / pooled.total();
    }

    /** Returns the mean distance from the grid, in steps. */
    private double misfit(double step) {
        double sum = 0;
        for (int i = 0; i < pooled.size(); i++) {
            double position = pooled.values()[i] / step;
            sum += pooled.weights()[i] * Math.abs(position - Math.rint(position));
        }
        return sum / pooled.total();
    }

    /** Returns, in order of preference: the step to one digit, one unit of speed in another, and ever more digits. */
    private static double[] roundFigures(double step) {
        double[] figures = new double[CONVERSIONS.length + 6];
        figures[0] = digits(step, 1);
        System.arraycopy(CONVERSIONS, 0, figures, 1, CONVERSIONS.length);
        int count = 1 + CONVERSIONS.length;
        for (int digits = 2; digits <= 6; digits++) {
            figures[count++] = digits(step, digits);
        }
        return figures;
    }

    private static double digits(double value, int count) {
        double scale = Math.pow(10, count - 1 - Math.floor(Math.log10(value)));
        return Double.isFinite(scale) ? Math.rint(value * scale) / scale : value;
    }
}
