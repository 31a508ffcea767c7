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
    /** Anchors are so close that |&delta; log x| &le; 1, where this many terms leave an error below 1e-15. */
    private static final int TERMS = 18;
    private static final int MOST_KEPT_MOMENTS = 1 << 21;

    public final double[] value;
    public final double[] slope;
    public final double[] curve;
    public final double logScale;
    /** The standard deviation of log x. */
    public final double spread;
    private final Cells cells;
    private final double[] offset;
    private final double middle;
    private final double spacing;
    private final Map<Long, double[]> anchors = new HashMap<>();
    private double at = Double.NaN;

    public PowerSums(Cells cells) {
        this.cells = cells;
        value = new double[cells.m()];
        slope = new double[cells.m()];
        curve = new double[cells.m()];
        offset = new double[cells.size()];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double mean = 0;
        for (int i = 0; i < offset.length; i++) {
            offset[i] = Math.log(cells.typical(i));
            low = Math.min(low, offset[i]);
            high = Math.max(high, offset[i]);
            mean += cells.weight(i) * (offset[i] - offset[0]);
        }
        logScale = offset[0] + mean / cells.total();
        double square = 0;
        for (int i = 0; i < offset.length; i++) {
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
        for (int k = 0; k < value.length; k++) {
            double sum = 0;
            double first = 0;
            double halfSecond = 0;
            for (int j = (k + 1) * TERMS - 1; j >= k * TERMS; j--) {
                halfSecond = halfSecond * delta + first;
                first = first * delta + sum;
                sum = sum * delta + moments[j];
            }
            value[k] = factor * sum;
            slope[k] = factor * (first + middle * sum);
            curve[k] = factor * (2 * halfSecond + middle * (2 * first + middle * sum));
        }
    }

    private double[] moments(long anchor) {
        double[] moments = anchors.get(anchor);
        if (moments != null) {
            return moments;
        }
        moments = new double[value.length * TERMS];
        for (int k = 0; k < value.length; k++) {
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                double term = cells.weight(i) * Math.exp(anchor * spacing * (offset[i] + middle));
                for (int j = k * TERMS; j < (k + 1) * TERMS; j++) {
                    moments[j] += term;
                    term *= offset[i];
                }
            }
            double factorial = 1;
            for (int j = 2; j < TERMS; j++) {
                factorial *= j;
                moments[k * TERMS + j] /= factorial;
            }
        }
        if ((long) anchors.size() * moments.length > MOST_KEPT_MOMENTS) {
            anchors.clear();
        }
        anchors.put(anchor, moments);
        return moments;
    }
}
