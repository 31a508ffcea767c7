package org.bwbwg.internal.hmm;

import java.util.Arrays;
import org.bwbwg.numerics.Parallel;

/**
 * The forward and backward recursions of Baum and Welch, which give the likelihood of a sequence and the probability
 * of each state at each row. Call {@link #tabulate}, {@link #forward} and {@link #backward} in that order. Neither pass
 * takes a logarithm or divides at every row: the forward probabilities are scaled up only once they have become small.
 * One instance serves one thread.
 */
final class ForwardBackward {
    private static final double SMALL = 1e-30;
    /** A state's factor is held at this share of the largest, since subnormal numbers are very slow. */
    private static final double LEAST_LOG_FACTOR = -230;
    /** A smaller expected count is taken as 0. */
    private static final double LEAST_COUNT = 1e-30;
    /** The inner loops take so many states at once, in registers, which halves their time. */
    private static final int BLOCK = 4;

    private final StepSequence steps;
    private final int states;
    /** The length of a row in the arrays below: the states, and zeros up to a whole number of blocks. */
    private final int width;
    /** By row and state: proportional to the filtered probabilities, and after the backward pass the smoothed ones. */
    private final double[] probabilities;
    /** By gap and pair of states: the transition probability, and the log-likelihood's derivative in it. */
    private final double[][] matrices;
    private final double[][] byMatrix;
    /** By symbol and state: the factor over the symbol's largest, and the expected number of rows. */
    private final double[] factors;
    private final double[] expected;
    private final double[] scale;
    private double logOffset;

    ForwardBackward(StepSequence steps, int states) {
        this.steps = steps;
        this.states = states;
        width = (states + BLOCK - 1) / BLOCK * BLOCK;
        // One row more stands before the first, which follows it after an endless gap.
        probabilities = new double[(steps.size() + 1) * width];
        probabilities[0] = 1;
        scale = new double[steps.size()];
        factors = new double[steps.counts.length * width];
        expected = new double[factors.length];
        matrices = new double[steps.gaps.length][states * width];
        byMatrix = new double[steps.gaps.length][states * width];
    }

    /** Takes each state's log factor for each cell, given that the row is no calm, and its probability of a calm. */
    void tabulate(double[][] logFactors, double[] calm) {
        logOffset = 0;
        for (int cell = 0; cell < steps.calm(); cell++) {
            double top = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < states; j++) {
                top = Math.max(top, logFactors[j][cell]);
            }
            for (int j = 0; j < states; j++) {
                double log = logFactors[j][cell] - top;
                factors[cell * width + j] = (1 - calm[j]) * (log == 0 ? 1
                        : Math.exp(log > LEAST_LOG_FACTOR ? log : LEAST_LOG_FACTOR));
            }
            logOffset += steps.counts[cell] > 0 ? steps.counts[cell] * top : 0;
        }
        System.arraycopy(calm, 0, factors, steps.calm() * width, states);
        Arrays.fill(factors, (steps.calm() + 1) * width, (steps.calm() + 1) * width + states, 1);
    }

    /** Returns the log-likelihood. If it is not finite, the probabilities mean nothing. */
    double forward(MarkovChain chain) {
        Parallel.checkInterrupt();
        for (int g = 0; g < matrices.length; g++) {
            double[] matrix = chain.across(steps.gaps[g]);
            for (int i = 0; i < states; i++) {
                System.arraycopy(matrix, i * states, matrices[g], i * width, states);
            }
        }
        double log = logOffset;
        for (int t = 0; t < scale.length; t++) {
            double sum = 0;
            for (int j = 0; j < width; j += BLOCK) {
                sum += advance(t, j);
            }
            scale[t] = 1;
            if (!(sum > SMALL) || t == scale.length - 1) {
                if (!(sum > 0)) {
                    return Double.NEGATIVE_INFINITY;
                }
                log += Math.log(sum);
                scale[t] = 1 / sum;
                for (int j = 0; j < states; j++) {
                    probabilities[(t + 1) * width + j] /= sum;
                }
            }
        }
        return log;
    }

    /** Works out a row's forward probabilities for the block of states from j, and returns their sum. */
    private double advance(int t, int j) {
        double[] matrix = matrices[steps.gap[t]];
        double reach0 = 0;
        double reach1 = 0;
        double reach2 = 0;
        double reach3 = 0;
        for (int before = t * width, at = j; at < matrix.length; before++, at += width) {
            double from = probabilities[before];
            reach0 += from * matrix[at];
            reach1 += from * matrix[at + 1];
            reach2 += from * matrix[at + 2];
            reach3 += from * matrix[at + 3];
        }
        int symbol = steps.symbol[t] * width + j;
        int row = (t + 1) * width + j;
        reach0 *= factors[symbol];
        reach1 *= factors[symbol + 1];
        reach2 *= factors[symbol + 2];
        reach3 *= factors[symbol + 3];
        probabilities[row] = reach0;
        probabilities[row + 1] = reach1;
        probabilities[row + 2] = reach2;
        probabilities[row + 3] = reach3;
        return reach0 + reach1 + (reach2 + reach3);
    }

    /** Returns a multiple of a state's probability given the rows before. Ask between the two passes. */
    double predicted(int t, int state) {
        double sum = 0;
        for (int i = 0; i < states; i++) {
            sum += probabilities[t * width + i] * matrices[steps.gap[t]][i * width + state];
        }
        return sum;
    }

    /** Smooths the probabilities, and sums the expected counts. */
    void backward() {
        Arrays.fill(expected, 0);
        for (double[] slope : byMatrix) {
            Arrays.fill(slope, 0);
        }
        double[] later = new double[width];
        double[] earlier = new double[width];
        Arrays.fill(later, 1);
        for (int t = scale.length - 1; t >= 0; t--) {
            for (int j = 0; j < width; j += BLOCK) {
                retreat(t, j, later, earlier);
            }
            double[] spare = later;
            later = earlier;
            earlier = spare;
        }
    }

    /** Smooths a row's block of states from j, and adds its part to the backward probabilities of the row before. */
    private void retreat(int t, int j, double[] later, double[] earlier) {
        double[] matrix = matrices[steps.gap[t]];
        double[] slope = byMatrix[steps.gap[t]];
        double ahead0 = smooth(t, j, later);
        double ahead1 = smooth(t, j + 1, later);
        double ahead2 = smooth(t, j + 2, later);
        double ahead3 = smooth(t, j + 3, later);
        for (int i = 0, at = j; at < matrix.length; i++, at += width) {
            double from = probabilities[t * width + i];
            earlier[i] += matrix[at] * ahead0 + matrix[at + 1] * ahead1
                    + (matrix[at + 2] * ahead2 + matrix[at + 3] * ahead3);
            slope[at] += from * ahead0;
            slope[at + 1] += from * ahead1;
            slope[at + 2] += from * ahead2;
            slope[at + 3] += from * ahead3;
        }
    }

    /** Smooths one state, uses up its backward probability, and returns that times the row's own factor. */
    private double smooth(int t, int state, double[] later) {
        int symbol = steps.symbol[t] * width + state;
        int row = (t + 1) * width + state;
        double backward = later[state];
        later[state] = 0;
        double smoothed = probabilities[row] * backward;
        probabilities[row] = smoothed;
        expected[symbol] += smoothed;
        return factors[symbol] * scale[t] * backward;
    }

    /** Returns the smoothed probabilities, by row and then by state. */
    double[] smoothed() {
        return MarkovChain.normalized(states, packed(probabilities, 1));
    }

    /** Returns the log-likelihood's derivatives in the one-step transitions, as {@link MarkovChain#gradient} does. */
    double[] transitionSlopes(MarkovChain chain) {
        return chain.gradient(steps.gaps,
                Arrays.stream(byMatrix).map(slope -> packed(slope, 0)).toArray(double[][]::new));
    }

    /** Returns the rows of an array from one on, without their padding. */
    private double[] packed(double[] rows, int first) {
        double[] packed = new double[(rows.length / width - first) * states];
        for (int i = 0; i * states < packed.length; i++) {
            System.arraycopy(rows, (first + i) * width, packed, i * states, states);
        }
        return packed;
    }

    /** Fills in a state's expected rows in each cell, and returns their sum. */
    double cellCounts(int state, double[] into) {
        double sum = 0;
        for (int cell = 0; cell < into.length; cell++) {
            double count = expected[cell * width + state];
            into[cell] = count > LEAST_COUNT ? count : 0;
            sum += into[cell];
        }
        return sum;
    }

    /** Returns a state's expected calms. */
    double calmCount(int state) {
        return expected[steps.calm() * width + state];
    }

    /**
     * Returns about how many one-step transitions from each state the rows tell of. Without gaps that is their expected
     * number. A gap counts for its length, but for no more than the chain's memory.
     */
    double[] departures(MarkovChain chain) {
        double[] departures = new double[states];
        for (int g = 0; g < matrices.length; g++) {
            double length = Math.min(steps.gaps[g], chain.memory());
            double arriving = steps.gaps[g] == 1 ? 0 : steps.gaps[g] == MarkovChain.START ? 1 : 0.5;
            for (int at = 0; at < states * states; at++) {
                int padded = at / states * width + at % states;
                double count = length * byMatrix[g][padded] * matrices[g][padded];
                departures[at / states] += (1 - arriving) * count;
                departures[at % states] += arriving * count;
            }
        }
        return departures;
    }
}
