package org.bwbwg.internal.summary;

import org.bwbwg.data.Cells;

/** The engine's own way to tabulate rows that need no checks, such as resampled or simulated ones. */
public final class CellTables {
    private CellTables() {
    }

    /**
     * Tabulates clean rows exactly, adding up equal ones.
     *
     * @param upper the upper ends of intervals, or null for points
     * @param weight how often each row occurred, or null for once each; rows of weight 0 vanish
     */
    @SuppressWarnings("deprecation")
    public static Cells of(int m, int[] sector, double[] lower, double[] upper, double[] weight, double truncation) {
        return Cells.of(m, sector, lower, upper, weight, truncation);
    }
}
