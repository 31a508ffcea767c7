package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.Map;
import org.bwbwg.data.Directions;
import org.bwbwg.data.Timeline;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;

/**
 * Finds the missing directions of a record whose x is complete. Each known row is a vector along its direction, as long
 * as a standard normal vector with the rank of its x would be, so light winds count little and calms are 0. The
 * vectors are interpolated, and the climate's P(sector | x) weighs in by the share of the variance that this leaves:
 * fully in a long gap, and hardly in a short one. The estimate is the sector with the least expected error in angle.
 */
final class SectorFiller {
    private final SeriesModel model;
    private final Steps steps;
    private final double[] scores;
    private final double[] weights;

    /** Takes the score at each step. */
    SectorFiller(SeriesModel model, Steps steps, double[] scores) {
        this.model = model;
        this.steps = steps;
        this.scores = scores;
        weights = new double[model.table.m()];
    }

    /** Gives a sector to each step that has none and is no recorded calm, and marks it as filled. */
    void fill(int[] sectors, boolean[] filled) {
        History history = model.history;
        Timeline timeline = model.sample.timeline();
        double[][] vectors = vectors(sectors);
        double[] centre = {Variogram.mean(vectors[0]), Variogram.mean(vectors[1])};
        double overall = Math.max(1e-12, (Variogram.variance(vectors[0]) + Variogram.variance(vectors[1])) / 2);
        Cycle[] cycles = {Cycle.fit(model.basis, history, vectors[0], 1),
            Cycle.fit(model.basis, history, vectors[1], 1)};
        double[] phase = new double[model.basis.size()];
        for (int i = 0; i < history.size(); i++) {
            vectors[0][i] -= cycles[0].at(model.basis.at(history.time[i], phase));
            vectors[1][i] -= cycles[1].at(phase);
        }
        Interpolator interpolator = new Interpolator(history, steps.firstPositions, vectors);
        double[] pull = new double[2];
        for (int series = 0; series < timeline.seriesCount(); series++) {
            Smoother.Result[] laws = interpolator.predict(series, steps.spread(series, vectors[0]),
                    steps.spread(series, vectors[1]));
            for (int t = 0; t < laws[0].mean().length; t++) {
                int step = steps.starts[series] + t;
                int position = steps.position(step);
                if (sectors[step] < 0 && (position < 0 || !history.calm[position])) {
                    Parallel.checkInterrupt();
                    model.basis.at(timeline.time(series, t), phase);
                    double variance = laws[0].variance()[t];
                    double unexplained = Math.min(1, variance / overall);
                    for (int c = 0; c < 2; c++) {
                        pull[c] = length(scores[step]) * ((cycles[c].at(phase) + laws[c].mean()[t]) / variance
                                - unexplained * centre[c] / overall);
                    }
                    sectors[step] = median(model.table.level(scores[step]), unexplained, pull);
                    filled[step] = true;
                }
            }
        }
    }

    /** Returns the two coordinates of each position's vector, NaN where its direction is missing. */
    private double[][] vectors(int[] sectors) {
        // An angle that was given says more than its sector.
        Directions directions = model.sample.directions();
        double[] centres = directions.values();
        double turn = Map.of("degrees", 360.0, "radians", Circle.TURN).getOrDefault(directions.kind(), 0.0);
        double[][] vectors = new double[2][model.history.size()];
        for (int step = 0; step < sectors.length; step++) {
            int position = steps.position(step);
            if (position >= 0 && !model.history.calm[position]) {
                int k = sectors[step];
                double angle = k < 0 ? Double.NaN : Circle.angle(k, weights.length);
                double given = model.timeline().direction(position);
                if (turn > 0 && !Double.isNaN(given)) {
                    angle += Circle.TURN * (given - centres[k]) / turn;
                }
                vectors[0][position] = length(scores[step]) * Math.cos(angle);
                vectors[1][position] = length(scores[step]) * Math.sin(angle);
            }
        }
        return vectors;
    }

    /** Returns the quantile of Rayleigh's law. */
    private static double length(double score) {
        return Math.sqrt(-2 * Math.log(Gaussian.cdf(-Math.min(score, 4))));
    }

    /** Returns the circular median of a power of the climate's law times a von Mises factor. */
    private int median(int level, double power, double[] pull) {
        ClimateTable table = model.table;
        int m = weights.length;
        Arrays.setAll(weights, k -> power * Math.log(table.probability(level, k) + 1e-12)
                + pull[0] * table.cosines[k] + pull[1] * table.sines[k]);
        double largest = Arrays.stream(weights).max().orElseThrow();
        Arrays.setAll(weights, k -> Math.exp(weights[k] - largest));
        // A move from sector k to the next nears the half of the circle ahead by one, and leaves the half behind.
        int half = m / 2;
        double slope = 0;
        for (int j = 0; j < half; j++) {
            slope += weights[(m - j) % m] - weights[j + 1];
        }
        int best = 0;
        double error = 0;
        double least = 0;
        for (int k = 1; k < m; k++) {
            error += slope;
            slope += 2 * weights[k] - weights[(k - half + m) % m] - weights[(k + half) % m];
            if (error < least) {
                least = error;
                best = k;
            }
        }
        return best;
    }
}
