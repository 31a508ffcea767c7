package org.bwbwg.internal.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Markov chain, with its transition probabilities over any number of steps. These come from repeated squaring, which
 * stops once all rows agree, so a long gap costs no more than a short one. The rows they agree on are the stationary
 * law, and the start of a series is treated as the end of an endless gap. Matrices are row-major.
 */
final class MarkovChain {
    /** The number of steps that stands for the start of a series. */
    static final long START = Long.MAX_VALUE;

    private static final int MOST_SQUARINGS = 62;
    /** Rows that agree to this share agree to every digit after one more squaring. */
    private static final double AGREED = 1e-9;

    final int size;
    final double[] transitions;
    /** The transition matrix to the powers 1, 2, 4 and so on. */
    private final List<double[]> powers = new ArrayList<>();
    private final boolean mixes;
    private double memory = 1;

    MarkovChain(int size, double[] transitions) {
        this.size = size;
        this.transitions = transitions;
        powers.add(transitions);
        double spread = 1;
        while (spread > AGREED && powers.size() <= MOST_SQUARINGS) {
            spread = spread(last());
            memory *= spread > 0.6 ? 2 : 1;
            powers.add(normalized(size, product(last(), last())));
        }
        mixes = spread <= AGREED;
    }

    /** Scales each row of so many entries to add up to 1, in place. */
    static double[] normalized(int width, double[] rows) {
        for (int at = 0; at < rows.length; at += width) {
            double sum = 0;
            for (int j = 0; j < width; j++) {
                sum += rows[at + j];
            }
            for (int j = 0; j < width; j++) {
                rows[at + j] /= sum;
            }
        }
        return rows;
    }

    /** Tells whether the chain forgets where it began, as it must to have one stationary law. */
    boolean mixes() {
        return mixes;
    }

    /** Returns roughly the number of steps after which the chain has forgotten where it began. */
    double memory() {
        return memory;
    }

    double[] stationary() {
        return Arrays.copyOf(last(), size);
    }

    /** Returns the probability of leaving a state in one step, without the cancellation of 1 - p. */
    double leaving(int state) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
            sum += j == state ? 0 : transitions[state * size + j];
        }
        return sum;
    }

    /** Returns the transition probabilities over one or more steps. */
    double[] across(long steps) {
        double[] matrix = null;
        for (int level : levels(steps)) {
            matrix = matrix == null ? powers.get(level) : product(matrix, powers.get(level));
        }
        return matrix;
    }

    /**
     * Carries a function's derivatives in the matrices of {@link #across} back to the one-step probabilities. Each row
     * of the result has mean 0 under that row's probabilities, since these can only change so as to keep their sum.
     */
    double[] gradient(long[] steps, double[][] byMatrix) {
        double[][] byPower = new double[powers.size()][size * size];
        for (int g = 0; g < steps.length; g++) {
            int[] levels = levels(steps[g]);
            double[][] partial = new double[levels.length][];
            for (int i = 0; i + 1 < levels.length; i++) {
                partial[i] = i == 0 ? powers.get(levels[0]) : product(partial[i - 1], powers.get(levels[i]));
            }
            double[] slope = byMatrix[g];
            for (int i = levels.length - 1; i > 0; i--) {
                add(byPower[levels[i]], product(transposed(partial[i - 1]), slope));
                slope = product(slope, transposed(powers.get(levels[i])));
            }
            add(byPower[levels[0]], slope);
        }
        for (int level = powers.size() - 1; level > 0; level--) {
            // Without the centring, each level would double a part that cancels in the end.
            double[] slope = centred(byPower[level], powers.get(level));
            double[] lower = transposed(powers.get(level - 1));
            add(byPower[level - 1], product(slope, lower));
            add(byPower[level - 1], product(lower, slope));
        }
        return centred(byPower[0], transitions);
    }

    /** Returns, up to a constant, the log probability of the likeliest path between each two states. */
    double[] likeliestAcross(long steps) {
        if (steps == START) {
            return Arrays.stream(last()).map(Math::log).toArray();
        }
        double[] power = Arrays.stream(transitions).map(Math::log).toArray();
        double[] best = null;
        for (long left = steps; left > 0; left >>= 1) {
            if ((left & 1) == 1) {
                best = best == null ? power : likeliestJoin(best, power);
            }
            power = likeliestJoin(power, power);
        }
        return best;
    }

    private double[] likeliestJoin(double[] first, double[] second) {
        double[] joined = new double[size * size];
        Arrays.fill(joined, Double.NEGATIVE_INFINITY);
        for (int at = 0; at < joined.length; at++) {
            for (int k = 0; k < size; k++) {
                joined[at] = Math.max(joined[at], first[at / size * size + k] + second[k * size + at % size]);
            }
        }
        double top = Arrays.stream(joined).max().orElseThrow();
        return Arrays.stream(joined).map(log -> log - top).toArray();
    }

    /** Returns which powers multiply to so many steps. */
    private int[] levels(long steps) {
        int top = powers.size() - 1;
        if (steps >> top > 0) {
            return new int[] {top};
        }
        int[] levels = new int[Long.bitCount(steps)];
        long left = steps;
        for (int i = 0; i < levels.length; i++, left &= left - 1) {
            levels[i] = Long.numberOfTrailingZeros(left);
        }
        return levels;
    }

    private double[] last() {
        return powers.get(powers.size() - 1);
    }

    /** Returns the largest relative difference between two rows in any column. */
    private double spread(double[] matrix) {
        double spread = 0;
        for (int j = 0; j < size; j++) {
            double least = 1;
            double most = 0;
            for (int i = 0; i < size; i++) {
                least = Math.min(least, matrix[i * size + j]);
                most = Math.max(most, matrix[i * size + j]);
            }
            spread = Math.max(spread, most == 0 ? 0 : 1 - least / most);
        }
        return spread;
    }

    private double[] centred(double[] slope, double[] matrix) {
        for (int at = 0; at < slope.length; at += size) {
            double mean = 0;
            for (int j = 0; j < size; j++) {
                mean += matrix[at + j] * slope[at + j];
            }
            for (int j = 0; j < size; j++) {
                slope[at + j] -= mean;
            }
        }
        return slope;
    }

    private double[] product(double[] left, double[] right) {
        double[] product = new double[size * size];
        for (int at = 0; at < product.length; at += size) {
            for (int k = 0; k < size; k++) {
                for (int j = 0; j < size; j++) {
                    product[at + j] += left[at + k] * right[k * size + j];
                }
            }
        }
        return product;
    }

    private double[] transposed(double[] matrix) {
        double[] turned = new double[matrix.length];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                turned[j * size + i] = matrix[i * size + j];
            }
        }
        return turned;
    }

    private static void add(double[] sum, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += term[i];
        }
    }
}
