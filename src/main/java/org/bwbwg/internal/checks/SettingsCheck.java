package org.bwbwg.internal.checks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.read.MarkerSet;
import org.bwbwg.internal.read.RowReader;
import org.bwbwg.internal.read.Settings;
import org.bwbwg.internal.summary.Extremes;
import org.bwbwg.numerics.Text;

/** Warns of options that the data contradict: the resolution, the calm threshold and the weights. */
final class SettingsCheck {
    private static final int FEWEST_ROWS = 20;
    private static final int FEWEST_VALUES = 5;
    /**
     * Values on a grid, wrapped round a circle one step long, have a mean resultant length of 1, and other values
     * about 0. Whole knots rounded again to whole km/h still have 0.59.
     */
    private static final double LEAST_RESULTANT = 0.5;
    /** Rounded shares add up to their whole within this much of it. */
    private static final double SHARE_ERROR = 0.01;

    private SettingsCheck() {
    }

    static void resolution(Tabulated data, List<Notice> notices) {
        Settings options = data.options();
        Extremes extremes = data.rows().extremes();
        double step = options.resolution();
        if (options.calm() == 0 && extremes.least() < 0.75 * step) {
            InputWarnings.warn(notices, "x has " + Text.plain(extremes.least()) + " in "
                    + options.row(extremes.leastRow()) + ", which rounding to steps of resolution=" + Text.plain(step)
                    + " cannot give. Check that resolution is in the units of x. For the midpoints of classes, pass"
                    + " the classes' ends as x and x_upper.");
            return;
        }
        if (step == 0 || data.cells().total() < FEWEST_ROWS || extremes.size() < FEWEST_VALUES
                || mostlyOnMultiples(data.cells(), step)) {
            return;
        }
        PooledMagnitudes pooled = PooledMagnitudes.of(step, Integer.MAX_VALUE, data.cells());
        double cosines = 0;
        double sines = 0;
        for (int i = 0; i < pooled.size(); i++) {
            double angle = 2 * Math.PI * (pooled.values()[i] / step % 1);
            cosines += pooled.weights()[i] * Math.cos(angle);
            sines += pooled.weights()[i] * Math.sin(angle);
        }
        if (Math.hypot(cosines, sines) < LEAST_RESULTANT * pooled.total()) {
            double found = RoundingGrid.of(pooled);
            InputWarnings.warn(notices, "The values of x do not lie on steps of resolution=" + Text.plain(step, 6)
                    + ", which biases the shape. " + (found > 0 ? "They are " + Text.plain(found, 6) + " apart, so pass"
                            + " resolution=" + Text.plain(found, 6) + "."
                            : "Check that it is in the units of x, or leave it out if x was not rounded."));
        }
    }

    static void calm(Tabulated data, List<Notice> notices) {
        double calm = data.options().calm();
        double step = data.options().resolution();
        double least = data.rows().extremes().least();
        if (calm > 0 && step > 0) {
            double below = data.rows().largestCalm();
            if (below > 0 && least - below < 2 * RowReader.SECOND_ROUNDING * step
                    && mostlyOnMultiples(data.cells(), step)) {
                InputWarnings.warn(notices, "calm=" + Text.plain(calm, 6) + " cuts through a step of x: "
                        + MarkerSet.show(below) + " counts as calm, but " + MarkerSet.show(least) + " does not. Pass a"
                        + " threshold between two steps, such as calm="
                        + Text.plain((Math.rint(least / step) - 0.5) * step, 6) + ".");
            }
        } else if (calm > 0) {
            double found = RoundingGrid.coarse(data.cells(), data.exact(), data.excerpt(), 0);
            double nearest = Math.rint(calm / found);
            if (found > 0 && nearest > 0 && Math.abs(calm / found - nearest) < 0.25) {
                InputWarnings.warn(notices, "calm=" + Text.plain(calm, 6) + " cuts through a step of x, whose values"
                        + " are " + Text.plain(found, 6) + " apart: a rounded " + Text.plain(nearest * found, 6)
                        + " stands for magnitudes on both sides of it, which biases the shape. Pass resolution="
                        + Text.plain(found, 6) + " too.");
            }
        }
    }

    static void weights(Tabulated data, List<Notice> notices) {
        Cells cells = data.cells();
        if (!data.rows().weighted() || IntStream.range(0, cells.size())
                .allMatch(cell -> Math.abs(cells.weight(cell) - Math.rint(cells.weight(cell))) < 1e-9)) {
            return;
        }
        double total = cells.total() + data.rows().dropped().total();
        // Weights that were scaled to a mean of 1 add up to the number of rows, which may happen to be 100.
        boolean meanOfOne = Math.abs(cells.size() / total - 1) <= SHARE_ERROR;
        String finding = null;
        if (total <= 1 + SHARE_ERROR || !meanOfOne && (near(total, 100) || near(cells.total(), 100))) {
            finding = "add up to " + Text.plain(total, 4) + ", so they look like " + (total < 2 ? "shares"
                    : "percentages");
        }
        for (double whole : new double[] {1, 100, 1000}) {
            double[] counts = IntStream.range(0, cells.m()).mapToDouble(cells::count).filter(n -> n > 0).toArray();
            if (counts.length > 2 && !meanOfOne && Arrays.stream(counts).allMatch(count -> near(count, whole))) {
                finding = "add up to " + Text.count(whole) + " in every sector, so they look like shares within"
                        + " sectors, which must also be multiplied by each sector's own share";
            }
        }
        if (finding != null) {
            InputWarnings.warn(notices, "The weights " + finding + ". Standard errors, tests, AIC and BIC take the sum"
                    + " of the weights as the number of readings. Scale them to the number of readings behind the"
                    + " table.");
        }
    }

    private static boolean near(double total, double whole) {
        return Math.abs(total / whole - 1) <= SHARE_ERROR;
    }

    private static boolean mostlyOnMultiples(Cells cells, double step) {
        double onGrid = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            double position = PooledMagnitudes.written(cells, cell, step) / step;
            onGrid += Math.abs(position - Math.rint(position)) <= RowReader.SECOND_ROUNDING ? cells.weight(cell) : 0;
        }
        return onGrid >= 0.9 * cells.total();
    }
}
