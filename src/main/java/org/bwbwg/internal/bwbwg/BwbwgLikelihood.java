package org.bwbwg.internal.bwbwg;

import java.util.Arrays;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.distribution.DependenceFactor;
import org.bwbwg.internal.estimation.IntervalTerms;
import org.bwbwg.internal.estimation.PowerSums;
import org.bwbwg.internal.estimation.QTransform;
import org.bwbwg.internal.estimation.UnitDisc;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.NegativeExp;
import org.bwbwg.numerics.Objective;

/**
 * The BWBWG log-likelihood, joint or conditional on the direction, with analytic derivatives. A point is
 * ({@link QTransform} coordinate, {@link UnitDisc} gap, &phi;, b, &gamma;), where &phi; = &mu; + 2&pi;&alpha;/m and
 * b = &gamma; log(&beta; scale). With g = 1 - tanh(d) cos(&theta; - &phi;), a sector's rate is e^b g^&epsilon;, and
 *
 * <pre>
 * joint       = &sum; B + &sum; n log w - N log &sum; (w / rate) exp(-R)
 * conditional = &sum; B + &sum; n (log rate + R)
 * </pre>
 *
 * where B is a sector's Weibull log-likelihood less n log(rate), and R its cumulative hazard at the truncation point.
 * For points that are not truncated b has a closed form, and every evaluation profiles it out. One thread only.
 */
public final class BwbwgLikelihood implements Objective {
    static final int DECAY = 0;
    static final int GAP = 1;
    static final int ANGLE = 2;
    static final int RATE = 3;
    static final int SHAPE = 4;
    static final int SIZE = 5;
    /** Up to this cumulative hazard at the threshold in sector alpha, the sectors' masses cannot all underflow. */
    private static final double SAFE_HAZARD = 30;

    final Cells cells;
    final PowerSums sums;
    /** The coordinates that are held fixed. */
    final boolean[] held = new boolean[SIZE];
    boolean conditional;
    /** Whether classes are taken as exact values at their midpoints. */
    boolean midpoints;
    int alpha;
    int epsilon = 1;

    private final int m;
    private final IntervalTerms intervals;
    private final QTransform decay;
    private final double logCut;
    private final DependenceFactor factor;
    private final double[] h;
    private final double[] totalGradient = new double[SIZE];
    private final double[] totalHessian = new double[SIZE * SIZE];

    /** Prepares the likelihood of some cells. */
    public BwbwgLikelihood(Cells cells) {
        this.cells = cells;
        m = cells.m();
        sums = new PowerSums(cells);
        intervals = cells.intervals() ? new IntervalTerms(cells, sums.logScale) : null;
        decay = new QTransform(m);
        logCut = cells.truncation() > 0 ? Math.log(cells.truncation()) - sums.logScale : 0;
        factor = new DependenceFactor(m);
        h = factor.h;
    }

    /**
     * Returns how coarse the classes are: the mean square of their width in log x over the spread of log x. A class
     * that is open or starts at 0 counts as two spreads wide.
     */
    double coarseness() {
        double sum = 0;
        for (int i = 0; i < cells.size(); i++) {
            double width = Math.min(2, intervals.classes.logWidth(i) / sums.spread);
            sum += cells.weight(i) * width * width;
        }
        return sum / cells.total();
    }

    @Override
    public int dimension() {
        return SIZE;
    }

    @Override
    public void stepLimits(double[] point, double[] below, double[] above) {
        below[DECAY] = conditional ? 0 : Math.min(point[DECAY], 3);
        above[DECAY] = conditional ? 0 : 3;
        UnitDisc.stepLimits(point, GAP, below, above);
        below[RATE] = profiled() ? Double.POSITIVE_INFINITY : 5;
        above[RATE] = below[RATE];
        below[SHAPE] = 0.6 * point[SHAPE];
        above[SHAPE] = 1.5 * point[SHAPE];
        for (int i = 0; i < SIZE; i++) {
            if (held[i]) {
                below[i] = 0;
                above[i] = 0;
            }
        }
    }

    @Override
    public void move(double[] from, double[] step, double[] to) {
        Objective.super.move(from, step, to);
        UnitDisc.move(from, step, GAP, to);
    }

    /** Gives a start its b: the best one if that has a closed form, and otherwise one close to it. */
    double[] start(double decayCoordinate, double gap, double angle, double gamma) {
        double[] point = {decayCoordinate, gap, angle, 0, gamma};
        if (!profiled()) {
            factor.set(point[GAP], point[ANGLE], epsilon);
            profile(point);
        }
        return point;
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[] hessian) {
        factor.set(point[GAP], point[ANGLE], epsilon);
        if (profiled()) {
            profile(point);
        }
        Arrays.fill(gradient, 0);
        Arrays.fill(hessian, 0);
        double base = Math.exp(point[RATE]);
        double gamma = point[SHAPE];
        double value = intervals == null || midpoints ? points(base, gamma, gradient, hessian)
                : intervals(base, gamma, gradient, hessian);
        value += conditional ? rates(base, cut(gamma), gradient, hessian)
                : directions(point[DECAY], base, cut(gamma), gradient, hessian);
        UnitDisc.toPolarHessian(point, GAP, gradient, hessian);
        return value;
    }

    private boolean profiled() {
        return (intervals == null || midpoints) && cells.truncation() == 0;
    }

    private double cut(double gamma) {
        return cells.truncation() > 0 ? Math.exp(gamma * logCut) : 0;
    }

    private void profile(double[] point) {
        sums.set(point[SHAPE]);
        // Not quite all of the truncation is taken off, in case every row sits on it.
        double cut = 0.999 * cut(point[SHAPE]);
        double exposure = 0;
        for (int k = 0; k < m; k++) {
            exposure += h[k] * (sums.value[k] - cells.count(k) * cut);
        }
        point[RATE] = Math.log(cells.total() / exposure);
    }

    private double points(double base, double gamma, double[] gradient, double[] hessian) {
        sums.set(gamma);
        double n = cells.total();
        // The scale is the geometric mean, so the term in the sum of log(x / scale) is zero.
        double value = n * (Math.log(gamma) - sums.logScale);
        gradient[SHAPE] = n / gamma;
        hessian[SHAPE * SIZE + SHAPE] = -n / (gamma * gamma);
        for (int k = 0; k < m; k++) {
            if (cells.count(k) > 0) {
                double rate = base * h[k];
                double term = -rate * sums.value[k];
                double byShape = -rate * sums.slope[k];
                value += term;
                add(gradient, hessian, k, term, byShape, term, byShape, -rate * sums.curve[k], (1 - epsilon) * term);
            }
        }
        return value;
    }

    private double intervals(double base, double gamma, double[] gradient, double[] hessian) {
        intervals.setShape(gamma);
        double value = 0;
        for (int k = 0; k < m; k++) {
            if (cells.count(k) > 0) {
                intervals.evaluate(k, base * h[k]);
                double byRate = intervals.byRate - cells.count(k);
                value += intervals.value - cells.count(k) * Math.log(base * h[k]);
                add(gradient, hessian, k, byRate, intervals.byShape, intervals.byRateRate, intervals.byRateShape,
                        intervals.byShapeShape, intervals.byRateRate - epsilon * byRate);
            }
        }
        return value;
    }

    private double rates(double base, double cut, double[] gradient, double[] hessian) {
        double value = 0;
        for (int k = 0; k < m; k++) {
            double n = cells.count(k);
            if (n > 0) {
                double hazard = n * base * h[k] * cut;
                value += n * Math.log(base * h[k]) + hazard;
                add(gradient, hessian, k, n + hazard, hazard * logCut, hazard, hazard * logCut,
                        hazard * logCut * logCut, hazard - epsilon * (n + hazard));
            }
        }
        return value;
    }

    private double directions(double decayCoordinate, double base, double cut, double[] gradient, double[] hessian) {
        decay.set(decayCoordinate);
        Arrays.fill(totalGradient, 0);
        Arrays.fill(totalHessian, 0);
        double value = 0;
        double total = 0;
        // Where every sector's mass above the threshold could underflow, they are taken relative to the largest.
        boolean rescale = !(base * h[alpha] * cut < SAFE_HAZARD);
        double largest = rescale ? Double.NEGATIVE_INFINITY : 0;
        for (int k = 0; k < m && rescale; k++) {
            largest = Math.max(largest, decay.logWeight[Circle.steps(k, alpha, m)] - base * h[k] * cut);
        }
        for (int k = 0; k < m; k++) {
            int zeta = Circle.steps(k, alpha, m);
            double slope = decay.slope[zeta];
            value += cells.count(k) * decay.logWeight[zeta];
            gradient[DECAY] += cells.count(k) * slope;
            hessian[0] += cells.count(k) * decay.curve[zeta];
            double hazard = base * h[k] * cut;
            double weight = rescale ? Math.exp(decay.logWeight[zeta] - hazard - largest)
                    : decay.weight[zeta] * NegativeExp.of(hazard);
            double mass = weight * factor.inverse[k];
            if (mass == 0) {
                continue;
            }
            double byRate = -mass * (1 + hazard);
            double byShape = -mass * hazard * logCut;
            total += mass;
            add(totalGradient, totalHessian, k, byRate, byShape, mass * (1 + hazard * (1 + hazard)), -byShape * hazard,
                    byShape * logCut * (1 - hazard), mass * ((1 + epsilon) * (1 + hazard) + hazard * hazard));
            totalGradient[DECAY] += mass * slope;
            totalHessian[0] += mass * (slope * slope + decay.curve[zeta]);
            totalHessian[GAP * SIZE] += byRate * slope * factor.outward[k];
            totalHessian[ANGLE * SIZE] += byRate * slope * factor.sideways[k];
            totalHessian[RATE * SIZE] += byRate * slope;
            totalHessian[SHAPE * SIZE] += byShape * slope;
        }
        double n = cells.total();
        double inverse = 1 / total;
        for (int i = 0; i < SIZE; i++) {
            totalGradient[i] *= inverse;
            gradient[i] -= n * totalGradient[i];
            for (int j = 0; j <= i; j++) {
                hessian[i * SIZE + j] -= n * (totalHessian[i * SIZE + j] * inverse - totalGradient[i]
                        * totalGradient[j]);
            }
        }
        return value - n * (largest + Math.log(total / base));
    }

    /**
     * Adds one sector's term, given its derivatives in the log rate and the shape. {@code byGG} is g^2 times the second
     * derivative in g, that is {@code byRateRate - epsilon * byRate}, which callers can often form without cancelling.
     */
    private void add(double[] gradient, double[] hessian, int k, double byRate, double byShape, double byRateRate,
            double byRateShape, double byShapeShape, double byGG) {
        double outward = factor.outward[k];
        double sideways = factor.sideways[k];
        gradient[GAP] += byRate * outward;
        gradient[ANGLE] += byRate * sideways;
        gradient[RATE] += byRate;
        gradient[SHAPE] += byShape;
        hessian[GAP * SIZE + GAP] += byGG * outward * outward;
        hessian[ANGLE * SIZE + GAP] += byGG * outward * sideways;
        hessian[ANGLE * SIZE + ANGLE] += byGG * sideways * sideways;
        hessian[RATE * SIZE + GAP] += byRateRate * outward;
        hessian[RATE * SIZE + ANGLE] += byRateRate * sideways;
        hessian[RATE * SIZE + RATE] += byRateRate;
        hessian[SHAPE * SIZE + GAP] += byRateShape * outward;
        hessian[SHAPE * SIZE + ANGLE] += byRateShape * sideways;
        hessian[SHAPE * SIZE + RATE] += byRateShape;
        hessian[SHAPE * SIZE + SHAPE] += byShapeShape;
    }
}
