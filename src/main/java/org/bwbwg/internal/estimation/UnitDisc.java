package org.bwbwg.internal.estimation;

import org.bwbwg.numerics.Circle;

/**
 * The closed unit disc of the points tanh(d) (cos &phi;, sin &phi;). A point is held as its gap to the rim,
 * 1 - tanh(d), and its angle, which loses no digits near d = &infin;. Steps are taken outward and sideways: along
 * straight lines near the centre, where polar coordinates are singular, and along circles near the rim, so that the
 * rim is a plain bound. Each method takes the index {@code at} of the gap; the angle follows it.
 */
public final class UnitDisc {
    private static final double POLAR_GAP = 0.5;

    private UnitDisc() {
    }

    public static double gap(double d) {
        return 2 / (Math.exp(2 * d) + 1);
    }

    public static double d(double gap) {
        return Math.log1p(2 * (1 - gap) / gap) / 2;
    }

    public static void stepLimits(double[] point, int at, double[] below, double[] above) {
        boolean polar = point[at] < POLAR_GAP;
        below[at] = polar ? 0.45 : 0.7;
        above[at] = polar ? point[at] : Math.min(0.7, point[at] - 0.25);
        below[at + 1] = 0.6;
        above[at + 1] = 0.6;
    }

    public static void move(double[] from, double[] step, int at, double[] to) {
        double radius = 1 - from[at];
        if (from[at] < POLAR_GAP) {
            to[at] = from[at] - step[at];
            to[at + 1] = from[at + 1] + step[at + 1] / radius;
        } else if (step[at] == 0 && step[at + 1] == 0) {
            to[at] = from[at];
            to[at + 1] = from[at + 1];
        } else {
            double outward = radius + step[at];
            to[at] = 1 - Math.sqrt(outward * outward + step[at + 1] * step[at + 1]);
            to[at + 1] = Circle.wrap(from[at + 1] + Math.atan2(step[at + 1], outward));
        }
    }

    /** Turns a Hessian along straight lines into one along the paths that {@link #move} takes. */
    public static void toPolarHessian(double[] point, int at, double[] gradient, double[] hessian) {
        if (point[at] < POLAR_GAP) {
            int row = (at + 1) * gradient.length;
            hessian[row + at] += gradient[at + 1] / (1 - point[at]);
            hessian[row + at + 1] -= gradient[at] / (1 - point[at]);
        }
    }
}
