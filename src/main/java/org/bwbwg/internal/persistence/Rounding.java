package org.bwbwg.internal.persistence;

import org.bwbwg.data.Tally;
import org.bwbwg.numerics.Circle;

/**
 * How the record writes a magnitude that is no calm.
 *
 * @param step the declared resolution, or the step on which the record's values lie, or 0
 * @param offset a value of that grid, which is 0 unless the record holds the middles of classes
 * @param least the smallest value that is not read as a calm
 */
record Rounding(double step, double offset, double least) {
    private static final double SLACK = 1e-6;

    static Rounding of(Tally tally, History history) {
        double step = tally.cells().intervals() ? tally.resolution() : tally.grid();
        if (step == 0) {
            return new Rounding(0, 0, Math.max(tally.calm(), Double.MIN_NORMAL));
        }
        double alignment = 0;
        for (int i = 0; i < history.size(); i++) {
            alignment += history.sector[i] < 0 ? 0 : Math.cos(Circle.TURN * history.x[i] / step) + 0.5;
        }
        double offset = alignment < 0 ? step / 2 : 0;
        double steps = Math.max(offset > 0 ? 0 : 1, Math.ceil((tally.calm() - offset) / step - SLACK));
        return new Rounding(step, offset, Math.max(tally.calm(), new Rounding(step, offset, 0).value(steps)));
    }

    double apply(double x) {
        return Math.max(least, step == 0 ? x : value(Math.rint((x - offset) / step)));
    }

    /** Divides where it can, since 3 / 10.0 is the 0.3 that a user writes, and 3 * 0.1 is not. */
    private double value(double steps) {
        double perUnit = Math.rint(1 / step);
        double count = steps + offset / step;
        return Math.abs(perUnit * step - 1) < 1e-12 ? count / perUnit : count * step;
    }
}
