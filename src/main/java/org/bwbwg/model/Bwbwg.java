package org.bwbwg.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.bwbwg.internal.distribution.Checks;
import org.bwbwg.internal.distribution.DependenceFactor;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Logs;

/**
 * Dhakad and Jha's BWBWG distribution. With &zeta; = (k - &alpha;) mod m,
 *
 * <pre>
 * w(k)    = q^&zeta; + q^(m - &zeta;)
 * h(k)    = (1 - tanh(d) cos(&mu; - 2&pi;&zeta;/m))^&epsilon;
 * f(k, x) &prop; w(k) x^(&gamma; - 1) exp(-(&beta;x)^&gamma; h(k))
 * </pre>
 *
 * <p>So P(k) is proportional to w(k) / h(k), and x given k is Weibull. For example:
 *
 * <pre>{@code
 * Bwbwg wind = Bwbwg.of(16, 7, 1, 0.873, 0.823, 2.392, 0.298, 1.781);
 * double meanFromWest = wind.magnitude(12).mean();
 * }</pre>
 */
public final class Bwbwg implements CylindricalDistribution {
    private final int alpha;
    private final int epsilon;
    private final double q;
    private final double d;
    private final double mu;
    private final double beta;
    private final double gamma;
    private final double[] logPmf;
    private final Weibull[] laws;

    private Bwbwg(int m, int alpha, int epsilon, double q, double d, double mu, double beta, double gamma) {
        this.alpha = alpha;
        this.epsilon = epsilon;
        this.q = q;
        this.d = d;
        this.mu = mu;
        this.beta = beta;
        this.gamma = gamma;
        logPmf = new double[m];
        laws = magnitudes(m, alpha, epsilon, d, mu, beta, gamma);
        double logQ = Math.log(q);
        for (int k = 0; k < m; k++) {
            int zeta = Math.floorMod(k - alpha, m);
            double logW = Logs.add(zeta == 0 ? 0 : zeta * logQ, (m - zeta) * logQ);
            logPmf[k] = logW == Double.NEGATIVE_INFINITY ? logW : logW - logH(m, zeta, epsilon, d, mu);
        }
        double logZ = Logs.sum(logPmf);
        if (!Double.isFinite(logZ)) {
            throw new BadInputException("With d = inf and mu exactly on a sector's centre, these parameters give"
                    + " no distribution. Move mu off the centre, or give a finite d.");
        }
        for (int k = 0; k < m; k++) {
            logPmf[k] -= logZ;
        }
    }

    /**
     * Makes the distribution.
     *
     * @param m the number of sectors, 3 to 1,440
     * @param alpha the sector on which w peaks
     * @param epsilon +1 or -1
     * @param q from 0, where every direction is alpha, to 1, where w is flat
     * @param d the dependence, from 0 (none) to infinity
     * @param mu an angle in radians, measured from alpha
     * @param beta the inverse of the scale, positive
     * @param gamma the shape, positive
     * @throws IllegalArgumentException if a parameter is out of its range
     */
    public static Bwbwg of(int m, int alpha, int epsilon, double q, double d, double mu, double beta, double gamma) {
        Checks.sectors(m);
        Checks.require(alpha >= 0 && alpha < m, "alpha", alpha, "a sector index from 0 to " + (m - 1));
        Checks.require(q >= 0 && q <= 1, "q", q, "from 0 to 1");
        return new Bwbwg(m, alpha, epsilon, q, d, Double.isFinite(mu) ? Circle.wrap(mu) : mu, beta, gamma);
    }

    /** Returns the law of x in each sector, which is all of the regression model. */
    static Weibull[] magnitudes(int m, int alpha, int epsilon, double d, double mu, double beta, double gamma) {
        Checks.require(Math.abs(epsilon) == 1, "epsilon", epsilon, "+1 or -1");
        Checks.require(d >= 0, "d", d, "0 or more");
        Checks.require(Double.isFinite(mu), "mu", mu, "a finite angle in radians");
        Checks.positive("beta", beta);
        Checks.positive("gamma", gamma);
        Weibull[] laws = new Weibull[m];
        for (int k = 0; k < m; k++) {
            laws[k] = new Weibull(gamma, -Math.log(beta) - logH(m, Math.floorMod(k - alpha, m), epsilon, d, mu)
                    / gamma);
        }
        return laws;
    }

    private static double logH(int m, int zeta, int epsilon, double d, double mu) {
        return DependenceFactor.log(d, Circle.difference(mu, Circle.angle(zeta, m)), epsilon);
    }

    /** Returns the sector on which w peaks. */
    public int alpha() {
        return alpha;
    }

    /** Returns the exponent of h, +1 or -1. */
    public int epsilon() {
        return epsilon;
    }

    /** Returns how slowly w falls away from alpha. */
    public double q() {
        return q;
    }

    /** Returns the strength of the dependence. */
    public double d() {
        return d;
    }

    /** Returns the angle, from alpha, of the largest mean if epsilon is +1, and of the smallest if it is -1. */
    public double mu() {
        return mu;
    }

    /** Returns the inverse of the scale. */
    public double beta() {
        return beta;
    }

    /** Returns the shape. */
    public double gamma() {
        return gamma;
    }

    @Override
    public String family() {
        return "bwbwg";
    }

    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        parameters.put("alpha", (double) alpha);
        parameters.put("epsilon", (double) epsilon);
        parameters.put("q", q);
        parameters.put("d", d);
        parameters.put("mu", mu);
        parameters.put("beta", beta);
        parameters.put("gamma", gamma);
        return parameters;
    }

    @Override
    public int m() {
        return logPmf.length;
    }

    @Override
    public double logProbability(int sector) {
        return logPmf[Checks.sector(sector, m())];
    }

    @Override
    public Weibull magnitude(int sector) {
        return laws[Checks.sector(sector, m())];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Bwbwg that && m() == that.m() && parameters().equals(that.parameters());
    }

    @Override
    public int hashCode() {
        return 31 * m() + parameters().hashCode();
    }

    @Override
    public String toString() {
        return "Bwbwg(m=" + m() + ", " + parameters() + ")";
    }
}
