package org.bwbwg.internal.timeline;

import java.util.List;

/**
 * The order of rows in time: by series, and within each on a grid of equal steps.
 *
 * @param rows the row at each position; null if that is the position itself
 * @param steps each position's step, counted from the first of its series; null if rows are consecutive steps
 * @param starts each series' first position, and then the number of positions
 * @param labels each series' label
 * @param time the rows' times, or null if there are none
 * @param origins the time of each series' step 0
 * @param stepLength the time from one step to the next
 */
public record TimeGrid(int[] rows, long[] steps, int[] starts, List<String> labels, TimeColumn time, double[] origins,
        double stepLength) {
    /** Returns one series of so many rows, which are consecutive steps as they stand. */
    public static TimeGrid consecutive(int size) {
        return consecutive(null, new int[] {0, size}, List.of(""));
    }

    /** Returns series whose rows are consecutive steps. */
    public static TimeGrid consecutive(int[] rows, int[] starts, List<String> labels) {
        return new TimeGrid(rows, null, starts, labels, null, new double[labels.size()], 1);
    }

    public int size() {
        return starts[starts.length - 1];
    }

    public int row(int position) {
        return rows == null ? position : rows[position];
    }
}
