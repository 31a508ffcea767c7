package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Erf;
import org.bwbwg.bridge.chart.Axis;
import org.bwbwg.bridge.chart.Chart;
import org.bwbwg.bridge.chart.Layer;
import org.bwbwg.bridge.chart.Panel;
import org.bwbwg.bridge.convert.Input;
import org.bwbwg.data.Sample;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Normal;

/** The residuals against normal quantiles, in the envelope that holds each of them if the model is right. */
final class QuantilePlot {
    private static final int MOST_POINTS = 2000;
    /** Where the points are thinned, this many at each end are drawn all the same. */
    private static final int ENDS = 200;
    private static final int ENVELOPE_POINTS = 41;

    private QuantilePlot() {
    }

    static Chart of(PlotSubject subject) {
        if (subject.cells == null) {
            throw new BadInputException("A Q-Q plot shows residuals, so it needs a fit and its rows.");
        }
        Sample sample = Input.sample(subject.request, "a Q-Q plot");
        double[] residuals = subject.fit.residuals(sample);
        int[] order = IntStream.range(0, sample.size()).boxed()
                .sorted(Comparator.comparingDouble(i -> residuals[sample.row(i)])).mapToInt(Integer::intValue)
                .toArray();
        double total = IntStream.of(order).mapToDouble(sample::weight).sum();
        int every = (order.length + MOST_POINTS - 1) / MOST_POINTS;
        DoubleStream.Builder theoretical = DoubleStream.builder();
        DoubleStream.Builder observed = DoubleStream.builder();
        double passed = 0;
        for (int rank = 0; rank < order.length; rank++) {
            double weight = sample.weight(order[rank]);
            if (rank % every == 0 || rank < ENDS || rank >= order.length - ENDS) {
                theoretical.add(quantile((passed + weight / 2) / total));
                observed.add(residuals[sample.row(order[rank])]);
            }
            passed += weight;
        }
        double[] x = theoretical.build().toArray();
        double[] y = observed.build().toArray();
        double[] along = PlotSubject.grid(x[0], x[x.length - 1], ENVELOPE_POINTS);
        double tail = WaldInterval.tail(subject.level());
        double rows = Math.max(total, order.length);
        double[] lower = Arrays.stream(along).map(z -> orderStatistic(z, rows, tail)).toArray();
        double[] upper = Arrays.stream(along).map(z -> orderStatistic(z, rows, 1 - tail)).toArray();
        DoubleSummaryStatistics range = Stream.of(y, lower, upper).flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite).summaryStatistics();
        Panel panel = Panel.flat(Axis.linear("normal quantile", x[0] - 0.2, x[x.length - 1] + 0.2),
                Axis.linear("quantile residual", range.getMin() - 0.2, range.getMax() + 0.2))
                .add(Layer.band(along, lower, upper).named(subject.percent() + " pointwise envelope").opacity(0.3))
                .add(Layer.line(along, along).size(0.8))
                .add(Layer.points(x, y).fitted("residuals").size(2.6).opacity(1));
        return subject.chartWithIntervals("Quantile residuals").note(every > 1 ? "thinned" : "")
                .add(panel);
    }

    /** Returns a quantile of the residual that is expected at z. The i-th of n uniform values has a beta law. */
    private static double orderStatistic(double z, double rows, double probability) {
        if (z > 0) {
            return -orderStatistic(-z, rows, 1 - probability);
        }
        double rank = Math.max(1, rows * Erf.erfc(-z / Math.sqrt(2)) / 2 + 0.5);
        return quantile(new BetaDistribution(null, rank, rows + 1 - rank, 1e-4 / rows)
                .inverseCumulativeProbability(probability));
    }

    private static double quantile(double p) {
        return p > 0.5 ? -Normal.quantileOfLog(Math.log1p(-p)) : Normal.quantileOfLog(Math.log(p));
    }
}
