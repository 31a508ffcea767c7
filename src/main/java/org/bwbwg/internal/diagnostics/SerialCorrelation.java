package org.bwbwg.internal.diagnostics;

import java.util.function.IntToDoubleFunction;
import org.bwbwg.data.Timeline;

/** The correlation between neighbours in time that makes plain standard errors and p-values too small. */
public final class SerialCorrelation {
    /** A weaker correlation changes a standard error by less than a sixth. */
    private static final double LEAST = 0.15;
    private static final double STANDARD_ERRORS = 3.5;

    private SerialCorrelation() {
    }

    /**
     * Returns the lag-1 correlation of log x about its sector's mean where it is plainly positive, and otherwise 0. A
     * pair is two used rows one step apart in one series. Rows with weights are a table, not a series, and give 0.
     */
    public static double of(Timeline timeline, double[] means) {
        // A class that starts at 0 has no logarithm, so the smallest values are raised to a floor.
        return of(timeline, i -> Math.log(Math.max(timeline.x(i) / means[timeline.sector(i)], 1e-3)));
    }

    /** As above, for any residual of a used row's position. NaN is passed over. */
    public static double of(Timeline timeline, IntToDoubleFunction residuals) {
        double pairs = 0;
        double sum = 0;
        double squares = 0;
        double products = 0;
        double previous = Double.NaN;
        for (int i = 0; i < timeline.size(); i++) {
            int sector = timeline.sector(i);
            if (sector >= 0 && timeline.weight(i) != 1) {
                return 0;
            }
            double residual = sector < 0 ? Double.NaN : residuals.applyAsDouble(i);
            if (!Double.isNaN(residual + previous) && timeline.follows(i)) {
                pairs++;
                sum += (residual + previous) / 2;
                squares += (residual * residual + previous * previous) / 2;
                products += residual * previous;
            }
            previous = residual;
        }
        double centre = sum * sum / pairs;
        double lag = (products - centre) / (squares - centre);
        return lag > Math.max(LEAST, STANDARD_ERRORS / Math.sqrt(pairs)) ? lag : 0;
    }
}
