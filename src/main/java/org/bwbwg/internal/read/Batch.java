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

    /** Takes usable points whose directions are known only by their slots. */
    public Batch(int[] slots, double[] points) {
        slot = slots;
        direction = null;
        x = points;
        upper = null;
        weight = null;
    }

    /** Shares another batch's numbers, with other slots. */
    public Batch(int[] slots, Batch numbers) {
        slot = slots;
        direction = numbers.direction;
        x = numbers.x;
        upper = numbers.upper;
        weight = numbers.weight;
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

    /** Copies all the rows into a batch that has the same columns, from a position on. */
    public void copyTo(Batch target, int at) {
        System.arraycopy(slot, 0, target.slot, at, slot.length);
        System.arraycopy(direction, 0, target.direction, at, slot.length);
        System.arraycopy(x, 0, target.x, at, slot.length);
        if (upper != null) {
            System.arraycopy(upper, 0, target.upper, at, slot.length);
        }
        if (weight != null) {
            System.arraycopy(weight, 0, target.weight, at, slot.length);
        }
    }

    /** Returns some of the rows, in the order given. */
    public Batch select(int[] rows) {
        Batch selected = new Batch(rows.length, upper != null, weight != null);
        for (int i = 0; i < rows.length; i++) {
            selected.slot[i] = slot[rows[i]];
            selected.direction[i] = direction[rows[i]];
            selected.x[i] = x[rows[i]];
            if (upper != null) {
                selected.upper[i] = upper[rows[i]];
            }
            if (weight != null) {
                selected.weight[i] = weight[rows[i]];
            }
        }
        selected.idleSector = idleSector == null ? null : Arrays.stream(rows).map(row -> idleSector[row]).toArray();
        return selected;
    }
}
