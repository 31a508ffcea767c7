package org.bwbwg.internal.checks;

import org.bwbwg.data.Cells;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.summary.RowAccumulator;

/**
 * What the checks know of a data set once all its rows have been read.
 *
 * @param cells the usable rows
 * @param undirected the rows that have a usable magnitude but no direction
 * @param exact false if the cells stand for bins
 * @param rows the counts and extremes of all the rows
 * @param excerpt some or all of the rows in their order
 */
public record Tabulated(Settings options, Cells cells, Cells undirected, boolean exact, RowAccumulator rows,
        Timeline excerpt) {
}
