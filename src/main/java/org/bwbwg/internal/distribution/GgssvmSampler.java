package org.bwbwg.internal.distribution;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws exactly from the continuous GGSSVM, far faster than inverting a sector's distribution function would. */
public final class GgssvmSampler {
    private static final int MOST_STEPS = 4096;

    private final double tanh;
    private final double gap;
    private final double lambda;
    private final double s;
    /** A staircase over h^(-s) on [0, &pi;]: its steps' edges, and the area up to each. */
    private final double[] edges = new double[MOST_STEPS + 1];
    private final double[] areas = new double[MOST_STEPS + 1];
    private int steps;

    public GgssvmSampler(double kappa, double lambda, double s) {
        // A kappa of -0.0 would turn the steps below into NaN.
        tanh = Math.tanh(Math.abs(kappa));
        gap = 2 / (Math.exp(2 * kappa) + 1);
        this.lambda = lambda;
        this.s = s;
        while (edges[steps] < Math.PI) {
            // Each step falls by a factor of e at most, so that few draws are rejected.
            double logHeight = -s * logRatio(edges[steps]);
            double squaredHalf = gap * Math.expm1((1 - logHeight) / s) / (2 * tanh);
            double next = squaredHalf < 1 && steps < MOST_STEPS - 1 ? 2 * Math.asin(Math.sqrt(squaredHalf)) : Math.PI;
            areas[steps + 1] = areas[steps] + Math.exp(logHeight) * (next - edges[steps]);
            edges[++steps] = next;
        }
    }

    /** Draws the angle from &mu;: its size by rejection under the staircase, and its sign by the skewing factor. */
    public double angle(SplittableRandom random) {
        while (true) {
            int found = Arrays.binarySearch(areas, 0, steps, random.nextDouble() * areas[steps]);
            int step = found < 0 ? -found - 2 : found;
            double angle = edges[step] + random.nextDouble() * (edges[step + 1] - edges[step]);
            if (random.nextDouble() < Math.exp(s * (logRatio(edges[step]) - logRatio(angle)))) {
                return 2 * random.nextDouble() < 1 + lambda * Math.sin(angle) ? angle : -angle;
            }
        }
    }

    /** Draws log u at an angle, by Marsaglia and Tsang's method for the shape s + 1, in logs against underflow. */
    public double logU(double angle, SplittableRandom random) {
        double centre = s + 2.0 / 3;
        while (true) {
            double normal = Math.sqrt(-2 * logUniform(random)) * Math.cos(Math.PI * random.nextDouble());
            double logCube = 3 * Math.log1p(normal / Math.sqrt(9 * centre));
            if (logUniform(random) < normal * normal / 2 + centre * (logCube - Math.expm1(logCube))) {
                return Math.log(centre / gap) + logCube + logUniform(random) / s - logRatio(angle);
            }
        }
    }

    /** Returns the logarithm of h over its least value. */
    private double logRatio(double angle) {
        double half = Math.sin(angle / 2);
        return Math.log1p(2 * tanh * half * half / gap);
    }

    private static double logUniform(SplittableRandom random) {
        return Math.log(1 - random.nextDouble());
    }
}
