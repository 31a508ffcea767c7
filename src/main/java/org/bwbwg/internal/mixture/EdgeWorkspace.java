package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.estimation.WeibullInterval.MOST_LOG_HAZARD;

import java.util.Arrays;
import org.bwbwg.internal.estimation.ClassEdges;
import org.bwbwg.numerics.NegativeExp;

/**
 * The hot loops of the search, for classes that share their edges. A class's p and each of its derivatives is the
 * difference of a function at its two edges, so the sums over classes are taken by parts, with one exponential at each
 * edge and no division. The differences lose digits, so this ranks maxima and does not finish one.
 */
final class EdgeWorkspace extends SectorWorkspace {
    /** Beyond this cumulative hazard, or with less than this mass in a sector, a component adds nothing. */
    private static final double MOST_HAZARD = 36;
    private static final double LEAST_MASS = 1e-22;
    /** A p keeps about six digits down to this share of its sector's, plus this. */
    private static final double LEAST_SHARE = 1e-9;
    private static final double LEAST_P = 1e-15;

    private final ClassEdges edges;
    private final ComponentSectors[] sectors;
    /** By component and edge: (beta x)^gamma, its logarithm, and the component's mass beyond the edge. */
    private final double[][] power;
    private final double[][] logPower;
    private final double[][] beyond;
    /** By edge: the mixture's mass beyond it. */
    private final double[] total;
    /** By edge: the weight over p of the class above it, less that of the class below. */
    private final double[] change;
    /** By class: the root of its weight, over p. */
    private final double[] scale;
    private int sector;

    EdgeWorkspace(ClassEdges edges, ComponentSectors[] sectors) {
        super(new double[sectors.length][3 * edges.logs.length], 3);
        this.edges = edges;
        this.sectors = sectors;
        int count = edges.logs.length;
        power = new double[sectors.length][count];
        logPower = new double[sectors.length][count];
        beyond = new double[sectors.length][count];
        total = new double[count];
        change = new double[count];
        scale = new double[count];
    }

    @Override
    void setScale(int j, double logScale) {
        for (int e = 0; e < total.length; e++) {
            double log = sectors[j].gamma * (edges.logs[e] - logScale);
            boolean finite = Math.abs(log) < MOST_LOG_HAZARD;
            logPower[j][e] = finite ? log : 0;
            power[j][e] = finite ? Math.exp(log) : log < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
    }

    /** Returns NaN if a class's p is too small to be taken as a difference. */
    @Override
    double setSector(int k) {
        sector = k;
        begin = edges.first[k];
        int last = edges.last[k];
        Arrays.fill(total, begin, last + 1, 0);
        double all = 0;
        for (int j = 0; j < sectors.length; j++) {
            double mass = sectors[j].mass * sectors[j].share[k];
            all += mass;
            ends[j] = mass > LEAST_MASS ? survive(j, mass, last) : begin;
        }
        double least = LEAST_SHARE * all + LEAST_P;
        double[] weight = edges.weight[k];
        double[] root = edges.rootWeight[k];
        double value = 0;
        double below = 0;
        for (int e = begin; e < last; e++) {
            double p = weight[e] > 0 ? total[e] - total[e + 1] : 1;
            if (!(p > least)) {
                return Double.NaN;
            }
            double inverse = 1 / p;
            double above = weight[e] * inverse;
            scale[e] = root[e] * inverse;
            change[e] = above - below;
            below = above;
            value += weight[e] * Math.log(p);
        }
        scale[last] = 0;
        change[last] = -below;
        return value;
    }

    /** Fills in a component's mass beyond each edge, and returns the first edge that it does not reach. */
    private int survive(int j, double mass, int last) {
        double h = sectors[j].factor.h[sector];
        double hidden = h * sectors[j].cut;
        double[] powers = power[j];
        double[] own = beyond[j];
        double[] sum = total;
        for (int e = begin; e <= last; e++) {
            // At the truncation point the hazard beyond it can come out a rounding error below 0.
            double hazard = Math.abs(h * powers[e] - hidden);
            if (!(hazard < MOST_HAZARD)) {
                return e;
            }
            double left = mass * NegativeExp.tabled(hazard);
            own[e] = left;
            sum[e] += left;
        }
        return last + 1;
    }

    @Override
    void sum(int j, double[] into, int at) {
        double h = sectors[j].factor.h[sector];
        double[] powers = power[j];
        double[] logs = logPower[j];
        double[] own = beyond[j];
        double[] score = scores[j];
        double o = 0;
        double l = 0;
        double s = 0;
        double oo = 0;
        double lo = 0;
        double ll = 0;
        double so = 0;
        double sl = 0;
        double ss = 0;
        double upper = 0;
        double upperLevel = 0;
        double upperShape = 0;
        for (int e = ends[j] - 1; e >= begin; e--) {
            double hazard = h * powers[e];
            double v = logs[e];
            double lower = own[e];
            double lowerLevel = -hazard * lower;
            double lowerShape = lowerLevel * v;
            double offset = scale[e] * (lower - upper);
            double level = scale[e] * (lowerLevel - upperLevel);
            double shape = scale[e] * (lowerShape - upperShape);
            double curve = change[e] * lowerLevel * (1 - hazard);
            o += change[e] * lower;
            l += change[e] * lowerLevel;
            s += change[e] * lowerShape;
            oo += offset * offset;
            lo += level * offset;
            so += shape * offset;
            ll += curve - level * level;
            sl += curve * v - shape * level;
            ss += curve * v * v - shape * shape;
            score[3 * e] = offset;
            score[3 * e + 1] = level;
            score[3 * e + 2] = shape;
            upper = lower;
            upperLevel = lowerLevel;
            upperShape = lowerShape;
        }
        setRow(into, at, o, l, s);
        setRow(into, at + 3, o - oo, l - lo, ll);
        setRow(into, at + 6, s - so, sl, s + ss);
    }
}
