package org.bwbwg.data;

import java.util.List;
import org.bwbwg.numerics.Quadrature;

/** All that a fit needs to know of the rows, as a {@link Summary} or a {@link Sample} gives it. Immutable. */
public final class Tally {
    private final Cells cells;
    private final Directions directions;
    private final Dropped dropped;
    private final List<Notice> notices;
    private final double coarseness;
    private final Cells undirected;
    private final InputOptions options;
    private final Batch head;
    private final Timeline inOrder;

    /** {@code coarseness} is the largest ratio of a bin's half-width to its centre, or 0 if the cells are exact. */
    Tally(Cells cells, Cells undirected, Directions directions, Dropped dropped, List<Notice> notices,
            double coarseness, InputOptions options, Batch head, Timeline inOrder) {
        this.cells = cells;
        this.undirected = undirected;
        this.directions = directions;
        this.dropped = dropped;
        this.notices = List.copyOf(notices);
        this.coarseness = coarseness;
        this.options = options;
        this.head = head;
        this.inOrder = inOrder;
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

    /** Returns the units of x. */
    public MagnitudeUnits xUnits() {
        return options.xUnits();
    }

    /** Returns the step to which x was declared to be rounded, or 0. */
    public double resolution() {
        return options.resolution();
    }

    /** Returns the threshold below which rows were declared calm, or 0. */
    public double calm() {
        return options.calm();
    }

    /** Returns the step on whose multiples nearly all magnitudes lie, declared or not; 0 if none, or for classes. */
    public double grid() {
        return cells.intervals() ? resolution() : coarseness > 0 ? 0 : Pooled.grid(cells);
    }

    /**
     * Returns rows in their order, from which to judge serial correlation. For a {@link Sample} this is its whole
     * timeline. For a {@link Summary} of one chunk it is about 4,000 rows in stretches spread evenly over the chunk,
     * each a series. For any other summary it is the first 2,048 usable rows, or none if some weight is not 1.
     */
    public Timeline excerpt() {
        return inOrder;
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

    /** Returns the step of a coarse grid on which magnitudes plainly sit that were not declared rounded, or 0. */
    public double suggestedResolution() {
        return cells.intervals() || coarseness > 0 ? 0 : Pooled.coarseGrid(cells);
    }

    /**
     * Returns the largest Weibull shape for which the cells give each sector's sum of x^shape to a relative 1e-9;
     * infinite if the cells are exact.
     */
    public double accurateShape() {
        return Quadrature.accurateShape(coarseness);
    }

    /** Returns the sectors of the first usable rows, at most 2,048, in order; none if rows had weights. */
    public int[] headSectors() {
        return head.slot.clone();
    }

    /** Returns the magnitudes of those first rows. */
    public double[] headX() {
        return head.x.clone();
    }
}
