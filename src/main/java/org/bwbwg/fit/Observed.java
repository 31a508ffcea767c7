package org.bwbwg.fit;

import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.MagnitudeUnits;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Tally;
import org.bwbwg.internal.diagnostics.SerialCorrelation;
import org.bwbwg.numerics.Circle;

/**
 * What a fit remembers of its data.
 *
 * @param directions how the user writes directions
 * @param dropped the rows left out
 * @param counts the rows used in each sector
 * @param means the mean of x in each sector, taking a class at its middle; NaN without rows
 * @param truncation the magnitude below which rows could not be seen, or 0
 * @param intervals whether the rows were classes or rounded values, and not exact
 * @param suggestedResolution the step of a coarse grid on which values given as exact lie, or 0
 * @param correlation Mardia's squared correlation in the sample
 * @param serialCorrelation the lag-1 correlation of log x about its sector's mean, where it is
 *     plainly positive, and otherwise 0
 * @param notices warnings about the input
 * @param xUnits the units of x, if the user stated them
 */
public record Observed(Directions directions, Dropped dropped, double[] counts, double[] means, double truncation,
        boolean intervals, double suggestedResolution, double correlation, double serialCorrelation,
        List<Notice> notices, MagnitudeUnits xUnits) {
    /** Copies what it is given, so that it never changes. */
    public Observed {
        counts = counts.clone();
        means = means.clone();
        notices = List.copyOf(notices);
    }

    /** Describes data whose units were not stated. */
    public Observed(Directions directions, Dropped dropped, double[] counts, double[] means, double truncation,
            boolean intervals, double suggestedResolution, double correlation, double serialCorrelation,
            List<Notice> notices) {
        this(directions, dropped, counts, means, truncation, intervals, suggestedResolution, correlation,
                serialCorrelation, notices, MagnitudeUnits.UNSTATED);
    }

    /** Returns what a fit to these rows would remember of them. */
    public static Observed of(Tally tally) {
        Cells cells = tally.cells();
        int m = cells.m();
        double[] counts = new double[m];
        double[] shares = new double[m];
        double[] means = new double[m];
        double[] variances = new double[m];
        for (int k = 0; k < m; k++) {
            counts[k] = cells.count(k);
            shares[k] = counts[k] / cells.total();
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                means[k] += cells.weight(i) * cells.typical(i);
            }
            means[k] /= counts[k];
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                double offset = cells.typical(i) - means[k];
                variances[k] += cells.weight(i) * offset * offset / counts[k];
            }
        }
        return new Observed(tally.directions(), tally.dropped(), counts, means, cells.truncation(), cells.intervals(),
                tally.suggestedResolution(), Circle.correlation(shares, means, variances),
                SerialCorrelation.of(tally.excerpt(), means), tally.notices(), tally.xUnits());
    }

    /** Returns a copy of the rows used in each sector. */
    @Override
    public double[] counts() {
        return counts.clone();
    }

    /** Returns a copy of the mean of x in each sector. */
    @Override
    public double[] means() {
        return means.clone();
    }

    /** Returns the number of rows used. */
    public double total() {
        double total = 0;
        for (double count : counts) {
            total += count;
        }
        return total;
    }
}
