package org.bwbwg.internal.estimation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bwbwg.data.Cells;

/**
 * The Weibull log-likelihood of one sector's intervals, with its derivatives in the log rate &eta; and the shape
 * &gamma;, where P(X &gt; x) = exp(-e^&eta; (x / scale)^&gamma;). One thread only.
 */
public final class IntervalTerms {
    public double value;
    public double byRate;
    public double byShape;
    public double byRateRate;
    public double byRateShape;
    public double byShapeShape;

    private final Cells cells;
    /** Sectors share their classes, so powers are taken once for each distinct class. */
    private final int[] classOf;
    private final double[] logLower;
    private final double[] logUpper;
    /** NaN marks a class that starts at 0. */
    private final double[] logRatio;
    private final double[] lowerPower;
    private final double[] width;
    private final double[] widthSlope;
    private final double[] widthCurve;
    private final int classes;
    private double at = Double.NaN;

    public IntervalTerms(Cells cells, double logScale) {
        this.cells = cells;
        classOf = new int[cells.size()];
        logLower = new double[cells.size()];
        logUpper = new double[cells.size()];
        logRatio = new double[cells.size()];
        Map<List<Double>, Integer> known = new HashMap<>();
        for (int i = 0; i < classOf.length; i++) {
            double lower = cells.lower(i);
            Integer earlier = known.putIfAbsent(List.of(lower, cells.upper(i)), known.size());
            int c = earlier == null ? known.size() - 1 : earlier;
            classOf[i] = c;
            logLower[c] = lower == 0 ? 0 : Math.log(lower) - logScale;
            logUpper[c] = Math.log(cells.upper(i)) - logScale;
            logRatio[c] = lower == 0 ? Double.NaN : Math.log1p((cells.upper(i) - lower) / lower);
        }
        classes = known.size();
        lowerPower = new double[classes];
        width = new double[classes];
        widthSlope = new double[classes];
        widthCurve = new double[classes];
    }

    public void setShape(double gamma) {
        if (gamma == at) {
            return;
        }
        at = gamma;
        for (int c = 0; c < classes; c++) {
            double b = logUpper[c];
            if (Double.isNaN(logRatio[c])) {
                width[c] = Math.exp(gamma * b);
                widthSlope[c] = width[c] * b;
                widthCurve[c] = width[c] * b * b;
                continue;
            }
            lowerPower[c] = Math.exp(gamma * logLower[c]);
            // Differences of powers are formed from the ratio of the ends, so that a narrow class keeps its digits.
            width[c] = gamma * logRatio[c] < 1 ? lowerPower[c] * Math.expm1(gamma * logRatio[c])
                    : Math.exp(gamma * b) - lowerPower[c];
            widthSlope[c] = width[c] * b + lowerPower[c] * logRatio[c];
            widthCurve[c] = width[c] * b * b + lowerPower[c] * logRatio[c] * (b + logLower[c]);
        }
    }

    /** Fills the fields for a sector. */
    public void evaluate(int sector, double rate) {
        value = 0;
        byRate = 0;
        byShape = 0;
        byRateRate = 0;
        byRateShape = 0;
        byShapeShape = 0;
        for (int i = cells.start(sector); i < cells.start(sector + 1); i++) {
            int c = classOf[i];
            double weight = cells.weight(i);
            double passed = weight * rate * lowerPower[c];
            value -= passed;
            byRate -= passed;
            byRateRate -= passed;
            byShape -= passed * logLower[c];
            byRateShape -= passed * logLower[c];
            byShapeShape -= passed * logLower[c] * logLower[c];
            double hazard = rate * width[c];
            if (!(hazard >= 45)) {
                double inside = hazard > 0.01 ? 1 - Math.exp(-hazard) : -Math.expm1(-hazard);
                double first = weight * (1 - inside) * hazard / inside;
                double second = first * hazard / inside;
                double tilt = widthSlope[c] / width[c];
                value += weight * Math.log(inside);
                byRate += first;
                byRateRate += first - second;
                byShape += first * tilt;
                byRateShape += (first - second) * tilt;
                byShapeShape += first * widthCurve[c] / width[c] - second * tilt * tilt;
            }
        }
    }
}
