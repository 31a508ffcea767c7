package org.bwbwg.internal.hmm;

import org.bwbwg.internal.mixture.CollapseGuard;
import org.bwbwg.internal.mixture.LogCells;
import org.bwbwg.internal.mixture.WeightedComponent;

/**
 * What the search needs of a record, exact or coarsened. Threads share it.
 *
 * @param steps the rows in time
 * @param table their cells, laid out for a state's likelihood
 * @param guard the limits that keep a state from collapsing on one value of x
 */
record HmmData(StepSequence steps, LogCells table, CollapseGuard guard) {
    /** Returns other rows under the same guard. */
    HmmData with(StepSequence other) {
        return new HmmData(other, other.cells == steps.cells ? table : new LogCells(other.cells), guard);
    }

    int m() {
        return steps.cells.m();
    }

    /** Returns a workspace for one thread. */
    WeightedComponent component() {
        return new WeightedComponent(table, guard);
    }
}
