package org.bwbwg.internal.estimation;

import java.util.Arrays;
import org.bwbwg.data.Notice;

/**
 * The inverse of the observed information. It factors the matrix itself, because Commons Math's matrices load the
 * JDK's locale data, which a process's first fit would feel.
 */
public final class Covariance {
    /** What to tell the user when {@link #of} finds no covariance. */
    public static final Notice SINGULAR = new Notice(Notice.Category.BOUNDARY, "The likelihood is flat along some combination"
            + " of the parameters, so other estimates fit as well and there are no standard errors. More rows, or rows"
            + " in more sectors, would tell them apart.");

    private Covariance() {
    }

    /**
     * Returns the covariance of the reported parameters, all NaN if the information is singular.
     *
     * @param hessian the lower triangle of the log-likelihood's row-major Hessian, in the search's coordinates
     * @param free which coordinates vary; the others are held where they are
     * @param jacobian each reported parameter's derivatives in those coordinates. One that depends on no free
     *     coordinate gets NaN in its row and column
     */
    public static double[][] of(double[] hessian, boolean[] free, double[][] jacobian) {
        int size = free.length;
        double[][] root = new double[size][size];
        boolean definite = true;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i && free[i]; j++) {
                double sum = -hessian[i * size + j] - dot(root[i], root[j], j);
                if (j == i) {
                    definite &= sum > 1e-11 * Math.abs(hessian[i * size + i]);
                    root[i][i] = Math.sqrt(sum);
                } else if (free[j]) {
                    root[i][j] = sum / root[j][j];
                }
            }
        }
        double[][] solved = new double[jacobian.length][size];
        for (int p = 0; p < jacobian.length; p++) {
            for (int i = 0; i < size; i++) {
                solved[p][i] = free[i] ? (jacobian[p][i] - dot(root[i], solved[p], i)) / root[i][i] : 0;
            }
            if (!definite || dot(solved[p], solved[p], size) == 0) {
                Arrays.fill(solved[p], Double.NaN);
            }
        }
        double[][] covariance = new double[jacobian.length][jacobian.length];
        for (int p = 0; p < jacobian.length; p++) {
            for (int r = 0; r < jacobian.length; r++) {
                covariance[p][r] = dot(solved[p], solved[r], size);
            }
        }
        return covariance;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
