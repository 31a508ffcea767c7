package org.bwbwg.internal.summary;

import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;

/** The smallest magnitude and the few largest distinct ones, each with the first row that held it. */
public final class Extremes {
    private static final int KEPT = 8;

    private final double[] largest = new double[KEPT + 1];
    private final long[] rows = new long[KEPT + 1];
    private int size;
    /** A magnitude must be above this to be among the largest. */
    private double bar = -1;
    private double least = Double.POSITIVE_INFINITY;
    private long leastRow;

    public void add(double x, long row) {
        if (x > bar) {
            insert(x, row);
        }
        if (x < least) {
            least = x;
            leastRow = row;
        }
    }

    public void merge(Extremes later, long offset) {
        if (later.size > 0) {
            add(later.least, later.leastRow + offset);
        }
        for (int i = 0; i < later.size; i++) {
            add(later.largest[i], later.rows[i] + offset);
        }
    }

    public int size() {
        return size;
    }

    /** Returns the largest magnitude but {@code rank}. */
    public double largest(int rank) {
        return largest[rank];
    }

    public long row(int rank) {
        return rows[rank];
    }

    public double bar() {
        return bar;
    }

    public double least() {
        return least;
    }

    public long leastRow() {
        return leastRow;
    }

    public void write(StateWriter out) {
        out.put(size == 0 ? 0 : size + 1);
        for (int i = 0; size > 0 && i <= size; i++) {
            out.put(i < size ? largest[i] : least);
            out.put(i < size ? rows[i] : leastRow);
        }
    }

    public void read(StateReader in) {
        for (int left = in.whole(KEPT + 1); left > 0; left--) {
            add(in.amount(), in.row());
        }
    }

    private void insert(double x, long row) {
        int at = 0;
        while (at < size && largest[at] > x) {
            at++;
        }
        if (at < size && largest[at] == x) {
            return;
        }
        for (int i = size; i > at; i--) {
            largest[i] = largest[i - 1];
            rows[i] = rows[i - 1];
        }
        largest[at] = x;
        rows[at] = row;
        size = Math.min(KEPT, size + 1);
        bar = size == KEPT ? largest[KEPT - 1] : -1;
    }
}
