package org.bwbwg.internal.climate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Tally;
import org.bwbwg.fit.Fit;

/**
 * The figures of a fit's own rows, which stand beside those of its climate. A class counts at its middle, and an open
 * class at the mean that the classes below it suggest. Of a fit that has no tally only the counts and the means are
 * known, and the other figures are NaN.
 */
public final class RowFigures {
    /**
     * A fit follows the level of its rows, so it differs from them by less than they differ from the truth. This is a
     * generous bound on the ratio of the two variances, for the mean cube and the energy of Weibull speeds.
     */
    private static final double UNFOLLOWED_VARIANCE = 0.25;

    private final Fit fit;
    /** Null if the fit has none. */
    private final Tally tally;
    private final OpenClass open;
    private final double highestLimit;
    private final double directed;
    private final double undirected;
    private final double calmShare;

    RowFigures(Fit fit, double statedCalmShare) {
        this.fit = fit;
        tally = fit.tally().orElse(null);
        open = tally == null ? null : OpenClass.of(tally.cells());
        highestLimit = tally == null ? Double.POSITIVE_INFINITY
                : Math.max(OpenClass.highestLimit(tally.cells()), OpenClass.highestLimit(tally.undirected()));
        undirected = tally == null ? 0 : tally.undirected().total();
        // Where the speeds of variable winds were not kept, they count as ordinary wind.
        directed = fit.nobs() + (undirected == 0 ? fit.dropped().variable() : 0);
        double calm = fit.dropped().calm();
        calmShare = Double.isNaN(statedCalmShare) ? calm / (calm + directed + undirected) : statedCalmShare;
    }

    /** Returns the share of calms among the rows that have a speed, or the share that was stated. */
    public double calmShare() {
        return calmShare;
    }

    /** Returns each sector's share of the rows used. */
    public double[] frequencies() {
        double total = fit.nobs();
        return Arrays.stream(fit.observed().counts()).map(count -> count / total).toArray();
    }

    /** Returns the mean of x (order 1) or of x^3 (order 3) in each sector; NaN in one without rows. */
    public double[] sectorMoments(int order) {
        return tally == null && order == 1 ? fit.observed().means() : sectorMeans(power(order));
    }

    /** Returns the mean of x (order 1) or of x^3 (order 3) over all rows that have a speed. */
    public double moment(int order) {
        return (1 - calmShare) * windMoment(order) + calmShare * calmMoment(order);
    }

    /** Returns the mean of a function of x in each sector; NaN in one without rows. */
    public double[] sectorMeans(DoubleUnaryOperator function) {
        double[] means = new double[fit.m()];
        Arrays.setAll(means, k -> tally == null ? Double.NaN
                : sum(tally.cells(), k, function) / tally.cells().count(k));
        return means;
    }

    /** Returns the mean of a function of x over the rows that are not calm, with or without a direction. */
    public double windMean(DoubleUnaryOperator function) {
        return tally == null ? Double.NaN : pool(sectorMeans(function), sum(tally.undirected(), 0, function));
    }

    double windMoment(int order) {
        return tally == null ? pool(sectorMoments(order), 0) : windMean(power(order));
    }

    /** Returns the mean of x^order over the calms as they were recorded. */
    double calmMoment(int order) {
        return tally == null ? 0 : tally.calmMoment(order);
    }

    /**
     * Returns by what share a right model's mean of a function may differ from the rows' by chance, as one standard
     * deviation. For independent rows the standard error of their own mean bounds it. Serial correlation multiplies
     * the variance by (1 + r) / (1 - r), as in a first-order autoregression, but only the part that a fit does not
     * follow.
     */
    double chance(DoubleUnaryOperator function) {
        if (tally == null || fit.nobs() < tally.cells().size()) {
            // Weights that are shares, not counts, say nothing of the number of rows.
            return 0;
        }
        double mean = windMean(function);
        double variance = windMean(x -> Math.pow(function.applyAsDouble(x) / mean - 1, 2));
        double r = Math.min(0.999, fit.observed().serialCorrelation());
        return Math.sqrt(variance / fit.nobs() * Math.max(1, UNFOLLOWED_VARIANCE * (1 + r) / (1 - r)));
    }

    /** Returns by what share the mean of a function moves if classes count at their quartiles, not their middles. */
    double coarseness(DoubleUnaryOperator function) {
        if (tally == null || !tally.cells().intervals()) {
            return 0;
        }
        Cells cells = tally.cells();
        double middles = 0;
        double quartiles = 0;
        for (int i = 0; i < cells.size(); i++) {
            double from = cells.lower(i);
            double quarter = (OpenClass.upperEnd(cells, i, open) - from) / 4;
            middles += 2 * cells.weight(i) * function.applyAsDouble(from + 2 * quarter);
            quartiles += cells.weight(i)
                    * (function.applyAsDouble(from + quarter) + function.applyAsDouble(from + 3 * quarter));
        }
        return middles == 0 ? 0 : Math.abs(quartiles / middles - 1);
    }

    /** Returns the highest speed of which the rows say anything; infinite if that is not known. */
    double highestLimit() {
        return highestLimit;
    }

    /** Returns the rows' open top class, or null. */
    OpenClass openClass() {
        return open;
    }

    /** Returns a positive speed of the rows' size. */
    double typicalSpeed() {
        return pool(fit.observed().means(), 0);
    }

    /** Returns the number of rows for which the fitted law stands. */
    double directed() {
        return directed;
    }

    double undirected() {
        return undirected;
    }

    static DoubleUnaryOperator power(int order) {
        return order == 1 ? x -> x : x -> x * x * x;
    }

    private double pool(double[] sectorMeans, double undirectedSum) {
        double[] frequencies = frequencies();
        double mean = 0;
        for (int k = 0; k < frequencies.length; k++) {
            mean += frequencies[k] > 0 ? frequencies[k] * sectorMeans[k] : 0;
        }
        return (directed * mean + undirectedSum) / (directed + undirected);
    }

    private double sum(Cells cells, int sector, DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = cells.start(sector); i < cells.start(sector + 1); i++) {
            sum += cells.weight(i) * function.applyAsDouble((cells.lower(i) + OpenClass.upperEnd(cells, i, open)) / 2);
        }
        return sum;
    }
}
