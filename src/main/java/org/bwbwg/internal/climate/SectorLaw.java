package org.bwbwg.internal.climate;

import org.bwbwg.model.MagnitudeDistribution;

/**
 * The fitted law of x in one sector, given that x reaches the calm threshold. Rows in an open top class say how much
 * lies there but not where, so in that class a tail heavier than {@link OpenClass} allows is replaced by that bound.
 * Without an open class the same is done far beyond the highest row, where only a law that misfits badly has a tail.
 */
final class SectorLaw {
    /** Beyond this multiple of the highest row, x exceeds that point on average by no more than the highest row. */
    private static final double FAR = 2;

    private final MagnitudeDistribution law;
    private final double threshold;
    private final double logAbove;
    /** Where the exponential tail takes over; infinite if the law keeps its own. */
    private final double edge;
    private final double tailShare;
    private final double meanExcess;

    SectorLaw(MagnitudeDistribution law, double threshold, RowFigures rows, int sector) {
        this.law = law;
        this.threshold = threshold;
        logAbove = law.logSurvival(threshold);
        OpenClass open = rows.openClass();
        double from = open == null ? FAR * rows.highestLimit() : open.edge();
        meanExcess = open == null ? rows.highestLimit() : open.meanExcess(sector);
        tailShare = Math.exp(law.logSurvival(from) - logAbove);
        double ownCube = tailShare > 0
                ? Math.exp(law.logPartialMoment(3, from, Double.POSITIVE_INFINITY) - logAbove) : 0;
        edge = ownCube == 0 || ownCube <= tailShare * exponentialMoment(3, from) ? Double.POSITIVE_INFINITY : from;
    }

    /** Tells whether the law keeps its own tail. */
    boolean whole() {
        return edge == Double.POSITIVE_INFINITY;
    }

    /** Returns the integral of x^order over a range. */
    double part(int order, double lower, double upper) {
        double from = Math.max(lower, threshold);
        double to = Math.min(upper, edge);
        double own = from < to ? Math.exp(law.logPartialMoment(order, from, to) - logAbove) : 0;
        return upper > edge ? own + tailBeyond(order, Math.max(from, edge)) - tailBeyond(order, upper) : own;
    }

    private double tailBeyond(int order, double x) {
        double share = tailShare * Math.exp((edge - x) / meanExcess);
        return share > 0 ? share * exponentialMoment(order, x) : 0;
    }

    /** Returns E((x + Y)^order) for an exponential Y, by the recursion that integration by parts gives. */
    private double exponentialMoment(int order, double x) {
        return order == 0 ? 1 : Math.pow(x, order) + order * meanExcess * exponentialMoment(order - 1, x);
    }
}
