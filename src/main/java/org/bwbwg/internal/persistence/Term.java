package org.bwbwg.internal.persistence;

import org.bwbwg.numerics.Circle;

/**
 * One of the independent Gaussian Markov processes whose sum is a {@link Memory}. Its state has one or two numbers,
 * with the identity as their covariance, and its value is the first. See Sarkka and Solin (2019), Applied Stochastic
 * Differential Equations, chapter 12.
 *
 * @param shape the form of its correlation
 * @param scale the time in which it forgets, in steps; 0 for white noise
 * @param period the period of a wave, in steps
 */
record Term(Shape shape, double scale, double period) {
    /** The correlation at r = lag / scale. Stored results hold the ordinals. */
    enum Shape {
        /** exp(-r), an autoregression of order 1. */
        ROUGH,
        /** (1 + r) exp(-r), Matern's of order 3/2, for waves and reanalyses. */
        SMOOTH,
        /** exp(-r) cos(2 pi lag / period), for a daily cycle whose strength comes and goes. */
        WAVE
    }

    int size() {
        return shape == Shape.ROUGH ? 1 : 2;
    }

    /** Returns the correlation over so many steps, in which the process has aged by {@code age} steps. */
    double correlation(double steps, double age) {
        double r = age / scale;
        return Math.exp(-r) * switch (shape) {
            case ROUGH -> 1;
            case SMOOTH -> 1 + r;
            case WAVE -> Math.cos(Circle.TURN * steps / period);
        };
    }

    /** Writes the 2 by 2 matrix that carries the state's mean over that time, by rows. */
    void transition(double steps, double age, double[] matrix) {
        double r = age / scale;
        double decay = Math.exp(-r);
        matrix[0] = decay;
        matrix[1] = 0;
        matrix[3] = 0;
        if (shape == Shape.SMOOTH) {
            matrix[0] = decay * (1 + r);
            matrix[1] = decay * r;
            matrix[3] = decay * (1 - r);
        } else if (shape == Shape.WAVE) {
            matrix[0] = decay * Math.cos(Circle.TURN * steps / period);
            matrix[1] = decay * Math.sin(Circle.TURN * steps / period);
            matrix[3] = matrix[0];
        }
        matrix[2] = -matrix[1];
    }
}
