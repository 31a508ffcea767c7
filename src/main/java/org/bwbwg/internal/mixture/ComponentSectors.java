package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.estimation.WeibullInterval.MOST_LOG_HAZARD;
import static org.bwbwg.internal.mixture.Component.ALPHA;
import static org.bwbwg.internal.mixture.Component.ANGLE;
import static org.bwbwg.internal.mixture.Component.DECAY;
import static org.bwbwg.internal.mixture.Component.GAP;
import static org.bwbwg.internal.mixture.Component.MASS;
import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;
import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.Arrays;
import org.bwbwg.internal.distribution.DependenceFactor;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.numerics.NegativeExp;

/**
 * What one component of a mixture is in each sector, with derivatives. A sector's cells see the component through three
 * numbers alone: an <i>offset</i>, the logarithm of its mass there; a <i>level</i>, the logarithm of its cumulative
 * hazard at x = 1 / beta; and log(gamma). The offset is log w - log h, less the logarithm of the normalising constant.
 *
 * <p>While alpha is relaxed to a real number, log w is interpolated between sectors by a cubic spline (Catmull and Rom
 * 1974), which is exact at whole alpha. So Newton's method can move a component round the circle.
 */
final class ComponentSectors {
    /** h and the derivatives of log h on the disc. */
    final DependenceFactor factor;
    /** The derivatives of log w, by sector. */
    final double[] byAlpha;
    final double[] byDecay;
    /** Each sector's share of the part of the component that lies above the truncation point. */
    final double[] share;
    /** The derivatives of the logarithm of the normalising constant, which sums over that part. */
    final double[] constantSlope = new double[SIZE];
    /** The derivatives of the logarithm of that part's share of the whole component. */
    final double[] visibleSlope = new double[SIZE];
    /** The derivatives of {@link #meanLevel}. */
    final double[] meanLevelSlope = new double[SIZE];
    /** The logarithm of the mean of h over the component's own directions. */
    double meanLevel;
    /** The component's share of the rows above the truncation point. */
    double mass;
    double gamma;
    /** The logarithm of (beta c)^gamma at the truncation point c, and that power itself; both 0 without one. */
    double logCut;
    double cut;

    private final int m;
    private final double logTruncation;
    private final QTransform decay;
    private final double[] logWeight;
    /** The second derivatives of log w, by sector. */
    private final double[] byAlphaAlpha;
    private final double[] byAlphaDecay;
    private final double[] byDecayDecay;
    /** w / h by sector, on any scale. */
    private final double[] whole;
    private final double[] wholeSlope = new double[SIZE];
    private double logConstant;
    private int epsilon;

    ComponentSectors(LogCells data) {
        m = data.m;
        logTruncation = Math.log(data.cells.truncation());
        decay = new QTransform(m);
        factor = new DependenceFactor(m);
        logWeight = new double[m];
        byAlpha = new double[m];
        byDecay = new double[m];
        byAlphaAlpha = new double[m];
        byAlphaDecay = new double[m];
        byDecayDecay = new double[m];
        whole = new double[m];
        share = new double[m];
    }

    /** Takes up the component whose coordinates start at {@code at}. */
    void set(double[] point, int at, int sign) {
        epsilon = sign;
        gamma = Math.exp(point[at + SHAPE]);
        mass = Math.exp(point[at + MASS]);
        boolean truncated = logTruncation > Double.NEGATIVE_INFINITY;
        logCut = truncated ? Math.min(MOST_LOG_HAZARD, gamma * (logTruncation - point[at + SCALE])) : 0;
        cut = truncated ? Math.exp(logCut) : 0;
        factor.set(point[at + GAP], point[at + ANGLE], sign);
        double top = setWeights(point[at + ALPHA], point[at + DECAY]);
        logConstant = top + Math.log(normalise(top)) - point[at + MASS];
    }

    /** Returns the offset in a sector. */
    double offset(int k) {
        return logWeight[k] - Math.log(factor.h[k]) - logConstant;
    }

    /** Fills in log w and its derivatives, and returns the largest log w. */
    private double setWeights(double alpha, double u) {
        decay.set(u);
        int floor = (int) Math.floor(alpha);
        double t = alpha - floor;
        // The spline's weights of the four knots round alpha, and their first derivatives.
        double w0 = t * (t * (2 - t) - 1) / 2;
        double w2 = t * (t * (4 - 3 * t) + 1) / 2;
        double w3 = t * t * (t - 1) / 2;
        double w1 = 1 - w0 - w2 - w3;
        double s0 = (t * (4 - 3 * t) - 1) / 2;
        double s2 = (t * (8 - 9 * t) + 1) / 2;
        double s3 = t * (3 * t - 2) / 2;
        double s1 = -s0 - s2 - s3;
        int zeta = Math.floorMod(-floor - 2, m);
        int d3 = Math.min(zeta, m - zeta);
        int d2 = Math.min((zeta + 1) % m, m - (zeta + 1) % m);
        zeta = (zeta + 2) % m;
        int d1 = Math.min(zeta, m - zeta);
        double[] log = decay.logWeight;
        double[] slope = decay.slope;
        double[] curve = decay.curve;
        double top = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < m; k++) {
            zeta = zeta + 1 == m ? 0 : zeta + 1;
            int d0 = Math.min(zeta, m - zeta);
            double value = w0 * log[d0] + w1 * log[d1] + w2 * log[d2] + w3 * log[d3];
            top = value > top ? value : top;
            logWeight[k] = value;
            byAlpha[k] = s0 * log[d0] + s1 * log[d1] + s2 * log[d2] + s3 * log[d3];
            byAlphaAlpha[k] = (2 - 3 * t) * log[d0] + (9 * t - 5) * log[d1] + (4 - 9 * t) * log[d2]
                    + (3 * t - 1) * log[d3];
            byDecay[k] = w0 * slope[d0] + w1 * slope[d1] + w2 * slope[d2] + w3 * slope[d3];
            byAlphaDecay[k] = s0 * slope[d0] + s1 * slope[d1] + s2 * slope[d2] + s3 * slope[d3];
            byDecayDecay[k] = w0 * curve[d0] + w1 * curve[d1] + w2 * curve[d2] + w3 * curve[d3];
            d3 = d2;
            d2 = d1;
            d1 = d0;
        }
        return top;
    }

    /** Fills in the shares and the slopes of the sums over sectors, and returns the normalising constant over e^top. */
    private double normalise(double top) {
        double weights = 0;
        double all = 0;
        double seen = 0;
        double hidden = 0;
        Arrays.fill(meanLevelSlope, 0);
        Arrays.fill(wholeSlope, 0);
        Arrays.fill(constantSlope, 0);
        for (int k = 0; k < m; k++) {
            double w = NegativeExp.of(top - logWeight[k]);
            double hazard = cut * factor.h[k];
            whole[k] = w * factor.inverse[k];
            share[k] = cut > 0 ? whole[k] * NegativeExp.of(hazard) : whole[k];
            weights += w;
            all += whole[k];
            seen += share[k];
            hidden += share[k] * hazard;
            addSlopes(k, w, 0, meanLevelSlope);
            addSlopes(k, whole[k], -whole[k], wholeSlope);
            addSlopes(k, share[k], -share[k] * (1 + hazard), constantSlope);
        }
        constantSlope[SCALE] = hidden * gamma;
        constantSlope[SHAPE] = -hidden * logCut;
        meanLevel = Math.log(weights / all);
        for (int i = ALPHA; i < SIZE; i++) {
            constantSlope[i] /= seen;
            wholeSlope[i] /= all;
            meanLevelSlope[i] = meanLevelSlope[i] / weights - wholeSlope[i];
            visibleSlope[i] = constantSlope[i] - wholeSlope[i];
        }
        double inverse = 1 / seen;
        for (int k = 0; k < m; k++) {
            share[k] *= inverse;
        }
        return seen;
    }

    /** Adds the derivatives of a term of sector k, given those in log w and log h. */
    void addSlopes(int k, double byLogW, double byLogH, double[] into) {
        into[ALPHA] += byLogW * byAlpha[k];
        into[DECAY] += byLogW * byDecay[k];
        into[GAP] += byLogH * factor.outward[k];
        into[ANGLE] += byLogH * factor.sideways[k];
    }

    /**
     * Returns the logarithm of the mean of 1 / h over the component's own directions, which is the mean of
     * (beta x)^gamma, and fills in its derivatives.
     */
    double logMeanPower(double[] slope) {
        double all = 0;
        double sum = 0;
        Arrays.fill(slope, 0);
        for (int k = 0; k < m; k++) {
            double term = whole[k] * factor.inverse[k];
            all += whole[k];
            sum += term;
            addSlopes(k, term, -2 * term, slope);
        }
        for (int i = ALPHA; i <= ANGLE; i++) {
            slope[i] = slope[i] / sum - wholeSlope[i];
        }
        return Math.log(sum / all);
    }

    /** Adds the offset's and the level's own curvature, times the derivatives in them, to a block of a Hessian. */
    void addCurvature(int k, double byOffset, double byLevel, double[] hessian, int corner, int size) {
        hessian[corner + ALPHA * size + ALPHA] += byOffset * byAlphaAlpha[k];
        hessian[corner + DECAY * size + ALPHA] += byOffset * byAlphaDecay[k];
        hessian[corner + DECAY * size + DECAY] += byOffset * byDecayDecay[k];
        double outward = factor.outward[k];
        double sideways = factor.sideways[k];
        double disc = epsilon * (byOffset - byLevel);
        hessian[corner + GAP * size + GAP] += disc * outward * outward;
        hessian[corner + ANGLE * size + GAP] += disc * outward * sideways;
        hessian[corner + ANGLE * size + ANGLE] += disc * sideways * sideways;
        hessian[corner + SHAPE * size + SCALE] -= byLevel * gamma;
    }

    /** Fills in about the information in each coordinate that so many rows of this component alone would hold. */
    void typicalCurvature(double rows, double[] into, int at) {
        double disc = 0;
        double alpha = 1.0 / (m * m);
        double u = 0.01;
        for (int k = 0; k < m; k++) {
            double alphaScore = byAlpha[k] - constantSlope[ALPHA];
            double decayScore = byDecay[k] - constantSlope[DECAY];
            disc += share[k] * (factor.outward[k] * factor.outward[k] + factor.sideways[k] * factor.sideways[k]);
            alpha += share[k] * alphaScore * alphaScore;
            u += share[k] * decayScore * decayScore;
        }
        into[at + MASS] = rows;
        into[at + ALPHA] = rows * alpha;
        into[at + DECAY] = rows * u;
        into[at + GAP] = rows * disc;
        into[at + ANGLE] = rows * disc;
        into[at + SCALE] = rows * gamma * gamma;
        into[at + SHAPE] = rows * 2;
    }
}
