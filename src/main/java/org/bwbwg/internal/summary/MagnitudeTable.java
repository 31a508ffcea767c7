package org.bwbwg.internal.summary;

import org.bwbwg.internal.read.StateReader;
import org.bwbwg.internal.read.StateWriter;

/** The magnitudes of one slot, reduced to what a likelihood needs. */
public sealed interface MagnitudeTable permits Bins, Classes {
    /** Adds a row; only classes use {@code upper}. */
    void add(double x, double upper, double weight);

    /** Adds the rows of a table of the same kind, which is left as it is. */
    void merge(MagnitudeTable other);

    /** Returns an empty table for more rows of the same slot. */
    MagnitudeTable blank();

    /** Brings the table to its final size, which depends on its rows alone. */
    default void compact() {
    }

    /** Returns the most cells that {@link #emit} can add. */
    int capacity();

    /** Adds the table's cells in order, and returns their total weight. */
    double emit(CellList cells);

    /** Returns the largest ratio of a bin's half-width to its centre, or 0 if the table is exact. */
    double coarseness();

    void write(StateWriter out);

    void read(StateReader in);
}
