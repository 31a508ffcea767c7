package org.bwbwg.internal.checks;

import java.util.List;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.read.Batch;
import org.bwbwg.internal.read.DirectionCoding;
import org.bwbwg.internal.summary.CellArrays;
import org.bwbwg.internal.summary.RowAccumulator;
import org.bwbwg.numerics.Text;

/**
 * Tells whether the direction 0 is a code for calm in a column that writes north as 360. Both also occur where angles
 * were rounded, but then the magnitudes at 0 are like those in the rest of their sector.
 */
public final class ZeroCodeCheck {
    private static final double FEWEST_ROWS = 5;
    private static final double FEWEST_OTHERS = 30;
    /** The mean at 0 must be below this share of the others' mean, and so many standard errors below it. */
    private static final double LIGHT = 0.4;
    private static final double STANDARD_ERRORS = 4;

    private final boolean[] zero;
    private final boolean[] concerned;
    /** For the zeros and then for the others: the weight, and the weighted sums of x and of its square. */
    private final double[][] sums = new double[2][3];

    public ZeroCodeCheck(DirectionCoding coding, int[] sectorOfSlot) {
        zero = new boolean[sectorOfSlot.length];
        concerned = new boolean[sectorOfSlot.length];
        int north = -1;
        for (int slot = 0; slot < zero.length; slot++) {
            zero[slot] = coding.zeroBesideFullTurn(slot);
            north = zero[slot] ? sectorOfSlot[slot] : north;
        }
        for (int slot = 0; slot < zero.length; slot++) {
            concerned[slot] = sectorOfSlot[slot] == north;
        }
    }

    /** Tells whether the check needs the rows of a slot. */
    public boolean concerns(int slot) {
        return concerned[slot];
    }

    public void add(int slot, double x, double weight) {
        double[] own = sums[zero[slot] ? 0 : 1];
        own[0] += weight;
        own[1] += weight * x;
        own[2] += weight * x * x;
    }

    /** Adds all the rows that concern the check. */
    public ZeroCodeCheck addAll(RowAccumulator rows) {
        for (int slot = 0; slot < concerned.length; slot++) {
            CellArrays cells = concerned[slot] ? rows.slot(slot).cells() : null;
            for (int i = 0; cells != null && i < cells.weight().length; i++) {
                double lower = cells.lower()[i];
                add(slot, Batch.typical(lower, cells.upper() == null ? lower : cells.upper()[i]), cells.weight()[i]);
            }
        }
        return this;
    }

    public void report(List<Notice> notices) {
        double zeros = sums[0][0];
        double others = sums[1][0];
        double meanAtZero = sums[0][1] / zeros;
        double mean = sums[1][1] / others;
        double error = Math.sqrt((sums[1][2] / others - mean * mean) * (1 / zeros + 1 / others));
        double spreadAtZero = Math.sqrt(Math.max(0, sums[0][2] / zeros - meanAtZero * meanAtZero));
        boolean allLight = meanAtZero < LIGHT * mean && meanAtZero + 3 * spreadAtZero < mean;
        if (zeros >= FEWEST_ROWS && others >= Math.max(FEWEST_OTHERS, zeros / 10) && allLight
                && mean - meanAtZero > STANDARD_ERRORS * error) {
            InputWarnings.warn(notices, "direction has both 0 and 360, and the " + Text.count(zeros) + " rows at 0 have"
                    + " a mean x of " + Text.significant(meanAtZero, 2) + ", against " + Text.significant(mean, 2)
                    + " in the rest of their sector. They were read as north. If north is 360 and 0 stands for a calm,"
                    + " pass codes={\"calm\": 0}; if it stands for a variable direction, codes={\"variable\": 0}.");
        }
    }
}
