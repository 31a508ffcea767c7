package org.bwbwg.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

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

    /** Takes over arrays that are already sorted; {@code upper} is null for points. */
    Cells(int[] start, double[] lower, double[] upper, double[] weight, double truncation) {
        this.start = start;
        this.lower = lower;
        this.upper = upper == null ? lower : upper;
        this.weight = weight;
        this.truncation = truncation;
        counts = new double[start.length - 1];
        double sum = 0;
        for (int k = 0; k < counts.length; k++) {
            for (int i = start[k]; i < start[k + 1]; i++) {
                counts[k] += weight[i];
            }
            sum += counts[k];
        }
        total = sum;
    }

    /**
     * Tabulates clean rows exactly, adding up equal ones. Nothing is checked: users' rows go through {@link Sample}.
     *
     * @param upper the upper ends of intervals, or null for points
     * @param weight how often each row occurred, or null for once each; rows of weight 0 vanish
     */
    public static Cells of(int m, int[] sector, double[] lower, double[] upper, double[] weight, double truncation) {
        double[] ends = upper == null ? lower : upper;
        Comparator<Integer> byCell = Comparator.<Integer>comparingInt(i -> sector[i])
                .thenComparingDouble(i -> lower[i]).thenComparingDouble(i -> ends[i]);
        Integer[] order = IntStream.range(0, sector.length).filter(i -> weight == null || weight[i] > 0)
                .boxed().sorted(byCell).toArray(Integer[]::new);
        int[] start = new int[m + 1];
        double[] from = new double[order.length];
        double[] to = new double[order.length];
        double[] sums = new double[order.length];
        int size = 0;
        for (int j = 0; j < order.length; j++) {
            int row = order[j];
            if (j == 0 || byCell.compare(order[j - 1], row) != 0) {
                from[size] = lower[row];
                to[size++] = ends[row];
                start[sector[row] + 1]++;
            }
            sums[size - 1] += weight == null ? 1 : weight[row];
        }
        for (int k = 0; k < m; k++) {
            start[k + 1] += start[k];
        }
        return new Cells(start, Arrays.copyOf(from, size), upper == null ? null : Arrays.copyOf(to, size),
                Arrays.copyOf(sums, size), truncation);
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
        if (upper[cell] == Double.POSITIVE_INFINITY) {
            return lower[cell] > 0 ? 1.25 * lower[cell] : 1;
        }
        return lower[cell] + (upper[cell] - lower[cell]) / 2;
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
