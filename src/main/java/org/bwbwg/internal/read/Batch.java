package org.bwbwg.internal.read;

import java.util.Arrays;

/** Consecutive rows once the rules have been applied to them: a slot or the reason there is none, and numbers. */
public final class Batch {
    /** Long columns are read so many rows at a time, which stay in the processor's first cache. */
    public static final int ROWS = 512;
    public static final int MISSING = -1;
    public static final int CALM = -2;
    public static final int VARIABLE = -3;
    /** A class without an upper end, which counts as missing. */
    public static final int OPEN = -4;
    /** A row of weight 0, which counts as nothing. */
    public static final int ABSENT = -5;
    /** A usable magnitude without a direction, which counts as missing. */
    public static final int NO_DIRECTION = -6;

    public final int[] slot;
    public final double[] direction;
    public final double[] x;
    /** Null unless the rows are classes. */
    public final double[] upper;
    /** Null unless the rows have weights. */
    public final double[] weight;
    /** The sector of each row that is left out but has a direction, or -1; null unless whole columns were read. */
    public int[] idleSector;

    public Batch(int capacity, boolean classes, boolean weighted) {
        slot = new int[capacity];
        direction = new double[capacity];
        x = new double[capacity];
        upper = classes ? new double[capacity] : null;
        weight = weighted ? new double[capacity] : null;
    }

    public double weight(int row) {
        return weight == null ? 1 : weight[row];
    }

    /** Returns a row's magnitude, or one that stands for its class. */
    public double typical(int row) {
        return typical(x[row], upper(row));
    }

    /** Returns a positive magnitude that stands for a point or an interval. */
    public static double typical(double from, double to) {
        if (to == Double.POSITIVE_INFINITY) {
            return from > 0 ? 1.25 * from : 1;
        }
        return from + (to - from) / 2;
    }

    public double upper(int row) {
        return upper == null ? x[row] : upper[row];
    }

    /** Copies a row of a batch that has the same columns. */
    public void set(int row, Batch source, int sourceRow) {
        slot[row] = source.slot[sourceRow];
        direction[row] = source.direction[sourceRow];
        x[row] = source.x[sourceRow];
        if (upper != null) {
            upper[row] = source.upper[sourceRow];
        }
        if (weight != null) {
            weight[row] = source.weight[sourceRow];
        }
    }

    /** Returns some of the rows, in the order given. */
    public Batch select(int[] rows) {
        Batch selected = new Batch(rows.length, upper != null, weight != null);
        for (int i = 0; i < rows.length; i++) {
            selected.set(i, this, rows[i]);
        }
        selected.idleSector = idleSector == null ? null : Arrays.stream(rows).map(row -> idleSector[row]).toArray();
        return selected;
    }
}
