package org.bwbwg.internal.persistence;

/** Linear interpolation in a table that never falls, continued as a straight line beyond both ends. */
final class Interpolation {
    private Interpolation() {
    }

    /** Returns the value at a fractional index. */
    static double value(double[] table, double index) {
        int node = Math.max(0, Math.min(table.length - 2, (int) index));
        return table[node] + (index - node) * (table[node + 1] - table[node]);
    }

    /** Returns the fractional index at which the table has a value. */
    static double index(double[] table, double value) {
        int node = cell(table, value);
        double width = table[node + 1] - table[node];
        return width > 0 ? node + (value - table[node]) / width : node;
    }

    /** Returns the last node at or below the value, but never the table's last. */
    static int cell(double[] table, double value) {
        int low = 0;
        for (int high = table.length - 2; low < high;) {
            int middle = (low + high + 1) >>> 1;
            if (table[middle] <= value) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
