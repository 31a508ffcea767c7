package org.bwbwg.internal.bwbwg;

import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.ANGLE;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.DECAY;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.GAP;
import static org.bwbwg.internal.bwbwg.BwbwgLikelihood.SHAPE;

import java.util.Arrays;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Newton;

/**
 * The search for the global maximum of the BWBWG likelihood. Simpler models are tried first and win ties, so that a
 * maximum on a boundary is reported there.
 *
 * <p>For given q, alpha and gamma the joint fit minimises (&sum; a g)(&sum; b / g) with g linear on the disc, which is
 * a convex problem, and for a given point of the disc it is concave in gamma. So rival maxima lie along q, and that is
 * where the starts are spread: every (alpha, epsilon) is climbed from both ends of q, and those that come near the
 * best are then followed along it.
 */
public final class BwbwgSearch {
    /** The end of one climb. */
    public record LocalMaximum(double[] point, double value, int alpha, int epsilon, boolean converged) {
    }

    /** The details that list the values of alpha and of epsilon that come within {@link #CLOSE} of the maximum. */
    public static final String CLOSE_ALPHAS = "close_alphas";
    public static final String CLOSE_EPSILONS = "close_epsilons";
    public static final double CLOSE = 2;
    private static final double NO_RIVAL = Double.NEGATIVE_INFINITY;
    /** A pair is looked at again if it ends within this gap, plus that for each row, of the best. */
    private static final double CONTENDER_GAP = 2;
    private static final double CONTENDER_GAP_PER_ROW = 0.01;
    private static final double RIDGE_STEP = 1.2;
    private static final double RIDGE_REACH = 5;

    private final BwbwgLikelihood likelihood;
    private final Newton newton;
    private final Cells cells;
    private final int m;
    private final double[] bestByAlpha;
    /** For epsilon = -1 and +1. */
    private final double[] bestByEpsilon = {NO_RIVAL, NO_RIVAL};
    private LocalMaximum best;

    public BwbwgSearch(BwbwgLikelihood likelihood) {
        this.likelihood = likelihood;
        newton = new Newton(likelihood);
        cells = likelihood.cells;
        m = cells.m();
        bestByAlpha = new double[m];
        Arrays.fill(bestByAlpha, NO_RIVAL);
    }

    /** Fits one Weibull to all sectors. The shape is free if {@code gamma} is NaN. */
    public LocalMaximum independent(double gamma, int epsilon) {
        likelihood.conditional = true;
        likelihood.epsilon = epsilon;
        likelihood.held[SHAPE] = !Double.isNaN(gamma);
        // The standard deviation of a Weibull's logarithm is pi / (sqrt(6) gamma).
        return atCentre(0, Double.isNaN(gamma) ? 1.28 / Math.max(likelihood.sums.spread, 1e-13) : gamma);
    }

    /** Finds the regression's maximum. */
    public LocalMaximum regression(int[] epsilons, double gamma) {
        best = independent(gamma, epsilons[0]);
        double shape = best.point[SHAPE];
        for (int epsilon : epsilons) {
            likelihood.epsilon = epsilon;
            double[] inner = offer(maximize(0, 1, 0, shape, NO_RIVAL)).point;
            // Without the joint model's convexity, the rim can hold a maximum beside each sector that has rows.
            double nearRim = 0.1 * (1 - Math.cos(Circle.angle(1, m)));
            for (int k = 0; k < m; k++) {
                if (cells.count(k) > 0) {
                    offer(maximize(0, nearRim, Circle.angle(k, m), inner[SHAPE], best.value));
                }
            }
        }
        return best;
    }

    /** Finds the joint maximum. */
    public LocalMaximum joint(int[] alphas, int[] epsilons) {
        double shape = flatIndependent(alphas[0], epsilons[0]);
        double[][] flat = new double[epsilons.length][];
        likelihood.held[DECAY] = true;
        for (int e = 0; e < epsilons.length; e++) {
            likelihood.epsilon = epsilons[e];
            flat[e] = offer(maximize(0, 1, 0, shape, NO_RIVAL)).point;
        }
        likelihood.held[DECAY] = false;
        double[] decay = new double[alphas.length];
        int first = 0;
        for (int i = 0; i < alphas.length; i++) {
            decay[i] = decayStart(alphas[i]);
            first = decay[i] > decay[first] ? i : first;
        }
        double[][] reached = new double[alphas.length][epsilons.length];
        // The alpha nearest the rows goes first: a good early maximum cuts the other climbs short.
        for (int step = 0; step < alphas.length; step++) {
            int i = (first + step) % alphas.length;
            likelihood.alpha = alphas[i];
            for (int e = 0; e < epsilons.length; e++) {
                likelihood.epsilon = epsilons[e];
                reached[i][e] = fromBothEnds(flat[e], decay[i], shape);
            }
        }
        double contender = best.value - CONTENDER_GAP - CONTENDER_GAP_PER_ROW * cells.total();
        for (int i = 0; i < alphas.length; i++) {
            likelihood.alpha = alphas[i];
            for (int e = 0; e < epsilons.length; e++) {
                likelihood.epsilon = epsilons[e];
                if (reached[i][e] >= contender || alphas.length == 1) {
                    alongDecay(flat[e], decay[i]);
                }
            }
        }
        return best;
    }

    /** Returns the details {@link #CLOSE_ALPHAS} and {@link #CLOSE_EPSILONS} of the search that has ended. */
    public Map<String, double[]> close() {
        return Map.of(CLOSE_ALPHAS, close(bestByAlpha, 0, 1), CLOSE_EPSILONS, close(bestByEpsilon, -1, 2));
    }

    private double[] close(double[] reached, int first, int step) {
        double[] values = new double[reached.length];
        int count = 0;
        for (int i = 0; i < reached.length; i++) {
            if (best != null && reached[i] > best.value - CLOSE) {
                values[count++] = first + i * step;
            }
        }
        return Arrays.copyOf(values, count);
    }

    /**
     * Climbs from q = 1 and from a steep w, and returns the higher value. With epsilon = -1 the steep start is at the
     * rim beside alpha, where h hollows out the peak of w: a maximum of its own when that sector is nearly empty.
     */
    private double fromBothEnds(double[] flat, double decay, double shape) {
        LocalMaximum gentle = offer(maximize(0, flat[GAP], flat[ANGLE], flat[SHAPE], best.value - CLOSE));
        LocalMaximum steep = offer(likelihood.epsilon > 0 ? maximize(decay + 1.5, 1, 0, shape, best.value - CLOSE)
                : maximize(decay + 2, 0.02, Circle.angle(likelihood.alpha, m), shape, best.value - CLOSE));
        return Math.max(gentle.value, steep.value);
    }

    /** Follows the ridge of best points at ever steeper w, and climbs freely from each. */
    private void alongDecay(double[] flat, double decay) {
        double[] ridge = flat;
        for (double at = RIDGE_STEP; at < decay + RIDGE_REACH; at += RIDGE_STEP * Math.max(1, at / 3)) {
            likelihood.held[DECAY] = true;
            ridge = maximize(at, ridge[GAP], ridge[ANGLE], ridge[SHAPE], Double.POSITIVE_INFINITY).point;
            likelihood.held[DECAY] = false;
            offer(maximize(at, ridge[GAP], ridge[ANGLE], ridge[SHAPE], best.value));
        }
    }

    /** Makes the fit with q = 1 and d = 0 the best so far, and returns its shape. */
    private double flatIndependent(int alpha, int epsilon) {
        double shape = independent(Double.NaN, epsilon).point[SHAPE];
        likelihood.conditional = false;
        likelihood.alpha = alpha;
        likelihood.held[DECAY] = true;
        best = atCentre(0, shape);
        likelihood.held[DECAY] = false;
        return shape;
    }

    /** Returns about the decay whose mean distance from alpha is that of the rows. */
    private double decayStart(int alpha) {
        double distance = 0;
        for (int k = 0; k < m; k++) {
            distance += cells.count(k) * Circle.steps(k, alpha, m);
        }
        distance /= cells.total();
        double fill = 4 * distance / m;
        if (fill >= 1) {
            return 0;
        }
        double q = distance / (1 + Math.sqrt(1 + distance * distance));
        return QTransform.coordinate(Math.max(q, 1e-12), m) * (1 - fill * fill * fill * fill);
    }

    private LocalMaximum atCentre(double decay, double shape) {
        likelihood.held[GAP] = true;
        likelihood.held[ANGLE] = true;
        LocalMaximum maximum = maximize(decay, 1, 0, shape, NO_RIVAL);
        likelihood.held[GAP] = false;
        likelihood.held[ANGLE] = false;
        return maximum;
    }

    private LocalMaximum maximize(double decay, double gap, double angle, double shape, double rival) {
        double[] point = likelihood.start(decay, gap, angle, shape);
        double value = newton.maximize(point, rival);
        return new LocalMaximum(point, value, likelihood.alpha, likelihood.epsilon, newton.converged());
    }

    private LocalMaximum offer(LocalMaximum maximum) {
        bestByAlpha[maximum.alpha] = Math.max(bestByAlpha[maximum.alpha], maximum.value);
        bestByEpsilon[(maximum.epsilon + 1) / 2] = Math.max(bestByEpsilon[(maximum.epsilon + 1) / 2], maximum.value);
        if (maximum.value > best.value + 1e-10 + 4e-15 * Math.abs(maximum.value)) {
            best = maximum;
        }
        return maximum;
    }
}
