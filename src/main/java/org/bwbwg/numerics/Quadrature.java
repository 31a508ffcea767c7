package org.bwbwg.numerics;

/**
 * The Gauss rule of a bin: at most three weighted points in [-1, 1] that have the bin's power sums 0 to 5. The nodes
 * are the roots of the orthogonal polynomial that the moments define, and the weights are the Christoffel numbers
 * (Golub and Welsch 1969, Calculation of Gauss quadrature rules).
 */
public final class Quadrature {
    public static final int MAX_POINTS = 3;
    /** A squared norm below this is the power sums' rounding error, or too small to matter. */
    private static final double VANISHED = 1e-11;
    private static final double ACCURACY = 1e-9;

    private final double[] nodes = new double[MAX_POINTS];
    private final double[] weights = new double[MAX_POINTS];

    /**
     * Returns the largest shape for which the rule gives a sum of x^shape to 1e-9, in bins whose half-width is the
     * share {@code coarseness} of x. The relative error is at most C(shape, 6) coarseness^6 / 16.
     */
    public static double accurateShape(double coarseness) {
        // The product of shape - 0, ..., shape - 5 is below (shape - 2.5)^6.
        return coarseness == 0 ? Double.POSITIVE_INFINITY : 2.5 + Math.pow(ACCURACY * 16 * 720, 1.0 / 6) / coarseness;
    }

    /** Finds the rule for the six sums from {@code at} on, and returns its number of points, which ascend. */
    public int solve(double[] sums, int at) {
        double total = sums[at];
        double mean = sums[at + 1] / total;
        double r2 = sums[at + 2] / total;
        double r3 = sums[at + 3] / total;
        double r4 = sums[at + 4] / total;
        double variance = r2 - mean * mean;
        if (!(variance > VANISHED)) {
            set(0, mean, total);
            return 1;
        }
        double square = mean * mean;
        double c3 = r3 - mean * (3 * r2 - 2 * square);
        double c4 = r4 - mean * (4 * r3 - mean * (6 * r2 - 3 * square));
        double c5 = sums[at + 5] / total - mean * (5 * r4 - mean * (10 * r3 - mean * (10 * r2 - 4 * square)));
        // About the mean, the orthogonal polynomials are 1, u, u^2 - a u - variance, and a cubic.
        double a = c3 / variance;
        double norm = c4 - a * c3 - variance * variance;
        if (!(norm > VANISHED)) {
            double far = (a + Math.copySign(Math.sqrt(a * a + 4 * variance), a)) / 2;
            double share = variance / (variance + far * far);
            set(far < 0 ? 0 : 1, mean + far, total * share);
            set(far < 0 ? 1 : 0, mean - variance / far, total * (1 - share));
            return 2;
        }
        double b = (c5 - 2 * a * c4 + (a * a - 2 * variance) * c3 + 2 * a * variance * variance) / norm;
        threePoints(total, mean, variance, a, b, norm);
        return MAX_POINTS;
    }

    public double node(int point) {
        return nodes[point];
    }

    public double weight(int point) {
        return weights[point];
    }

    /** The nodes are the roots of (u - b)(u^2 - a u - variance) - u norm / variance, which are all real. */
    private void threePoints(double total, double mean, double variance, double a, double b, double norm) {
        double centre = (a + b) / 3;
        double linear = a * b - variance - norm / variance;
        double radius = Math.sqrt(centre * centre - linear / 3);
        double atCentre = centre * (linear - 2 * centre * centre) + b * variance;
        double cosine = trisect(Math.max(-1, Math.min(1, -atCentre / (2 * radius * radius * radius))));
        double sine = Math.sqrt(3 * (1 - cosine * cosine));
        nodes[0] = centre - radius * (cosine + sine);
        nodes[1] = centre - radius * (cosine - sine);
        nodes[2] = centre + 2 * radius * cosine;
        double sum = 0;
        for (int j = 0; j < MAX_POINTS; j++) {
            double u = nodes[j];
            // One step of Newton's method restores the digits that the trisection loses near its ends.
            double step = ((u - b) * (u * (u - a) - variance) - u * norm / variance)
                    / (3 * u * (u - 2 * centre) + linear);
            u -= Math.abs(step) < 1e-6 * radius ? step : 0;
            double quadratic = u * (u - a) - variance;
            set(j, mean + u, 1 / (1 + u * u / variance + quadratic * quadratic / norm));
            sum += weights[j];
        }
        for (int j = 0; j < MAX_POINTS; j++) {
            weights[j] *= total / sum;
        }
    }

    /** Returns cos(acos(c) / 3), several times faster. It is z + 1/2, where z^2 (2z + 3) = (1 + c) / 2. */
    private static double trisect(double c) {
        double root = Math.sqrt((1 + c) / 2);
        double z = root * (0.57735 - root * (0.1015 - 0.02415 * root));
        for (int step = 0; step < 2; step++) {
            double factor = Math.sqrt(2 * z + 3);
            z -= (z * factor - root) * factor / (3 * z + 3);
        }
        return Math.min(1, z + 0.5);
    }

    private void set(int point, double node, double weight) {
        nodes[point] = Math.max(-1, Math.min(1, node));
        weights[point] = weight;
    }
}
