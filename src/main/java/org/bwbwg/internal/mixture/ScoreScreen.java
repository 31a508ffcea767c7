package org.bwbwg.internal.mixture;

import static org.bwbwg.internal.mixture.Component.GAP;
import static org.bwbwg.internal.mixture.Component.MASS;
import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.ArrayList;
import java.util.List;

/**
 * Predicts what a new component would add to a mixture, at a small part of the cost of one Newton step. The prediction
 * is Rao's (1948) score statistic for the new component's weight, with the parameters of the others as nuisance
 * parameters. One thread only.
 */
final class ScoreScreen {
    /** The step of the finite differences. They only need to span the right space. */
    private static final double STEP = 1e-5;
    /** A score that adds less than this share of its length to the earlier ones is left out. */
    private static final double DEPENDENT = 1e-3;
    private static final double LEAST_SHARE = 0.02;
    private static final double MOST_SHARE = 0.3;
    /** A cell's ratio of probabilities is cut here, where the quadratic model of its logarithm has long failed. */
    private static final double MOST_RATIO = 1e3;

    private final LogCells data;
    private final WeightedComponent cells;
    /** The mixture's probability of each cell. */
    private final double[] probability;
    /** An orthonormal basis of the cells' scores, each times the root of its weight. */
    private final List<double[]> basis = new ArrayList<>();
    /** The roots of the weights, less their projection on the basis. */
    private final double[] residual;
    private final double[] score;

    ScoreScreen(MixtureOptimizer optimizer, MixtureCandidate mixture) {
        data = optimizer.data;
        cells = new WeightedComponent(data, optimizer.guard);
        int size = data.weight.length;
        probability = new double[size];
        score = new double[size];
        double[][] logs = new double[mixture.size()][size];
        double[][] parts = new double[mixture.size()][size];
        for (int j = 0; j < mixture.size(); j++) {
            cells.logFactors(mixture.get(j), logs[j]);
            for (int i = 0; i < size; i++) {
                parts[j][i] = Math.exp(mixture.get(j).mass() + logs[j][i]);
                probability[i] += parts[j][i] + Double.MIN_NORMAL;
            }
        }
        for (int j = 0; j < mixture.size(); j++) {
            for (int coordinate = j == 0 ? MASS + 1 : MASS; coordinate < SIZE; coordinate++) {
                double[] vector = new double[size];
                Component part = mixture.get(j);
                if (coordinate != MASS) {
                    double step = coordinate == GAP && part.gap() > 0.5 ? -STEP : STEP;
                    cells.logFactors(part.plus(coordinate, step), vector);
                }
                for (int i = 0; i < size; i++) {
                    double share = parts[j][i] / probability[i];
                    vector[i] = data.rootWeight[i] * (coordinate == MASS ? share - Math.exp(part.mass())
                            : share > 0 ? share * (vector[i] - logs[j][i]) : 0);
                }
                extendBasis(vector);
            }
        }
        residual = data.rootWeight.clone();
        project(residual);
    }

    /** Returns the candidate that promises most, with the share of the rows that it asks for as its mass. */
    Component best(List<Component> candidates) {
        Component best = candidates.get(0);
        double most = Double.NEGATIVE_INFINITY;
        for (Component candidate : candidates) {
            cells.logFactors(candidate, score);
            for (int i = 0; i < score.length; i++) {
                score[i] = data.rootWeight[i] * (Math.min(MOST_RATIO, Math.exp(score[i]) / probability[i]) - 1);
            }
            double slope = dot(residual, score);
            double information = dot(score, score);
            for (double[] unit : basis) {
                double along = dot(unit, score);
                information -= along * along;
            }
            double share = Math.max(LEAST_SHARE / 10, Math.min(MOST_SHARE, slope / information));
            double gain = share * (slope - share * information / 2);
            if (gain > most) {
                most = gain;
                best = candidate.with(MASS, Math.log(Math.max(LEAST_SHARE, share)));
            }
        }
        return best;
    }

    private void extendBasis(double[] vector) {
        double before = Math.sqrt(dot(vector, vector));
        project(vector);
        double length = Math.sqrt(dot(vector, vector));
        if (length > DEPENDENT * before) {
            for (int i = 0; i < vector.length; i++) {
                vector[i] /= length;
            }
            basis.add(vector);
        }
    }

    /** Takes the basis out of a vector, by the modified Gram-Schmidt method. */
    private void project(double[] vector) {
        for (double[] unit : basis) {
            double along = dot(unit, vector);
            for (int i = 0; i < vector.length; i++) {
                vector[i] -= along * unit[i];
            }
        }
    }

    /** Two partial sums let the additions overlap. */
    private static double dot(double[] a, double[] b) {
        double even = a.length % 2 == 1 ? a[a.length - 1] * b[a.length - 1] : 0;
        double odd = 0;
        for (int i = 1; i < a.length; i += 2) {
            even += a[i - 1] * b[i - 1];
            odd += a[i] * b[i];
        }
        return even + odd;
    }
}
