package org.bwbwg.internal.climate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/**
 * How the time is shared among directions and speeds according to a fit. A likelihood may extrapolate below a calm
 * threshold or into an open class, but a climate may not. It has three parts:
 *
 * <ol>
 * <li>the calms, at the share in which they were recorded among all rows that have a speed;
 * <li>the fitted law above the threshold, at the share of the rows that were used;
 * <li>the rows with a speed but no direction, at their own speeds, shared among the sectors by the fitted
 *     P(sector | x).
 * </ol>
 *
 * <p>The last two are the <em>wind</em>. Calms belong to no sector. They add their recorded speeds to the moments, and
 * are a point at 0 in the distribution function. Speeds are in the units of x. Immutable.
 */
public final class Climate {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Fit fit;
    private final CylindricalDistribution distribution;
    private final RowFigures rows;
    private final double statedCalmShare;
    private final double calmShare;
    /** Each sector's share of all time that follows the fitted law. */
    private final double[] lawShares;
    /** Null for a sector that the law never reaches. */
    private final SectorLaw[] laws;
    private final UndirectedRows undirected;
    /** The share of all time that one undirected row stands for. */
    private final double rowShare;
    private final double[] shares;

    private Climate(Fit fit, CylindricalDistribution distribution, RowFigures rows, double statedCalmShare,
            Counts counts) {
        this.fit = fit;
        this.distribution = distribution;
        this.rows = rows;
        this.statedCalmShare = statedCalmShare;
        double windy = counts.used + counts.undirected;
        if (calmsFromLaw()) {
            calmShare = lawShareBelow();
        } else {
            calmShare = Double.isNaN(statedCalmShare) ? counts.calm / (counts.calm + windy) : statedCalmShare;
        }
        double[] pmf = distribution.directionPmfAbove(threshold());
        rowShare = (1 - calmShare) / windy;
        lawShares = Arrays.stream(pmf).map(p -> p * counts.used * rowShare).toArray();
        laws = new SectorLaw[pmf.length];
        Arrays.setAll(laws, k -> pmf[k] > 0
                ? new SectorLaw(distribution.magnitude(k), threshold(), rows, k) : null);
        undirected = new UndirectedRows(counts.undirected > 0 ? fit.tally().orElseThrow().undirected() : null,
                counts.undirected, counts.speedFactor, distribution, pmf, rows.openClass());
        shares = partialMoments(0, 0, INFINITY);
    }

    /** The numbers of rows of each kind, and a factor on the speeds of the undirected ones. */
    private record Counts(double used, double calm, double undirected, double speedFactor) {
    }

    /** Returns the climate of a fit, with the calms that were recorded. */
    public static Climate of(Fit fit) {
        return of(fit, Double.NaN);
    }

    /** Returns the climate of a fit with a stated share of calms in place of the recorded one; NaN states none. */
    public static Climate of(Fit fit, double calmShare) {
        RowFigures rows = new RowFigures(fit, calmShare);
        return new Climate(fit, fit.distribution(), rows, calmShare, new Counts(rows.directed(), fit.dropped().calm(),
                rows.undirected(), 1));
    }

    /**
     * Returns the climate of a resample, which has its own law and its own numbers of rows.
     *
     * @param speedFactor by which the speeds of its undirected rows differ from the original ones
     */
    public Climate resampled(CylindricalDistribution law, double used, double calm, double undirectedRows,
            double speedFactor) {
        // The variable winds whose speeds are not known count as ordinary wind, as they do in the original.
        return new Climate(fit, law, rows, statedCalmShare, rows.undirected() == 0
                ? new Counts(used + Math.max(undirectedRows, rows.directed() - fit.nobs()), calm, 0, 1)
                : new Counts(used, calm, undirectedRows, speedFactor));
    }

    /** Refuses a regression, which has no climate. */
    public static void requireJoint(Fit fit, String purpose) {
        if (fit.model().conditional()) {
            throw new BadInputException("fit is a regression, which says nothing of how often each direction"
                    + " occurs, but " + purpose + " needs that. Use fit_bwbwg, fit_bwbwg_mixture or fit_cylindrical.");
        }
    }

    /** Returns a share of calms that a user has stated, or refuses it. */
    public static double checkCalmShare(double share) {
        if (!(share >= 0 && share < 1)) {
            throw new BadInputException("calm_share is " + Text.plain(share) + ", but it must be at least 0 and below"
                    + " 1, such as 0.05 for calms in 5% of the time.");
        }
        return share;
    }

    public Fit fit() {
        return fit;
    }

    public int m() {
        return laws.length;
    }

    /** Returns the same figures of the rows themselves. */
    public RowFigures rows() {
        return rows;
    }

    public MagnitudeUnits units() {
        return fit.xUnits();
    }

    /** Returns the speed at which the wind begins, or 0. */
    public double threshold() {
        return fit.truncation();
    }

    /** Returns the share of all time that is calm. */
    public double calmShare() {
        return calmShare;
    }

    /** Tells whether the calms were removed beforehand and nobody stated their share, so that the law supplies it. */
    public boolean calmsFromLaw() {
        return threshold() > 0 && fit.dropped().calm() == 0 && Double.isNaN(statedCalmShare);
    }

    /** Returns the share of the fitted law that lies below the threshold, whatever was recorded. */
    public double lawShareBelow() {
        // The wind keeps a share above 0, so that the sectors' figures stay defined.
        return threshold() > 0 ? Math.min(1 - 1e-12, lawMomentBelow(0)) : 0;
    }

    /** Returns each sector's share of the wind. These add up to 1. */
    public double[] frequencies() {
        double sum = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / sum).toArray();
    }

    /** Returns the mean of x^order in each sector, for an order up to 3; NaN in a sector that never occurs. */
    public double[] sectorMoments(int order) {
        double[] moments = partialMoments(order, 0, INFINITY);
        Arrays.setAll(moments, k -> moments[k] / shares[k]);
        return moments;
    }

    /** Returns the fitted law of a sector if that is the sector's climate, uncut and unmixed; otherwise null. */
    public MagnitudeDistribution wholeLaw(int sector) {
        return laws[sector] != null && laws[sector].whole() && threshold() == 0 && rows.undirected() == 0
                ? distribution.magnitude(sector) : null;
    }

    /** Returns the mean of x (order 1) or of x^3 (order 3) over all time. */
    public double moment(int order) {
        return partialMoment(order, 0, INFINITY)
                + (calmsFromLaw() ? lawMomentBelow(order) : calmShare * rows.calmMoment(order));
    }

    /**
     * Returns for each sector the mean over all time of x^order where the wind is in that sector and
     * {@code lower} &le; x &lt; {@code upper}, and of 0 elsewhere. With the order 0 that is a share of all time.
     */
    public double[] partialMoments(int order, double lower, double upper) {
        Parallel.checkInterrupt();
        double[] parts = undirected.sums(order, lower, upper);
        for (int k = 0; k < parts.length; k++) {
            parts[k] = rowShare * parts[k] + (laws[k] == null ? 0 : lawShares[k] * laws[k].part(order, lower, upper));
        }
        return parts;
    }

    /** Returns the sum of {@link #partialMoments} over the sectors. */
    public double partialMoment(int order, double lower, double upper) {
        return Arrays.stream(partialMoments(order, lower, upper)).sum();
    }

    /** Returns the share of all time, by sector and then by class, that the wind spends between ascending edges. */
    public double[][] masses(double[] edges) {
        double[][] masses = new double[m()][edges.length - 1];
        for (int j = 0; j + 1 < edges.length; j++) {
            double[] column = partialMoments(0, edges[j], edges[j + 1]);
            for (int k = 0; k < column.length; k++) {
                masses[k][j] = column[k];
            }
        }
        return masses;
    }

    /** Returns the share of all time in which the speed exceeds x. It is accurate far into the upper tail. */
    public double survival(double x) {
        return x < 0 ? 1 : partialMoment(0, Math.nextUp(x), INFINITY);
    }

    /** Returns the share of a sector's wind that exceeds x. */
    public double survival(int sector, double x) {
        double from = Math.nextUp(x);
        return (rowShare * undirected.sums(0, from, INFINITY)[sector]
                + (laws[sector] == null ? 0 : lawShares[sector] * laws[sector].part(0, from, INFINITY)))
                / shares[sector];
    }

    /** Returns the share of all time in which the speed is at most x. */
    public double cdf(double x) {
        return x < 0 ? 0 : calmShare + partialMoment(0, 0, Math.nextUp(x));
    }

    /** Returns the least x at which {@link #cdf} reaches p; 0 among the calms. */
    public double quantile(double p) {
        return inverseSurvival(1 - p);
    }

    /** Returns the least x that is exceeded in no more than the share p of all time; 0 among the calms. */
    public double inverseSurvival(double p) {
        if (!(p > 0 && p < survival(0))) {
            return p == 0 ? INFINITY : p > 0 && p <= 1 ? 0 : Double.NaN;
        }
        double low = threshold();
        double high = low + rows.typicalSpeed();
        while (survival(high) > p) {
            low = high;
            high *= 2;
            if (high == INFINITY) {
                return high;
            }
        }
        if (survival(low) <= p) {
            return low;
        }
        return new BrentSolver(1e-13, 1e-15 * high, 0)
                .solve(10_000, x -> Math.log(Math.max(survival(x) / p, Double.MIN_NORMAL)), low, high);
    }

    private double lawMomentBelow(int order) {
        return IntStream.range(0, distribution.m()).mapToDouble(k -> {
            double logShare = distribution.logProbability(k);
            if (logShare == Double.NEGATIVE_INFINITY) {
                return 0;
            }
            MagnitudeDistribution law = distribution.magnitude(k);
            return Math.exp(logShare + law.logPartialMoment(order, 0, threshold()));
        }).sum();
    }
}
