package org.bwbwg.internal.estimation;

import java.util.Arrays;
import org.bwbwg.data.Cells;

/**
 * The distinct intervals among some cells. Sectors share their classes, and a rounded record has only a few dozen, so a
 * likelihood takes powers once for each class instead of once for each cell. Immutable.
 */
public final class DistinctClasses {
    /** The class of each cell. */
    public final int[] ofCell;
    /** The logarithm of each class's lower end, which is -&infin; for a class that starts at 0. */
    final double[] logLower;
    final double[] logUpper;
    /** The logarithm of the ratio of the ends, taken so that a narrow class keeps its digits. */
    final double[] logRatio;

    /** Finds the classes of cells that are intervals. */
    public DistinctClasses(Cells cells) {
        ofCell = new int[cells.size()];
        int[] example = new int[cells.size()];
        // Open addressing, since a map of boxed pairs would take as long as the rest of a small fit.
        int[] slots = new int[4 * Integer.highestOneBit(cells.size() + 1)];
        Arrays.fill(slots, -1);
        int count = 0;
        for (int i = 0; i < ofCell.length; i++) {
            long key = 31 * Double.doubleToLongBits(cells.lower(i)) + Double.doubleToLongBits(cells.upper(i));
            int slot = (int) ((key ^ key >>> 32) * 0x9E3779B97F4A7C15L >>> 33) & slots.length - 1;
            while (slots[slot] >= 0 && !same(cells, example[slots[slot]], i)) {
                slot = slot + 1 & slots.length - 1;
            }
            if (slots[slot] < 0) {
                example[count] = i;
                slots[slot] = count++;
            }
            ofCell[i] = slots[slot];
        }
        logLower = new double[count];
        logUpper = new double[count];
        logRatio = new double[count];
        for (int c = 0; c < count; c++) {
            double lower = cells.lower(example[c]);
            double upper = cells.upper(example[c]);
            logLower[c] = Math.log(lower);
            logUpper[c] = Math.log(upper);
            logRatio[c] = Math.log1p((upper - lower) / lower);
        }
    }

    private static boolean same(Cells cells, int one, int other) {
        return cells.lower(one) == cells.lower(other) && cells.upper(one) == cells.upper(other);
    }

    /** Returns the width of a cell's class in log x, which is infinite if the class is open or starts at 0. */
    public double logWidth(int cell) {
        return logRatio[ofCell[cell]];
    }
}
