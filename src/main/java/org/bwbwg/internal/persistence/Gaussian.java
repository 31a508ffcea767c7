package org.bwbwg.internal.persistence;

import java.util.Arrays;
import org.apache.commons.math3.random.HaltonSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Normal;

/** The standard normal law, fast enough to be called for every row. */
final class Gaussian {
    private static final int NODES_PER_UNIT = 128;
    private static final int REACH = 12;
    /** The logarithm of the upper tail, which is so nearly straight that interpolation errs by under 1e-5 of it. */
    private static final double[] LOG_TAIL = new double[REACH * NODES_PER_UNIT + 2];
    private static final double PEAK = 1 / Math.sqrt(Circle.TURN);

    static {
        Arrays.setAll(LOG_TAIL, i -> Math.log(Erf.erfc(i / (NODES_PER_UNIT * Math.sqrt(2))) / 2));
    }

    private Gaussian() {
    }

    static double density(double z) {
        return PEAK * Math.exp(-z * z / 2);
    }

    static double cdf(double z) {
        double at = Math.min(Math.abs(z), REACH) * NODES_PER_UNIT;
        int node = (int) at;
        double tail = Math.exp(LOG_TAIL[node] + (at - node) * (LOG_TAIL[node + 1] - LOG_TAIL[node]));
        return z < 0 ? tail : 1 - tail;
    }

    static double quantile(double p) {
        return p < 0.5 ? Normal.quantileOfLog(Math.log(p)) : -Normal.quantileOfLog(Math.log1p(-p));
    }

    /** Returns E(Z | lower &lt; Z &lt; upper). */
    static double meanBetween(double lower, double upper) {
        if (upper - lower < 0.1) {
            return (lower + upper) / 2;
        }
        double mass = lower > 0 ? cdf(-lower) - cdf(-upper) : cdf(upper) - cdf(lower);
        return Math.max(lower, Math.min(upper, (density(lower) - density(upper)) / mass));
    }

    /**
     * Returns Halton points for quasi-Monte Carlo integration. The last coordinate of each is uniform on (0, 1), and
     * those before it are standard normal.
     */
    static double[][] points(int count, int normals) {
        HaltonSequenceGenerator halton = new HaltonSequenceGenerator(normals + 1);
        halton.nextVector();
        double[][] points = new double[count][];
        for (int i = 0; i < count; i++) {
            points[i] = halton.nextVector();
            for (int j = 0; j < normals; j++) {
                points[i][j] = quantile(points[i][j]);
            }
        }
        return points;
    }
}
