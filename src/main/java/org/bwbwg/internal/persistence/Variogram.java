package org.bwbwg.internal.persistence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bwbwg.numerics.Parallel;

/**
 * Half the mean squared change of a record's values over each of some lags, as a share of their variance: one minus
 * the correlation. Gaps disturb it less than they do a covariance. A {@link Memory} is fitted to it by relative least
 * squares, after Cressie (1985, Mathematical Geology 17, 563-586).
 */
final class Variogram {
    /** A lag with fewer pairs of rows than this is not used. */
    static final int FEWEST_PAIRS = 10;
    /** The steps in a day of the usual records, among which a daily cycle is sought when times are not known. */
    private static final int[] USUAL_PERIODS = {4, 8, 12, 24, 48, 96, 144, 288};
    private static final int LONGEST_DAYS = 20;
    private static final int LONGEST_STEPS = 480;
    private static final int FADING_STEPS = 48;
    private static final int CALIBRATIONS = 9;
    private static final double SMALLEST = 1e-6;
    /** The weight of the demand that the shares add up to 1; the lags' weights add up to about 5. */
    private static final double SILL_WEIGHT = 100;

    final int[] lags;
    final double[] values;
    final double[] weights;
    private final double period;

    /** Takes columns of values near 1 in size, one for each row of the history, and NaN in all where unknown. */
    Variogram(History history, double[]... columns) {
        double variance = Arrays.stream(columns).mapToDouble(Variogram::variance).sum();
        double day = history.stepsPerDay();
        period = Double.isNaN(day) ? seekPeriod(history, columns, variance) : day;
        double reach = Math.max(period * LONGEST_DAYS, period > 1 ? LONGEST_STEPS / 4.0 : LONGEST_STEPS);
        int[] tried = lags((int) Math.min(Math.min(reach, History.FAR / 2), history.longestSpan() / 5), period);
        List<double[]> sums = Parallel.map(tried.length, j -> changes(history, columns, tried[j]));
        int[] kept = IntStream.range(0, tried.length)
                .filter(j -> sums.get(j)[1] >= FEWEST_PAIRS && variance > SMALLEST * SMALLEST).toArray();
        lags = Arrays.stream(kept).map(j -> tried[j]).toArray();
        values = Arrays.stream(kept).mapToDouble(j -> sums.get(j)[0] / variance).toArray();
        double most = sums.stream().mapToDouble(sum -> sum[1]).max().orElse(1);
        weights = new double[kept.length];
        for (int i = 0; i < kept.length; i++) {
            // Each doubling of the lag counts equally, however many lags were taken from it, up to a few days.
            int j = kept[i];
            double below = j == 0 ? 0.5 : tried[j - 1];
            double above = j + 1 < tried.length ? tried[j + 1] : tried[j] + 1;
            weights[i] = Math.log(above / below) / 2 * sums.get(j)[1] / most
                    / (1 + tried[j] / Math.max(2 * period, FADING_STEPS));
        }
    }

    /** Returns the mean of the values that are not NaN, or 0 if there are none. */
    static double mean(double[] values) {
        return Arrays.stream(values).filter(v -> !Double.isNaN(v)).average().orElse(0);
    }

    static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).filter(v -> !Double.isNaN(v)).map(v -> (v - mean) * (v - mean)).average()
                .orElse(0);
    }

    /** Returns the memory whose own variogram is nearest to this one. */
    Memory fit() {
        return fit(values);
    }

    /**
     * Returns the memory of a hidden process for which the rows get this variogram.
     *
     * @param implied gives the variogram of the rows, at these lags, for a memory
     */
    Memory calibrate(Function<Memory, double[]> implied) {
        Memory memory = fit();
        for (int round = 0; round < CALIBRATIONS && lags.length > 0; round++) {
            Parallel.checkInterrupt();
            double[] reached = implied.apply(memory);
            double[] goal = new double[lags.length];
            for (int j = 0; j < goal.length; j++) {
                double ratio = (values[j] + SMALLEST) / (reached[j] + SMALLEST);
                goal[j] = (1 - memory.correlation(lags[j])) * Math.max(0.25, Math.min(4, ratio));
            }
            memory = fit(goal);
        }
        return memory;
    }

    private Memory fit(double[] goal) {
        if (lags.length == 0) {
            return Memory.NONE;
        }
        List<Term> terms = candidates();
        int size = terms.size();
        double[][] gram = new double[size][size];
        double[] right = new double[size];
        double reached = 0;
        for (int j = 0; j <= lags.length; j++) {
            // The last equation is that of an infinite lag, at which every variogram is 1.
            boolean sill = j == lags.length;
            double target = sill ? 1 : Math.max(SMALLEST, goal[j]);
            // Errors count relative to the largest value so far, or a deep dip would outweigh the lags before it.
            reached = Math.max(reached, Math.min(1, target));
            double weight = sill ? SILL_WEIGHT : weights[j] / (reached * reached);
            double[] row = new double[size];
            for (int a = 0; a < size; a++) {
                row[a] = sill ? 1 : 1 - terms.get(a).correlation(lags[j], lags[j]);
                right[a] += weight * row[a] * target;
                for (int b = 0; b <= a; b++) {
                    gram[a][b] += weight * row[a] * row[b];
                    gram[b][a] = gram[a][b];
                }
            }
        }
        double[] shares = NonNegativeLeastSquares.solve(gram, right);
        double total = Arrays.stream(shares).sum();
        int[] used = IntStream.range(0, size).filter(a -> shares[a] > 0).toArray();
        return new Memory(Arrays.stream(used).mapToObj(terms::get).toList(),
                Arrays.stream(used).mapToDouble(a -> shares[a] / total).toArray());
    }

    private List<Term> candidates() {
        List<Term> terms = new ArrayList<>();
        // These two are white noise in all but name. Unlike it, they gain memory when the process ages slowly.
        terms.add(new Term(Term.Shape.ROUGH, 0.1, 0));
        terms.add(new Term(Term.Shape.ROUGH, 0.25, 0));
        int longest = lags[lags.length - 1];
        for (double scale = 0.5; scale <= Math.max(2 * longest, 32); scale *= 2) {
            terms.add(new Term(Term.Shape.ROUGH, scale, 0));
            terms.add(new Term(Term.Shape.SMOOTH, scale, 0));
        }
        for (double wave = period; wave >= 2 && wave >= period / 2 && longest >= period; wave /= 2) {
            for (double days : new double[] {1, 4, 16, 64}) {
                terms.add(new Term(Term.Shape.WAVE, days * period, wave));
            }
        }
        return terms;
    }

    /** Returns lags that grow by a quarter each, with eight a day for three days and two a day for a week. */
    private static int[] lags(int longest, double period) {
        TreeSet<Integer> lags = new TreeSet<>(List.of(1));
        for (int lag = 1; lag <= longest; lag += Math.max(1, lag / 4)) {
            if (period < 8 || lag < period / 2) {
                lags.add(lag);
            }
        }
        for (int eighths = 4; period >= 8 && eighths * period / 8 <= longest;) {
            lags.add((int) Math.round(eighths * period / 8));
            eighths += eighths < 24 ? 1 : eighths < 56 ? 4 : 20;
        }
        return lags.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the usual period at which the variogram dips most, if by more than chance would explain, or 0. */
    private static double seekPeriod(History history, double[][] columns, double variance) {
        double best = 0;
        double deepest = 0.03;
        for (int period : USUAL_PERIODS) {
            double[] at = changes(history, columns, period);
            double around = changes(history, columns, period / 2)[0] + changes(history, columns, 3 * period / 2)[0];
            double dip = (around / 2 - at[0]) / variance;
            if (dip > deepest && dip > Math.sqrt(Math.max(period, 16) / at[1])) {
                deepest = dip;
                best = period;
            }
        }
        return best;
    }

    /** Returns half the mean squared change over a lag, and the number of pairs. */
    private static double[] changes(History history, double[][] columns, int lag) {
        double[] sums = new double[2];
        history.pairs(lag, columns[0], (earlier, later) -> {
            for (double[] column : columns) {
                sums[0] += (column[later] - column[earlier]) * (column[later] - column[earlier]);
            }
            sums[1]++;
        });
        sums[0] /= 2 * sums[1];
        return sums;
    }
}
