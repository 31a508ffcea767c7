package org.bwbwg.internal.summary;

/**
 * The arrays of a public {@code Cells}, sorted by sector and then by magnitude.
 *
 * @param start each sector's first cell, and then the number of cells
 * @param lower the points, or the lower ends of intervals
 * @param upper the upper ends of intervals, or null for points
 * @param weight how often each cell occurred
 * @param counts the total weight of each sector
 * @param truncation the magnitude below which rows could not be seen, or 0
 */
public record CellArrays(int[] start, double[] lower, double[] upper, double[] weight, double[] counts,
        double truncation) {
}
