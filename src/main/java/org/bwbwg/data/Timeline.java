package org.bwbwg.data;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.timeline.TimeGrid;

/**
 * The rows of a {@link Sample} in time, with calms and gaps in their places. Immutable.
 *
 * <p>Positions run through the first series, then the second, and so on. Within a series the steps rise strictly from
 * 0. A step that has no row has no position either, so a long gap costs no memory. Without a column of times, the rows
 * of a series are consecutive steps. A row that has no step of its own is missing from the sample and has no position:
 * a blank row without a time, or one off the grid beside a nearer row.
 *
 * <pre>{@code
 * Timeline timeline = Sample.read(columns.withTime(Column.of(timestamps)), options).timeline();
 * for (int i = 0; i < timeline.size(); i++) {
 *     boolean pair = timeline.follows(i) && timeline.used(i) >= 0 && timeline.used(i - 1) >= 0;
 * }
 * }</pre>
 */
public final class Timeline {
    private final TimeGrid grid;
    private final int size;
    private final Batch batch;
    private final boolean plainNumbers;
    /** By position, the index among the usable rows or -1. Two threads may both work it out, with equal results. */
    private volatile int[] used;

    /** What a row holds. */
    public enum Kind {
        /** A direction and a magnitude that a fit uses. */
        USED,
        /** A calm. */
        CALM,
        /** A usable magnitude whose direction is marked variable. */
        VARIABLE,
        /** A usable magnitude whose direction is missing. */
        NO_DIRECTION,
        /** No magnitude, or a weight of 0. */
        MISSING
    }

    /** Takes rows whose slots are sectors. */
    Timeline(TimeGrid grid, Batch batch) {
        this(grid, batch, false);
    }

    /** Also takes whether the rows' directions are numbers in the units of their sectors. */
    Timeline(TimeGrid grid, Batch batch, boolean plainNumbers) {
        this.plainNumbers = plainNumbers;
        this.grid = grid;
        size = grid.size();
        this.batch = batch;
    }

    /** Returns the number of positions. */
    public int size() {
        return size;
    }

    /** Returns where the row at a position stood among the rows given, from 0. */
    public int row(int position) {
        return grid.row(Objects.checkIndex(position, size));
    }

    /** Returns the series of a position, from 0. */
    public int series(int position) {
        int found = Arrays.binarySearch(grid.starts(), Objects.checkIndex(position, size()));
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the step of a position, counted from the first row of its series. */
    public long step(int position) {
        return grid.steps() == null ? position - start(series(position)) : grid.steps()[position];
    }

    /** Tells whether a position is the very next step after the position before it, in the same series. */
    public boolean follows(int position) {
        long step = grid.steps() == null && grid.starts().length == 2 ? Objects.checkIndex(position, size)
                : step(position);
        return step > 0 && (grid.steps() == null || step == grid.steps()[position - 1] + 1);
    }

    /** Returns what the row at a position holds. */
    public Kind kind(int position) {
        int slot = batch.slot[row(position)];
        return switch (slot) {
            case Batch.CALM -> Kind.CALM;
            case Batch.VARIABLE -> Kind.VARIABLE;
            case Batch.NO_DIRECTION -> Kind.NO_DIRECTION;
            default -> slot >= 0 ? Kind.USED : Kind.MISSING;
        };
    }

    /** Returns a position's index among the sample's usable rows, which rises with the position, or -1. */
    public int used(int position) {
        if (used == null) {
            int[] indices = new int[size()];
            int count = 0;
            for (int i = 0; i < indices.length; i++) {
                indices[i] = batch.slot[grid.row(i)] >= 0 ? count++ : -1;
            }
            used = indices;
        }
        return used[position];
    }

    /**
     * Returns the magnitude at a position as it was given, or the middle of its class. It is NaN for a missing row, and
     * 0 for a calm that has no number.
     */
    public double x(int position) {
        int row = row(position);
        if (batch.slot[row] < 0 && kind(position) == Kind.MISSING) {
            return Double.NaN;
        }
        double x = batch.typical(row);
        return Double.isNaN(x) ? 0 : x;
    }

    /** Returns the sector at a position, or -1 unless its row is used. */
    public int sector(int position) {
        return Math.max(-1, batch.slot[row(position)]);
    }

    /** As {@link #sector}, but also for a calm or a row without a magnitude, if its direction can be read. */
    public int recordedSector(int position) {
        int row = row(position);
        return batch.slot[row] >= 0 || batch.idleSector == null ? sector(position) : batch.idleSector[row];
    }

    /**
     * Returns the direction at a position as the number that was given, before it was put in a sector. It is NaN for
     * labels, for a circular object, and where there is no {@link #recordedSector}.
     */
    public double direction(int position) {
        return plainNumbers && recordedSector(position) >= 0 ? batch.direction[row(position)] : Double.NaN;
    }

    /** Returns how often the row at a position occurred. */
    public double weight(int position) {
        return batch.weight(row(position));
    }

    /** Returns the number of series, which is 1 without a column of them. */
    public int seriesCount() {
        return grid.labels().size();
    }

    /** Returns each series' label, in sorted order. Rows without one come last, with the label "". */
    public List<String> seriesLabels() {
        return List.copyOf(grid.labels());
    }

    /** Returns the first position of a series; {@code start(seriesCount())} is {@link #size()}. */
    public int start(int series) {
        return grid.starts()[series];
    }

    /** Tells whether the rows came with times, as timestamps or as step numbers. */
    public boolean timed() {
        return grid.time() != null;
    }

    /** Tells whether the times are timestamps. */
    public boolean hasTimestamps() {
        return timed() && grid.time().timestamps();
    }

    /** Returns the length of a step in seconds, or NaN without timestamps. */
    public double stepSeconds() {
        return hasTimestamps() ? grid.stepLength() : Double.NaN;
    }

    /** Returns the timestamps' zone, if they have one. It is UTC for timestamps with several offsets. */
    public Optional<ZoneId> zone() {
        return Optional.ofNullable(timed() ? grid.time().zone() : null);
    }

    /**
     * Returns the time of any step, also in a gap or past the end. For timestamps it is in seconds since 1970: in UTC
     * if they have a {@link #zone()}, and otherwise on their own clock. For step numbers it is in the user's own
     * numbering, and without times it is the step itself.
     */
    public double time(int series, long step) {
        return grid.origins()[series] + step * grid.stepLength();
    }

    /**
     * Returns what the local clock showed at any step, in seconds since 1970, from which the hour of the day and the
     * season follow. It is NaN without timestamps.
     */
    public double wallClock(int series, long step) {
        if (!hasTimestamps()) {
            return Double.NaN;
        }
        int found = Arrays.binarySearch(grid.steps(), start(series), start(series + 1), step);
        return grid.time().wallClock(time(series, step), row(found >= 0 ? found : Math.max(start(series), -found - 2)));
    }
}
