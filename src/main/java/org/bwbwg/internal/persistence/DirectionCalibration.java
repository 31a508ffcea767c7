package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.List;
import org.bwbwg.numerics.Parallel;

/**
 * Finds the memory and the steadiness with which the sectors turn as much as the record's, over every lag, and as much
 * more in light winds than in strong ones. It draws directions for the record's own pairs of rows, given their x.
 */
final class DirectionCalibration {
    private static final int POINTS = 2048;
    /** More would mix such different rates that the direction forgot too fast at first, and then too slowly. */
    private static final double LARGEST_STEADINESS = 1;
    /** The steadiness is held after so many rounds, so that the memory can settle. */
    private static final int STEADINESS_ROUNDS = 5;
    /** With this many pairs of rows, half of the record's contrast between light and strong winds is believed. */
    private static final double HALF_BELIEF = 100;

    private final History history;
    private final double[] scores;
    private final ClimateTable table;
    private final DirectionProcess process;
    private final double[] heights;
    private final double[][] means;
    private final double[] cosines;
    private final double[][] points = Gaussian.points(POINTS, 4);
    private final double middleScore;
    private double steadiness;
    private int rounds;

    /** The result. */
    record Turning(Memory memory, double steadiness) {
    }

    /** For each point, two rows a lag apart, and the sector drawn for the earlier one. */
    private record Pairs(int lag, int[] earlier, int[] later, int[] sectors) {
    }

    DirectionCalibration(CycleBasis basis, History history, double[] scores, ClimateTable table,
            MagnitudeProcess magnitude, DirectionProcess process) {
        this.history = history;
        this.scores = scores;
        this.table = table;
        this.process = process;
        heights = Arrays.stream(scores).map(magnitude::heightOfScore).toArray();
        cosines = history.bySector(table.cosines);
        means = new double[2][history.size()];
        double[] phase = new double[basis.size()];
        double[] mean = new double[2];
        double[] directed = new double[history.size()];
        for (int i = 0; i < history.size(); i++) {
            process.mean(basis.at(history.time[i], phase), mean);
            means[0][i] = mean[0];
            means[1][i] = mean[1];
            directed[i] = history.sector[i] < 0 ? Double.NaN : scores[i];
        }
        middleScore = Variogram.mean(directed);
    }

    Turning run() {
        Variogram record = new Variogram(history, cosines, history.bySector(table.sines));
        if (record.lags.length == 0) {
            return new Turning(Memory.NONE, 0);
        }
        List<Pairs> pairs = Parallel.map(record.lags.length, j -> pairs(record.lags[j]));
        int[] drawn = pairs.get(0).sectors;
        double variance = 1e-12 + Variogram.variance(Arrays.stream(drawn).mapToDouble(k -> table.cosines[k]).toArray())
                + Variogram.variance(Arrays.stream(drawn).mapToDouble(k -> table.sines[k]).toArray());
        // The contrast is matched over the lags at which the direction still remembers half of its past.
        int remembered = 1;
        while (remembered < record.lags.length && record.values[remembered] < 0.5) {
            remembered++;
        }
        List<double[]> observed = Parallel.map(remembered, j -> {
            double[] sums = new double[4];
            history.pairs(record.lags[j], cosines, (a, b) -> add(sums, a, b, history.sector[a], history.sector[b]));
            return sums;
        });
        double count = history.countPairs(record.lags[0], cosines);
        Memory memory = record.calibrate(tried -> {
            double[] ages = ages();
            List<double[]> reached = Parallel.map(pairs.size(), j -> turning(pairs.get(j), tried, ages));
            if (rounds++ < STEADINESS_ROUNDS) {
                double shortfall = 0;
                double total = 0;
                for (int j = 0; j < observed.size(); j++) {
                    shortfall += record.weights[j] * (contrast(observed.get(j)) - contrast(reached.get(j)));
                    total += record.weights[j];
                }
                steadiness = Math.max(-LARGEST_STEADINESS, Math.min(LARGEST_STEADINESS,
                        count / (count + HALF_BELIEF) * (steadiness + shortfall / total)));
            }
            return reached.stream().mapToDouble(sums -> (sums[0] + sums[2]) / POINTS / variance).toArray();
        });
        return new Turning(memory, steadiness);
    }

    private Pairs pairs(int lag) {
        int count = history.countPairs(lag, cosines);
        int[][] all = new int[2][count];
        int[] next = new int[1];
        history.pairs(lag, cosines, (earlier, later) -> {
            all[0][next[0]] = earlier;
            all[1][next[0]++] = later;
        });
        Pairs pairs = new Pairs(lag, new int[POINTS], new int[POINTS], new int[POINTS]);
        for (int p = 0; p < POINTS; p++) {
            int chosen = (int) (points[p][4] * count);
            pairs.earlier[p] = all[0][chosen];
            pairs.later[p] = all[1][chosen];
            pairs.sectors[p] = sector(pairs.earlier[p], points[p][0], points[p][1]);
        }
        return pairs;
    }

    /** Returns the vector's age at each row. */
    private double[] ages() {
        double[] ages = new double[history.size()];
        for (int i = 1; i < ages.length; i++) {
            // No pair spans a change of series, and its great distance would cost the sums their digits.
            long steps = history.distance(i) == History.FAR ? 1 : history.distance(i);
            ages[i] = ages[i - 1] + DirectionProcess.age(steps, scores[i - 1], scores[i], steadiness);
        }
        return ages;
    }

    private double[] turning(Pairs pairs, Memory memory, double[] ages) {
        double[] sums = new double[4];
        for (int p = 0; p < POINTS; p++) {
            double kept = memory.correlation(pairs.lag, ages[pairs.later[p]] - ages[pairs.earlier[p]]);
            double fresh = Math.sqrt(1 - kept * kept);
            double[] point = points[p];
            add(sums, pairs.earlier[p], pairs.later[p], pairs.sectors[p],
                    sector(pairs.later[p], kept * point[0] + fresh * point[2], kept * point[1] + fresh * point[3]));
        }
        return sums;
    }

    private int sector(int row, double u, double v) {
        return table.sector(table.level(scores[row]), process.turn(means[0][row] + u, means[1][row] + v, heights[row]));
    }

    /** Adds 1 - cos(turn) and 1 to the first two sums for a pair of light winds, and else to the last two. */
    private void add(double[] sums, int earlier, int later, int from, int to) {
        int half = scores[earlier] + scores[later] < 2 * middleScore ? 0 : 2;
        sums[half] += 1 - table.cosines[Math.abs(to - from)];
        sums[half + 1]++;
    }

    /** Returns the logarithm of how much more light winds turn than strong ones. */
    private static double contrast(double[] sums) {
        double usual = (sums[0] + sums[2]) / (sums[1] + sums[3]) + 1e-12;
        return Math.log((sums[0] + usual) / (sums[1] + 1) * (sums[3] + 1) / (sums[2] + usual));
    }
}
