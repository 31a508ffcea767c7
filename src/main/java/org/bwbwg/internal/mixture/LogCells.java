package org.bwbwg.internal.mixture;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.numerics.Circle;

/** Cells laid out for a mixture's likelihood: each distinct magnitude is held once, so that it is raised once. */
public final class LogCells {
    final Cells cells;
    final int m;
    /** Each cell's weight, and their sum: the cells' own, unless {@link #withWeights} gave others. */
    final double[] weight;
    final double total;
    /** The logarithms of the distinct magnitudes or ends, ascending; the first and last may be infinite. */
    final double[] logs;
    /** Each cell's ends, as places in {@link #logs}. */
    final int[] lower;
    final int[] upper;
    /** The part of the log-likelihood that no parameter changes. */
    final double constant;
    /** The most cells in one sector. */
    final int widest;
    /** The sine and cosine of half of each sector's angle. */
    final double[] halfSine;
    final double[] halfCosine;

    public LogCells(Cells cells) {
        this.cells = cells;
        m = cells.m();
        int size = cells.size();
        double[] ends = new double[2 * size];
        Arrays.setAll(ends, i -> i < size ? cells.lower(i) : cells.upper(i - size));
        Arrays.sort(ends);
        int count = 0;
        for (double end : ends) {
            if (count == 0 || end != ends[count - 1]) {
                ends[count++] = end;
            }
        }
        logs = Arrays.stream(ends, 0, count).map(Math::log).toArray();
        lower = new int[size];
        upper = new int[size];
        for (int i = 0; i < size; i++) {
            lower[i] = Arrays.binarySearch(ends, 0, count, cells.lower(i));
            upper[i] = Arrays.binarySearch(ends, 0, count, cells.upper(i));
        }
        weight = new double[size];
        Arrays.setAll(weight, cells::weight);
        total = cells.total();
        constant = constant();
        halfSine = new double[m];
        halfCosine = new double[m];
        int most = 0;
        for (int k = 0; k < m; k++) {
            most = Math.max(most, cells.start(k + 1) - cells.start(k));
            halfSine[k] = Math.sin(Circle.angle(k, m) / 2);
            halfCosine[k] = Math.cos(Circle.angle(k, m) / 2);
        }
        widest = most;
    }

    private LogCells(LogCells other, double[] weight) {
        cells = other.cells;
        m = other.m;
        logs = other.logs;
        lower = other.lower;
        upper = other.upper;
        widest = other.widest;
        halfSine = other.halfSine;
        halfCosine = other.halfCosine;
        this.weight = weight;
        double sum = 0;
        for (double each : weight) {
            sum += each;
        }
        total = sum;
        constant = constant();
    }

    /** Returns the same cells with other weights, some of which may be 0. The array is not copied. */
    LogCells withWeights(double[] weights) {
        return new LogCells(this, weights);
    }

    private double constant() {
        double sum = 0;
        for (int i = 0; i < weight.length && !cells.intervals(); i++) {
            sum -= weight[i] * logs[lower[i]];
        }
        return sum;
    }
}
