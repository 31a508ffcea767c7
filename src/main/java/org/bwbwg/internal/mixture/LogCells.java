package org.bwbwg.internal.mixture;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.ClassEdges;
import org.bwbwg.internal.estimation.DistinctClasses;

/**
 * Cells laid out for a mixture's likelihood. Each distinct value or class is held once, so that it is raised to a
 * component's shape once. Immutable.
 */
public final class LogCells {
    private static final int QUICK_CELLS = 1200;

    final Cells cells;
    final int m;
    /** Each cell's weight, and their sum: the cells' own, unless {@link #withWeights} gave others. */
    final double[] weight;
    final double total;
    final double[] rootWeight;
    /** The logarithms of the distinct values, ascending; none if the cells are intervals. */
    final double[] logs;
    /** The distinct classes; null if the cells are points. */
    final DistinctClasses classes;
    /** The same classes by their edges; null if they do not lie end to end, or have other weights. */
    final ClassEdges edges;
    /** Each cell's place among the distinct values or classes. */
    final int[] place;
    /** The part of the log-likelihood that no parameter changes. */
    final double constant;
    /** The most cells in one sector. */
    final int widest;

    /** Lays out some cells. */
    public LogCells(Cells cells) {
        this.cells = cells;
        m = cells.m();
        weight = new double[cells.size()];
        Arrays.setAll(weight, cells::weight);
        if (cells.intervals()) {
            classes = new DistinctClasses(cells);
            edges = ClassEdges.of(cells, classes);
            place = classes.ofCell;
            logs = new double[0];
        } else {
            double[] values = distinctValues(cells);
            classes = null;
            edges = null;
            place = new int[cells.size()];
            Arrays.setAll(place, i -> Arrays.binarySearch(values, cells.lower(i)));
            logs = new double[values.length];
            Arrays.setAll(logs, i -> Math.log(values[i]));
        }
        total = cells.total();
        rootWeight = roots(weight);
        constant = constant();
        int most = 0;
        for (int k = 0; k < m; k++) {
            most = Math.max(most, cells.start(k + 1) - cells.start(k));
        }
        widest = most;
    }

    private LogCells(LogCells other, double[] weight) {
        cells = other.cells;
        m = other.m;
        logs = other.logs;
        classes = other.classes;
        edges = null;
        place = other.place;
        widest = other.widest;
        this.weight = weight;
        double sum = 0;
        for (double each : weight) {
            sum += each;
        }
        total = sum;
        rootWeight = roots(weight);
        constant = constant();
    }

    /** Tells whether the likelihood of these cells is quick enough for a search to do without a coarser table. */
    boolean quick() {
        // A power of a distinct value costs about as much as two cells.
        return cells.size() + 2 * logs.length <= QUICK_CELLS;
    }

    /** Returns the same cells with other weights, some of which may be 0. The array is not copied. */
    LogCells withWeights(double[] weights) {
        return new LogCells(this, weights);
    }

    private static double[] distinctValues(Cells cells) {
        double[] values = new double[cells.size()];
        Arrays.setAll(values, cells::lower);
        Arrays.sort(values);
        int count = 0;
        for (double value : values) {
            if (count == 0 || value != values[count - 1]) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }

    private static double[] roots(double[] weights) {
        double[] roots = new double[weights.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(weights[i]);
        }
        return roots;
    }

    private double constant() {
        double sum = 0;
        for (int i = 0; i < weight.length && classes == null; i++) {
            sum -= weight[i] * logs[place[i]];
        }
        return sum;
    }
}
