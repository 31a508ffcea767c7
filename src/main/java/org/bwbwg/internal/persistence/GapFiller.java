package org.bwbwg.internal.persistence;

import java.util.Arrays;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.model.Progress;
import org.bwbwg.numerics.Parallel;

/**
 * Completes a record. A missing score is normal given the known ones, and the climate turns that law into the mean of x
 * and an interval. {@link SectorFiller} then finds the missing directions.
 */
public final class GapFiller {
    /** The law of a missing score is summed over so many cells, which reach so many deviations each way. */
    private static final int CELLS = 48;
    private static final double REACH = 4.8;
    private static final double LINE_WEIGHT = 0.5;
    private static final double[] MASSES = new double[CELLS];

    static {
        Arrays.setAll(MASSES, c -> Gaussian.density(deviate(c + 0.5)));
    }

    private final SeriesModel model;
    private final Timeline timeline;
    private final Steps steps;
    private final double tail;
    private final double deviate;
    private final Result result;
    /** At each step, the known score or the median of the missing one. */
    private final double[] scores;
    private final double[] cumulative = new double[CELLS + 1];

    /** A value for each step. A calm without a direction has the sector -1. */
    public record Result(Steps steps, int[] sectors, double[] x, double[] lower, double[] upper, boolean[] filled) {
    }

    private GapFiller(SeriesModel model, double tail) {
        this.model = model;
        this.tail = tail;
        deviate = -Gaussian.quantile(tail);
        timeline = model.sample.timeline();
        steps = new Steps(timeline);
        int size = steps.size();
        result = new Result(steps, new int[size], new double[size], new double[size], new double[size],
                new boolean[size]);
        scores = new double[size];
    }

    /** Fills the model's record, with intervals at a level such as 0.95. */
    public static Result fill(SeriesModel model, double level, Progress progress) {
        GapFiller filler = new GapFiller(model, WaldInterval.tail(level));
        filler.fillMagnitudes();
        progress.report(1, 2);
        new SectorFiller(model, filler.steps, filler.scores).fill(filler.result.sectors, filler.result.filled);
        progress.report(2, 2);
        return filler.result;
    }

    private void fillMagnitudes() {
        double[] known = model.table.scores(model.sample);
        double[] phase = new double[model.basis.size()];
        MagnitudeProcess cycles = model.magnitude;
        double[] residuals = new double[known.length];
        Arrays.setAll(residuals, i -> (known[i] - cycles.mean.at(model.basis.at(model.history.time[i], phase)))
                / cycles.spread(phase));
        Interpolator interpolator = new Interpolator(model.history, steps.firstPositions, residuals);
        double[] anomalies = new double[known.length];
        Arrays.setAll(anomalies, i -> model.history.x[i] - usual(model.basis.at(model.history.time[i], phase)));
        for (int series = 0; series < timeline.seriesCount(); series++) {
            Smoother.Result law = interpolator.predict(series, steps.spread(series, residuals))[0];
            double[] line = joined(steps.spread(series, anomalies));
            for (int t = 0; t < line.length; t++) {
                Parallel.checkInterrupt();
                int step = steps.starts[series] + t;
                int position = steps.position(step);
                result.sectors[step] = position < 0 ? -1 : timeline.recordedSector(position);
                if (position >= 0 && !Double.isNaN(known[position])) {
                    scores[step] = known[position];
                    keep(step, position);
                } else {
                    model.basis.at(timeline.time(series, t), phase);
                    estimate(step, cycles.height(phase, law.mean()[t]),
                            cycles.spread(phase) * Math.sqrt(law.variance()[t]),
                            Math.min(1, law.variance()[t] / interpolator.variance()), usual(phase) + line[t]);
                }
            }
        }
    }

    /** Returns the median of x at a time of day and of the year. */
    private double usual(double[] phase) {
        return model.table.x(model.magnitude.mean.at(phase));
    }

    /** Joins the known values by straight lines, and leaves NaN before the first and after the last. */
    private static double[] joined(double[] values) {
        int last = -1;
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                for (int between = last + 1; last >= 0 && between < t; between++) {
                    values[between] = values[last] + (values[t] - values[last]) * (between - last) / (t - last);
                }
                last = t;
            }
        }
        return values;
    }

    private void keep(int step, int position) {
        int used = timeline.used(position);
        boolean inClass = used >= 0 && model.sample.tally().cells().intervals()
                && model.sample.tally().resolution() == 0;
        result.x[step] = timeline.x(position);
        result.lower[step] = inClass ? model.sample.lower(used) : result.x[step];
        result.upper[step] = inClass ? model.sample.upper(used) : result.x[step];
    }

    /**
     * Estimates x from the normal law of its score. A measured direction weighs in by Bayes' rule. The neighbours' x
     * already tell much of what it does, so its likelihood is raised to the share of the variance that they leave.
     *
     * <p>Where the neighbours explain much, the mean is averaged with a straight line through their departures from
     * the cycles. That costs little on average, and guards against the large errors of carrying a trend into a gap.
     */
    private void estimate(int step, double mean, double deviation, double unexplained, double line) {
        ClimateTable table = model.table;
        int sector = result.sectors[step];
        double sum = 0;
        for (int c = 0; c < CELLS; c++) {
            double score = mean + deviation * deviate(c + 0.5);
            double mass = MASSES[c] * (sector < 0 ? 1
                    : Math.pow(table.probability(table.level(score), sector) + 1e-12, unexplained));
            cumulative[c + 1] = cumulative[c] + mass;
            sum += mass * table.x(score);
        }
        double x = sum / cumulative[CELLS];
        x += Double.isNaN(line) ? 0 : LINE_WEIGHT * (1 - unexplained) * (Math.max(0, line) - x);
        scores[step] = mean + deviation * (sector < 0 ? 0 : quantile(0.5));
        result.x[step] = x;
        // A narrow interval, or one that is all calm, need not hold the mean of a skew law.
        result.lower[step] = Math.min(x, table.written(mean + deviation * (sector < 0 ? -deviate : quantile(tail))));
        result.upper[step] = Math.max(x, table.written(mean + deviation * (sector < 0 ? deviate : quantile(1 - tail))));
        result.filled[step] = true;
    }

    private double quantile(double p) {
        return deviate(Interpolation.index(cumulative, p * cumulative[CELLS]));
    }

    private static double deviate(double cell) {
        return REACH * (2 * cell / CELLS - 1);
    }
}
