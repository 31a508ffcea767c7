package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bwbwg.data.Tally;
import org.bwbwg.numerics.Circle;

/**
 * How the record writes a magnitude.
 *
 * @param step the declared resolution, or the step on which the record's values lie, or 0
 * @param offset a value of that grid, which is 0 unless the record holds the middles of classes
 * @param decimals without a declared resolution, 10 to the number of decimals that the record has; or 0
 * @param least the smallest value that is not read as a calm
 */
record Rounding(double step, double offset, double decimals, double least) {
    private static final double SLACK = 1e-6;
    private static final int MOST_DECIMALS = 4;
    /** The relative error of a number that was stored in single precision. */
    private static final double SINGLE = 2e-7;

    static Rounding of(Tally tally, History history) {
        double[] used = IntStream.range(0, history.size()).filter(i -> history.sector[i] >= 0)
                .mapToDouble(i -> history.x[i]).toArray();
        boolean declared = tally.cells().intervals();
        double decimals = declared ? 0 : decimals(used);
        double step = declared ? tally.resolution() : tally.grid() > 0 || decimals == 0 ? tally.grid() : 1 / decimals;
        if (step == 0) {
            return new Rounding(0, 0, 0, Math.max(tally.calm(), Double.MIN_NORMAL));
        }
        boolean middles = Arrays.stream(used).map(x -> Math.cos(Circle.TURN * x / step)).average().orElse(1) < -0.5;
        double offset = middles ? step / 2 : 0;
        double lowest = offset + step * Math.max(middles ? 0 : 1, Math.ceil((tally.calm() - offset) / step - SLACK));
        double least = Math.max(tally.calm(), new Rounding(step, offset, decimals, 0).nearest(lowest));
        return new Rounding(step, offset, decimals, least);
    }

    /** Rounds a magnitude that is no calm, so that it does not become one. */
    double apply(double x) {
        return Math.max(least, nearest(x));
    }

    /** Rounds. It divides where it can, since 3 / 10.0 is the 0.3 that a user writes, and 3 * 0.1 is not. */
    double nearest(double x) {
        if (step == 0) {
            return x;
        }
        double perUnit = Math.rint(1 / step);
        double count = Math.rint((x - offset) / step) + offset / step;
        double value = Math.abs(perUnit * step - 1) < 1e-12 ? count / perUnit : count * step;
        return decimals == 0 ? value : Math.rint(value * decimals) / decimals;
    }

    private static double decimals(double[] values) {
        return IntStream.rangeClosed(0, MOST_DECIMALS).mapToDouble(places -> Math.pow(10, places))
                .filter(power -> Arrays.stream(values).map(x -> x * power)
                        .allMatch(scaled -> Math.abs(scaled - Math.rint(scaled)) <= SINGLE * scaled))
                .findFirst().orElse(0);
    }
}
