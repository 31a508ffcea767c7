package org.bwbwg.model;

/**
 * Rows drawn from a distribution.
 *
 * @param sectors each row's sector index
 * @param x each row's magnitude
 */
public record Draws(int[] sectors, double[] x) {
}
