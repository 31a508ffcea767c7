package org.bwbwg.internal.comparing;

import org.apache.commons.math3.special.Gamma;
import org.bwbwg.numerics.Parallel;

/**
 * The score test that groups share one law, from their {@link BlockScores}.
 *
 * <p>If the groups share one law, each block's score has mean 0, and blocks that do not touch are nearly independent.
 * The test therefore sums the inner products of the scores of such pairs, as Chen and Qin do for independent rows
 * (Annals of Statistics 38, 2010). Unlike a Wald statistic this inverts no matrix that grows with the groups, so twelve
 * months can be compared on the blocks of one year. Its variance and skewness are those under random changes of the
 * blocks' signs, and it is put on the scale of the chi-squared law with that skewness (Zhang, JASA 100, 2005).
 *
 * @param statistic on the scale of a chi-squared law; NaN if the blocks give no test
 * @param df that law's degrees of freedom
 */
public record ScoreTest(double statistic, double df) {
    /** The outcome where the rows allow no test. */
    public static final ScoreTest NONE = new ScoreTest(Double.NaN, Double.NaN);

    /** Returns the chi-squared law's upper tail. */
    public double pValue() {
        return Double.isNaN(statistic) ? statistic : Gamma.regularizedGammaQ(df / 2, statistic / 2);
    }

    /** Tests rows that are independent, or counts of such rows. */
    public static ScoreTest independent(TimedRows rows) {
        BlockScores scores = new BlockScores(rows, TimeBlocks.equal(rows, 1));
        return scores.terms() == 0 ? NONE : new ScoreTest(scores.product(0, 0), scores.terms() * (rows.groups() - 1));
    }

    /** Tests rows that depend on each other within a block and its neighbours. */
    public static ScoreTest inBlocks(TimedRows rows, TimeBlocks blocks) {
        BlockScores scores = new BlockScores(rows, blocks);
        if (!scores.standardise()) {
            return NONE;
        }
        double pooledVariance = scores.pooledVariance();
        double[][] products = new double[blocks.count()][blocks.count()];
        double sum = 0;
        double squares = 0;
        for (int b = 0; b < products.length; b++) {
            Parallel.checkInterrupt();
            for (int c = 0; c < b - 1; c++) {
                products[b][c] = scores.product(b, c);
                sum += products[b][c] + pooledVariance * scores.sharedLoading(b, c);
                squares += products[b][c] * products[b][c];
            }
        }
        double skewness = 6 * triangles(products) / Math.pow(squares, 1.5);
        int most = scores.terms() * (rows.groups() - 1);
        double df = skewness > 0 ? Math.max(1, Math.min(most, Math.rint(8 / (skewness * skewness)))) : most;
        return squares > 0 ? new ScoreTest(Math.max(0, df + sum * Math.sqrt(2 * df / squares)), df) : NONE;
    }

    /** Sums the product of the three sides over all triples of blocks, from a matrix's lower half. */
    private static double triangles(double[][] products) {
        double sum = 0;
        for (int b = 0; b < products.length; b++) {
            Parallel.checkInterrupt();
            for (int c = 0; c < b; c++) {
                sum += products[b][c] * BlockScores.dot(products[b], products[c], c);
            }
        }
        return sum;
    }
}
