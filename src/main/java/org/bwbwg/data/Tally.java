package org.bwbwg.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.bwbwg.internal.checks.RoundingGrid;
import org.bwbwg.internal.checks.Tabulated;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.summary.RowAccumulator;
import org.bwbwg.internal.timeline.TimeGrid;
import org.bwbwg.numerics.Quadrature;

/** All that a fit needs to know of the rows, as a {@link Summary} or a {@link Sample} gives it. Immutable. */
public final class Tally {
    private final Cells cells;
    private final Cells undirected;
    private final Directions directions;
    private final Dropped dropped;
    private final List<Notice> notices;
    /** The largest ratio of a bin's half-width to its centre, or 0 if the cells are exact. */
    private final double coarseness;
    private final InputOptions options;
    private final boolean classes;
    private final double[] calmMoments;
    private final Batch head;
    private final Timeline excerpt;

    /**
     * Tabulates rows, of which some must be usable.
     *
     * @param sectorOfSlot each slot's sector, or null if the slots are sectors
     * @param inOrder some or all of the rows in order, or null to take the first usable ones
     * @param check gives the warnings about the tables
     */
    Tally(InputOptions options, RowAccumulator rows, Directions directions, int[] sectorOfSlot, Timeline inOrder,
            Function<Tabulated, List<Notice>> check) {
        RowAccumulator.Tabulation usable = rows.tabulate(directions.m(), sectorOfSlot);
        this.options = options;
        this.directions = directions;
        cells = new Cells(usable.cells());
        coarseness = usable.coarseness();
        undirected = new Cells(rows.undirected().cells());
        dropped = rows.dropped();
        classes = rows.classes();
        calmMoments = rows.calmMoments();
        head = rows.head(sectorOfSlot);
        excerpt = inOrder == null ? new Timeline(TimeGrid.consecutive(head.slot.length), head) : inOrder;
        notices = List.copyOf(
                check.apply(new Tabulated(options.settings(), cells, undirected, coarseness == 0, rows, excerpt)));
    }

    /** Returns the usable rows as a weighted table. */
    public Cells cells() {
        return cells;
    }

    /**
     * Returns the rows that have a usable magnitude but a missing or variable direction, as a table of one sector. They
     * are among the {@link #dropped()} rows, and no likelihood uses them. A summary stored in format 1 has none.
     */
    public Cells undirected() {
        return undirected;
    }

    /**
     * Returns the mean of a power of x over the calm rows as they were recorded. A calm without a number counts as 0,
     * as do all those of a summary stored in format 1.
     *
     * @param order 1, 2 or 3
     */
    public double calmMoment(int order) {
        return calmMoments[Objects.checkIndex(order - 1, calmMoments.length)];
    }

    /** Returns the units of x. */
    public MagnitudeUnits xUnits() {
        return options.xUnits();
    }

    /** Returns the step to which x was declared to be rounded, or 0. */
    public double resolution() {
        return options.settings().resolution();
    }

    /** Returns the threshold below which rows were declared calm, or 0. */
    public double calm() {
        return options.settings().calm();
    }

    /** Returns the step on whose multiples nearly all magnitudes lie, declared or not; 0 if none, or for classes. */
    public double grid() {
        return cells.intervals() ? resolution() : RoundingGrid.any(cells, coarseness == 0, excerpt);
    }

    /**
     * Returns rows in their order, from which to judge serial correlation. For a {@link Sample} this is its whole
     * timeline. For a {@link Summary} of one chunk it is 2,048 rows in stretches spread evenly over the chunk,
     * each a series. For any other summary it is the first 2,048 usable rows, or none if some weight is not 1.
     */
    public Timeline excerpt() {
        return excerpt;
    }

    /** Returns the sectors in the user's terms. */
    public Directions directions() {
        return directions;
    }

    /** Returns the rows left out. */
    public Dropped dropped() {
        return dropped;
    }

    /** Returns the warnings about the input. */
    public List<Notice> notices() {
        return notices;
    }

    /** Returns the step of a coarse grid on which nearly all magnitudes lie, unless it was declared, or 0. */
    public double suggestedResolution() {
        return classes ? 0 : RoundingGrid.coarse(cells, coarseness == 0, excerpt, resolution());
    }

    /**
     * Returns the largest Weibull shape for which the cells give each sector's sum of x^shape to a relative 1e-9;
     * infinite if the cells are exact.
     */
    public double accurateShape() {
        return Quadrature.accurateShape(coarseness);
    }

    /**
     * Returns the sectors of the first usable rows, at most 2,048, in order; none unless all weights are 1.
     *
     * @deprecated Use {@link #excerpt()}.
     */
    @Deprecated
    public int[] headSectors() {
        return head.slot.clone();
    }

    /**
     * Returns the magnitudes of those first rows.
     *
     * @deprecated Use {@link #excerpt()}.
     */
    @Deprecated
    public double[] headX() {
        return Arrays.copyOf(head.x, head.slot.length);
    }
}
