package org.bwbwg.internal.weibull;

import static org.bwbwg.internal.weibull.WeibullLikelihood.RATE;
import static org.bwbwg.internal.weibull.WeibullLikelihood.SHAPE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Range;
import org.bwbwg.fit.Parameter.Role;
import org.bwbwg.fit.Parameter.Status;
import org.bwbwg.internal.estimation.Covariance;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.model.Weibull;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Newton;
import org.bwbwg.numerics.Parallel;

/**
 * Fits a frequency, a scale and a shape to each sector. A sector whose rows cannot settle a shape takes that of one
 * Weibull for all the rows, and one that cannot settle a scale either takes that Weibull whole.
 *
 * <p>A few rows can have a maximum of the likelihood that settles nothing. Above a calm threshold they are fitted as
 * well by the far tail of a Weibull that lies almost wholly below it, or by one whose own tail reaches far beyond them.
 * Such a sector borrows too.
 */
public final class SectorWeibullEstimates {
    /** Two rows give the likelihood a maximum, but that estimate of the shape has no finite expectation. */
    private static final int FEWEST_ROWS = 3;
    /** From so many rows on, a sector keeps its maximum however far that extrapolates. */
    private static final int AMPLE_ROWS = 50;
    /** A sparse sector's shape may raise its frequency, or its mean cube over its rows', by this factor. */
    private static final double MOST_EXTRAPOLATED = 2;
    /** Its scale alone may raise its frequency by this factor, since a sheltered sector does lose most of its rows. */
    private static final double MOST_SHELTERED = 10;
    /** A Weibull with less than exp(-this) of its mass above the calm threshold is in effect a power law there. */
    private static final double MOST_HIDDEN = 100;
    private static final double MOST_LOG_SCALE = 300;
    private static final int MOST_LISTED = 12;
    private static final Role[] ROLES = {Role.SHARE, Role.SCALE, Role.SHAPE};

    private SectorWeibullEstimates() {
    }

    /**
     * One sector's Weibull.
     *
     * @param estimated how many of the scale and the shape, in that order, come from the sector's own rows
     * @param hidden minus the logarithm of its mass above the calm threshold
     * @param covariance that of {@code hidden}, the scale and the shape
     */
    private record Law(double logScale, double shape, int estimated, double hidden, double[][] covariance,
            double logLikelihood, boolean converged) {
    }

    public static Estimate of(Cells cells) {
        DegenerateData.check(cells, FEWEST_ROWS);
        int m = cells.m();
        Law[] laws = new Law[m];
        Law pooled = null;
        double[] logShares = new double[m];
        double logLikelihood = 0;
        // Weights that are shares, not counts, do not tell which sectors are sparse.
        boolean counted = cells.total() >= cells.size();
        for (int k = 0; k < m; k++) {
            Parallel.checkInterrupt();
            WeibullLikelihood own = cells.count(k) > 0
                    ? new WeibullLikelihood(cells, cells.start(k), cells.start(k + 1)) : null;
            laws[k] = own == null ? null : free(own);
            boolean sparse = counted && cells.count(k) < AMPLE_ROWS;
            if (laws[k] == null || sparse && (laws[k].hidden > Math.log(MOST_EXTRAPOLATED) || tooHeavy(laws[k], own))) {
                pooled = pooled == null ? free(new WeibullLikelihood(cells, 0, cells.size())) : pooled;
                if (laws[k] == null || pooled != null && (hidesTooMuch(laws[k], pooled)
                        || laws[k].shape < pooled.shape && tooHeavy(laws[k], own))) {
                    laws[k] = borrowing(own, pooled, sparse);
                }
            }
            // A sector with lighter winds loses more of its rows below the threshold, and is commoner than it looks.
            logShares[k] = Math.log(cells.count(k)) + laws[k].hidden;
            if (own != null) {
                logLikelihood += laws[k].logLikelihood + cells.count(k) * Math.log(cells.count(k) / cells.total());
            }
        }
        return describe(cells, laws, Logs.shares(logShares), logLikelihood);
    }

    /** Returns the cells' own Weibull, or null if they are too few or their likelihood has no maximum. */
    private static Law free(WeibullLikelihood likelihood) {
        Cells cells = likelihood.cells;
        if (Math.max(cells.total(), cells.size()) < FEWEST_ROWS || DegenerateData.constant(cells)) {
            return null;
        }
        Law law = maximize(likelihood, likelihood.start(), 2);
        return law.converged && law.shape > WeibullLikelihood.LEAST_SHAPE * 1.001 && usable(law) ? law : null;
    }

    private static boolean usable(Law law) {
        return law.hidden < MOST_HIDDEN && Math.abs(law.logScale) < MOST_LOG_SCALE
                && Double.isFinite(law.logLikelihood + law.covariance[1][1]);
    }

    /**
     * Tells whether a law's mass below the threshold raises the sector's frequency far above what the
     * law of all rows would, although the sector's rows do not show that by two standard errors.
     */
    private static boolean hidesTooMuch(Law law, Law pooled) {
        double excess = law.hidden - pooled.hidden;
        return excess > Math.log(MOST_EXTRAPOLATED) && !(excess > 2 * Math.sqrt(law.covariance[0][0]));
    }

    /** Tells whether a law's mean cube above the threshold is far more than that of the sector's rows. */
    private static boolean tooHeavy(Law law, WeibullLikelihood own) {
        Cells cells = own.cells;
        double cube = 0;
        for (int i = 0; i < cells.size(); i++) {
            cube += cells.weight(i) * Math.exp(3 * (Math.log(cells.typical(i)) - own.logCentre)) / cells.total();
        }
        return new Weibull(law.shape, law.logScale).logPartialMoment(3, cells.truncation(), Double.POSITIVE_INFINITY)
                + law.hidden - 3 * own.logCentre > Math.log(MOST_EXTRAPOLATED * cube);
    }

    /** Returns a sector's Weibull with the shape, and if need be the scale, of the one for all rows. */
    private static Law borrowing(WeibullLikelihood own, Law pooled, boolean sparse) {
        if (pooled == null) {
            throw new NoFitException("The likelihood has no maximum: x falls off like a power law, which a"
                    + " Weibull only nears as its shape goes to 0. Lower calm, use more classes, or use more rows.");
        }
        if (own == null) {
            return new Law(pooled.logScale, pooled.shape, 0, 0, new double[3][3], 0, true);
        }
        // Rows that all reach down to the threshold, or all up to infinity, drive the scale to 0 or to infinity.
        Cells cells = own.cells;
        if (IntStream.range(0, cells.size()).anyMatch(i -> cells.lower(i) > cells.truncation())
                && IntStream.range(0, cells.size()).anyMatch(i -> Double.isFinite(cells.upper(i)))) {
            Law law = maximize(own, own.start(pooled.shape), 1);
            if (law.converged && usable(law) && !(sparse && law.hidden - pooled.hidden > Math.log(MOST_SHELTERED))) {
                return law;
            }
        }
        return maximize(own, new double[] {pooled.shape * (own.logCentre - pooled.logScale), pooled.shape}, 0);
    }

    private static Law maximize(WeibullLikelihood likelihood, double[] point, int estimated) {
        likelihood.rateHeld = estimated < 1;
        likelihood.shapeHeld = estimated < 2;
        Newton newton = new Newton(likelihood);
        double value = newton.maximize(point);
        double[] hessian = new double[4];
        likelihood.evaluate(point, new double[2], hessian);
        double shape = point[SHAPE];
        double logScale = likelihood.logCentre - point[RATE] / shape;
        double scale = Math.exp(logScale);
        double hidden = likelihood.hidden(point);
        double[][] covariance = Covariance.of(hessian, new boolean[] {estimated > 0, estimated > 1},
                new double[][] {{hidden, hidden * likelihood.threshold()},
                    {-scale / shape, scale * point[RATE] / (shape * shape)}, {0, 1}});
        for (int i = 0; i < 3 && (hidden == 0 || estimated == 0); i++) {
            covariance[0][i] = 0;
            covariance[i][0] = 0;
        }
        return new Law(logScale, shape, estimated, hidden, covariance, value, newton.converged());
    }

    private static Estimate describe(Cells cells, Law[] laws, double[] shares, double logLikelihood) {
        int m = laws.length;
        double[][] covariance = covariance(cells, laws, shares);
        List<Parameter> parameters = new ArrayList<>();
        int count = m - 1;
        boolean converged = true;
        for (int k = 0; k < m; k++) {
            double[] values = {shares[k], Math.exp(laws[k].logScale), laws[k].shape};
            boolean[] free = {shares[k] > 0 && shares[k] < 1, laws[k].estimated > 0, laws[k].estimated > 1};
            for (int j = 0; j < 3; j++) {
                int at = 3 * k + j;
                for (int i = 0; i < 3 * m && !free[j]; i++) {
                    covariance[at][i] = Double.NaN;
                    covariance[i][at] = Double.NaN;
                }
                Status held = j == 0 ? Status.BOUNDARY : Status.UNIDENTIFIED;
                parameters.add(new Parameter(List.of("frequency_", "scale_", "shape_").get(j) + k, values[j],
                        Math.sqrt(covariance[at][at]), j == 0 ? Range.SHARE : Range.POSITIVE,
                        free[j] ? Status.FREE : held, ROLES[j], k));
            }
            count += laws[k].estimated;
            converged &= laws[k].converged;
        }
        return new Estimate(m, Map.of(), parameters, covariance, logLikelihood, count, converged, notices(cells, laws),
                Map.of());
    }

    /**
     * A frequency is proportional to count &times; exp(hidden). The logarithms of these are nearly independent
     * between sectors, which gives every covariance by the delta method.
     */
    private static double[][] covariance(Cells cells, Law[] laws, double[] shares) {
        int m = laws.length;
        double[] spread = new double[m];
        double total = 0;
        for (int k = 0; k < m; k++) {
            spread[k] = shares[k] > 0 ? shares[k] * (1 / cells.count(k) + laws[k].covariance[0][0]) : 0;
            total += shares[k] * spread[k];
        }
        double[][] covariance = new double[3 * m][3 * m];
        for (int k = 0; k < m; k++) {
            Parallel.checkInterrupt();
            for (int j = 0; j < m; j++) {
                covariance[3 * k][3 * j] = shares[k] * shares[j] * (total - spread[k] - spread[j])
                        + (j == k ? shares[k] * spread[k] : 0);
                for (int p = 1; p < 3; p++) {
                    double across = shares[k] * ((j == k ? 1 : 0) - shares[j]) * laws[j].covariance[0][p];
                    covariance[3 * k][3 * j + p] = across;
                    covariance[3 * j + p][3 * k] = across;
                }
            }
            for (int p = 1; p < 3; p++) {
                System.arraycopy(laws[k].covariance[p], 1, covariance[3 * k + p], 3 * k + 1, 2);
            }
        }
        return covariance;
    }

    private static List<Notice> notices(Cells cells, Law[] laws) {
        int[] empty = IntStream.range(0, laws.length).filter(k -> cells.count(k) == 0).toArray();
        int[] thin = IntStream.range(0, laws.length).filter(k -> cells.count(k) > 0 && laws[k].estimated < 2).toArray();
        List<Notice> notices = new ArrayList<>();
        if (empty.length > 0) {
            notices.add(new Notice(Notice.Category.FIT, "There are no rows in " + listed(empty) + ". The frequency"
                    + " there is 0, and the scale and shape are those of one Weibull for all the rows, which AIC does"
                    + " not count. Use fewer sectors, or fit_bwbwg, which lends strength between sectors."));
        }
        if (thin.length > 0) {
            notices.add(new Notice(Notice.Category.FIT, "There are too few rows, or too few distinct ones, for a"
                    + " Weibull in " + listed(thin) + ". The shape there, and if need be the scale, is that of one"
                    + " Weibull for all the rows; it has no standard error, and AIC does not count it. Use fewer"
                    + " sectors, or fit_bwbwg, which lends strength between sectors."));
        }
        return notices;
    }

    private static String listed(int[] sectors) {
        return (sectors.length == 1 ? "the sector with index " : "the sectors with indices ")
                + Arrays.stream(sectors).limit(MOST_LISTED).mapToObj(Integer::toString)
                        .collect(Collectors.joining(", "))
                + (sectors.length > MOST_LISTED ? " and " + (sectors.length - MOST_LISTED) + " more" : "");
    }
}
