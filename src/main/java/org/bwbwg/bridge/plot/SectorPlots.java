package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Layer;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Interval;
import org.bwbwg.fit.Prediction;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.model.MagnitudeDistribution;

/** The plots of one figure in each sector, fitted beside observed. */
final class SectorPlots {
    private static final int MOST_DOTS = 48;
    private static final double HALF_BAR = 0.42;

    private SectorPlots() {
    }

    /** The mean of x by direction, with its bands and the rows. */
    static Chart regression(PlotSubject subject) {
        Fit fit = subject.fit;
        double tail = WaldInterval.tail(subject.level());
        double[] mean = subject.bySector(k -> subject.distribution.magnitude(k).mean());
        double[] upper = subject.bySector(k -> subject.distribution.magnitude(k).inverseSurvival(tail));
        double[] lower = subject.bySector(k -> subject.distribution.magnitude(k).quantile(tail));
        Chart chart = subject.chartWithIntervals(title(subject));
        double[][] points = subject.cells == null ? new double[2][0] : RowMarks.points(subject.cells, chart);
        double[] observed = fit == null ? new double[0] : observedOverWholeLaw(subject);
        double top = PlotSubject.top(upper, observed, points[1]);
        Panel panel = subject.sectorPanel(Axis.linear(subject.xLabel(), 0, top));
        // One sector more at each end carries the curves across the seam of the circle.
        double[] around = PlotSubject.grid(-1, subject.m(), subject.m() + 2);
        if (subject.cells != null) {
            panel.add(Layer.points(points[0], points[1]));
        }
        panel.add(Layer.line(around, wrapped(mean, mean, top)).fitted("fitted mean"));
        if (fit != null) {
            panel.add(Layer.dots(subject.bySector(k -> k), observed).observed("observed mean"));
            List<Interval> intervals = fit.predict(subject.level()).stream().map(Prediction::meanInterval).toList();
            if (intervals.stream().anyMatch(interval -> Double.isFinite(interval.lower()))) {
                panel.add(Layer.band(around, wrapped(subject.bySector(k -> intervals.get(k).lower()), mean, top),
                        wrapped(subject.bySector(k -> intervals.get(k).upper()), mean, top))
                        .fitted(subject.percent() + " confidence band").opacity(0.35));
            }
        }
        return chart.add(panel.add(Layer.band(around, wrapped(lower, mean, top), wrapped(upper, mean, top))
                .fitted(subject.percent() + " prediction band").opacity(0.12)));
    }

    /** The curve covers what lies below a calm threshold, so the model supplies that part of each observed mean. */
    private static double[] observedOverWholeLaw(PlotSubject subject) {
        double[] means = subject.fit.observed().means();
        double cut = subject.truncation();
        return cut == 0 ? means : subject.bySector(k -> {
            MagnitudeDistribution law = subject.distribution.magnitude(k);
            return law.mean() + law.survival(cut) * (means[k] - meanAbove(law, cut));
        });
    }

    /** Returns values from sector -1 to m. Where one is NaN the band narrows to the mean, so that it stays whole. */
    private static double[] wrapped(double[] values, double[] mean, double top) {
        return IntStream.rangeClosed(-1, values.length).map(k -> Math.floorMod(k, values.length))
                .mapToDouble(k -> Math.min(100 * top, Double.isNaN(values[k]) ? mean[k] : values[k])).toArray();
    }

    /** Each sector's share of the rows. A regression takes these as given, so it has no fitted line. */
    static Chart frequency(PlotSubject subject) {
        Fit fit = subject.fit;
        double[] fitted = fit == null ? subject.distribution.directionPmf() : fit.expectedShares();
        double[] observed = fit == null ? new double[0]
                : Arrays.stream(fit.observed().counts()).map(count -> count / fit.nobs()).toArray();
        Panel panel = subject.sectorPanel(Axis.shares("share of rows", PlotSubject.top(fitted, observed)));
        if (fit != null) {
            panel.add(Layer.tiles(subject.bySector(k -> k - HALF_BAR), subject.bySector(k -> k + HALF_BAR),
                    new double[subject.m()], observed).values(observed).named("observed").opacity(0.4));
        }
        Chart chart = subject.chart("Frequency by " + subject.directionWord()).add(panel);
        if (subject.conditional()) {
            return chart.note("a regression does not fit these shares");
        }
        panel.add(curve(subject, fitted).fitted("fitted"));
        return chart;
    }

    /** Under a calm threshold the fitted means are those above it, as the observed ones are. */
    static Chart mean(PlotSubject subject) {
        double[] sectors = subject.bySector(k -> k);
        double[] fitted = subject.bySector(k -> meanAbove(subject.distribution.magnitude(k), subject.truncation()));
        double[] observed = subject.fit == null ? new double[0] : subject.fit.observed().means();
        double critical = WaldInterval.criticalValue(subject.level());
        double[] margin = subject.cells == null ? null
                : subject.bySector(k -> critical * RowMarks.standardError(subject.cells, k, observed[k]));
        double[] upper = margin == null ? observed : subject.bySector(k -> observed[k] + margin[k]);
        Panel panel = subject.sectorPanel(Axis.linear("mean of " + subject.xLabel(), 0,
                PlotSubject.top(fitted, observed, upper)));
        if (margin != null) {
            panel.add(Layer.errorBars(sectors, subject.bySector(k -> Math.max(0, observed[k] - margin[k])), upper)
                    .observed(""));
        }
        if (subject.fit != null) {
            panel.add(Layer.dots(sectors, observed)
                    .observed(margin == null ? "observed" : "observed, " + subject.percent() + " interval"));
        }
        return subject.chartWithIntervals(title(subject)).add(panel.add(Layer.line(sectors, fitted).fitted("fitted")));
    }

    /** Returns a line through a value in each sector, with dots where those stay apart. */
    static Layer curve(PlotSubject subject, double[] values) {
        double[] sectors = subject.bySector(k -> k);
        return subject.m() <= MOST_DOTS ? Layer.dottedLine(sectors, values) : Layer.line(sectors, values);
    }

    private static String title(PlotSubject subject) {
        return "Mean of " + subject.xName() + " by " + subject.directionWord();
    }

    private static double meanAbove(MagnitudeDistribution law, double threshold) {
        return threshold == 0 ? law.mean()
                : Math.exp(law.logPartialMoment(1, threshold, Double.POSITIVE_INFINITY) - law.logSurvival(threshold));
    }
}
