package org.bwbwg.internal.bwbwg;

/**
 * Where one run of Newton's method ended. A run that was stopped early, far below the best, has not converged.
 *
 * @param point the coordinates, as {@link BwbwgLikelihood} defines them
 * @param value the log-likelihood there
 * @param alpha the sector on which w peaks
 * @param epsilon +1 or -1
 * @param converged whether the point is a maximum
 */
public record LocalMaximum(double[] point, double value, int alpha, int epsilon, boolean converged) {
}
