package org.bwbwg.internal.resampling;

import java.util.function.IntToDoubleFunction;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;

/**
 * Chooses the length of a bootstrap's blocks by Politis and White's rule, from the series that drive the estimates: the
 * residuals, their squares, and the direction's cosine and sine.
 */
public final class BlockLength {
    /** The rule minimises the error of a variance. An interval suffers more from its bias, so blocks are longer. */
    private static final double STRETCH = 2;
    private static final int FEWEST_BLOCKS = 8;
    /** A longer series is averaged in runs down to this many values, which bounds the work. */
    private static final int LONGEST_SERIES = 50_000;
    /** So many small autocorrelations in a row mark the end of the dependence. */
    private static final int QUIET_LAGS = 5;
    /** Residuals are cut here, so that one wild row does not hide the dependence of the others. */
    private static final double WILD = 4;

    private BlockLength() {
    }

    /** Returns the length that the rows ask for, which may be more than {@link #longest} allows. */
    public static double wanted(Fit fit, Sample sample) {
        double[] residuals = fit.residuals(sample);
        IntToDoubleFunction residual = i -> Math.max(-WILD, Math.min(WILD, residuals[sample.row(i)]));
        IntToDoubleFunction angle = i -> Circle.angle(sample.sector(i), fit.m());
        int n = sample.size();
        double length = Math.max(of(n, residual), of(n, i -> Math.pow(residual.applyAsDouble(i), 2)));
        length = Math.max(length, of(n, i -> Math.cos(angle.applyAsDouble(i))));
        length = Math.max(length, of(n, i -> Math.sin(angle.applyAsDouble(i))));
        return Math.max(1, Math.rint(STRETCH * length));
    }

    /** Returns the longest block that "auto" gives so many rows. */
    public static int longest(int rows) {
        return Math.max(1, rows / FEWEST_BLOCKS);
    }

    /** Returns the rule's length for the circular bootstrap of one series' mean; 0 if it shows no dependence. */
    public static double of(int rows, IntToDoubleFunction value) {
        int run = (rows + LONGEST_SERIES - 1) / LONGEST_SERIES;
        double[] series = new double[rows / run];
        int n = series.length;
        double mean = 0;
        double origin = value.applyAsDouble(0);
        for (int i = 0; i < n * run; i++) {
            double next = value.applyAsDouble(i) - origin;
            series[i / run] += next;
            mean += next / n;
        }
        for (int i = 0; i < n; i++) {
            series[i] -= mean;
        }
        double variance = product(series, 0);
        double small = 2 * Math.sqrt(Math.log10(n) / n) * variance;
        int mostLags = (int) Math.sqrt(n) + QUIET_LAGS;
        int last = 0;
        for (int lag = 1; lag <= last + QUIET_LAGS && lag <= mostLags; lag++) {
            last = Math.abs(product(series, lag)) > small ? lag : last;
        }
        double spectrum = variance;
        double moment = 0;
        for (int lag = 1; lag < 2 * last; lag++) {
            double term = 2 * Math.min(1, 2 - (double) lag / last) * product(series, lag);
            spectrum += term;
            moment += lag * term;
        }
        // A cycle can cancel the sum, and would then ask for blocks without end.
        return last == 0 ? 0 : run * Math.cbrt(1.5 * n * Math.pow(moment / Math.max(spectrum, variance), 2));
    }

    private static double product(double[] series, int lag) {
        Parallel.checkInterrupt();
        double sum = 0;
        for (int i = lag; i < series.length; i++) {
            sum += series[i] * series[i - lag];
        }
        return sum;
    }
}
