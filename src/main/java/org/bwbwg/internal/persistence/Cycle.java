package org.bwbwg.internal.persistence;

import org.bwbwg.numerics.Cholesky;
import org.bwbwg.numerics.Parallel;

/**
 * How the mean of something follows the time of day and the season.
 *
 * @param coefficients one for each function of a {@link CycleBasis}
 */
record Cycle(double[] coefficients) {
    /** The penalties, each as the number of days of rows that would weigh as much. */
    private static final double DAILY_PENALTY = 1;
    private static final double PRODUCT_PENALTY = 4;
    private static final double MONTH_PENALTY = 0.1;
    private static final double ROUGHNESS_PENALTY = 0.1;

    /**
     * Fits by ridge regression, which keeps a short record, or one that lacks some hours or months, from a wild cycle.
     *
     * @param values one for each row of the history, NaN where it is not known
     * @param caution multiplies the penalties
     */
    static Cycle fit(CycleBasis basis, History history, double[] values, double caution) {
        int size = basis.size();
        double[][] gram = penalties(size, size == 1 ? 0 : caution * history.stepsPerDay());
        double[] right = new double[size];
        double[] row = new double[size];
        for (int i = 0; i < values.length; i++) {
            Parallel.checkInterrupt();
            if (!Double.isNaN(values[i])) {
                basis.at(history.time[i], row);
                for (int a = 0; a < size; a++) {
                    right[a] += row[a] * values[i];
                    for (int b = row[a] == 0 ? -1 : a; b >= 0; b--) {
                        gram[a][b] += row[a] * row[b];
                    }
                }
            }
        }
        Cholesky matrix = new Cholesky(size);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                matrix.set(a, b, gram[a][b]);
            }
        }
        matrix.factorWithFloor(size, 1e-9);
        matrix.solve(right);
        return new Cycle(right);
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    /** Returns the cycle where the basis has these values. */
    double at(double[] phase) {
        return dot(coefficients, phase);
    }

    /** Returns the lower triangle of the penalty's matrix. Higher harmonics are expected to be smaller. */
    private static double[][] penalties(int size, double rowsPerDay) {
        double[][] matrix = new double[size][size];
        for (int a = 1; a < size; a++) {
            if (a < CycleBasis.FIRST_MONTH) {
                matrix[a][a] = rowsPerDay * DAILY_PENALTY * ((a + 1) / 2) * ((a + 1) / 2);
            } else if (a < CycleBasis.FIRST_PRODUCT) {
                int next = a + 1 < CycleBasis.FIRST_PRODUCT ? a + 1 : CycleBasis.FIRST_MONTH;
                matrix[a][a] = rowsPerDay * (MONTH_PENALTY + 2 * ROUGHNESS_PENALTY);
                matrix[Math.max(a, next)][Math.min(a, next)] = -rowsPerDay * ROUGHNESS_PENALTY;
            } else {
                matrix[a][a] = rowsPerDay * PRODUCT_PENALTY * (a < CycleBasis.FIRST_PRODUCT + 4 ? 1 : 4);
            }
        }
        return matrix;
    }
}
