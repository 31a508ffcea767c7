package org.bwbwg.internal.climate;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.model.CylindricalDistribution;

/**
 * The rows that have a speed but no direction, shared among the sectors by the fitted P(sector | x). Each keeps its own
 * speed, and a class or rounded value is spread evenly over its interval. Neighbouring speeds share one evaluation of
 * P(sector | x), so that a long outage of the vane costs little.
 */
final class UndirectedRows {
    /** A group holds at most about one part in so many of the rows, and of their range. */
    private static final int PARTS = 24;

    private final int m;
    private final List<Group> groups = new ArrayList<>();
    private final double[] lower;
    private final double[] upper;
    private final double[] weight;

    /** The cells from {@code from} up to {@code to}, which reach no higher than {@code top}. */
    private record Group(int from, int to, double top, double[] shares) {
    }

    /**
     * Shares out some rows.
     *
     * @param cells their speeds, or null if there are none
     * @param count the number of rows that the cells stand for
     * @param factor multiplies the speeds
     * @param fallback the sectors' shares at a speed that the law cannot give
     */
    UndirectedRows(Cells cells, double count, double factor, CylindricalDistribution law, double[] fallback,
            OpenClass open) {
        m = law.m();
        int size = cells == null ? 0 : cells.size();
        lower = new double[size];
        upper = new double[size];
        weight = new double[size];
        for (int i = 0; i < size; i++) {
            lower[i] = factor * cells.lower(i);
            upper[i] = factor * OpenClass.upperEnd(cells, i, open);
            weight[i] = cells.weight(i) * count / cells.total();
        }
        double span = size <= PARTS ? 0 : (lower[size - 1] - lower[0]) / PARTS;
        for (int from = 0, to = 0; from < size; from = to) {
            double rows = 0;
            double sum = 0;
            double top = 0;
            do {
                rows += weight[to];
                sum += weight[to] * (lower[to] + upper[to]) / 2;
                top = Math.max(top, upper[to++]);
            } while (to < size && rows + weight[to] <= count / PARTS && lower[to] - lower[from] < span);
            double[] shares = law.directionPmf(sum / rows);
            groups.add(new Group(from, to, top, Double.isNaN(shares[0]) ? fallback : shares));
        }
    }

    /** Returns for each sector the sum of x^order over its part of the rows with from &le; x &lt; to. */
    double[] sums(int order, double from, double to) {
        double[] sums = new double[m];
        for (Group group : groups) {
            if (group.top >= from && lower[group.from] < to) {
                double sum = 0;
                for (int i = group.from; i < group.to; i++) {
                    sum += weight[i] * part(order, i, from, to);
                }
                for (int k = 0; k < m; k++) {
                    sums[k] += sum * group.shares[k];
                }
            }
        }
        return sums;
    }

    private double part(int order, int cell, double from, double to) {
        double a = Math.max(from, lower[cell]);
        double b = Math.min(to, upper[cell]);
        if (lower[cell] == upper[cell]) {
            return a == b && a < to ? meanPower(order, a, b) : 0;
        }
        return a < b ? meanPower(order, a, b) * (b - a) / (upper[cell] - lower[cell]) : 0;
    }

    /** Returns the mean of x^order from a to b, in a form that holds for a = b too. */
    private static double meanPower(int order, double a, double b) {
        double sum = 1;
        double power = 1;
        for (int i = 0; i < order; i++) {
            power *= a;
            sum = sum * b + power;
        }
        return sum / (order + 1);
    }
}
