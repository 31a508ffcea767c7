package org.bwbwg.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;

/**
 * The longest runs of one value in a column. Rows without a value neither count nor end a run.
 *
 * <p>It measures the runs that hold up to 400 equally spaced rows of each chunk, and does not read the rows in
 * between. So it finds every run that is longer than their distance, and a sample of the shorter ones.
 * It may pass over those of about {@link #NEGLIGIBLE} rows.
 */
final class LongestRuns {
    static final int NEGLIGIBLE = 2;
    static final int KEPT = 16;
    private static final int PROBES = 400;
    private static final int LEAST_DISTANCE = 16;
    private static final int SHORT_COLUMN = 4096;

    /** Longest first. */
    private final List<Run> closed = new ArrayList<>();
    /** The run at the end of the rows so far, which the next chunk may continue; null if there is none. */
    private Run open;

    /** So many readings of one value, from one row to another. */
    record Run(double value, long first, long last, long length) {
    }

    /** Returns the distance between the rows that are looked at in a column of this size. */
    static int distance(int size) {
        return size < SHORT_COLUMN ? LEAST_DISTANCE : Math.max(2 * LEAST_DISTANCE, size / PROBES);
    }

    /**
     * Reads the positions from {@code from} up to {@code to}, which follow those read before.
     *
     * @param values gives a position's value, or NaN
     * @param rows gives a position's row, for messages
     */
    void scan(IntToDoubleFunction values, IntToLongFunction rows, int from, int to, int distance) {
        int end = to - 1;
        while (end >= from && Double.isNaN(values.applyAsDouble(end))) {
            end--;
        }
        int done = from;
        for (int probe = from; done <= end; probe = (int) Math.min(end, Math.max(done - 1L, probe) + distance)) {
            while (Double.isNaN(values.applyAsDouble(probe))) {
                probe++;
            }
            double value = values.applyAsDouble(probe);
            // A run that reaches neither of these two rows is too short to be kept.
            long reach = Math.max(NEGLIGIBLE, closed.size() < KEPT ? 0 : closed.get(KEPT - 1).length / 2 + 1);
            if (done > from && probe >= done + reach && probe + reach <= end
                    && differs(values.applyAsDouble(probe - (int) reach), value)
                    && differs(values.applyAsDouble(probe + (int) reach), value)) {
                continue;
            }
            int first = probe;
            int last = probe;
            long length = 1;
            for (int at = probe - 1; at >= done; at--) {
                double other = values.applyAsDouble(at);
                if (other == value) {
                    first = at;
                    length++;
                } else if (!Double.isNaN(other)) {
                    break;
                }
            }
            for (int at = probe + 1; at <= end; at++) {
                double other = values.applyAsDouble(at);
                if (other == value) {
                    last = at;
                    length++;
                } else if (!Double.isNaN(other)) {
                    break;
                }
            }
            boolean continues = done == from && open != null && open.value == value;
            Run run = new Run(value, continues ? open.first : rows.applyAsLong(first), rows.applyAsLong(last),
                    length + (continues ? open.length : 0));
            if (!continues) {
                interrupt();
            }
            open = run;
            done = last + 1;
        }
    }

    /** A row without a value may lie within a run, so it differs from nothing. */
    private static boolean differs(double other, double value) {
        return other < value || other > value;
    }

    /** Ends the last run, since the next rows do not follow it. */
    void interrupt() {
        if (open != null) {
            insert(closed, open);
            open = null;
        }
    }

    /** Takes in the runs of later rows, whose positions are moved up by {@code offset}. */
    void merge(LongestRuns later, long offset) {
        interrupt();
        for (Run run : later.longest()) {
            insert(closed, new Run(run.value, run.first + offset, run.last + offset, run.length));
        }
    }

    /** Returns the longest runs that were found, longest first. */
    List<Run> longest() {
        List<Run> all = new ArrayList<>(closed);
        if (open != null) {
            insert(all, open);
        }
        return all;
    }

    void write(StateWriter out) {
        out.put(closed.size());
        closed.forEach(run -> write(run, out));
        out.put(open == null ? 0 : 1);
        if (open != null) {
            write(open, out);
        }
    }

    void read(StateReader in) {
        for (int left = in.whole(KEPT); left > 0; left--) {
            insert(closed, readRun(in));
        }
        open = in.whole(1) == 0 ? null : readRun(in);
    }

    private static void write(Run run, StateWriter out) {
        for (double number : new double[] {run.value, run.first, run.last, run.length}) {
            out.put(number);
        }
    }

    private static Run readRun(StateReader in) {
        return new Run(in.number(), in.row(), in.row(), in.row());
    }

    private static void insert(List<Run> runs, Run run) {
        int at = runs.size();
        while (at > 0 && runs.get(at - 1).length < run.length) {
            at--;
        }
        if (at < KEPT) {
            runs.add(at, run);
        }
        if (runs.size() > KEPT) {
            runs.remove(KEPT);
        }
    }
}
