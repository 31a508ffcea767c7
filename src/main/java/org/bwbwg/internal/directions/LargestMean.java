package org.bwbwg.internal.directions;

import org.bwbwg.data.Directions;
import org.bwbwg.data.Units;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Parameter;
import org.bwbwg.internal.read.UnitConversion;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Normal;
import org.bwbwg.numerics.Text;

/**
 * A 95% interval for the direction of the largest mean: an arc that runs clockwise from {@code start} for
 * {@code width}, in radians from the centre of sector 0.
 *
 * <p>It rests on the law of x given the direction alone, in which alpha plays no part. So it holds however uncertain
 * alpha is, and a rose that the model misfits does not bias it. For a model with one peak it joins Fieller's intervals
 * under both signs of epsilon, each shortened by how far its quasi-likelihood lies below the better one, as a profile
 * likelihood would. For a model that can have several, or where the rows' means reject a curve with one, it spans the
 * sectors whose rows' mean is not significantly below any other's. Either way it reaches the sector that the fit names,
 * and serial correlation widens it.
 *
 * @param start where the arc begins
 * @param width its length, which is a full turn if the rows do not locate the peak
 */
public record LargestMean(double start, double width) {
    private static final double TAIL = 0.05;
    /** The 95% point of the chi-squared law with one degree of freedom. */
    private static final double CRITICAL = 3.841458820694124;
    private static final double MOST_CORRELATION = 0.99;
    private static final LargestMean ANYWHERE = new LargestMean(0, Circle.TURN);

    /** Returns the interval of a fit whose largest mean lies in the sector {@code peak}. */
    public static LargestMean of(Fit fit, int peak) {
        double[] counts = fit.observed().counts();
        double[] means = fit.observed().means().clone();
        double correlation = Math.min(MOST_CORRELATION, fit.observed().serialCorrelation());
        // The mean of an autoregression is worth this share of its rows.
        double worth = (1 - correlation) / (1 + correlation);
        int phases = 0;
        for (Parameter parameter : fit.parameters()) {
            phases += parameter.role() == Parameter.Role.PHASE ? 1 : 0;
        }
        double[] precision = new double[counts.length];
        double variation = Double.NaN;
        double overall = 0;
        double total = fit.nobs();
        for (int k = 0; k < counts.length; k++) {
            if (counts[k] > 0) {
                // A model with one peak has one shape, and so one coefficient of variation.
                variation = phases == 1 && !Double.isNaN(variation) ? variation
                        : variation(fit.distribution().magnitude(k));
                precision[k] = worth * counts[k] / variation;
                overall += counts[k] / total * means[k];
            }
        }
        for (int k = 0; k < counts.length; k++) {
            means[k] /= overall;
        }
        return phases == 1 ? ofCurve(precision, means, fit.estimate().largestShape(), peak)
                : ofSectors(precision, means, peak);
    }

    /** Tells whether the arc holds an angle. */
    public boolean contains(double angle) {
        return Circle.wrap(angle - start) <= width;
    }

    /** Returns words such as "95% interval 281&deg; to 307&deg;", in whole sectors unless the data were angles. */
    public String describe(Directions directions) {
        int m = directions.m();
        long first = Math.round(start / Circle.TURN * m + 1e-9);
        long last = Math.round((start + width) / Circle.TURN * m - 1e-9);
        boolean degrees = directions.kind().equals("degrees");
        boolean angles = degrees || directions.kind().equals("radians");
        if (angles ? width > 0.99 * Circle.TURN : last - first + 1 >= m) {
            return "but at 95% it could be any direction";
        }
        if (!angles) {
            return "95% interval " + directions.describe(Math.floorMod(first, m))
                    + (first == last ? " alone" : " to " + directions.describe(Math.floorMod(last, m)));
        }
        // The ends are rounded outwards, to whole degrees or hundredths of a radian.
        double steps = degrees ? 360 / Circle.TURN : 100;
        double from = start + UnitConversion.values(directions, Units.RADIANS)[0];
        double lower = Math.floor(Circle.wrap(from + 1e-9) * steps);
        double upper = Math.ceil(Circle.wrap(from + width - 1e-9) * steps);
        return "95% interval " + (degrees ? Text.plain(lower) + "\u00b0 to " + Text.plain(upper) + "\u00b0"
                : Text.fixed(lower / steps, 2) + " to " + Text.fixed(upper / steps, 2) + " rad");
    }

    private static double variation(MagnitudeDistribution law) {
        return law.variance() / Math.pow(law.mean(), 2);
    }

    private static LargestMean ofCurve(double[] precision, double[] means, double shape, int peak) {
        double[][] design = HarmonicFit.design(means.length);
        HarmonicFit[] fits = {new HarmonicFit(precision, means, design, -1 / shape),
            new HarmonicFit(precision, means, design, 1 / shape)};
        if (fits[0].misfits() && fits[1].misfits()) {
            return ofSectors(precision, means, peak);
        }
        double named = Circle.angle(peak, means.length);
        double best = Math.max(fits[0].gain(), fits[1].gain());
        // Unless the dependence itself is significant, on its two degrees of freedom, there may be no peak at all.
        if (!(best > -Math.log(TAIL))) {
            return ANYWHERE;
        }
        double lower = 0;
        double upper = 0;
        for (HarmonicFit fit : fits) {
            double critical = CRITICAL - 2 * (best - fit.gain());
            if (!(critical <= 0)) {
                double[] reach = fit.reach(critical);
                if (reach == null) {
                    return ANYWHERE;
                }
                double centre = Circle.difference(fit.peak(), named);
                lower = Math.min(lower, centre + reach[0]);
                upper = Math.max(upper, centre + reach[1]);
            }
        }
        return upper - lower < Circle.TURN ? new LargestMean(Circle.wrap(named + lower), upper - lower) : ANYWHERE;
    }

    /** Gupta's subset selection (Technometrics 7, 1965), with Bonferroni's bound, on the logarithms of the means. */
    private static LargestMean ofSectors(double[] precision, double[] means, int peak) {
        int m = means.length;
        double critical = Math.pow(Normal.quantileOfLog(Math.log(TAIL / (m - 1))), 2);
        double[] logs = new double[m];
        for (int k = 0; k < m; k++) {
            logs[k] = Math.log(means[k]);
        }
        // The arc is the circle less the longest run of sectors that are ruled out, or have no rows.
        int longest = 0;
        int end = peak;
        for (int step = 1, run = 0; step < m; step++) {
            int k = (peak + step) % m;
            boolean out = !(precision[k] > 0);
            for (int j = 0; j < m && !out; j++) {
                double gap = logs[j] - logs[k];
                out = gap > 0 && gap * gap > critical * (1 / precision[j] + 1 / precision[k]);
            }
            run = out ? run + 1 : 0;
            end = run > longest ? k : end;
            longest = Math.max(longest, run);
        }
        return longest == 0 ? ANYWHERE
                : new LargestMean(Circle.wrap(Circle.TURN * (end + 0.5) / m), Circle.TURN * (m - longest) / m);
    }
}
