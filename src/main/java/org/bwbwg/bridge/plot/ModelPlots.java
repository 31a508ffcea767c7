package org.bwbwg.bridge.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bwbwg.bridge.wire.Message;
import org.bwbwg.data.Directions;
import org.bwbwg.fit.Fit;
import org.bwbwg.fit.Prediction;
import org.bwbwg.internal.estimation.WaldInterval;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Parallel;
import org.bwbwg.numerics.Text;

/** The curves and surfaces of a distribution's plots. */
final class ModelPlots {
    private static final int GRID = 120;
    private static final int CONTOUR_GRID = 41;
    private static final int MOST_SERIES = 36;
    private static final int MEAN_NODES = 400;

    private final CylindricalDistribution distribution;
    private final Directions directions;
    private final Message reply;
    private final int m;

    ModelPlots(CylindricalDistribution distribution, Directions directions, Message reply) {
        this.distribution = distribution;
        this.directions = directions;
        this.reply = reply;
        m = distribution.m();
    }

    /** Each cell shows its average density, which stays finite at 0 for shapes below 1. */
    void density() {
        double top = distribution.magnitude().quantile(0.995);
        double[] edges = grid(0, top, GRID + 1);
        double[][] density = masses(edges);
        for (double[] row : density) {
            Arrays.setAll(row, j -> row[j] * GRID / top);
        }
        reply.put("title", "Joint density").put("edges", edges).put("density", density);
    }

    void rose(double truncation) {
        MagnitudeDistribution marginal = distribution.magnitude();
        double seen = marginal.survival(truncation);
        double rough = (marginal.inverseSurvival(0.03 * seen) - truncation) / 5;
        double unit = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = unit * DoubleStream.of(1, 2, 2.5, 5).filter(nice -> nice * unit >= 0.8 * rough).findFirst()
                .orElse(10);
        double[] edges = grid(Math.floor(truncation / step) * step, (Math.floor(truncation / step) + 6) * step, 7);
        edges[0] = truncation;
        edges[edges.length - 1] = Double.POSITIVE_INFINITY;
        double[][] fitted = masses(edges);
        for (double[] row : fitted) {
            Arrays.setAll(row, j -> row[j] / seen);
        }
        reply.put("title", "Rose").put("edges", edges).put("fitted", fitted).put("classes",
                IntStream.range(1, edges.length).mapToObj(j -> Text.plain(edges[j - 1], j == 1 ? 3 : 12)
                        + (j == edges.length - 1 ? " or more" : " to " + Text.plain(edges[j]))).toList());
    }

    void regression(Fit fit, double level) {
        double tail = WaldInterval.tail(level);
        List<Prediction> predictions = fit == null ? null : fit.predict(level);
        reply.put("title", "Mean of x by direction").put("mean", bySector(k -> distribution.magnitude(k).mean()))
                .put("mean_lower", bySector(k -> fit == null ? Double.NaN : predictions.get(k).meanInterval().lower()))
                .put("mean_upper", bySector(k -> fit == null ? Double.NaN : predictions.get(k).meanInterval().upper()))
                .put("lower", bySector(k -> distribution.magnitude(k).quantile(tail)))
                .put("upper", bySector(k -> distribution.magnitude(k).inverseSurvival(tail)));
        if (fit != null) {
            // The curve covers what lies below a calm threshold, so the model supplies that part of each observed mean.
            double cut = fit.truncation();
            reply.put("observed", cut == 0 ? fit.observed().means() : bySector(k -> {
                MagnitudeDistribution law = distribution.magnitude(k);
                return law.mean() + law.survival(cut) * (fit.observed().means()[k] - meanAbove(law, cut));
            }));
        }
    }

    void conditionalPmf(double[] given, double truncation) {
        MagnitudeDistribution marginal = distribution.magnitude();
        double[] at = given != null ? given : DoubleStream.of(0.9, 0.5, 0.1)
                .map(above -> rounded(marginal.inverseSurvival(above * marginal.survival(truncation)), 2)).distinct()
                .toArray();
        if (at.length == 0 || at.length > MOST_SERIES
                || !Arrays.stream(at).allMatch(x -> x >= 0 && Double.isFinite(x))) {
            throw new IllegalArgumentException("at must be from 1 to " + MOST_SERIES
                    + " finite values of x, 0 or more.");
        }
        reply.put("title", "Direction given x")
                .put("series", Arrays.stream(at).mapToObj(x -> "x = " + Text.plain(x)).toList())
                .put("values", Arrays.stream(at).mapToObj(distribution::directionPmf).toArray(double[][]::new));
    }

    void conditionalDensity(int[] given) {
        int[] sectors = given.length > 0 ? given : IntStream.range(0, 4).map(i -> i * m / 4).distinct().toArray();
        if (sectors.length > MOST_SERIES || Arrays.stream(sectors).anyMatch(k -> k < 0)) {
            throw new IllegalArgumentException("direction must be from 1 to " + MOST_SERIES
                    + " directions, none missing.");
        }
        List<MagnitudeDistribution> laws = Arrays.stream(sectors).mapToObj(distribution::magnitude).toList();
        double top = laws.stream().mapToDouble(law -> law.quantile(0.995)).filter(Double::isFinite).max().orElse(1);
        double[] grid = grid(top / (2 * GRID), top, 2 * GRID);
        reply.put("title", "Density of x given the direction").put("grid", grid)
                .put("series", Arrays.stream(sectors).mapToObj(directions::describe).toList())
                .put("values", laws.stream().map(law -> Arrays.stream(grid).map(law::density).toArray())
                        .toArray(double[][]::new));
    }

    void correlation() {
        if (!(distribution instanceof Bwbwg at)) {
            throw new IllegalArgumentException("The correlation plot varies d and gamma of a joint BWBWG, and this is"
                    + " another model. Its own rho^2 is in its summary.");
        }
        double[] d = grid(0, Double.isFinite(at.d()) ? Math.max(3, Math.min(20, 1.25 * at.d())) : 5, CONTOUR_GRID);
        double[] gamma = grid(Math.min(0.25, 0.8 * at.gamma()), Math.max(5, 1.25 * at.gamma()), CONTOUR_GRID);
        double[][] values = Parallel.map(d.length, i -> Arrays.stream(gamma).map(shape ->
                Bwbwg.of(m, at.alpha(), at.epsilon(), at.q(), d[i], at.mu(), 1, shape).correlation()).toArray())
                .toArray(double[][]::new);
        reply.put("title", "Mardia's squared correlation").put("d", d).put("gamma", gamma).put("values", values)
                .put("point", at.d(), at.gamma());
    }

    void frequency(Fit fit) {
        reply.put("title", "Frequency by direction")
                .put("fitted", fit == null ? distribution.directionPmf() : fit.expectedShares());
        if (fit != null) {
            reply.put("observed", Arrays.stream(fit.observed().counts()).map(count -> count / fit.nobs()).toArray());
        }
    }

    /** Under a calm threshold the fitted means are those above it, as the observed ones are. */
    void mean(Fit fit) {
        reply.put("title", "Mean of x by direction")
                .put("fitted", bySector(k -> meanAbove(distribution.magnitude(k), fit == null ? 0 : fit.truncation())));
        if (fit != null) {
            reply.put("observed", fit.observed().means());
        }
    }

    private static double meanAbove(MagnitudeDistribution law, double truncation) {
        double lost = 0;
        for (int j = 0; j < MEAN_NODES && truncation > 0; j++) {
            lost += law.survival((j + 0.5) * truncation / MEAN_NODES) * truncation / MEAN_NODES;
        }
        return truncation + (law.mean() - lost) / law.survival(truncation);
    }

    private static double rounded(double value, int digits) {
        return Double.isFinite(value) ? Double.parseDouble(Text.significant(value, digits)) : value;
    }

    private double[][] masses(double[] edges) {
        return Parallel.map(m, k -> {
            double share = Math.exp(distribution.logProbability(k));
            MagnitudeDistribution law = distribution.magnitude(k);
            return IntStream.range(1, edges.length)
                    .mapToDouble(j -> share > 0 ? share * Math.exp(law.logProbability(edges[j - 1], edges[j])) : 0)
                    .toArray();
        }).toArray(double[][]::new);
    }

    private double[] bySector(IntToDoubleFunction value) {
        return IntStream.range(0, m).mapToDouble(value).toArray();
    }

    private static double[] grid(double from, double to, int points) {
        return IntStream.range(0, points).mapToDouble(i -> from + (to - from) * i / (points - 1)).toArray();
    }
}
