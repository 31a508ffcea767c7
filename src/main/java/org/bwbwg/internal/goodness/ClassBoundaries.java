package org.bwbwg.internal.goodness;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;

/** The places where x can be cut into classes without the way it was recorded looking like a misfit. */
public final class ClassBoundaries {
    /** A summary's bins are cut at least at every number that has only four bits of mantissa. */
    private static final long BIN = 1L << 48;

    /** Null where any place will do. */
    private final double[] allowed;
    private final boolean binned;

    /** Takes the data, and whether they are a summary's bins and not the rows' own values. */
    public ClassBoundaries(Cells cells, boolean binned) {
        this.binned = binned;
        DoubleStream lower = IntStream.range(0, cells.size()).mapToDouble(cells::lower);
        if (cells.intervals()) {
            allowed = distinct(DoubleStream.concat(lower, IntStream.range(0, cells.size()).mapToDouble(cells::upper))
                    .filter(end -> end > cells.truncation() && Double.isFinite(end)));
        } else {
            // Many ties mean that x was rounded. Half-way between two values is where the rounding cut it too.
            double[] values = distinct(lower);
            boolean tied = !binned && values.length <= Math.max(cells.total(), cells.size()) / 2;
            allowed = tied ? IntStream.range(1, values.length).mapToDouble(i -> (values[i - 1] + values[i]) / 2)
                    .toArray() : null;
        }
    }

    private static double[] distinct(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return IntStream.range(0, sorted.length).filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .mapToDouble(i -> sorted[i]).toArray();
    }

    /** Returns the cut that is nearest to a wish. */
    double near(double wish) {
        if (binned) {
            return Double.longBitsToDouble(Double.doubleToLongBits(wish) + BIN / 2 & -BIN);
        }
        if (allowed == null) {
            return wish;
        }
        if (allowed.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        int found = Arrays.binarySearch(allowed, wish);
        int above = Math.min(allowed.length - 1, found < 0 ? -found - 1 : found);
        return above > 0 && wish - allowed[above - 1] < allowed[above] - wish ? allowed[above - 1] : allowed[above];
    }
}
