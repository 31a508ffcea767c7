package org.bwbwg.internal.comparing;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.bwbwg.numerics.Parallel;

/**
 * The scores for a difference between groups in the means of the {@link SmoothTerms}, split by blocks of time.
 *
 * <p>The score of group g is the sum over all rows of (1[row in g] - share of g) (term - pooled mean). Where groups
 * were measured at the same times, what they share cancels within a block, so one formula serves groups that follow
 * each other, interleave or run side by side. The terms are combined so that they are uncorrelated over the rows.
 */
final class BlockScores {
    private static final int TERMS = SmoothTerms.COUNT;
    /** A combination of terms with less variance than this is constant, as calms are where there are none. */
    private static final double CONSTANT = 1e-11;
    /** The blocks' covariance is drawn towards the rows' by this many mean eigenvalues, since it rests on few. */
    private static final double SHRINKAGE = 1;

    /** By block, group and term. */
    private final double[][][] scores;
    /** Each block's part in the error of the pooled means, by block and term. */
    private final double[][] pooledErrors;
    /** How far a group's score in a block moves with the pooled mean, by block and group. */
    private final double[][] loadings;

    BlockScores(TimedRows rows, TimeBlocks blocks) {
        SmoothTerms terms = new SmoothTerms(rows);
        double[][] pooled = new double[TERMS][];
        Arrays.setAll(pooled, terms::weightAndMean);
        scores = new double[blocks.count()][rows.groups()][TERMS];
        pooledErrors = new double[blocks.count()][TERMS];
        loadings = new double[blocks.count()][rows.groups()];
        double[][] shares = new double[rows.groups()][TERMS];
        double[][] covariance = new double[TERMS][TERMS];
        double total = pooled[SmoothTerms.CALM][0];
        double[] centred = new double[TERMS];
        for (int g = 0; g < rows.groups(); g++) {
            for (int i = rows.start[g]; i < rows.start[g + 1]; i++) {
                Parallel.checkInterrupt();
                int b = blocks.block[i];
                for (int j = 0; j < TERMS; j++) {
                    centred[j] = terms.has(i, j) ? terms.value(i, j) - pooled[j][1] : 0;
                    shares[g][j] += terms.has(i, j) ? rows.weight[i] / pooled[j][0] : 0;
                    scores[b][g][j] += rows.weight[i] * centred[j];
                    pooledErrors[b][j] += rows.weight[i] / total * centred[j];
                }
                loadings[b][g] += rows.weight[i];
                addOuter(covariance, centred, rows.weight[i] / total);
            }
        }
        for (int b = 0; b < scores.length; b++) {
            double weight = Arrays.stream(loadings[b]).sum();
            for (int g = 0; g < shares.length; g++) {
                double scale = Math.sqrt(shares[g][SmoothTerms.CALM] * total);
                loadings[b][g] = (loadings[b][g] - shares[g][SmoothTerms.CALM] * weight) / scale;
                for (int j = 0; j < TERMS; j++) {
                    scores[b][g][j] = (scores[b][g][j] - shares[g][j] * total * pooledErrors[b][j]) / scale;
                }
            }
        }
        transform(inverseRoot(covariance, 0));
    }

    /** Returns the number of combinations of terms that vary. */
    int terms() {
        return pooledErrors[0].length;
    }

    /**
     * Rescales the terms by the scores' own covariance, so that a persistent term does not drown the others. Changing
     * the signs of blocks leaves that covariance as it is. Returns false if every score is 0, as for equal groups.
     */
    boolean standardise() {
        double[][] covariance = new double[terms()][terms()];
        double trace = 0;
        for (int b = 0; b < scores.length; b++) {
            trace += product(b, b);
            for (double[] score : scores[b]) {
                addOuter(covariance, score, 1);
            }
        }
        double ridge = SHRINKAGE * trace / terms();
        if (ridge > CONSTANT) {
            transform(inverseRoot(covariance, ridge));
        }
        return ridge > CONSTANT;
    }

    /** Returns the inner product of two blocks' scores. */
    double product(int one, int other) {
        double sum = 0;
        for (int g = 0; g < scores[one].length; g++) {
            sum += dot(scores[one][g], scores[other][g], terms());
        }
        return sum;
    }

    /** Returns the variance of the pooled means, summed over the terms. */
    double pooledVariance() {
        return Arrays.stream(pooledErrors).mapToDouble(error -> dot(error, error, terms())).sum()
                * scores.length / (scores.length - 1);
    }

    /** Estimating the pooled means lowers the product of two independent blocks by this times their variance. */
    double sharedLoading(int one, int other) {
        return dot(loadings[one], loadings[other], loadings[one].length);
    }

    private void transform(double[][] matrix) {
        for (double[][] block : scores) {
            Arrays.setAll(block, g -> times(matrix, block[g]));
        }
        Arrays.setAll(pooledErrors, b -> times(matrix, pooledErrors[b]));
    }

    /** Returns rows R for which R (A + ridge I) R' is the identity, leaving out what is constant. */
    private static double[][] inverseRoot(double[][] lowerHalf, double ridge) {
        int size = lowerHalf.length;
        RealMatrix matrix = new Array2DRowRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.setEntry(i, j, lowerHalf[Math.max(i, j)][Math.min(i, j)]);
            }
        }
        // The identity is added so that the iteration never meets a matrix of rounding errors alone.
        EigenDecomposition eigen = new EigenDecomposition(matrix.add(MatrixUtils.createRealIdentityMatrix(size)));
        double[][] root = new double[size][];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            double variance = eigen.getRealEigenvalue(i) - 1 + ridge;
            if (variance > CONSTANT) {
                root[kept++] = eigen.getEigenvector(i).mapDivide(Math.sqrt(variance)).toArray();
            }
        }
        return Arrays.copyOf(root, kept);
    }

    private static void addOuter(double[][] lowerHalf, double[] vector, double weight) {
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j <= i; j++) {
                lowerHalf[i][j] += weight * vector[i] * vector[j];
            }
        }
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] result = new double[matrix.length];
        Arrays.setAll(result, i -> dot(matrix[i], vector, vector.length));
        return result;
    }

    static double dot(double[] one, double[] other, int length) {
        double sum = 0;
        for (int j = 0; j < length; j++) {
            sum += one[j] * other[j];
        }
        return sum;
    }
}
