package org.bwbwg.internal.estimation;

import java.util.HashMap;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.numerics.Text;

/** Refuses data whose likelihood has no maximum. */
public final class DegenerateData {
    private DegenerateData() {
    }

    /** Refuses too few rows, and magnitudes that do not vary. A table of fractions counts by its cells. */
    public static void check(Cells cells, int fewestRows) {
        if (Math.max(cells.total(), cells.size()) < fewestRows) {
            throw new NoFitException("Too few rows: " + Text.count(cells.total())
                    + " can be used, but this model needs at least " + fewestRows + ".");
        }
        if (constant(cells)) {
            double highestLower = highestLower(cells);
            throw new NoFitException((cells.intervals()
                    ? "All x are equal or lie in classes that meet at " + Text.plain(highestLower)
                    : "All x are equal (" + Text.plain(highestLower) + ")")
                    + ", so the likelihood has no maximum. Check that x is the right column, and not rounded too"
                    + " coarsely.");
        }
    }

    /** Tells whether one magnitude lies in every cell, so that the shape would grow without bound. */
    public static boolean constant(Cells cells) {
        double lowestUpper = Double.POSITIVE_INFINITY;
        for (int i = 0; i < cells.size(); i++) {
            lowestUpper = Math.min(lowestUpper, cells.upper(i));
        }
        return highestLower(cells) <= lowestUpper * (1 + 1e-12);
    }

    private static double highestLower(Cells cells) {
        double highestLower = 0;
        for (int i = 0; i < cells.size(); i++) {
            highestLower = Math.max(highestLower, cells.lower(i));
        }
        return highestLower;
    }

    /** Refuses points that are equal but for one sector, itself constant, which d = &infin; matches exactly. */
    public static void checkSteps(Cells cells) {
        Map<Double, Integer> sectorsByValue = new HashMap<>();
        for (int k = 0; k < cells.m(); k++) {
            int distinct = cells.start(k + 1) - cells.start(k);
            if (distinct > 1 || cells.intervals()) {
                return;
            }
            if (distinct == 1) {
                sectorsByValue.merge(cells.lower(cells.start(k)), 1, Integer::sum);
            }
        }
        if (sectorsByValue.size() == 2 && sectorsByValue.containsValue(1)) {
            throw new NoFitException("x takes only two values, and within each sector all x are equal, so the"
                    + " likelihood has no maximum. Check that x is the right column, or give its resolution.");
        }
    }

    /** Returns the number of sectors that hold rows. */
    public static int occupied(Cells cells) {
        int occupied = 0;
        for (int k = 0; k < cells.m(); k++) {
            occupied += cells.count(k) > 0 ? 1 : 0;
        }
        return occupied;
    }
}
