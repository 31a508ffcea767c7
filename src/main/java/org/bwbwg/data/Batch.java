package org.bwbwg.data;

/** Consecutive rows once the rules have been applied to them: a slot or the reason there is none, and numbers. */
final class Batch {
    /** Long columns are read so many rows at a time, which stay in the processor's first cache. */
    static final int ROWS = 512;
    static final int MISSING = -1;
    static final int CALM = -2;
    static final int VARIABLE = -3;
    /** A class without an upper end, which counts as missing. */
    static final int OPEN = -4;
    /** A row of weight 0, which counts as nothing. */
    static final int ABSENT = -5;

    final int[] slot;
    final double[] direction;
    final double[] x;
    /** Null unless the rows are classes. */
    final double[] upper;
    /** Null unless the rows have weights. */
    final double[] weight;

    Batch(int capacity, boolean classes, boolean weighted) {
        slot = new int[capacity];
        direction = new double[capacity];
        x = new double[capacity];
        upper = classes ? new double[capacity] : null;
        weight = weighted ? new double[capacity] : null;
    }

    double weight(int row) {
        return weight == null ? 1 : weight[row];
    }

    double upper(int row) {
        return upper == null ? x[row] : upper[row];
    }
}
