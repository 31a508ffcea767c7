package org.bwbwg.internal.persistence;

import java.util.SplittableRandom;

/** Draws a path of a {@link Memory}, one value at a time, starting in its stationary law. */
final class GaussianPath {
    private final Term[] terms;
    private final double[] loadings;
    private final SplittableRandom random;
    private final double[] first;
    private final double[] second;
    private final double[] matrix = new double[4];

    GaussianPath(Memory memory, SplittableRandom random) {
        this.random = random;
        terms = memory.terms().toArray(new Term[0]);
        loadings = new double[terms.length];
        first = new double[terms.length];
        second = new double[terms.length];
        for (int j = 0; j < terms.length; j++) {
            loadings[j] = Math.sqrt(memory.shares()[j]);
            first[j] = random.nextGaussian();
            second[j] = random.nextGaussian();
        }
    }

    /** Moves on by so many steps, in which the process ages by {@code age}, and returns the value there. */
    double next(double steps, double age) {
        double value = 0;
        for (int j = 0; j < terms.length; j++) {
            terms[j].transition(steps, age, matrix);
            // The noise has the covariance I - A A', which keeps that of the state at I.
            double spread = Math.sqrt(Math.max(1e-16, 1 - matrix[0] * matrix[0] - matrix[1] * matrix[1]));
            double noise = random.nextGaussian();
            double moved = matrix[0] * first[j] + matrix[1] * second[j] + spread * noise;
            if (terms[j].size() == 2) {
                double shared = -(matrix[0] * matrix[2] + matrix[1] * matrix[3]) / spread;
                double own = 1 - matrix[2] * matrix[2] - matrix[3] * matrix[3] - shared * shared;
                second[j] = matrix[2] * first[j] + matrix[3] * second[j] + shared * noise
                        + Math.sqrt(Math.max(0, own)) * random.nextGaussian();
            }
            first[j] = moved;
            value += loadings[j] * moved;
        }
        return value;
    }
}
