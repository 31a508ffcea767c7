package org.bwbwg.internal.mixture;

import java.util.Arrays;
import org.bwbwg.data.Cells;

/** The data's step, the distance between neighbouring values of x, as a smooth function of x. */
final class ValueSpacing {
    /** An interval's probability is bounded, so there a peak may be this much narrower than the interval. */
    private static final double PEAKS_IN_INTERVAL = 4;
    private static final int BINS = 32;

    /** By bin of log x: the rows, and their mean log x and mean log step. */
    private final double[] binRows = new double[BINS];
    private final double[] binLog = new double[BINS];
    private final double[] binStep = new double[BINS];
    /** The width in log x over which steps are averaged. */
    private final double bandwidth;

    ValueSpacing(LogCells data) {
        Cells cells = data.cells;
        double[] pooled = new double[data.logs.length];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.intervals()) {
                pooled[data.place[i]] += cells.weight(i);
            }
            least = Math.min(least, cells.typical(i));
            most = Math.max(most, cells.typical(i));
        }
        double[] steps = new double[pooled.length];
        Arrays.setAll(steps, i -> Math.min(reach(data.logs, pooled, i, -1), reach(data.logs, pooled, i, 1)));
        double width = Math.max(1e-12, (Math.log(most) - Math.log(least)) / BINS);
        for (int i = 0; i < cells.size(); i++) {
            double step = cells.intervals() ? (cells.upper(i) - cells.lower(i)) / PEAKS_IN_INTERVAL
                    : steps[data.place[i]];
            if (step > 0 && Double.isFinite(step)) {
                double log = Math.log(cells.typical(i));
                int bin = (int) Math.min(BINS - 1, (log - Math.log(least)) / width);
                binRows[bin] += cells.weight(i);
                binLog[bin] += cells.weight(i) * log;
                binStep[bin] += cells.weight(i) * Math.log(step);
            }
        }
        for (int bin = 0; bin < BINS; bin++) {
            binLog[bin] /= binRows[bin];
            binStep[bin] /= binRows[bin];
        }
        bandwidth = 2 * width;
    }

    /** Returns how far one way it is to a tenth of a value's own rows, so that strays off a lattice do not hide it. */
    private static double reach(double[] logs, double[] pooled, int from, int way) {
        double passed = 0;
        int at = from;
        while (passed < pooled[from] / 10 && at + way >= 0 && at + way < logs.length) {
            at += way;
            passed += pooled[at];
        }
        return at == from ? Double.POSITIVE_INFINITY : Math.abs(Math.exp(logs[at]) - Math.exp(logs[from]));
    }

    /** Returns the logarithm of the data's step near a log magnitude, as a smooth function. */
    double logStep(double log) {
        double rows = 0;
        double sum = 0;
        for (int bin = 0; bin < BINS; bin++) {
            if (binRows[bin] > 0) {
                double distance = (binLog[bin] - log) / bandwidth;
                double kernel = 1 / (1 + distance * distance / 8);
                kernel *= kernel;
                kernel *= kernel;
                rows += binRows[bin] * kernel * kernel;
                sum += binRows[bin] * kernel * kernel * binStep[bin];
            }
        }
        return rows > 0 ? sum / rows : Double.NEGATIVE_INFINITY;
    }

    /** Returns the derivative of {@link #logStep}. */
    double slope(double log) {
        double nudge = 1e-4 * bandwidth;
        return (logStep(log + nudge) - logStep(log - nudge)) / (2 * nudge);
    }
}
