package org.bwbwg.internal.persistence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bwbwg.numerics.Cholesky;

/** The active-set method of Lawson and Hanson (1974), Solving Least Squares Problems, chapter 23. */
final class NonNegativeLeastSquares {
    /** Keeps nearly equal columns apart, as a share of the diagonal. */
    private static final double RIDGE = 1e-11;
    private static final double SMALLEST_GAIN = 1e-7;

    private NonNegativeLeastSquares() {
    }

    /** Returns the w &ge; 0 that minimises w' gram w - 2 w' right. */
    static double[] solve(double[][] gram, double[] right) {
        int size = right.length;
        double[] w = new double[size];
        boolean[] free = new boolean[size];
        for (int round = 0; round < 5 * size; round++) {
            int entering = steepest(gram, right, w, free);
            if (entering < 0) {
                break;
            }
            free[entering] = true;
            for (int blocking = 0; blocking >= 0;) {
                double[] goal = solveFree(gram, right, free);
                double length = 1;
                blocking = -1;
                for (int j = 0; j < size; j++) {
                    if (goal[j] < 0 && w[j] / (w[j] - goal[j]) < length) {
                        length = w[j] / (w[j] - goal[j]);
                        blocking = j;
                    }
                }
                for (int j = 0; j < size; j++) {
                    w[j] = j == blocking ? 0 : Math.max(0, w[j] + length * (goal[j] - w[j]));
                    free[j] &= j != blocking;
                }
            }
        }
        return w;
    }

    private static int steepest(double[][] gram, double[] right, double[] w, boolean[] free) {
        int best = -1;
        double largest = SMALLEST_GAIN;
        for (int j = 0; j < w.length; j++) {
            double gain = (right[j] - Cycle.dot(gram[j], w)) / Math.sqrt(gram[j][j]);
            if (!free[j] && gain > largest) {
                largest = gain;
                best = j;
            }
        }
        return best;
    }

    private static double[] solveFree(double[][] gram, double[] right, boolean[] free) {
        int[] columns = IntStream.range(0, free.length).filter(j -> free[j]).toArray();
        Cholesky matrix = new Cholesky(columns.length);
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.set(i, j, gram[columns[i]][columns[j]] * (i == j ? 1 + RIDGE : 1));
            }
        }
        matrix.factorModified(columns.length);
        double[] values = Arrays.stream(columns).mapToDouble(j -> right[j]).toArray();
        matrix.solve(values);
        double[] all = new double[free.length];
        for (int i = 0; i < columns.length; i++) {
            all[columns[i]] = values[i];
        }
        return all;
    }
}
