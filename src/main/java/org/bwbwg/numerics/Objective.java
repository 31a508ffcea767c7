package org.bwbwg.numerics;

/**
 * A smooth function that {@link Newton} maximises. Derivatives and steps are in coordinates local to the point, which
 * are the point's own unless {@link #move} says otherwise.
 */
public interface Objective {
    /** Returns the number of coordinates. */
    int dimension();

    /**
     * Returns the value, or anything but a finite number where there is none, and fills in the gradient and the lower
     * triangle of the row-major Hessian. It may improve coordinates of the point that have a closed form.
     */
    double evaluate(double[] point, double[] gradient, double[] hessian);

    /**
     * Fills in how far one step may go down and up in each coordinate: the distance to a bound, or less where long
     * steps are unwise. Zero both ways holds a coordinate fixed.
     */
    void stepLimits(double[] point, double[] below, double[] above);

    /** Takes a step. */
    default void move(double[] from, double[] step, double[] to) {
        for (int i = 0; i < step.length; i++) {
            to[i] = from[i] + step[i];
        }
    }
}
