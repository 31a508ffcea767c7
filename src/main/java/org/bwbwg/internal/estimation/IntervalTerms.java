package org.bwbwg.internal.estimation;

import org.bwbwg.data.Cells;

/**
 * The Weibull log-likelihood of one sector's intervals, with its derivatives in the log rate &eta; and the shape
 * &gamma;: the weighted sums of what {@link WeibullInterval} gives for each. One thread only.
 */
public final class IntervalTerms {
    public double value;
    public double byRate;
    public double byShape;
    public double byRateRate;
    public double byRateShape;
    public double byShapeShape;

    /** The distinct classes of the cells. */
    public final DistinctClasses classes;
    private final Cells cells;
    private final double logScale;
    private final WeibullInterval interval;
    private double at = Double.NaN;

    /** Prepares the sums for cells that are intervals, with x measured in units of exp(logScale). */
    public IntervalTerms(Cells cells, double logScale) {
        this.cells = cells;
        this.logScale = logScale;
        classes = new DistinctClasses(cells);
        interval = new WeibullInterval(classes);
    }

    /** Takes up a shape, for all sectors. */
    public void setShape(double gamma) {
        if (gamma != at) {
            at = gamma;
            interval.setShape(gamma, logScale);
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
            double weight = cells.weight(i);
            interval.evaluate(classes.ofCell[i], rate);
            value += weight * (Math.log(interval.inside) - interval.hazard);
            byRate += weight * interval.byRate;
            byShape += weight * interval.byShape;
            byRateRate += weight * interval.byRateRate;
            byRateShape += weight * interval.byRateShape;
            byShapeShape += weight * interval.byShapeShape;
        }
    }
}
