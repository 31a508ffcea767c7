package org.bwbwg.data;

import java.util.List;

/** All that a fit needs to know of the rows, as a {@link Summary} or a {@link Sample} gives it. Immutable. */
public final class Tally {
    private final Cells cells;
    private final Directions directions;
    private final Dropped dropped;
    private final List<Notice> notices;
    private final double coarseness;
    private final int[] headSectors;
    private final double[] headX;

    /** {@code coarseness} is the largest ratio of a bin's half-width to its centre, or 0 if the cells are exact. */
    Tally(Cells cells, Directions directions, Dropped dropped, List<Notice> notices, double coarseness,
            int[] headSectors, double[] headX) {
        this.cells = cells;
        this.directions = directions;
        this.dropped = dropped;
        this.notices = List.copyOf(notices);
        this.coarseness = coarseness;
        this.headSectors = headSectors;
        this.headX = headX;
    }

    /** Returns the usable rows as a weighted table. */
    public Cells cells() {
        return cells;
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
        return headSectors.clone();
    }

    /** Returns the magnitudes of those first rows. */
    public double[] headX() {
        return headX.clone();
    }
}
