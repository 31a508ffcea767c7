package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Timeline;
import org.bwbwg.internal.climate.Climate;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Circle;

/**
 * A fit's climate as quantile maps: from a normal score to x, with the calms lowest, and from a turn of the circle to a
 * sector, given the score. A standard normal score and a uniform turn give a row of the climate.
 */
final class ClimateTable {
    /** The number of classes of x, within each of which the law of the sector is held fixed. */
    private static final int LEVELS = 400;
    /** The table runs this far, which leaves out one row in a thousand million. Beyond it x is linear in the score. */
    private static final double REACH = 6;
    private static final double LARGEST_SCORE = 10;
    private static final int CALM_VALUES = 256;
    private static final int LEVELS_PER_QUANTILE = 20;

    final double[] cosines;
    final double[] sines;
    private final double calmShare;
    private final double lowest;
    private final double[] edges;
    private final double[] calms;
    private final Rounding rounding;
    /** By level, the probability of the sectors before each. */
    private final double[][] cumulative = new double[LEVELS][];
    /** By level, the turn at which that count starts. */
    private final double[] shifts = new double[LEVELS];

    ClimateTable(Climate climate, Sample sample, History history) {
        int m = climate.m();
        cosines = IntStream.range(0, m).mapToDouble(k -> Math.cos(Circle.angle(k, m))).toArray();
        sines = IntStream.range(0, m).mapToDouble(k -> Math.sin(Circle.angle(k, m))).toArray();
        rounding = Rounding.of(sample.tally(), history);
        calmShare = climate.calmShare();
        lowest = calmShare < Gaussian.cdf(-REACH) ? -REACH : Gaussian.quantile(calmShare);
        calms = calmValues(history, sample, climate);
        edges = edges(climate);
        double[] overall = cumulate(climate.frequencies());
        Arrays.setAll(cumulative, j -> {
            double[] masses = climate.partialMoments(0, edges[j], edges[j + 1]);
            return Arrays.stream(masses).sum() > 0 ? cumulate(masses) : overall;
        });
        // With these shifts a change of x moves the direction as little as the climate allows.
        for (int j = 0; j < LEVELS; j++) {
            for (int k = 0; k < m; k++) {
                shifts[j] += (overall[k + 1] - overall[k])
                        * (cumulative[j][k] + cumulative[j][k + 1] - overall[k] - overall[k + 1]) / 2;
            }
        }
    }

    int m() {
        return cosines.length;
    }

    boolean calm(double score) {
        return score < lowest && calmShare > 0;
    }

    /** Returns the magnitude of a score, as the record would write it. */
    double written(double score) {
        return calm(score) ? x(score) : rounding.apply(x(score));
    }

    /** Returns the magnitude of a score, before rounding. */
    double x(double score) {
        if (calm(score)) {
            return calms[Math.min(CALM_VALUES - 1, (int) (Gaussian.cdf(score) / calmShare * CALM_VALUES))];
        }
        return Interpolation.value(edges, index(score));
    }

    /** Returns the expected score of each position of a sample's timeline, and NaN where x is missing. */
    double[] scores(Sample sample) {
        Timeline timeline = sample.timeline();
        double[] scores = new double[timeline.size()];
        for (int i = 0; i < scores.length; i++) {
            int used = timeline.used(i);
            double x = timeline.x(i);
            if (timeline.kind(i) == Timeline.Kind.CALM) {
                scores[i] = Gaussian.meanBetween(-LARGEST_SCORE, lowest);
            } else if (used >= 0 && sample.upper(used) > sample.lower(used)) {
                scores[i] = Gaussian.meanBetween(score(sample.lower(used)), score(sample.upper(used)));
            } else {
                scores[i] = Double.isNaN(x) ? x : score(x);
            }
        }
        return scores;
    }

    /** Returns the class of x to which a score belongs; a calm belongs to the lowest. */
    int level(double score) {
        return Math.min(LEVELS - 1, (int) index(score));
    }

    /** Returns the sector that a turn points to. */
    int sector(int level, double turn) {
        return Interpolation.cell(cumulative[level], CycleBasis.fraction(turn + shifts[level]));
    }

    /** Returns the middle of the turns that point to a sector. */
    double turn(int level, int sector) {
        return (cumulative[level][sector] + cumulative[level][sector + 1]) / 2 - shifts[level];
    }

    double probability(int level, int sector) {
        return cumulative[level][sector + 1] - cumulative[level][sector];
    }

    private double score(double x) {
        return Math.min(LARGEST_SCORE, scoreAt(Math.max(0, Interpolation.index(edges, x))));
    }

    /** The levels are narrowest at the bottom, where x rises most steeply from the calms. */
    private double scoreAt(double index) {
        return lowest + (REACH - lowest) * (index / LEVELS) * (index / LEVELS);
    }

    private double index(double score) {
        return LEVELS * Math.sqrt(Math.max(0, score - lowest) / (REACH - lowest));
    }

    /** Returns x at each level's score. Quantiles are slow, so a few give a grid on which the scores are inverted. */
    private double[] edges(Climate climate) {
        double[] quantiles = new double[LEVELS / LEVELS_PER_QUANTILE + 1];
        Arrays.setAll(quantiles, j -> j == 0 ? climate.threshold()
                : climate.inverseSurvival(Gaussian.cdf(-scoreAt(j * LEVELS_PER_QUANTILE))));
        double[] grid = new double[LEVELS + 1];
        double[] scores = new double[LEVELS + 1];
        grid[0] = quantiles[0];
        scores[0] = lowest;
        for (int j = 1; j <= LEVELS; j++) {
            grid[j] = Math.max(grid[j - 1], Interpolation.value(quantiles, (double) j / LEVELS_PER_QUANTILE));
            double beyond = Math.max(Gaussian.cdf(-LARGEST_SCORE), Math.min(1, climate.survival(grid[j])));
            scores[j] = Math.max(scores[j - 1], -Gaussian.quantile(beyond));
        }
        return IntStream.rangeClosed(0, LEVELS).mapToDouble(j -> j == 0 ? grid[0]
                : Interpolation.value(grid, Math.min(LEVELS, Interpolation.index(scores, scoreAt(j))))).toArray();
    }

    private static double[] cumulate(double[] pmf) {
        double[] sums = new double[pmf.length + 1];
        for (int k = 0; k < pmf.length; k++) {
            sums[k + 1] = sums[k] + pmf[k];
        }
        double total = sums[pmf.length];
        return Arrays.stream(sums).map(sum -> sum / total).toArray();
    }

    /** Returns quantiles of the calms' magnitudes: the record's own, or the fitted law's if the record has none. */
    private double[] calmValues(History history, Sample sample, Climate climate) {
        double threshold = sample.tally().calm();
        double[] recorded = IntStream.range(0, history.size()).filter(i -> history.calm[i])
                .mapToDouble(i -> history.x[i] < threshold ? history.x[i] : 0).sorted().toArray();
        double[] values = new double[CALM_VALUES];
        if (recorded.length > 0) {
            Arrays.setAll(values, j -> recorded[(int) ((j + 0.5) / CALM_VALUES * recorded.length)]);
        } else if (calmShare > 0 && threshold > 0) {
            MagnitudeDistribution law = climate.fit().distribution().magnitude();
            double[] below = new double[CALM_VALUES + 1];
            Arrays.setAll(below, j -> law.cdf(climate.threshold() * j / CALM_VALUES));
            for (int j = 0; j < CALM_VALUES; j++) {
                double x = rounding.nearest(climate.threshold() / CALM_VALUES
                        * Interpolation.index(below, (j + 0.5) / CALM_VALUES * below[CALM_VALUES]));
                values[j] = x < threshold ? x : Math.max(0, x - rounding.step());
            }
        }
        return values;
    }
}
