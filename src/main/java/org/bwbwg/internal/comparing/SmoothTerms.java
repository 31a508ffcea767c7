package org.bwbwg.internal.comparing;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Parallel;

/**
 * The functions of a row whose means a smooth test compares (Neyman, Skandinavisk Aktuarietidskrift 20, 1937). They
 * are whether it is calm; two Legendre polynomials of the rank of x, for its level and spread; three harmonics of the
 * direction; and the rank times the first harmonic, for the dependence. No model is fitted, so none can be wrong, and
 * no outlier counts for more than its rank.
 */
final class SmoothTerms {
    static final int CALM = 0;
    static final int LEVEL = 1;
    static final int SPREAD = 2;
    static final int COSINE = 3;
    static final int SINE = 4;
    static final int COUNT = 11;
    private static final int HARMONICS = 3;

    private final TimedRows rows;
    /** The mid-rank of x among the rows that are not calm, from -1 to 1; for a calm, -1. */
    private final double[] rank;
    private final double[][] harmonics;

    SmoothTerms(TimedRows rows) {
        this.rows = rows;
        double[] distinct = TimedRows.distinct(rows.x);
        int[] place = new int[rows.size()];
        double[] below = new double[distinct.length + 1];
        for (int i = 0; i < place.length; i++) {
            place[i] = Arrays.binarySearch(distinct, rows.x[i]);
            below[place[i] + 1] += rows.calm[i] ? 0 : rows.weight[i];
        }
        for (int i = 1; i < below.length; i++) {
            below[i] += below[i - 1];
        }
        rank = new double[place.length];
        Arrays.setAll(rank, i -> rows.calm[i] ? -1
                : (below[place[i]] + below[place[i] + 1]) / below[distinct.length] - 1);
        harmonics = new double[rows.m][2 * HARMONICS];
        for (int k = 0; k < rows.m; k++) {
            for (int order = 1; order <= HARMONICS; order++) {
                harmonics[k][2 * order - 2] = Math.cos(order * Circle.angle(k, rows.m));
                harmonics[k][2 * order - 1] = Math.sin(order * Circle.angle(k, rows.m));
            }
        }
    }

    /** Tells whether a row has a term: a calm has only the first, and a row without a direction the first three. */
    boolean has(int row, int term) {
        return term == CALM || (term <= SPREAD ? !rows.calm[row] : rows.sector[row] >= 0);
    }

    double value(int row, int term) {
        return switch (term) {
            case CALM -> rows.calm[row] ? 1 : 0;
            case LEVEL -> rank[row];
            case SPREAD -> 1.5 * rank[row] * rank[row] - 0.5;
            case COUNT - 2, COUNT - 1 -> rank[row] * harmonics[rows.sector[row]][term - (COUNT - 2)];
            default -> harmonics[rows.sector[row]][term - COSINE];
        };
    }

    /** Returns the weight of the rows that have a term, and the term's mean over them. */
    double[] weightAndMean(int term) {
        Parallel.checkInterrupt();
        double weight = 0;
        double sum = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (has(i, term)) {
                weight += rows.weight[i];
                sum += rows.weight[i] * value(i, term);
            }
        }
        return new double[] {weight, sum / weight};
    }

    /**
     * Returns a term's departure from its group's mean, averaged over the rows of each instant. Here a calm has the
     * lowest rank, so that spells of calms count as persistence of the level.
     */
    double[] series(int term) {
        double[] sums = new double[rows.instants];
        double[] weights = new double[rows.instants];
        for (int g = 0; g < rows.groups(); g++) {
            IntPredicate counted = i -> term == LEVEL || has(i, term);
            double sum = 0;
            double weight = 0;
            for (int i = rows.start[g]; i < rows.start[g + 1]; i++) {
                sum += counted.test(i) ? rows.weight[i] * value(i, term) : 0;
                weight += counted.test(i) ? rows.weight[i] : 0;
            }
            for (int i = rows.start[g]; i < rows.start[g + 1]; i++) {
                sums[rows.instant[i]] += counted.test(i) ? rows.weight[i] * (value(i, term) - sum / weight) : 0;
                weights[rows.instant[i]] += rows.weight[i];
            }
        }
        Arrays.setAll(sums, t -> sums[t] / weights[t]);
        return sums;
    }
}
