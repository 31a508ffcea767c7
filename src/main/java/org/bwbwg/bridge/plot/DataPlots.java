package org.bwbwg.bridge.plot;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.numerics.Normal;

/** What plots show of the data, thinned in proportion to the weights where there is too much. */
final class DataPlots {
    private static final int MOST_POINTS = 3000;
    private static final int MOST_QUANTILES = 2000;
    /** The share of a sector's width over which its points are spread. */
    private static final double SPREAD = 0.8;

    private final Fit fit;
    private final Message reply;

    DataPlots(Fit fit, Message reply) {
        this.fit = fit;
        this.reply = reply;
    }

    void points(Cells cells) {
        int count = (int) Math.min(MOST_POINTS, Math.max(cells.total(), cells.size()));
        double[] direction = new double[count];
        double[] x = new double[count];
        SplittableRandom random = new SplittableRandom(0);
        double passed = 0;
        int next = 0;
        for (int k = 0; k < cells.m(); k++) {
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                passed += cells.weight(i) / cells.total() * count;
                for (; next < count && next + 0.5 < passed; next++) {
                    direction[next] = k + SPREAD * (random.nextDouble() - 0.5);
                    x[next] = cells.lower(i) + 2 * (cells.typical(i) - cells.lower(i)) * random.nextDouble();
                }
            }
        }
        reply.put("points.direction", direction).put("points.x", x);
    }

    /** Adds the observed shares for the classes that the reply already has, splitting an interval evenly. */
    void rose(Cells cells) {
        double[] edges = reply.numbers("edges");
        double[][] observed = new double[cells.m()][edges.length - 1];
        for (int k = 0; k < cells.m(); k++) {
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                for (int j = 0; j < edges.length - 1; j++) {
                    observed[k][j] += cells.weight(i) / cells.total()
                            * (shareBelow(cells, i, edges[j + 1]) - (j == 0 ? 0 : shareBelow(cells, i, edges[j])));
                }
            }
        }
        reply.put("observed", observed);
    }

    private static double shareBelow(Cells cells, int i, double edge) {
        double width = 2 * (cells.typical(i) - cells.lower(i));
        return edge <= cells.lower(i) ? 0 : Math.min(1, (edge - cells.lower(i)) / width);
    }

    void quantiles(Sample sample) {
        double[] residuals = fit.residuals(sample);
        int[] order = IntStream.range(0, sample.size()).boxed()
                .sorted(Comparator.comparingDouble(i -> residuals[sample.row(i)])).mapToInt(Integer::intValue)
                .toArray();
        int count = Math.min(MOST_QUANTILES, order.length);
        double[] theoretical = new double[count];
        double[] observed = new double[count];
        double total = IntStream.of(order).mapToDouble(sample::weight).sum();
        double passed = 0;
        int next = 0;
        for (int rank = 0; rank < order.length && next < count; rank++) {
            double weight = sample.weight(order[rank]);
            // Evenly spaced ranks, from the first to the last, so that the extremes always show.
            if (rank >= Math.round((double) next * (order.length - 1) / (count - 1))) {
                theoretical[next] = Normal.quantileOfLog(Math.log((passed + weight / 2) / total));
                observed[next++] = residuals[sample.row(order[rank])];
            }
            passed += weight;
        }
        reply.put("title", "Quantile residuals").put("theoretical", theoretical).put("observed", observed);
    }
}
