package org.bwbwg.internal.persistence;

import java.util.Arrays;
import org.bwbwg.data.Timeline;

/** Rows in time as flat arrays, from a record or from a simulation. */
final class History {
    /** A distance in steps over which nothing is remembered. Longer gaps, and a change of series, count as this. */
    static final long FAR = 1L << 32;

    /** Each row's step on one line that runs through all the series. */
    final long[] place;
    /** Seconds since 1970, or NaN without timestamps. */
    final double[] time;
    /** NaN where it is missing. */
    final double[] x;
    /** -1 unless the row has a direction and a magnitude that is no calm. */
    final int[] sector;
    final boolean[] calm;
    private final double stepSeconds;

    /** Takes two rows. */
    @FunctionalInterface
    interface PairVisitor {
        void visit(int earlier, int later);
    }

    /** Makes room for rows, which the caller fills in. */
    History(int size, double stepSeconds) {
        place = new long[size];
        time = new double[size];
        x = new double[size];
        sector = new int[size];
        calm = new boolean[size];
        this.stepSeconds = stepSeconds;
    }

    static History of(Timeline timeline) {
        History history = new History(timeline.size(), timeline.stepSeconds());
        for (int series = 0; series < timeline.seriesCount(); series++) {
            for (int i = timeline.start(series); i < timeline.start(series + 1); i++) {
                long distance = i == timeline.start(series) ? FAR : timeline.step(i) - timeline.step(i - 1);
                history.place[i] = i == 0 ? 0 : history.place[i - 1] + Math.min(FAR, distance);
                history.time[i] = timeline.hasTimestamps() ? timeline.time(series, timeline.step(i)) : Double.NaN;
                history.x[i] = timeline.x(i);
                history.sector[i] = timeline.sector(i);
                history.calm[i] = timeline.kind(i) == Timeline.Kind.CALM;
            }
        }
        return history;
    }

    int size() {
        return place.length;
    }

    /** Returns the length of a step, or NaN without timestamps. */
    double stepSeconds() {
        return stepSeconds;
    }

    double stepsPerDay() {
        return CycleBasis.DAY / stepSeconds;
    }

    /** Returns the number of steps since the row before, which is {@link #FAR} for the first of a series. */
    long distance(int row) {
        return row == 0 ? FAR : place[row] - place[row - 1];
    }

    /** Returns the number of rows in the longest series. */
    int longestSpan() {
        int longest = 0;
        int rows = 0;
        for (int i = 0; i < size(); i++) {
            rows = distance(i) == FAR ? 1 : rows + 1;
            longest = Math.max(longest, rows);
        }
        return longest;
    }

    /** Visits, in order, all pairs of rows that lie a lag apart and whose values are both not NaN. */
    void pairs(int lag, double[] values, PairVisitor visitor) {
        int earlier = 0;
        for (int later = 0; later < size(); later++) {
            while (place[earlier] < place[later] - lag) {
                earlier++;
            }
            if (place[earlier] == place[later] - lag && !Double.isNaN(values[earlier] + values[later])) {
                visitor.visit(earlier, later);
            }
        }
    }

    int countPairs(int lag, double[] values) {
        int[] count = new int[1];
        pairs(lag, values, (earlier, later) -> count[0]++);
        return count[0];
    }

    /** Returns a table's entry for each row's sector, and NaN where there is none. */
    double[] bySector(double[] table) {
        return Arrays.stream(sector).mapToDouble(k -> k < 0 ? Double.NaN : table[k]).toArray();
    }
}
