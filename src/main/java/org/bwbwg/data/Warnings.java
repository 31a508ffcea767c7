package org.bwbwg.data;

import java.util.List;
import org.bwbwg.numerics.Text;

/** The checks on magnitudes and on the rows left out, with their messages. */
final class Warnings {
    /** An outlier is at least this many times the next magnitude below it. */
    private static final double LEAST_GAP = 3;
    /**
     * The gap must also be the ratio of the quartiles to this power. For a Weibull of any shape that is a sevenfold
     * jump in the cumulative hazard, so a long tail alone raises no alarm.
     */
    private static final double GAP_IN_QUARTILES = 1.25;
    private static final double FEWEST_ROWS = 8;

    private Warnings() {
    }

    static NoFitException noRows(Dropped dropped, boolean weighted) {
        if (dropped.total() == 0) {
            return new NoFitException("There are no usable rows: "
                    + (weighted ? "all weights are 0." : "direction and x are empty."));
        }
        return new NoFitException("There are no usable rows: all " + Text.count(dropped.total())
                + " were left out (" + reasons(dropped) + "). A fit needs rows with a direction and a positive x.");
    }

    static void muchLeftOut(Dropped dropped, double used, List<Notice> notices) {
        double all = used + dropped.total();
        if (5 * dropped.total() > all * (1 + 1e-12)) {
            warn(notices, Text.count(dropped.total()) + " of " + Text.count(all) + " rows ("
                    + Math.round(100 * dropped.total() / all) + "%) were left out: " + reasons(dropped)
                    + ". That is more than a fifth, and the result describes only the rest.");
        }
    }

    static void openClass(Witness first, InputOptions options, List<Notice> notices) {
        if (first != null) {
            warn(notices, "x_upper is missing where x is " + first.describe(options) + ", and such rows were left out"
                    + " as missing. If that class has no upper end, set its x_upper to infinity.");
        }
    }

    static void belowOneStep(Extremes extremes, InputOptions options, List<Notice> notices) {
        if (options.calm() == 0 && extremes.least() < 0.75 * options.resolution()) {
            warn(notices, "x has " + Text.plain(extremes.least()) + " in " + options.row(extremes.leastRow())
                    + ", which rounding to steps of resolution=" + Text.plain(options.resolution()) + " cannot give."
                    + " Check that resolution is in the units of x. For the midpoints of classes, pass the classes'"
                    + " ends as x and x_upper.");
        }
    }

    static void outlier(Extremes extremes, Cells cells, InputOptions options, List<Notice> notices) {
        Pooled pooled = null;
        for (int rank = extremes.size() - 1; rank > 0 && cells.total() >= FEWEST_ROWS; rank--) {
            double below = extremes.largest(rank);
            double gap = extremes.largest(rank - 1) / below;
            if (gap < LEAST_GAP) {
                continue;
            }
            pooled = pooled == null ? Pooled.of(cells, Integer.MAX_VALUE) : pooled;
            double upperQuartile = pooled.quantile(0.75);
            if (upperQuartile < 2 * below && gap > Math.pow(upperQuartile / pooled.quantile(0.25), GAP_IN_QUARTILES)) {
                String value = Text.plain(extremes.largest(0));
                String others = rank == 1 ? "" : " and " + Text.plain(extremes.largest(rank - 1)) + " in "
                        + options.row(extremes.row(rank - 1));
                warn(notices, "x has " + value + " in " + options.row(extremes.row(0)) + others + ", far above the"
                        + " other values, which reach " + Text.plain(below) + ". Such an outlier can decide the fit."
                        + " If it is an error or marks a missing value, pass missing=" + value + ".");
                return;
            }
        }
    }

    static void warn(List<Notice> notices, String message) {
        notices.add(new Notice(Notice.Category.DATA, message));
    }

    private static String reasons(Dropped dropped) {
        return Text.count(dropped.missing()) + " missing, " + Text.count(dropped.calm()) + " calm, "
                + Text.count(dropped.variable()) + " variable";
    }
}
