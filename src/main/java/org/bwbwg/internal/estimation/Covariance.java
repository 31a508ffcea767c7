package org.bwbwg.internal.estimation;

import java.util.Arrays;
import org.bwbwg.data.Notice;
import org.bwbwg.numerics.Cholesky;

/** The inverse of the observed information, carried to the reported parameters by the delta method. */
public final class Covariance {
    /** What to tell the user when {@link #of} finds no covariance. */
    public static final Notice SINGULAR = new Notice(Notice.Category.BOUNDARY, "The likelihood is flat along some"
            + " combination of the parameters, so other estimates fit as well and there are no standard errors. More"
            + " rows, or rows in more sectors, would tell them apart.");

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
        int[] varying = new int[size];
        int count = 0;
        Cholesky information = new Cholesky(size);
        for (int i = 0; i < size; i++) {
            if (free[i]) {
                varying[count++] = i;
                for (int b = 0; b < count; b++) {
                    information.set(count - 1, b, -hessian[i * size + varying[b]]);
                }
            }
        }
        boolean definite = information.factor(count, 1e-11);
        double[][] whitened = new double[jacobian.length][size];
        for (int p = 0; p < jacobian.length; p++) {
            for (int a = 0; a < count; a++) {
                whitened[p][a] = jacobian[p][varying[a]];
            }
            information.whiten(whitened[p], 0);
            if (!definite || dot(whitened[p], whitened[p]) == 0) {
                Arrays.fill(whitened[p], Double.NaN);
            }
        }
        double[][] covariance = new double[jacobian.length][jacobian.length];
        for (int p = 0; p < jacobian.length; p++) {
            for (int r = 0; r < jacobian.length; r++) {
                covariance[p][r] = dot(whitened[p], whitened[r]);
            }
        }
        return covariance;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
