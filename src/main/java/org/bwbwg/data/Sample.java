package org.bwbwg.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bwbwg.internal.checks.FailedSensorCheck;
import org.bwbwg.internal.checks.InputWarnings;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.summary.CellList;
import org.bwbwg.internal.summary.RowAccumulator;
import org.bwbwg.internal.summary.SortedRows;
import org.bwbwg.internal.timeline.AllRows;
import org.bwbwg.internal.timeline.TimeGrid;
import org.bwbwg.internal.timeline.TimeGridFinder;

/**
 * The usable rows of a data set, in their order, for what a {@link Summary} cannot do: residuals, resampling and tests
 * that shift or permute rows. It reads rows by the same rules. With times or series the rows are in the order of
 * the {@link #timeline()}. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Sample sample = Sample.read(Columns.of(Column.of(labels), Column.of(speeds)), InputOptions.DEFAULT);
 * }</pre>
 */
public final class Sample {
    private final Tally tally;
    private final Timeline timeline;
    private final int rowsGiven;
    private final int[] rows;
    private final int[] sectors;
    private final double[] lower;
    /** Null for points. */
    private final double[] upper;
    /** Null if each row counts once. */
    private final double[] weights;
    private volatile Index index;

    Sample(AllRows all, InputOptions options) {
        Batch batch = all.batch();
        rowsGiven = all.size();
        List<Notice> notices = new ArrayList<>(all.notices());
        TimeGrid grid = TimeGridFinder.find(all, notices);
        RowAccumulator accumulator = all.emptyAccumulator();
        int[] usable = new int[rowsGiven];
        int size = 0;
        for (int position = 0; position < grid.size(); position++) {
            int row = grid.row(position);
            if (batch.slot[row] != Batch.MISSING) {
                accumulator.add(batch, row, batch.slot[row], all.position(row));
            }
            if (batch.slot[row] >= 0) {
                usable[size++] = row;
            }
        }
        // Some missing rows have no position.
        for (int row = 0; row < rowsGiven; row++) {
            if (batch.slot[row] == Batch.MISSING) {
                accumulator.add(batch, row, Batch.MISSING, all.position(row));
            }
        }
        if (size == 0) {
            throw InputWarnings.noRows(accumulator.dropped(), accumulator.weighted());
        }
        Directions directions = new Directions(all.scheme());
        timeline = new Timeline(grid, batch, directions.values() != null && all.options().circular() == null);
        FailedSensorCheck sensors = new FailedSensorCheck();
        sensors.scan(batch, timeline, all::position);
        tally = new Tally(options, accumulator, directions, null, timeline, tables -> {
            InputWarnings.check(tables, sensors, all.coding(), notices);
            return notices;
        });
        rows = size == rowsGiven ? usable : Arrays.copyOf(usable, size);
        sectors = new int[size];
        lower = new double[size];
        upper = tally.cells().intervals() ? new double[size] : null;
        weights = batch.weight == null ? null : new double[size];
        double half = all.options().resolution() / 2;
        for (int i = 0; i < size; i++) {
            sectors[i] = batch.slot[rows[i]];
            lower[i] = Math.max(batch.x[rows[i]] - half, tally.cells().truncation());
            if (upper != null) {
                upper[i] = batch.upper(rows[i]) + half;
            }
            if (weights != null) {
                weights[i] = batch.weight[rows[i]];
            }
        }
    }

    /** Reads columns, leaving out and counting the rows that are missing, calm or variable. */
    public static Sample read(Columns columns, InputOptions options) {
        return new Sample(columns.readAll(options.settings()), options);
    }

    /** Reads sector indices from 0 to m - 1 and their magnitudes. */
    public static Sample of(int[] sectors, double[] x, int m) {
        return read(Columns.of(Column.of(sectors), Column.of(x)), InputOptions.DEFAULT.withM(m));
    }

    /** Returns the number of usable rows. */
    public int size() {
        return rows.length;
    }

    /** Returns the number of rows that were given, usable or not. */
    public int rowsGiven() {
        return rowsGiven;
    }

    /** Returns the position, from 0, of a usable row among the rows given. */
    public int row(int i) {
        return rows[i];
    }

    /** Returns a row's sector. */
    public int sector(int i) {
        return sectors[i];
    }

    /** Returns a row's magnitude, or the lower end of its interval, cut at the truncation. */
    public double lower(int i) {
        return lower[i];
    }

    /** Returns a row's magnitude, or the upper end of its interval. */
    public double upper(int i) {
        return upper == null ? lower[i] : upper[i];
    }

    /** Returns how often a row occurred. */
    public double weight(int i) {
        return weights == null ? 1 : weights[i];
    }

    /** Tells whether weights were given. */
    public boolean weighted() {
        return weights != null;
    }

    /** Returns the sectors in the user's terms. */
    public Directions directions() {
        return tally.directions();
    }

    /** Returns what a fit needs, as a {@link Summary} of the same rows would. */
    public Tally tally() {
        return tally;
    }

    /** Returns all the rows in time, with calms and gaps in their places. */
    public Timeline timeline() {
        return timeline;
    }

    /** Returns the rows as a table that is exact however many distinct magnitudes there are. */
    public Cells exactCells() {
        return tally.accurateShape() == Double.POSITIVE_INFINITY ? tally.cells() : index().cells;
    }

    /** Returns the exact table of these rows with other weights in place of their own, one for each usable row. */
    public Cells cellsWithWeights(double[] otherWeights) {
        requireOneEach("weights", otherWeights.length);
        Index known = index();
        Cells all = known.cells;
        double[] sums = new double[all.size()];
        for (int i = 0; i < otherWeights.length; i++) {
            sums[known.cellOfRow[i]] += otherWeights[i];
        }
        CellList list = new CellList(all.m(), all.size(), all.intervals(), all.truncation());
        for (int k = 0; k < all.m(); k++) {
            double count = 0;
            for (int cell = all.start(k); cell < all.start(k + 1); cell++) {
                list.add(all.lower(cell), all.upper(cell), sums[cell]);
                count += sums[cell];
            }
            list.endSector(count);
        }
        return new Cells(list.finish());
    }

    /** Returns the exact table of these magnitudes and weights with other sectors, one for each usable row. */
    public Cells cellsWithSectors(int[] otherSectors) {
        requireOneEach("sectors", otherSectors.length);
        return new Cells(index().order.cells(otherSectors, weights));
    }

    private void requireOneEach(String name, int length) {
        if (length != size()) {
            throw new BadInputException(name + " has " + length + " values, but there are " + size()
                    + " usable rows.");
        }
    }

    private Index index() {
        if (index == null) {
            SortedRows order = new SortedRows(directions().m(), lower, upper, tally.cells().truncation());
            index = new Index(order, new Cells(order.cells(sectors, weights)), order.cellOfRow(sectors));
        }
        return index;
    }

    /** What resampling needs, worked out at first use. Two threads may both do so, with equal results. */
    private record Index(SortedRows order, Cells cells, int[] cellOfRow) {
    }

    /**
     * Returns the table of these rows with other weights.
     *
     * @deprecated Use {@link #cellsWithWeights}.
     */
    @Deprecated
    public Cells cells(double[] otherWeights) {
        return cellsWithWeights(otherWeights);
    }

    /**
     * Returns the table of these rows with other sectors.
     *
     * @deprecated Use {@link #cellsWithSectors}.
     */
    @Deprecated
    public Cells cells(int[] otherSectors) {
        return cellsWithSectors(otherSectors);
    }
}
