package org.bwbwg.internal.persistence;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.numerics.Parallel;

/**
 * The law of each missing value of a {@link Memory}, given all the known ones: the Kalman smoother in the form of
 * Durbin and Koopman (2012), Time Series Analysis by State Space Methods, section 4.4. The filter runs twice, so that
 * only one block of its results is held at a time.
 */
final class Smoother {
    private static final int BLOCK = 2048;
    /** The variance of a known value, which keeps a very smooth process from dividing by zero. */
    private static final double NOISE = 1e-9;
    /** Smaller numbers are set to 0, since a long gap would make them subnormal, and those are slow. */
    private static final double NEGLIGIBLE = 1e-100;

    private final int size;
    private final double[] loading;
    /** The transition matrix has in row i a diagonal entry, and one in the column {@code partner[i]}. */
    private final double[] diagonal;
    private final double[] beside;
    private final int[] partner;

    /** The mean and variance of each value, given all that are known. A known value has the variance 0. */
    record Result(double[] mean, double[] variance) {
    }

    /** A vector and a symmetric matrix: forwards the state's mean and its covariance less I, backwards r and N. */
    private record Moments(double[] vector, double[] matrix) {
        Moments(int size) {
            this(new double[size], new double[size * size]);
        }

        Moments copy() {
            return new Moments(vector.clone(), matrix.clone());
        }
    }

    Smoother(Memory memory) {
        size = memory.terms().stream().mapToInt(Term::size).sum();
        loading = new double[size];
        diagonal = new double[size];
        beside = new double[size];
        partner = new int[size];
        double[] matrix = new double[4];
        int at = 0;
        for (int j = 0; j < memory.shares().length; j++) {
            Term term = memory.terms().get(j);
            term.transition(1, 1, matrix);
            loading[at] = Math.sqrt(memory.shares()[j]);
            for (int i = 0; i < term.size(); i++) {
                diagonal[at + i] = matrix[3 * i];
                beside[at + i] = matrix[1 + i];
                partner[at + i] = at + term.size() - 1 - i;
            }
            at += term.size();
        }
    }

    /** Takes the values at consecutive steps, NaN where they are missing. */
    Result smooth(double[] values) {
        Result result = new Result(new double[values.length], new double[values.length]);
        double[][] gains = new double[Math.min(BLOCK, values.length)][size];
        List<Moments> starts = new ArrayList<>(List.of(new Moments(size)));
        for (int from = 0; from + BLOCK < values.length; from += BLOCK) {
            starts.add(filter(values, from, starts.get(starts.size() - 1).copy(), gains, result));
        }
        Moments later = new Moments(size);
        double[] product = new double[size];
        for (int block = starts.size() - 1; block >= 0; block--) {
            int from = block * BLOCK;
            filter(values, from, starts.get(block), gains, result);
            for (int t = Math.min(values.length, from + BLOCK) - 1; t >= from; t--) {
                stepBack(values[t], t, gains[t - from], later, product, result);
            }
        }
        return result;
    }

    /** Filters one block. It leaves each step's prediction in the result, and its covariance with the state. */
    private Moments filter(double[] values, int from, Moments state, double[][] gains, Result result) {
        Parallel.checkInterrupt();
        for (int t = from; t < Math.min(values.length, from + BLOCK); t++) {
            double[] gain = gains[t - from];
            multiply(state.matrix, loading, gain);
            for (int i = 0; i < size; i++) {
                gain[i] += loading[i];
            }
            result.mean[t] = Cycle.dot(loading, state.vector);
            result.variance[t] = Math.max(0, Cycle.dot(loading, gain)) + NOISE;
            if (!Double.isNaN(values[t])) {
                for (int i = 0; i < size; i++) {
                    double weight = gain[i] / result.variance[t];
                    state.vector[i] += weight * (values[t] - result.mean[t]);
                    for (int j = 0; j < size; j++) {
                        state.matrix[i * size + j] -= weight * gain[j];
                    }
                }
            }
            carry(state, false);
        }
        return state;
    }

    private void stepBack(double value, int t, double[] gain, Moments later, double[] product, Result result) {
        carry(later, true);
        multiply(later.matrix, gain, product);
        double shift = Cycle.dot(gain, later.vector);
        double explained = Cycle.dot(gain, product);
        double variance = result.variance[t];
        if (Double.isNaN(value)) {
            result.mean[t] += shift;
            result.variance[t] = Math.max(NOISE, variance - explained);
            return;
        }
        double own = (1 + explained / variance) / variance;
        for (int i = 0; i < size; i++) {
            later.vector[i] += loading[i] * (value - result.mean[t] - shift) / variance;
            for (int j = 0; j < size; j++) {
                later.matrix[i * size + j] += own * loading[i] * loading[j]
                        - (loading[i] * product[j] + product[i] * loading[j]) / variance;
            }
        }
        result.mean[t] = value;
        result.variance[t] = 0;
    }

    private void multiply(double[] matrix, double[] vector, double[] product) {
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int j = 0; j < size; j++) {
                sum += matrix[i * size + j] * vector[j];
            }
            product[i] = sum;
        }
    }

    /** Replaces v and M by T v and T M T', or backwards by T' v and T' M T. */
    private void carry(Moments moments, boolean backwards) {
        transform(moments.vector, 0, 1, backwards);
        for (int i = 0; i < size; i++) {
            transform(moments.matrix, i * size, 1, backwards);
        }
        for (int i = 0; i < size; i++) {
            transform(moments.matrix, i, size, backwards);
        }
    }

    private void transform(double[] numbers, int start, int stride, boolean transposed) {
        for (int i = 0; i < size; i = partner[i] + 1) {
            int j = partner[i];
            double first = numbers[start + i * stride];
            double second = numbers[start + j * stride];
            double kept = Math.abs(first) + Math.abs(second) < NEGLIGIBLE ? 0 : 1;
            numbers[start + j * stride] = kept * (diagonal[j] * second + beside[transposed ? i : j] * first);
            numbers[start + i * stride] = kept * (diagonal[i] * first + beside[transposed ? j : i] * second);
        }
    }
}
