package org.bwbwg.internal.summary;

import java.util.Arrays;

/** Collects cells that arrive in their final order. */
public final class CellList {
    private final int[] start;
    private final double[] counts;
    private final double[] lower;
    private final double[] upper;
    private final double[] weight;
    private final double truncation;
    private int sector;
    private int size;

    public CellList(int m, int capacity, boolean intervals, double truncation) {
        start = new int[m + 1];
        counts = new double[m];
        lower = new double[capacity];
        upper = intervals ? new double[capacity] : null;
        weight = new double[capacity];
        this.truncation = truncation;
    }

    /** Adds a cell to the current sector, cut at the truncation; points ignore {@code to}. */
    public void add(double from, double to, double count) {
        double cut = Math.max(from, truncation);
        if (size > start[sector] && lower[size - 1] == cut && (upper == null || upper[size - 1] == to)) {
            weight[size - 1] += count;
        } else if (count > 0) {
            lower[size] = cut;
            if (upper != null) {
                upper[size] = to;
            }
            weight[size++] = count;
        }
    }

    /** Ends the current sector. Its count is given, since quadrature weights add up to it only within rounding. */
    public void endSector(double count) {
        counts[sector++] = count;
        start[sector] = size;
    }

    public CellArrays finish() {
        return new CellArrays(start, trim(lower), upper == null ? null : trim(upper), trim(weight), counts,
                truncation);
    }

    private double[] trim(double[] values) {
        return size == values.length ? values : Arrays.copyOf(values, size);
    }
}
