package org.bwbwg.internal.estimation;

import java.util.HashMap;
import java.util.Map;
import org.bwbwg.data.Cells;

/**
 * The curves S(&gamma;) = &sum; (x / scale)^&gamma; of each sector, with two derivatives, at a cost that does not
 * depend on the number of cells. Each is a Taylor series about the nearest of a grid of anchors, whose moments are
 * computed when first needed. The scale is the geometric mean, so that units never matter. One thread only.
 */
public final class PowerSums {
    /** Anchors are so close that |&delta; log x| &le; 1, where this many moments leave an error below 1e-15. */
    private static final int TERMS = 20;
    private static final double NEGLIGIBLE_TERM = 1e-15;
    private static final double[] RECIPROCALS = new double[TERMS];
    private static final int MOST_KEPT_MOMENTS = 1 << 21;

    public final double[] value;
    public final double[] slope;
    public final double[] curve;
    public final double logScale;
    /** The standard deviation of log x. */
    public final double spread;
    private final Cells cells;
    /** Each cell's log x, from the middle of their range. Three zeros follow, for the loop that takes four at once. */
    private final double[] offset;
    private final double[] taylor = new double[TERMS];
    private final double middle;
    private final double spacing;
    private final Map<Long, double[]> anchors = new HashMap<>();
    private double at = Double.NaN;

    static {
        for (int j = 1; j < TERMS; j++) {
            RECIPROCALS[j] = 1.0 / j;
        }
    }

    /** Prepares the sums. A class stands at its midpoint. */
    public PowerSums(Cells cells) {
        this.cells = cells;
        value = new double[cells.m()];
        slope = new double[cells.m()];
        curve = new double[cells.m()];
        offset = new double[cells.size() + 3];
        taylor[0] = 1;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double mean = 0;
        for (int i = 0; i < cells.size(); i++) {
            offset[i] = Math.log(cells.typical(i));
            low = Math.min(low, offset[i]);
            high = Math.max(high, offset[i]);
            mean += cells.weight(i) * (offset[i] - offset[0]);
        }
        logScale = offset[0] + mean / cells.total();
        double square = 0;
        for (int i = 0; i < cells.size(); i++) {
            square += cells.weight(i) * (offset[i] - logScale) * (offset[i] - logScale);
            offset[i] -= (low + high) / 2;
        }
        spread = Math.sqrt(square / cells.total());
        middle = (low + high) / 2 - logScale;
        spacing = 4 / Math.max(high - low, 1e-300);
    }

    /** Fills the arrays for a shape. */
    public void set(double gamma) {
        if (gamma == at) {
            return;
        }
        at = gamma;
        long anchor = Math.round(gamma / spacing);
        double[] moments = moments(anchor);
        double delta = gamma - anchor * spacing;
        double factor = Math.exp(delta * middle);
        // Near an anchor few terms are needed.
        int terms = 1;
        for (double size = 1; terms < TERMS - 2 && size > NEGLIGIBLE_TERM; terms++) {
            taylor[terms] = taylor[terms - 1] * delta * RECIPROCALS[terms];
            size *= 2 * Math.abs(delta) / spacing * RECIPROCALS[terms];
        }
        for (int k = 0; k < value.length; k++) {
            double sum = 0;
            double first = 0;
            double second = 0;
            double moment = moments[k * TERMS];
            double next = moments[k * TERMS + 1];
            for (int j = 0; j < terms; j++) {
                double coefficient = taylor[j];
                double last = moments[k * TERMS + j + 2];
                sum += coefficient * moment;
                first += coefficient * next;
                second += coefficient * last;
                moment = next;
                next = last;
            }
            value[k] = factor * sum;
            slope[k] = factor * (first + middle * sum);
            curve[k] = factor * (second + middle * (2 * first + middle * sum));
        }
    }

    private double term(int cell, int end, double shape) {
        return cell < end ? cells.weight(cell) * Math.exp(shape * (offset[cell] + middle)) : 0;
    }

    private double[] moments(long anchor) {
        double[] moments = anchors.get(anchor);
        if (moments != null) {
            return moments;
        }
        moments = new double[value.length * TERMS];
        double shape = anchor * spacing;
        for (int k = 0; k < value.length; k++) {
            int end = cells.start(k + 1);
            // Four cells go together, so that their chains of products overlap.
            for (int i = cells.start(k); i < end; i += 4) {
                double a = term(i, end, shape);
                double b = term(i + 1, end, shape);
                double c = term(i + 2, end, shape);
                double d = term(i + 3, end, shape);
                for (int j = k * TERMS; j < (k + 1) * TERMS; j++) {
                    moments[j] += a + b + (c + d);
                    a *= offset[i];
                    b *= offset[i + 1];
                    c *= offset[i + 2];
                    d *= offset[i + 3];
                }
            }
        }
        if ((long) anchors.size() * moments.length > MOST_KEPT_MOMENTS) {
            anchors.clear();
        }
        anchors.put(anchor, moments);
        return moments;
    }
}
