package org.bwbwg.data;

import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.summary.CellArrays;
import org.bwbwg.internal.summary.SortedRows;

/**
 * All that a likelihood sees of the data: a weighted table, sorted by sector and then by magnitude.
 *
 * <p>Either every cell is a point, with {@code lower(i) == upper(i)}, or every cell is an interval, whose lower end may
 * be 0 and whose upper end may be infinite. The likelihood is conditioned on x &ge; {@link #truncation()}, and no cell
 * reaches below that. Cells of sector k are those from {@code start(k)} up to {@code start(k + 1)}.
 */
public final class Cells {
    private final int[] start;
    private final double[] lower;
    private final double[] upper;
    private final double[] weight;
    private final double truncation;
    private final double[] counts;
    private final double total;

    /** Takes over a table's arrays. */
    Cells(CellArrays table) {
        start = table.start();
        lower = table.lower();
        upper = table.upper() == null ? lower : table.upper();
        weight = table.weight();
        counts = table.counts();
        truncation = table.truncation();
        double sum = 0;
        for (double count : counts) {
            sum += count;
        }
        total = sum;
    }

    /**
     * Tabulates clean rows exactly, adding up equal ones. Nothing is checked: users' rows go through {@link Sample}.
     *
     * @param upper the upper ends of intervals, or null for points
     * @param weight how often each row occurred, or null for once each; rows of weight 0 vanish
     * @deprecated Use {@link Sample#exactCells()}, which checks the rows.
     */
    @Deprecated
    public static Cells of(int m, int[] sector, double[] lower, double[] upper, double[] weight, double truncation) {
        return new Cells(new SortedRows(m, lower, upper, truncation).cells(sector, weight));
    }

    /** Returns the number of sectors. */
    public int m() {
        return counts.length;
    }

    /** Returns the number of cells. */
    public int size() {
        return weight.length;
    }

    /** Returns the first cell of a sector; {@code start(m)} is {@link #size()}. */
    public int start(int sector) {
        return start[sector];
    }

    /** Returns a point's magnitude, or an interval's lower end. */
    public double lower(int cell) {
        return lower[cell];
    }

    /** Returns a point's magnitude, or an interval's upper end. */
    public double upper(int cell) {
        return upper[cell];
    }

    /** Returns a positive magnitude that stands for the cell where a rough one will do, as in start values. */
    public double typical(int cell) {
        return Batch.typical(lower[cell], upper[cell]);
    }

    /** Returns how often a cell occurred. */
    public double weight(int cell) {
        return weight[cell];
    }

    /** Tells whether the cells are intervals. */
    public boolean intervals() {
        return upper != lower;
    }

    /** Returns the magnitude below which rows could not be seen, or 0. */
    public double truncation() {
        return truncation;
    }

    /** Returns the total weight in a sector. */
    public double count(int sector) {
        return counts[sector];
    }

    /** Returns the total weight. */
    public double total() {
        return total;
    }
}
