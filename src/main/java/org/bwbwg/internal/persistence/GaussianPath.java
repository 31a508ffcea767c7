package org.bwbwg.internal.persistence;

import java.util.SplittableRandom;

/** Draws a path of a {@link Memory}, one value at a time, starting in its stationary law. */
final class GaussianPath {
    private final Term[] terms;
    private final double[] loadings;
    private final SplittableRandom random;
    private final double[] first;
    private final double[] second;
    /** By term, the transition matrix and the Cholesky factor of the noise, for the latest move. */
    private final double[][] matrices;
    private final double[][] factors;
    private double lastSteps = Double.NaN;
    private double lastAge;

    GaussianPath(Memory memory, SplittableRandom random) {
        this.random = random;
        terms = memory.terms().toArray(new Term[0]);
        loadings = new double[terms.length];
        first = new double[terms.length];
        second = new double[terms.length];
        matrices = new double[terms.length][4];
        factors = new double[terms.length][3];
        for (int j = 0; j < terms.length; j++) {
            loadings[j] = Math.sqrt(memory.shares()[j]);
            first[j] = random.nextGaussian();
            second[j] = random.nextGaussian();
        }
    }

    /** Moves on by so many steps, in which the process ages by {@code age}, and returns the value there. */
    double next(double steps, double age) {
        if (steps != lastSteps || age != lastAge) {
            prepare(steps, age);
        }
        double value = 0;
        for (int j = 0; j < terms.length; j++) {
            double[] matrix = matrices[j];
            double noise = random.nextGaussian();
            double moved = matrix[0] * first[j] + matrix[1] * second[j] + factors[j][0] * noise;
            if (terms[j].size() == 2) {
                second[j] = matrix[2] * first[j] + matrix[3] * second[j] + factors[j][1] * noise
                        + factors[j][2] * random.nextGaussian();
            }
            first[j] = moved;
            value += loadings[j] * moved;
        }
        return value;
    }

    /** The noise has the covariance I - A A', which keeps that of the state at I. */
    private void prepare(double steps, double age) {
        lastSteps = steps;
        lastAge = age;
        for (int j = 0; j < terms.length; j++) {
            double[] a = matrices[j];
            double[] factor = factors[j];
            terms[j].transition(steps, age, a);
            factor[0] = Math.sqrt(Math.max(1e-16, 1 - a[0] * a[0] - a[1] * a[1]));
            factor[1] = -(a[0] * a[2] + a[1] * a[3]) / factor[0];
            factor[2] = Math.sqrt(Math.max(0, 1 - a[2] * a[2] - a[3] * a[3] - factor[1] * factor[1]));
        }
    }
}
