package org.bwbwg.numerics;

import java.util.Arrays;

/** Angles, and statistics of sectors round a circle. */
public final class Circle {
    /** One full turn in radians. */
    public static final double TURN = 2 * Math.PI;

    private Circle() {
    }

    /** Returns the angle of a sector's centre. */
    public static double angle(int sector, int m) {
        return TURN * sector / m;
    }

    /** Returns the same angle in [0, 2&pi;). */
    public static double wrap(double angle) {
        double wrapped = angle - TURN * Math.floor(angle / TURN);
        return wrapped >= TURN || wrapped < 0 ? 0 : wrapped;
    }

    /** Returns how many sectors apart two of m sectors are, the short way round. */
    public static int steps(int a, int b, int m) {
        return Math.min(Math.abs(a - b), m - Math.abs(a - b));
    }

    /** Returns {@code a - b} the short way round, in [-&pi;, &pi;]. */
    public static double difference(double a, double b) {
        return a - b - TURN * Math.rint((a - b) / TURN);
    }

    /** Returns the mean direction of some angles. */
    public static double mean(double[] angles) {
        double[] resultant = resultant(angles);
        return wrap(Math.atan2(resultant[1], resultant[0]));
    }

    /** Returns the circular standard deviation, sqrt(-2 log R), where R is the mean resultant's length. */
    public static double spread(double[] angles) {
        double[] resultant = resultant(angles);
        return Math.sqrt(Math.max(0, -2 * Math.log(Math.hypot(resultant[0], resultant[1]) / angles.length)));
    }

    private static double[] resultant(double[] angles) {
        double[] sum = new double[2];
        for (double angle : angles) {
            sum[0] += Math.cos(angle);
            sum[1] += Math.sin(angle);
        }
        return sum;
    }

    /**
     * Returns Mardia's squared correlation between a magnitude and its direction, from each sector's share and the
     * magnitude's mean and variance there. It is the share of the variance that a regression on the direction's cosine
     * and sine explains, which stays defined, as 0 or the ordinary squared correlation, with one or two sectors in use.
     */
    public static double correlation(double[] share, double[] mean, double[] variance) {
        int m = share.length;
        int mode = 0;
        for (int k = 0; k < m; k++) {
            mode = share[k] > share[mode] ? k : mode;
        }
        // Measured from the likeliest sector, so that concentrated directions lose no digits.
        double[] along = new double[m];
        double[] across = new double[m];
        double[] centred = new double[m];
        double within = 0;
        for (int k = 0; k < m; k++) {
            if (share[k] > 0) {
                double half = Math.sin(angle(k - mode, m) / 2);
                along[k] = 2 * half * half;
                across[k] = Math.sin(angle(k - mode, m));
                centred[k] = mean[k] - mean[mode];
                within += share[k] * variance[k];
            }
        }
        double[] ones = new double[m];
        Arrays.fill(ones, 1);
        remove(centred, ones, share);
        remove(along, ones, share);
        remove(across, ones, share);
        double alongSquare = dot(along, along, share);
        double acrossSquare = dot(across, across, share);
        remove(across, along, share);
        double explained = alongSquare > 0 ? Math.pow(dot(centred, along, share), 2) / alongSquare : 0;
        double rest = dot(across, across, share);
        if (rest > 1e-24 * (acrossSquare + alongSquare)) {
            explained += Math.pow(dot(centred, across, share), 2) / rest;
        }
        return explained == 0 ? 0 : Math.min(1, explained / (within + dot(centred, centred, share)));
    }

    private static void remove(double[] vector, double[] basis, double[] share) {
        double square = dot(basis, basis, share);
        double slope = square > 0 ? dot(vector, basis, share) / square : 0;
        for (int k = 0; k < vector.length; k++) {
            vector[k] -= slope * basis[k];
        }
    }

    private static double dot(double[] a, double[] b, double[] share) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += share[k] * a[k] * b[k];
        }
        return sum;
    }
}
