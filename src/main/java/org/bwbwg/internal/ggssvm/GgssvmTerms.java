package org.bwbwg.internal.ggssvm;

import static org.bwbwg.numerics.GammaSlice.MOMENTS;

import java.util.Arrays;
import org.bwbwg.internal.ggssvm.GgssvmData.Arc;
import org.bwbwg.numerics.ArcRule;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.GammaSlice;
import org.bwbwg.numerics.Parallel;

/**
 * The GGSSVM's log-likelihood and its derivatives. Each cell, and the normalising constant too, is an integral of
 * (1 + &lambda; sin &phi;) exp(a y - z) over an arc and a range of y, where z = exp(&eta; + &gamma; y) h(&phi;). So the
 * derivatives are moments of z and d = &gamma; y under that integrand. The coordinates are &mu;, &kappa;, &lambda;,
 * &eta;, and &gamma; and a in units of the present &gamma;. One thread only.
 */
final class GgssvmTerms {
    static final int MU = 0;
    static final int KAPPA = 1;
    static final int LAMBDA = 2;
    static final int RATE = 3;
    static final int SHAPE = 4;
    static final int POWER = 5;
    static final int SIZE = 6;
    /** A point at which some row's z passes this is far from any maximum, and not worth its many nodes. */
    private static final double HOPELESS = 1e40;

    final double[] gradient = new double[SIZE];
    /** The lower triangle, row-major. */
    final double[] hessian = new double[SIZE * SIZE];
    private final GgssvmData data;
    private final Arc whole;
    private final double[] score = new double[SIZE];
    private ArcRule rule;
    private GammaSlice slice;
    private double mu;
    private double tanh;
    private double tanhSlope;
    private double lambda;
    private double eta;
    private double gamma;
    private double s;
    /** By node: the cell's integrand; &eta; + log h; the derivatives of log h in &mu; and &kappa;. */
    private double[] mass = new double[0];
    private double[] origin;
    private double[] byMu;
    private double[] byKappa;
    /** By node: the moments of one class, and their weighted sums over the arc's cells. */
    private double[] moments;
    private double[] sums;

    GgssvmTerms(GgssvmData data) {
        this.data = data;
        whole = new Arc(0, Circle.TURN, new double[] {data.truncation()}, new double[] {Double.POSITIVE_INFINITY},
                new double[] {-data.total()});
    }

    /** Returns the log-likelihood, and fills in the derivatives. */
    double evaluate(double direction, double kappa, double skew, double logRate, double shape, double ratio) {
        mu = direction;
        tanh = Math.tanh(kappa);
        tanhSlope = Math.pow(Math.cosh(kappa), -2);
        lambda = skew;
        eta = logRate;
        gamma = shape;
        s = ratio;
        rule = new ArcRule(kappa, lambda, s);
        slice = new GammaSlice(s);
        Arrays.fill(gradient, 0);
        Arrays.fill(hessian, 0);
        double value = data.constant() + add(whole, -Math.PI);
        for (int k = 0; k < data.arcs().size() && Double.isFinite(value); k++) {
            Parallel.checkInterrupt();
            value += add(data.arcs().get(k), data.arcs().get(k).from() - mu);
        }
        return value;
    }

    private double add(Arc arc, double from) {
        if (!lay(arc, from)) {
            return Double.NaN;
        }
        double value = 0;
        for (int i = 0; i < arc.weight().length; i++) {
            double weight = arc.weight()[i];
            double lower = gamma * arc.lower()[i];
            value += weight * (arc.lower()[i] == arc.upper()[i] ? addPoint(lower, weight)
                    : addClass(lower, gamma * arc.upper()[i], weight));
            for (int p = 0; p < SIZE; p++) {
                double weighted = weight * score[p];
                gradient[p] += weighted;
                for (int r = 0; r <= p; r++) {
                    hessian[p * SIZE + r] -= weighted * score[r];
                }
            }
        }
        for (int node = 0; node < rule.size(); node++) {
            addSecondMoments(node);
        }
        return value;
    }

    private boolean lay(Arc arc, double from) {
        double leastLower = Double.POSITIVE_INFINITY;
        double mostLower = Double.NEGATIVE_INFINITY;
        double mostUpper = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < arc.weight().length; i++) {
            leastLower = Math.min(leastLower, arc.lower()[i]);
            mostLower = Math.max(mostLower, arc.lower()[i]);
            mostUpper = Math.max(mostUpper, arc.upper()[i]);
        }
        double steepest = Math.exp(eta + gamma * mostLower);
        if (!(steepest < HOPELESS)) {
            return false;
        }
        rule.lay(from, arc.width(), Math.exp(eta + gamma * leastLower), steepest, Math.exp(eta + gamma * mostUpper));
        if (rule.size() > mass.length) {
            mass = new double[2 * rule.size()];
            origin = new double[mass.length];
            byMu = new double[mass.length];
            byKappa = new double[mass.length];
            moments = new double[mass.length * MOMENTS];
            sums = new double[mass.length * MOMENTS];
        }
        Arrays.fill(sums, 0, rule.size() * MOMENTS, 0);
        for (int node = 0; node < rule.size(); node++) {
            double h = rule.floor() + rule.rise(node);
            origin[node] = eta + Math.log(h);
            byMu[node] = -tanh * rule.sin(node) / h;
            byKappa[node] = -tanhSlope * rule.cos(node) / h;
        }
        return true;
    }

    /** Returns a point's log integral, sets its score and adds to the sums. This is the hot loop. */
    private double addPoint(double d, double weight) {
        double u = Math.exp(eta + d);
        double floor = rule.floor();
        int size = rule.size();
        double total = 0;
        for (int node = 0; node < size; node++) {
            mass[node] = rule.weight(node) * Math.exp(-u * rule.rise(node));
            total += mass[node] * rule.skew(node);
        }
        Arrays.fill(score, 0);
        double inverse = 1 / total;
        for (int node = 0; node < size; node++) {
            double z = u * (floor + rule.rise(node));
            addScore(node, mass[node] * inverse, z);
            GammaSlice.addPoint(weight * mass[node] * inverse, d, z, sums, node * MOMENTS);
        }
        score[SHAPE] = score[RATE] * d;
        score[POWER] = d;
        return s * d - u * floor + Math.log(total);
    }

    /** Does the same for a class. */
    private double addClass(double from, double to, double weight) {
        double top = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < rule.size(); node++) {
            mass[node] = slice.logMass(from, to, origin[node], moments, node * MOMENTS);
            top = Math.max(top, mass[node]);
        }
        double total = 0;
        for (int node = 0; node < rule.size(); node++) {
            mass[node] = rule.weight(node) * Math.exp(mass[node] - top);
            total += mass[node] * rule.skew(node);
        }
        Arrays.fill(score, 0);
        for (int node = 0; node < rule.size(); node++) {
            double share = mass[node] / total;
            int at = node * MOMENTS;
            addScore(node, share, moments[at + 3]);
            score[SHAPE] -= share * rule.skew(node) * moments[at + 4];
            score[POWER] += share * rule.skew(node) * moments[at + 1];
            for (int j = at; j < at + MOMENTS; j++) {
                sums[j] += weight * share * moments[j];
            }
        }
        return top + Math.log(total / gamma);
    }

    private void addScore(int node, double share, double z) {
        double fall = share * rule.skew(node) * z;
        score[MU] -= fall * byMu[node] + share * lambda * rule.cos(node);
        score[KAPPA] -= fall * byKappa[node];
        score[LAMBDA] += share * rule.sin(node);
        score[RATE] -= fall;
    }

    /** Adds the integrand's second derivatives at one node. They are linear in the moments, so all cells go at once. */
    private void addSecondMoments(int node) {
        int at = node * MOMENTS;
        double z = sums[at + 3];
        double zd = sums[at + 4];
        double zz = sums[at + 6];
        double skew = rule.skew(node);
        double sin = rule.sin(node);
        double cos = rule.cos(node);
        double skewByMu = -lambda * cos;
        double hByMu = byMu[node];
        double hByKappa = byKappa[node];
        double h = rule.floor() + rule.rise(node);
        hessian[MU * SIZE + MU] += skew * (zz * hByMu * hByMu - z * tanh * cos / h) - 2 * skewByMu * hByMu * z
                - lambda * sin * sums[at];
        hessian[KAPPA * SIZE + MU] += skew * (zz * hByKappa * hByMu + z * tanhSlope * sin / h)
                - skewByMu * hByKappa * z;
        hessian[KAPPA * SIZE + KAPPA] += skew * hByKappa * (zz * hByKappa + 2 * tanh * z);
        hessian[LAMBDA * SIZE + MU] -= sin * hByMu * z + cos * sums[at];
        hessian[LAMBDA * SIZE + KAPPA] -= sin * hByKappa * z;
        for (int j = 0; j < 2; j++) {
            int row = (RATE + j) * SIZE;
            double first = sums[at + 3 + j];
            double second = skew * (sums[at + 6 + j] - first);
            hessian[row + MU] += hByMu * second - skewByMu * first;
            hessian[row + KAPPA] += hByKappa * second;
            hessian[row + LAMBDA] -= sin * first;
            hessian[row + RATE] += second;
        }
        hessian[SHAPE * SIZE + SHAPE] += skew * (sums[at + 8] - sums[at + 5]);
        hessian[POWER * SIZE + MU] += skewByMu * sums[at + 1] - skew * hByMu * zd;
        hessian[POWER * SIZE + KAPPA] -= skew * hByKappa * zd;
        hessian[POWER * SIZE + LAMBDA] += sin * sums[at + 1];
        hessian[POWER * SIZE + RATE] -= skew * zd;
        hessian[POWER * SIZE + SHAPE] -= skew * sums[at + 5];
        hessian[POWER * SIZE + POWER] += skew * sums[at + 2];
    }
}
