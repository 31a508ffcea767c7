package org.bwbwg.numerics;

import java.util.ArrayList;
import java.util.List;

/**
 * The span of some vectors, which need not be independent, kept as an orthonormal basis. Commons Math's
 * rank-revealing QR builds a square matrix as large as the vectors are long.
 */
public final class Projection {
    /** A vector that keeps less than this share of its length adds nothing but the error of its own computation. */
    private static final double DEPENDENT = 1e-7;

    private final List<double[]> basis = new ArrayList<>();

    /** Widens the span by a vector, unless that lies in it already or is not finite. */
    public void add(double[] vector) {
        // A second pass restores the orthogonality that the first loses on a nearly dependent vector.
        double[] rest = remainder(remainder(vector));
        double length = Math.sqrt(dot(rest, rest));
        if (length > DEPENDENT * Math.sqrt(dot(vector, vector))) {
            for (int i = 0; i < rest.length; i++) {
                rest[i] /= length;
            }
            basis.add(rest);
        }
    }

    /** Returns the span's dimension. */
    public int rank() {
        return basis.size();
    }

    /** Returns the squared distance of a vector from the span. */
    public double squaredDistance(double[] vector) {
        double[] rest = remainder(vector);
        return dot(rest, rest);
    }

    private double[] remainder(double[] vector) {
        double[] rest = vector.clone();
        for (double[] unit : basis) {
            double along = dot(rest, unit);
            for (int i = 0; i < rest.length; i++) {
                rest[i] -= along * unit[i];
            }
        }
        return rest;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
