package org.bwbwg.internal.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.fit.Fit;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;

/**
 * Chooses the length of a bootstrap's blocks by the rule of Politis and White (2004), as corrected by Patton, Politis
 * and White (2009). It is applied to the series that drive the estimates: the residuals, their squares, the direction's
 * cosine and sine, and whether a row is calm.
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
        Timeline timeline = sample.timeline();
        TimeAxis axis = TimeAxis.bySeries(timeline, (int) Math.sqrt(timeline.size()) + QUIET_LAGS);
        IntToDoubleFunction residual = i -> Math.max(-WILD, Math.min(WILD, residuals[timeline.row(i)]));
        IntToDoubleFunction angle = i -> timeline.sector(i) < 0 ? Double.NaN
                : Circle.angle(timeline.sector(i), fit.m());
        double length = 0;
        for (IntToDoubleFunction value : List.of(residual, i -> Math.pow(residual.applyAsDouble(i), 2),
                i -> Math.cos(angle.applyAsDouble(i)), i -> Math.sin(angle.applyAsDouble(i)),
                (IntToDoubleFunction) i -> timeline.kind(i) == Timeline.Kind.CALM ? 1 : 0)) {
            length = Math.max(length, of(axis.places(), i -> value.applyAsDouble(axis.positions()[i])));
        }
        return Math.max(1, Math.rint(STRETCH * length));
    }

    /** Returns the longest block that "auto" gives so many rows. */
    public static int longest(int rows) {
        return Math.max(1, rows / FEWEST_BLOCKS);
    }

    /** Returns the rule's length for the circular bootstrap of one series' mean; 0 if it shows no dependence. */
    public static double of(int rows, IntToDoubleFunction value) {
        return of(LongStream.range(0, rows).toArray(), value);
    }

    /** As above, for values at ascending places in time. A step without a value, or with NaN, is taken as average. */
    private static double of(long[] places, IntToDoubleFunction value) {
        double[] values = IntStream.range(0, places.length).mapToDouble(value).toArray();
        // Measured from one of its values, a constant series is exactly 0.
        double origin = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
        double mean = Arrays.stream(values).filter(Double::isFinite).map(each -> each - origin).average().orElse(0);
        long steps = places[places.length - 1] + 1;
        long run = (steps + LONGEST_SERIES - 1) / LONGEST_SERIES;
        int n = (int) (steps / run);
        double[] series = new double[n];
        for (int i = 0; i < values.length && places[i] / run < n; i++) {
            series[(int) (places[i] / run)] += Double.isFinite(values[i]) ? values[i] - origin - mean : 0;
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
