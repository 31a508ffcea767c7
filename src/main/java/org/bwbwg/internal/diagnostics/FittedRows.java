package org.bwbwg.internal.diagnostics;

import org.bwbwg.data.Cells;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Text;

/** The one check that rows which come beside a fit are those that it was fitted to. */
public final class FittedRows {
    /** Sums in another order, or through a summary's bins, differ by far less than this share. */
    private static final double ROUNDING = 1e-9;

    private FittedRows() {
    }

    /** Refuses rows that have another number of sectors than the fit. That is all that new rows must share with it. */
    public static void requireSameSectors(Fit fit, Cells cells) {
        if (cells.m() != fit.m()) {
            throw new BadInputException("The data have " + cells.m() + " sectors, but the fit has " + fit.m()
                    + ". Give the data that were fitted.");
        }
    }

    /** Refuses rows unless they have the fit's threshold, and its count and mean in every sector. */
    public static void require(Fit fit, Cells cells) {
        requireSameSectors(fit, cells);
        if (!close(cells.total(), fit.nobs())) {
            throw new BadInputException("These are not the rows that were fitted: the data have "
                    + Text.count(cells.total()) + " usable rows, but the fit has " + Text.count(fit.nobs())
                    + ". Give the data that were fitted, read with the same options.");
        }
        double[] counts = fit.observed().counts();
        double[] means = fit.observed().means();
        boolean same = close(cells.truncation(), fit.truncation()) && cells.intervals() == fit.observed().intervals();
        for (int k = 0; k < counts.length && same; k++) {
            double sum = 0;
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                sum += cells.weight(i) / counts[k] * cells.typical(i);
            }
            same = close(cells.count(k), counts[k]) && (counts[k] == 0 || close(sum, means[k]));
        }
        if (!same) {
            throw new BadInputException("These are not the rows that were fitted, and the result holds only for those."
                    + " Give the data that were fitted, read with the same options, or fit these.");
        }
    }

    private static boolean close(double value, double expected) {
        return value == expected || Math.abs(value - expected) <= ROUNDING * expected;
    }
}
