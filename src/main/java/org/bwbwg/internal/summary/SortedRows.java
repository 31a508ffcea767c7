package org.bwbwg.internal.summary;

import java.util.Arrays;

/** Rows sorted once by magnitude, so that they can be tabulated under any sectors and weights in linear time. */
public final class SortedRows {
    private final int m;
    private final double[] lower;
    private final double[] upper;
    private final double truncation;
    private final int[] order;

    /** Sorts rows; {@code upper} is null for points. */
    public SortedRows(int m, double[] lower, double[] upper, double truncation) {
        this.m = m;
        this.lower = lower;
        this.upper = upper;
        this.truncation = truncation;
        int[] rows = new int[lower.length];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = i;
        }
        order = byValue(upper == null ? rows : byValue(rows, upper), lower);
    }

    /** Tabulates the rows; null weights count each once. */
    public CellArrays cells(int[] sectors, double[] weights) {
        int[] rows = byKey(order, sectors, m);
        CellList cells = new CellList(m, rows.length, upper != null, truncation);
        int at = 0;
        for (int k = 0; k < m; k++) {
            double count = 0;
            for (; at < rows.length && sectors[rows[at]] == k; at++) {
                int row = rows[at];
                double weight = weights == null ? 1 : weights[row];
                cells.add(lower[row], upper == null ? 0 : upper[row], weight);
                count += weight;
            }
            cells.endSector(count);
        }
        return cells.finish();
    }

    /** Returns each row's cell in the table of these sectors with all weights positive. */
    public int[] cellOfRow(int[] sectors) {
        int[] cellOfRow = new int[order.length];
        int cell = -1;
        int previous = -1;
        for (int row : byKey(order, sectors, m)) {
            if (previous < 0 || sectors[row] != sectors[previous] || lower[row] != lower[previous]
                    || upper != null && upper[row] != upper[previous]) {
                cell++;
            }
            cellOfRow[row] = cell;
            previous = row;
        }
        return cellOfRow;
    }

    /** Sorts rows by a value, keeping the order of those with equal values. */
    public static int[] byValue(int[] rows, double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (double value : sorted) {
            if (distinct == 0 || Double.compare(value, sorted[distinct - 1]) != 0) {
                sorted[distinct++] = value;
            }
        }
        int[] ranks = new int[values.length];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = Arrays.binarySearch(sorted, 0, distinct, values[i]);
        }
        return byKey(rows, ranks, distinct);
    }

    /** Sorts rows by a key from 0 up to {@code range}, keeping the order of those with equal keys. */
    public static int[] byKey(int[] rows, int[] keys, int range) {
        int[] next = new int[range + 1];
        for (int row : rows) {
            next[keys[row] + 1]++;
        }
        for (int key = 0; key < range; key++) {
            next[key + 1] += next[key];
        }
        int[] sorted = new int[rows.length];
        for (int row : rows) {
            sorted[next[keys[row]]++] = row;
        }
        return sorted;
    }
}
