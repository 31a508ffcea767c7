package org.bwbwg.internal.comparing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.numerics.Parallel;

/**
 * The rows of one or more groups that have a magnitude, group by group, on one clock. Without a column of times the
 * clock is the order in which the rows were given.
 */
public final class TimedRows {
    final int m;
    /** The rows of group g are those from {@code start[g]} up to {@code start[g + 1]}. */
    final int[] start;
    /** The sector, or -1 for a calm or a row without a direction. */
    final int[] sector;
    final boolean[] calm;
    final double[] x;
    final double[] weight;
    final double[] time;
    /** The rank of each row's time among the distinct times. */
    final int[] instant;
    final int instants;
    /** The shortest step of any group, in the units of {@link #time}. */
    final double step;
    private final Timeline first;

    /** Takes each group's sample, and where a row of a group stood among all the rows given. */
    public TimedRows(List<Sample> groups, IntBinaryOperator position) {
        first = groups.get(0).timeline();
        m = groups.get(0).directions().m();
        start = new int[groups.size() + 1];
        for (int g = 0; g < groups.size(); g++) {
            Timeline timeline = groups.get(g).timeline();
            start[g + 1] = start[g];
            for (int i = 0; i < timeline.size(); i++) {
                start[g + 1] += timeline.kind(i) == Timeline.Kind.MISSING ? 0 : 1;
            }
        }
        sector = new int[size()];
        calm = new boolean[size()];
        x = new double[size()];
        weight = new double[size()];
        time = new double[size()];
        double shortest = Double.POSITIVE_INFINITY;
        for (int g = 0, row = 0; g < groups.size(); g++) {
            Parallel.checkInterrupt();
            Timeline timeline = groups.get(g).timeline();
            shortest = timeline.size() > 1 ? Math.min(shortest, timeline.time(0, 1) - timeline.time(0, 0)) : shortest;
            for (int i = 0; i < timeline.size(); i++) {
                if (timeline.kind(i) != Timeline.Kind.MISSING) {
                    sector[row] = timeline.sector(i);
                    calm[row] = timeline.kind(i) == Timeline.Kind.CALM;
                    x[row] = timeline.x(i);
                    weight[row] = timeline.weight(i);
                    time[row++] = timeline.timed() ? timeline.time(timeline.series(i), timeline.step(i))
                            : position.applyAsInt(g, timeline.row(i));
                }
            }
        }
        step = Double.isFinite(shortest) ? shortest : 1;
        double[] distinct = distinct(time);
        instants = distinct.length;
        instant = new int[size()];
        Arrays.setAll(instant, row -> Arrays.binarySearch(distinct, time[row]));
    }

    /** Returns the distinct values in ascending order. */
    static double[] distinct(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || Double.compare(value, sorted[count - 1]) != 0) {
                sorted[count++] = value;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    int size() {
        return start[start.length - 1];
    }

    int groups() {
        return start.length - 1;
    }

    /** Tells whether the rows came with times. */
    public boolean timed() {
        return first.timed();
    }

    boolean hasTimestamps() {
        return first.hasTimestamps();
    }

    /**
     * Tells whether the rows are a table of counts, whose order is not that of time: they have no times, and some row
     * occurred more than once and more often than another.
     */
    public boolean counts() {
        return !timed() && Arrays.stream(weight).anyMatch(each -> each > 1)
                && Arrays.stream(weight).anyMatch(each -> each != weight[0]);
    }
}
