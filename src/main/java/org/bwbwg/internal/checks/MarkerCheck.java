package org.bwbwg.internal.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Timeline;
import org.bwbwg.data.Units;
import org.bwbwg.internal.read.Angles;
import org.bwbwg.internal.read.MarkerSet;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.summary.Extremes;
import org.bwbwg.numerics.Text;

/**
 * Looks for magnitudes that are no readings: values far above the rest, and values that fill far more rows than their
 * neighbours do, as 99.9 does where it stands for "no reading".
 */
final class MarkerCheck {
    /** An outlier is at least this many times the next magnitude below it. */
    private static final double LEAST_GAP = 3;
    /**
     * The gap must also be the ratio of the quartiles to this power. For a Weibull of any shape that is a sevenfold
     * jump in the cumulative hazard, so a long tail alone raises no alarm.
     */
    private static final double GAP_IN_QUARTILES = 1.25;
    private static final int FEWEST_ROWS = 8;
    /** The largest value is suspect if it fills this many times the rows of any of the next largest. */
    private static final double PILE = 10;
    /** A value that is all nines is suspect sooner, anywhere among the data. */
    private static final double PILE_OF_NINES = 5;
    /** As the largest value, one of three nines or more is suspect when it is this many times the next. */
    private static final double GAP_OF_NINES = 1.5;
    private static final double[] NINES = {9.99, 9.999, 99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 9999, 9999.9,
        99999};
    private static final int NEIGHBOURS = 10;
    private static final int EXCERPT_ROWS = 4096;

    private final Tabulated data;
    private final Settings options;
    private final Extremes extremes;
    private double suspect = Double.NaN;
    private double lowestOutlier = Double.POSITIVE_INFINITY;

    MarkerCheck(Tabulated data) {
        this.data = data;
        options = data.options();
        extremes = data.rows().allExtremes();
    }

    /** Adds at most one warning, and returns a test for the values that it is about. */
    DoublePredicate report(List<Notice> notices) {
        if (data.cells().total() < FEWEST_ROWS || extremes.size() < 2) {
            return value -> false;
        }
        String finding = farAbove();
        finding = finding == null ? pileAtTheTop() : finding;
        finding = finding == null ? pileOfNines() : finding;
        if (finding != null) {
            // A marker for both columns would also drop the rows that have this direction.
            String value = MarkerSet.show(suspect);
            boolean alsoDirection = options.units() == Units.INDEX ? suspect < options.m()
                    : suspect <= Angles.turn(options.units());
            InputWarnings.warn(notices, "x has " + finding + " If it is an error or marks a missing value, pass"
                    + " missing=" + (alsoDirection ? "{\"x\": " + value + "}" : value) + ".");
        }
        return value -> near(value, suspect) || value >= lowestOutlier;
    }

    private String farAbove() {
        PooledMagnitudes pooled = null;
        for (int rank = extremes.size() - 1; rank > 0; rank--) {
            double below = extremes.largest(rank);
            double gap = extremes.largest(rank - 1) / below;
            if (gap < LEAST_GAP) {
                continue;
            }
            pooled = pooled != null ? pooled
                    : PooledMagnitudes.of(options.resolution(), Integer.MAX_VALUE, data.cells(), data.undirected());
            PooledMagnitudes rest = pooled.upTo(2 * below);
            // Values that fill over a quarter of the rows are markers only if they repeat, above real variety.
            boolean few = pooled.quantile(0.75) < 2 * below;
            boolean repeated = rest.size() >= FEWEST_ROWS && pooled.total() - rest.total() > 3 * rank;
            PooledMagnitudes spread = few ? pooled : rest;
            if ((few || repeated) && gap > Math.pow(spread.quantile(0.75) / spread.quantile(0.25), GAP_IN_QUARTILES)) {
                suspect = extremes.largest(0);
                lowestOutlier = extremes.largest(rank - 1);
                return describe(0) + (rank == 1 ? "" : " and " + describe(rank - 1)) + ", far above the other values,"
                        + " which reach " + MarkerSet.show(below) + ". Such an outlier can decide the fit.";
            }
        }
        return null;
    }

    private String pileAtTheTop() {
        double top = extremes.largest(0);
        double next = extremes.largest(1);
        if (extremes.size() < FEWEST_ROWS) {
            return null;
        }
        if (isNines(top) && !near(top, 99) && top >= GAP_OF_NINES * next
                && top - next > next - extremes.largest(extremes.size() - 1)) {
            suspect = top;
            return describe(0) + ", a common marker, well above the other values, which reach " + MarkerSet.show(next)
                    + ".";
        }
        if (data.rows().weighted()) {
            return null;
        }
        double[] counts = new double[extremes.size()];
        countLargest(data.cells(), counts);
        countLargest(data.undirected(), counts);
        double neighbours = Math.max(1, Arrays.stream(counts).skip(1).max().orElseThrow());
        if (counts[0] + 1e-6 < (isNines(top) ? PILE_OF_NINES : PILE) * neighbours) {
            return null;
        }
        suspect = top;
        return MarkerSet.show(top) + " in " + (data.exact() ? "" : "about ") + Text.count(Math.rint(counts[0]))
                + " rows, first in " + options.row(extremes.row(0)) + ". That is the largest value, and far more"
                + " frequent than the next ones, which reach " + MarkerSet.show(next) + ", so it may be a marker or"
                + " the end of the sensor's range.";
    }

    /** Adds each cell's weight to the nearest of the largest values, since a bin gives them only roughly. */
    private void countLargest(Cells cells, double[] counts) {
        double lowest = extremes.largest(counts.length - 1) * (1 - 1e-9);
        for (int k = 0; k < cells.m(); k++) {
            for (int cell = cells.start(k + 1) - 1; cell >= cells.start(k); cell--) {
                double value = PooledMagnitudes.written(cells, cell, options.resolution());
                if (value < lowest) {
                    break;
                }
                int rank = 0;
                while (rank + 1 < counts.length
                        && value < extremes.largest(rank) / 2 + extremes.largest(rank + 1) / 2) {
                    rank++;
                }
                counts[rank] += cells.weight(cell);
            }
        }
    }

    private String pileOfNines() {
        PooledMagnitudes pooled = null;
        for (double nines : NINES) {
            if (data.rows().weighted() || nines > extremes.largest(0) || nines < extremes.least()
                    || count(nines) < PILE_OF_NINES) {
                continue;
            }
            pooled = pooled != null ? pooled : data.exact()
                    ? PooledMagnitudes.of(options.resolution(), Integer.MAX_VALUE, data.cells())
                    : PooledMagnitudes.of(data.excerpt(), EXCERPT_ROWS, Integer.MAX_VALUE);
            double own = 0;
            double neighbours = 1;
            int at = pooled.upTo(nines).size();
            for (int i = Math.max(0, at - NEIGHBOURS); i < Math.min(pooled.size(), at + NEIGHBOURS); i++) {
                boolean same = near(pooled.values()[i], nines);
                own += same ? pooled.weights()[i] : 0;
                neighbours = same ? neighbours : Math.max(neighbours, pooled.weights()[i]);
            }
            if (pooled.size() > NEIGHBOURS && own >= PILE_OF_NINES * (neighbours + 1)) {
                suspect = nines;
                return Text.plain(nines) + ", a common marker, in " + Text.significant(100 * own / pooled.total(), 2)
                        + "% of the rows, far more than any value near it.";
            }
        }
        return null;
    }

    /** Counts a value cheaply: in the cells where they are exact, and otherwise in the excerpt. */
    private double count(double value) {
        double count = 0;
        if (!data.exact()) {
            Timeline rows = data.excerpt();
            for (int i = 0; i < rows.size(); i += Math.max(1, rows.size() / EXCERPT_ROWS)) {
                count += near(rows.x(i), value) ? 1 : 0;
            }
            return count;
        }
        Cells cells = data.cells();
        for (int k = 0; k < cells.m(); k++) {
            // These values are in the upper tail, if anywhere, so the search starts from the top.
            for (int cell = cells.start(k + 1) - 1; cell >= cells.start(k) && cells.upper(cell) > 0.99 * value;
                    cell--) {
                double written = PooledMagnitudes.written(cells, cell, options.resolution());
                count += near(written, value) ? cells.weight(cell) : 0;
            }
        }
        return count;
    }

    private String describe(int rank) {
        return MarkerSet.show(extremes.largest(rank)) + " in " + options.row(extremes.row(rank));
    }

    private static boolean isNines(double value) {
        return Arrays.stream(NINES).anyMatch(nines -> near(value, nines));
    }

    private static boolean near(double value, double marker) {
        return Math.abs(value - marker) <= MarkerSet.TOLERANCE * marker;
    }
}
