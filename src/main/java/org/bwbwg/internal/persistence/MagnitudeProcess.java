package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.numerics.Parallel;

/**
 * The process behind x. Its height is mean(t) + spread(t) y(t), where y has a {@link Memory}. Over whole days and
 * years the height follows a mixture of normal laws, whose normal score is the row's score. So the cycles leave the
 * marginal law as it is.
 */
final class MagnitudeProcess {
    private static final int NODES = 512;
    private static final double REACH = 7;
    private static final int POINTS = 4096;
    /** The spread is shrunk more than the mean, and never falls below this share of its average. */
    private static final double SPREAD_CAUTION = 4;
    private static final double LEAST_SPREAD = 0.25;
    /** Correlations are matched with x cut off at this multiple of its 99.9% quantile, so no stray value rules them. */
    private static final double CEILING = 1.5;

    final Cycle mean;
    final Cycle spread;
    private final double leastSpread;
    private final double bottom;
    private final double width;
    /** The score at evenly spaced heights. */
    private final double[] scores = new double[NODES + 1];

    MagnitudeProcess(Cycle mean, Cycle spread, List<double[]> phases) {
        this.mean = mean;
        this.spread = spread;
        leastSpread = Math.max(1e-6, LEAST_SPREAD * phases.stream().mapToDouble(spread::at).average().orElseThrow());
        double[] means = phases.stream().mapToDouble(mean::at).toArray();
        double[] spreads = phases.stream().mapToDouble(this::spread).toArray();
        bottom = IntStream.range(0, means.length).mapToDouble(p -> means[p] - REACH * spreads[p]).min().orElseThrow();
        width = IntStream.range(0, means.length).mapToDouble(p -> means[p] + REACH * spreads[p]).max().orElseThrow()
                - bottom;
        for (int j = 0; j <= NODES; j++) {
            double below = 0;
            for (int p = 0; p < means.length; p++) {
                below += Gaussian.cdf((bottom + width * j / NODES - means[p]) / spreads[p]) / means.length;
            }
            scores[j] = Gaussian.quantile(Math.min(below, 1 - 1e-12));
        }
    }

    /** Fits the cycles to the record's scores. */
    static MagnitudeProcess fit(CycleBasis basis, History history, double[] scores) {
        Cycle mean = Cycle.fit(basis, history, scores, 1);
        double[] phase = new double[basis.size()];
        double[] deviations = new double[scores.length];
        Arrays.setAll(deviations, i -> scores[i] - mean.at(basis.at(history.time[i], phase)));
        double[] sizes = Arrays.stream(deviations).map(Math::abs).toArray();
        double factor = Math.sqrt(Variogram.variance(deviations)) / Math.max(1e-9, Variogram.mean(sizes));
        Arrays.setAll(sizes, i -> factor * sizes[i]);
        return new MagnitudeProcess(mean, Cycle.fit(basis, history, sizes, SPREAD_CAUTION), basis.phases(history));
    }

    double spread(double[] phase) {
        return Math.max(leastSpread, spread.at(phase));
    }

    double height(double[] phase, double y) {
        return mean.at(phase) + spread(phase) * y;
    }

    double score(double height) {
        return Interpolation.value(scores, (height - bottom) / width * NODES);
    }

    double heightOfScore(double score) {
        return bottom + width * Interpolation.index(scores, score) / NODES;
    }

    /** Returns the memory with which x, rounded and with its calms and cycles, has the record's correlations. */
    Memory calibrate(CycleBasis basis, History history, ClimateTable table) {
        double[] sorted = Arrays.stream(history.x).filter(x -> x > 0).sorted().toArray();
        double ceiling = CEILING * sorted[(int) (0.999 * (sorted.length - 1))];
        Variogram record = new Variogram(history, Arrays.stream(history.x).map(x -> Math.min(x / ceiling, 1))
                .toArray());
        double[][] points = Gaussian.points(POINTS, 2);
        double[] times = Arrays.stream(points).mapToDouble(p -> history.time[(int) (p[2] * history.size())]).toArray();
        double[][] start = cycles(basis, times, 0);
        double[] first = new double[POINTS];
        Arrays.setAll(first, p -> Math.min(ceiling, table.written(score(start[0][p] + start[1][p] * points[p][0]))));
        double variance = Math.max(Double.MIN_NORMAL, Variogram.variance(first));
        List<double[][]> ends = Parallel.map(record.lags.length,
                j -> cycles(basis, times, record.lags[j] * history.stepSeconds()));
        return record.calibrate(memory -> Parallel.map(record.lags.length, j -> {
            double kept = memory.correlation(record.lags[j]);
            double fresh = Math.sqrt(1 - kept * kept);
            double[][] end = ends.get(j);
            double sum = 0;
            for (int p = 0; p < POINTS; p++) {
                double height = end[0][p] + end[1][p] * (kept * points[p][0] + fresh * points[p][1]);
                double change = Math.min(ceiling, table.written(score(height))) - first[p];
                sum += change * change;
            }
            return sum / (2 * POINTS * variance);
        }).stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Returns the means and the spreads so many seconds after some times. */
    private double[][] cycles(CycleBasis basis, double[] times, double seconds) {
        double[][] values = new double[2][times.length];
        double[] phase = new double[basis.size()];
        for (int p = 0; p < times.length; p++) {
            values[0][p] = mean.at(basis.at(times[p] + seconds, phase));
            values[1][p] = spread(phase);
        }
        return values;
    }
}
