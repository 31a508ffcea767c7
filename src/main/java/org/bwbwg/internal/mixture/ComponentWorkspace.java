package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.estimation.WeibullInterval.MOST_LOG_HAZARD;

import org.bwbwg.internal.estimation.WeibullInterval;
import org.bwbwg.numerics.NegativeExp;

/**
 * What one component of a mixture gives the cells of one sector at a time: each cell's p, and the derivatives of log p
 * in the level and in log(gamma), as {@link ComponentSectors} defines them. For a class p is its probability, and for
 * an exact value it is the density of log x.
 */
final class ComponentWorkspace {
    /** The places of a cell's numbers in {@link #terms}. */
    static final int P = 0;
    static final int LEVEL = 1;
    static final int SHAPE = 2;
    static final int LEVEL_LEVEL = 3;
    static final int LEVEL_SHAPE = 4;
    static final int SHAPE_SHAPE = 5;
    static final int STRIDE = 6;
    /** Beyond this cumulative hazard p is taken as 0, because arithmetic on subnormal numbers is very slow. */
    private static final double MOST_HAZARD = 400;

    /** The sector's cells, one after another. */
    final double[] terms;

    private final LogCells data;
    private final ComponentSectors sectors;
    /** Null if the cells are points. */
    private final WeibullInterval interval;
    /** (beta x)^gamma at each distinct value, and its logarithm. */
    private final double[] power;
    private final double[] logPower;

    ComponentWorkspace(LogCells data, ComponentSectors sectors) {
        this.data = data;
        this.sectors = sectors;
        terms = new double[STRIDE * data.widest];
        interval = data.classes == null ? null : new WeibullInterval(data.classes);
        power = new double[data.logs.length];
        logPower = new double[data.logs.length];
    }

    /** Takes up the component's scale, once its sectors are set. */
    void setScale(double scale) {
        if (interval != null) {
            interval.setShape(sectors.gamma, scale);
        }
        for (int i = 0; i < power.length; i++) {
            logPower[i] = Math.min(MOST_LOG_HAZARD, sectors.gamma * (data.logs[i] - scale));
            power[i] = Math.exp(logPower[i]);
        }
    }

    /** Fills in the terms of a sector's cells, and adds each p to {@code total}. */
    void setSector(int k, int from, int count, double[] total) {
        if (interval == null) {
            setPoints(k, from, count, total);
        } else {
            setIntervals(k, from, count, total);
        }
    }

    /** Returns log p of one cell, which stays finite far out in the tail, given the offset of its sector. */
    double logP(int k, int cell, double offset) {
        double h = sectors.factor.h[k];
        int place = data.place[cell];
        if (interval == null) {
            return offset + Math.log(h * sectors.gamma) + logPower[place] - h * power[place];
        }
        interval.evaluate(place, h);
        return offset + Math.log(interval.inside) - interval.hazard;
    }

    private void setPoints(int k, int from, int count, double[] total) {
        double h = sectors.factor.h[k];
        double hidden = h * sectors.cut;
        double mass = sectors.mass * sectors.share[k] * sectors.gamma;
        for (int i = 0; i < count; i++) {
            int place = data.place[from + i];
            double v = logPower[place];
            double hazard = h * power[place];
            double p = mass * hazard * survival(hazard - hidden);
            int at = STRIDE * i;
            total[i] += p;
            terms[at + P] = p;
            terms[at + LEVEL] = 1 - hazard;
            terms[at + SHAPE] = 1 + v * (1 - hazard);
            terms[at + LEVEL_LEVEL] = -hazard;
            terms[at + LEVEL_SHAPE] = -hazard * v;
            terms[at + SHAPE_SHAPE] = v * (1 - hazard - hazard * v);
        }
    }

    private void setIntervals(int k, int from, int count, double[] total) {
        double h = sectors.factor.h[k];
        double hidden = h * sectors.cut;
        double mass = sectors.mass * sectors.share[k];
        double gamma = sectors.gamma;
        WeibullInterval cell = interval;
        for (int i = 0; i < count; i++) {
            cell.evaluate(data.place[from + i], h);
            int at = STRIDE * i;
            terms[at + LEVEL] = cell.byRate;
            terms[at + SHAPE] = gamma * cell.byShape;
            terms[at + LEVEL_LEVEL] = cell.byRateRate;
            terms[at + LEVEL_SHAPE] = gamma * cell.byRateShape;
            terms[at + SHAPE_SHAPE] = gamma * (gamma * cell.byShapeShape + cell.byShape);
            double p = mass * cell.inside * survival(cell.hazard - hidden);
            total[i] += p;
            terms[at + P] = p;
        }
    }

    /** At the truncation point the hazard beyond it can come out a rounding error below 0. */
    private static double survival(double hazard) {
        return hazard > MOST_HAZARD ? 0 : NegativeExp.tabled(Math.abs(hazard));
    }
}
