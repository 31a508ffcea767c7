package org.bwbwg.internal.ggssvm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.PowerSums;
import org.bwbwg.numerics.Circle;

/**
 * The data as a continuous model sees them: arcs of the circle, each with weighted ranges of y, the logarithm of x over
 * its geometric mean. A range whose ends are equal is a point.
 *
 * @param arcs the arcs that hold rows
 * @param logScale the mean of log x
 * @param spread the standard deviation of log x
 * @param truncation the y below which rows could not be seen
 * @param total the sum of the weights
 * @param constant what turns the log-likelihood of y into that of x
 */
public record GgssvmData(List<Arc> arcs, double logScale, double spread, double truncation, double total,
        double constant) {
    /** A class narrower than this many spreads is a point to twelve digits, and its ends would differ in few. */
    private static final double THIN = 1e-6;
    /** A sketch keeps y to this many spreads. */
    private static final double GRAIN = 0.25;
    /** A sketch joins sectors while they hold less than this share of both the circle and the rows. */
    private static final double JOINED = 1.0 / 40;
    /** Roughly how many points cost as much as one class. */
    private static final int CLASS_COST = 6;

    /** One arc, which runs clockwise from an angle, and its ranges. */
    record Arc(double from, double width, double[] lower, double[] upper, double[] weight) {
        double count() {
            double count = 0;
            for (double each : weight) {
                count += each;
            }
            return count;
        }

        double centre() {
            return from + width / 2;
        }

        /** Returns the factor by which averaging over the arc shrinks a sine. */
        double shrinkage() {
            return Math.sin(width / 2) / (width / 2);
        }
    }

    public static GgssvmData of(Cells cells) {
        PowerSums sums = new PowerSums(cells);
        int m = cells.m();
        List<Arc> arcs = new ArrayList<>();
        double constant = 0;
        for (int k = 0; k < m; k++) {
            int size = cells.start(k + 1) - cells.start(k);
            Arc arc = new Arc(Circle.angle(2 * k - 1, 2 * m), Circle.TURN / m, new double[size], new double[size],
                    new double[size]);
            for (int j = 0; j < size; j++) {
                int i = cells.start(k) + j;
                double width = cells.upper(i) - cells.lower(i);
                arc.weight[j] = cells.weight(i);
                if (width <= THIN * Math.min(1, sums.spread) * cells.lower(i)) {
                    double logX = Math.log(cells.typical(i));
                    arc.lower[j] = logX - sums.logScale;
                    arc.upper[j] = arc.lower[j];
                    constant += cells.weight(i) * ((cells.intervals() ? Math.log(width) : 0) - logX);
                } else {
                    arc.lower[j] = Math.log(cells.lower(i)) - sums.logScale;
                    arc.upper[j] = Math.log(cells.upper(i)) - sums.logScale;
                }
            }
            if (size > 0) {
                arcs.add(arc);
            }
        }
        return new GgssvmData(arcs, sums.logScale, sums.spread, Math.log(cells.truncation()) - sums.logScale,
                cells.total(), constant);
    }

    /** Returns a coarser table with about the same local maxima, or this one if that would save little. */
    GgssvmData sketch() {
        List<Arc> joined = new ArrayList<>();
        for (int first = 0; first < arcs.size();) {
            int end = first + 1;
            double count = arcs.get(first).count();
            while (end < arcs.size() && span(first, end) < JOINED * Circle.TURN) {
                count += arcs.get(end).count();
                if (count > JOINED * total) {
                    break;
                }
                end++;
            }
            joined.add(join(arcs.subList(first, end), span(first, end - 1)));
            first = end;
        }
        GgssvmData sketch = new GgssvmData(joined, logScale, spread, truncation, total, 0);
        return cost() > 500 && cost() > 2 * sketch.cost() ? sketch : this;
    }

    private double span(int first, int last) {
        return arcs.get(last).from + arcs.get(last).width - arcs.get(first).from;
    }

    private Arc join(List<Arc> parts, double width) {
        double grain = GRAIN * spread;
        Map<List<Long>, double[]> bins = new LinkedHashMap<>();
        for (Arc part : parts) {
            for (int i = 0; i < part.weight.length; i++) {
                boolean point = part.upper[i] - part.lower[i] < 2 * grain;
                double lower = point ? (part.lower[i] + part.upper[i]) / 2 : part.lower[i];
                double upper = point ? lower : part.upper[i];
                double[] sums = bins.computeIfAbsent(List.of(Math.round(lower / grain), Math.round(upper / grain)),
                        key -> new double[3]);
                sums[0] += part.weight[i] * lower;
                sums[1] += part.weight[i] * upper;
                sums[2] += part.weight[i];
            }
        }
        Arc arc = new Arc(parts.get(0).from, width, new double[bins.size()], new double[bins.size()],
                new double[bins.size()]);
        int i = 0;
        for (double[] sums : bins.values()) {
            arc.lower[i] = sums[0] / sums[2];
            arc.upper[i] = sums[1] / sums[2];
            arc.weight[i++] = sums[2];
        }
        return arc;
    }

    private long cost() {
        long cost = 0;
        for (Arc arc : arcs) {
            for (int i = 0; i < arc.weight.length; i++) {
                cost += arc.lower[i] == arc.upper[i] ? 1 : CLASS_COST;
            }
        }
        return cost;
    }
}
