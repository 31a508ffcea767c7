package org.bwbwg.internal.estimation;

import org.bwbwg.numerics.NegativeExp;

/**
 * The probability p that a Weibull variable falls in a class, with the derivatives of log p in the log rate &eta; and
 * the shape &gamma;, where P(X &gt; x) = exp(-e^&eta; (x / scale)^&gamma;). Every likelihood of intervals is built on
 * it. After {@link #evaluate}, p = exp(-{@link #hazard}) {@link #inside}. One thread only.
 */
public final class WeibullInterval {
    /** A larger log hazard gives a probability of 0 all the same, and its powers would overflow. */
    public static final double MOST_LOG_HAZARD = 100;
    /** What is kept for each class: the log and the power of its lower end, its width, and two ratios of the width. */
    private static final int STRIDE = 5;

    /** The cumulative hazard at the lower end. */
    public double hazard;
    /** The probability of the class, given that X reaches its lower end. */
    public double inside;
    public double byRate;
    public double byShape;
    public double byRateRate;
    public double byRateShape;
    public double byShapeShape;

    private final DistinctClasses classes;
    private final double[] powers;

    /** Makes the workspace for some classes. */
    public WeibullInterval(DistinctClasses classes) {
        this.classes = classes;
        powers = new double[STRIDE * classes.logLower.length];
    }

    /** Raises the ends of every class to a shape. */
    public void setShape(double gamma, double logScale) {
        for (int c = 0; c < classes.logLower.length; c++) {
            boolean fromZero = classes.logLower[c] == Double.NEGATIVE_INFINITY;
            double from = fromZero ? 0 : classes.logLower[c] - logScale;
            double to = classes.logUpper[c] - logScale;
            double ratio = classes.logRatio[c];
            double lower = fromZero ? 0 : Math.exp(Math.min(MOST_LOG_HAZARD, gamma * from));
            // The width upper^gamma - lower^gamma is taken as a share of upper^gamma, so that it cannot cancel.
            double share = gamma * ratio < NegativeExp.NEGLIGIBLE ? NegativeExp.complement(gamma * ratio) : 1;
            double excess = share < 1 ? (1 - share) * ratio / share : 0;
            int at = STRIDE * c;
            powers[at] = from;
            powers[at + 1] = lower;
            powers[at + 2] = share < 0.9 && !fromZero ? lower * share / (1 - share) : Math.exp(gamma * to) * share;
            powers[at + 3] = to + excess;
            powers[at + 4] = to * to + excess * (to + from);
        }
    }

    /** Fills the fields for a class and the rate e^&eta;. */
    public void evaluate(int c, double rate) {
        int at = STRIDE * c;
        double log = powers[at];
        double low = rate * powers[at + 1];
        double width = rate * powers[at + 2];
        hazard = low;
        if (width >= NegativeExp.NEGLIGIBLE) {
            inside = 1;
            byRate = -low;
            byShape = -low * log;
            byRateRate = -low;
            byRateShape = -low * log;
            byShapeShape = -low * log * log;
            return;
        }
        double share = NegativeExp.complement(width);
        double ratio = width > 1e-290 ? width / share : 1;
        // The derivative of log(inside) in the log of the width is width / (e^width - 1).
        double first = ratio - width;
        double second = first * ratio;
        double slope = powers[at + 3];
        inside = share;
        byRate = first - low;
        byShape = first * slope - low * log;
        byRateRate = first - second - low;
        byRateShape = (first - second) * slope - low * log;
        byShapeShape = first * powers[at + 4] - second * slope * slope - low * log * log;
    }
}
