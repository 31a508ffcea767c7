package org.bwbwg.fit;

import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Dropped;
import org.bwbwg.data.Notice;
import org.bwbwg.data.Tally;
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
 * @param serialCorrelation the lag-1 correlation of log x about its sector's mean in the first rows, where it is
 *     plainly positive, and otherwise 0
 * @param notices warnings about the input
 */
public record Observed(Directions directions, Dropped dropped, double[] counts, double[] means, double truncation,
        boolean intervals, double suggestedResolution, double correlation, double serialCorrelation,
        List<Notice> notices) {

    static Observed of(Tally tally) {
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
                serialCorrelation(tally.headSectors(), tally.headX(), means), tally.notices());
    }

    private static double serialCorrelation(int[] sectors, double[] x, double[] means) {
        double sum = 0;
        double square = 0;
        double product = 0;
        double previous = 0;
        for (int i = 0; i < x.length; i++) {
            // A class that starts at 0 has no logarithm, so the smallest values are held up.
            double residual = Math.log(Math.max(x[i] / means[sectors[i]], 1e-3));
            sum += residual;
            square += residual * residual;
            product += residual * previous;
            previous = residual;
        }
        double centre = sum * sum / x.length;
        double lag = (product - centre * (x.length - 1) / x.length) / (square - centre);
        return lag > Math.max(0.15, 3.5 / Math.sqrt(x.length)) ? lag : 0;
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
