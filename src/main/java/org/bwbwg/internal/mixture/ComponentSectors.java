package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.ALPHA;
import static org.bwbwg.internal.mixture.Component.ANGLE;
import static org.bwbwg.internal.mixture.Component.DECAY;
import static org.bwbwg.internal.mixture.Component.GAP;
import static org.bwbwg.internal.mixture.Component.MASS;
import static org.bwbwg.internal.mixture.Component.SCALE;
import static org.bwbwg.internal.mixture.Component.SHAPE;
import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.Arrays;
import org.bwbwg.internal.estimation.QTransform;

/**
 * What one component of a mixture is in each sector, with derivatives. A sector's cells see the component through three
 * numbers alone: an <i>offset</i>, the logarithm of its mass there; a <i>level</i>, the logarithm of its cumulative
 * hazard at x = 1 / beta; and log(gamma). This class holds the chain rule from those to the coordinates.
 *
 * <p>Between two sectors alpha is given a meaning by interpolating log w with a Catmull-Rom spline, which is exact at
 * whole alpha. So a climb can carry a component round the circle.
 */
final class ComponentSectors {
    /** A larger log hazard gives a density of 0 all the same, and its powers would overflow. */
    static final double MOST_LOG_HAZARD = 100;

    final double[] offset;
    final double[] level;
    /** h, the exponential of the level. */
    final double[] hazard;
    /** Each sector's share of what can be seen of the component. */
    final double[] share;
    /** The offset's derivatives, by sector and coordinate. */
    final double[] offsetSlope;
    /** The level's derivatives, likewise. Those of the gap and the angle are outward and sideways on the disc. */
    final double[] levelSlope;
    /** The derivatives of the logarithm of the component's share that lies above the truncation point. */
    final double[] visibleSlope = new double[SIZE];
    /** The derivatives of {@link #meanLevel}. */
    final double[] meanLevelSlope = new double[SIZE];
    /** The logarithm of the mean of h over the component's own directions. */
    double meanLevel;
    double gamma;
    /** The logarithm of (beta c)^gamma at the truncation point c, and that power itself; both 0 without one. */
    double logCut;
    double cut;

    private final LogCells data;
    private final int m;
    private final QTransform decay;
    /** By sector: log w's derivatives in alpha, in decay, in alpha twice, in both, and in decay twice. */
    private final double[][] weightSlopes;
    private final double[] spline = new double[12];
    private final double[] seenSlope = new double[SIZE];
    private int epsilon;

    ComponentSectors(LogCells data) {
        this.data = data;
        m = data.m;
        decay = new QTransform(m);
        offset = new double[m];
        level = new double[m];
        hazard = new double[m];
        share = new double[m];
        offsetSlope = new double[m * SIZE];
        levelSlope = new double[m * SIZE];
        weightSlopes = new double[m][5];
    }

    void set(double[] point, int at, int sign) {
        epsilon = sign;
        gamma = Math.exp(point[at + SHAPE]);
        double truncation = data.cells.truncation();
        logCut = truncation > 0 ? Math.min(MOST_LOG_HAZARD, gamma * (Math.log(truncation) - point[at + SCALE])) : 0;
        cut = truncation > 0 ? Math.exp(logCut) : 0;
        setWeights(point[at + ALPHA], point[at + DECAY]);
        setLevels(point[at + GAP], point[at + ANGLE]);
        normalise(point[at + MASS]);
    }

    /** Leaves log w in the offsets. */
    private void setWeights(double alpha, double u) {
        decay.set(u);
        int whole = (int) Math.floor(alpha);
        setSpline(alpha - whole);
        int first = Math.floorMod(1 - whole, m);
        for (int k = 0; k < m; k++) {
            double[] slopes = weightSlopes[k];
            Arrays.fill(slopes, 0);
            offset[k] = 0;
            int zeta = first + k < m ? first + k : first + k - m;
            for (int knot = 0; knot < 4; knot++) {
                int distance = Math.min(zeta, m - zeta);
                offset[k] += spline[knot] * decay.logWeight[distance];
                slopes[0] += spline[4 + knot] * decay.logWeight[distance];
                slopes[1] += spline[knot] * decay.slope[distance];
                slopes[2] += spline[8 + knot] * decay.logWeight[distance];
                slopes[3] += spline[4 + knot] * decay.slope[distance];
                slopes[4] += spline[knot] * decay.curve[distance];
                zeta = zeta == 0 ? m - 1 : zeta - 1;
            }
        }
    }

    /** The weights of the four knots round a fraction t, then their first and second derivatives. */
    private void setSpline(double t) {
        spline[0] = t * (t * (2 - t) - 1) / 2;
        spline[1] = (t * t * (3 * t - 5) + 2) / 2;
        spline[2] = t * (t * (4 - 3 * t) + 1) / 2;
        spline[3] = t * t * (t - 1) / 2;
        spline[4] = (t * (4 - 3 * t) - 1) / 2;
        spline[5] = t * (9 * t - 10) / 2;
        spline[6] = (t * (8 - 9 * t) + 1) / 2;
        spline[7] = t * (3 * t - 2) / 2;
        spline[8] = 2 - 3 * t;
        spline[9] = 9 * t - 5;
        spline[10] = 4 - 9 * t;
        spline[11] = 3 * t - 1;
    }

    private void setLevels(double gap, double angle) {
        double sine = Math.sin(angle / 2);
        double cosine = Math.cos(angle / 2);
        for (int k = 0; k < m; k++) {
            double half = data.halfSine[k] * cosine - data.halfCosine[k] * sine;
            double other = data.halfCosine[k] * cosine + data.halfSine[k] * sine;
            double base = gap + 2 * (1 - gap) * half * half;
            double inverse = 1 / base;
            level[k] = epsilon * Math.log(base);
            hazard[k] = epsilon > 0 ? base : inverse;
            levelSlope[k * SIZE + GAP] = -epsilon * (1 - 2 * half * half) * inverse;
            levelSlope[k * SIZE + ANGLE] = -epsilon * 2 * half * other * inverse;
            levelSlope[k * SIZE + SCALE] = -gamma;
        }
    }

    /** Turns log w into offsets under which the component's visible mass is the given one. */
    private void normalise(double mass) {
        double top = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < m; k++) {
            top = Math.max(top, offset[k]);
        }
        double weights = 0;
        double whole = 0;
        double seen = 0;
        Arrays.fill(meanLevelSlope, 0);
        Arrays.fill(visibleSlope, 0);
        Arrays.fill(seenSlope, 0);
        for (int k = 0; k < m; k++) {
            double w = Math.exp(offset[k] - top);
            double all = w / hazard[k];
            double below = cut * hazard[k];
            share[k] = cut > 0 ? all * Math.exp(-below) : all;
            weights += w;
            whole += all;
            seen += share[k];
            int row = k * SIZE;
            offsetSlope[row + ALPHA] = weightSlopes[k][0];
            offsetSlope[row + DECAY] = weightSlopes[k][1];
            offsetSlope[row + GAP] = -levelSlope[row + GAP];
            offsetSlope[row + ANGLE] = -levelSlope[row + ANGLE];
            offsetSlope[row + SCALE] = 0;
            offsetSlope[row + SHAPE] = 0;
            for (int i = ALPHA; i <= ANGLE; i++) {
                meanLevelSlope[i] += i < GAP ? w * offsetSlope[row + i] : 0;
                visibleSlope[i] += all * offsetSlope[row + i];
                seenSlope[i] += share[k] * offsetSlope[row + i] * (i < GAP ? 1 : 1 + below);
            }
            seenSlope[SCALE] += share[k] * below * gamma;
            seenSlope[SHAPE] -= share[k] * below * logCut;
        }
        meanLevel = Math.log(weights / whole);
        for (int i = ALPHA; i < SIZE; i++) {
            seenSlope[i] /= seen;
            meanLevelSlope[i] = meanLevelSlope[i] / weights - visibleSlope[i] / whole;
            visibleSlope[i] = seenSlope[i] - visibleSlope[i] / whole;
        }
        seenSlope[MASS] = 0;
        double shift = mass - top - Math.log(seen);
        for (int k = 0; k < m; k++) {
            offset[k] += shift - level[k];
            share[k] /= seen;
            offsetSlope[k * SIZE + MASS] = 1;
            for (int i = ALPHA; i < SIZE; i++) {
                offsetSlope[k * SIZE + i] -= seenSlope[i];
            }
        }
    }

    /** Adds to a row of coordinates the derivative that has these parts in the offset, the level and log(gamma). */
    void spread(int k, double byOffset, double byLevel, double byShape, double[] into, int at) {
        for (int i = 0; i < SIZE; i++) {
            into[at + i] += byOffset * offsetSlope[k * SIZE + i] + byLevel * levelSlope[k * SIZE + i];
        }
        into[at + SHAPE] += byShape;
    }

    /** Adds the offset's and the level's own curvature, times the derivatives in them, to a block of a Hessian. */
    void curve(int k, double byOffset, double byLevel, double[] hessian, int corner, int size) {
        hessian[corner + ALPHA * size + ALPHA] += byOffset * weightSlopes[k][2];
        hessian[corner + DECAY * size + ALPHA] += byOffset * weightSlopes[k][3];
        hessian[corner + DECAY * size + DECAY] += byOffset * weightSlopes[k][4];
        double outward = levelSlope[k * SIZE + GAP];
        double sideways = levelSlope[k * SIZE + ANGLE];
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
            double outward = levelSlope[k * SIZE + GAP];
            double sideways = levelSlope[k * SIZE + ANGLE];
            disc += share[k] * (outward * outward + sideways * sideways);
            alpha += share[k] * offsetSlope[k * SIZE + ALPHA] * offsetSlope[k * SIZE + ALPHA];
            u += share[k] * offsetSlope[k * SIZE + DECAY] * offsetSlope[k * SIZE + DECAY];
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
