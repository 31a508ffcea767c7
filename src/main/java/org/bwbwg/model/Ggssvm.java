package org.bwbwg.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.bwbwg.internal.distribution.ArcMagnitude;
import org.bwbwg.internal.distribution.Checks;
import org.bwbwg.internal.distribution.GgssvmSampler;
import org.bwbwg.numerics.Circle;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Parallel;

/**
 * The generalised gamma sine-skewed von Mises distribution, integrated over each of m sectors:
 *
 * <pre>
 * f(&theta;, x) &prop; (1 + &lambda; sin(&theta; - &mu;)) x^(a - 1)
 *           exp(-(&beta;x)^&gamma; (1 - tanh(&kappa;) cos(&theta; - &mu;)))
 * </pre>
 *
 * <p>Abe and Ley's WeiSSVM is the case a = &gamma;, and Johnson and Wehrly's distribution the case a = &gamma; = 1,
 * &lambda; = 0. For example:
 *
 * <pre>{@code
 * Ggssvm wind = Ggssvm.weissvm(16, 5.1, 0.8, -0.4, 0.5, 1.8);
 * double shareFromWest = wind.directionPmf()[12];
 * }</pre>
 */
public final class Ggssvm implements CylindricalDistribution {
    private static final double MOST_KAPPA = 100;
    private static final double LEAST_GAMMA = 1e-6;
    /** The limit of a / &gamma; and of its inverse. Beyond it, rounding costs a density its ninth digit. */
    private static final double MOST_RATIO = 1e5;

    private final String family;
    private final double mu;
    private final double kappa;
    private final double lambda;
    private final double beta;
    private final double gamma;
    private final double a;
    private final ArcMagnitude[] laws;
    private final double logTotal;

    private Ggssvm(String family, int m, double mu, double kappa, double lambda, double beta, double gamma, double a) {
        Checks.sectors(m);
        Checks.require(Double.isFinite(mu), "mu", mu, "a finite angle in radians");
        Checks.require(kappa >= 0 && kappa <= MOST_KAPPA, "kappa", kappa, "from 0 to 100");
        Checks.require(Math.abs(lambda) <= 1, "lambda", lambda, "from -1 to 1");
        Checks.positive("beta", beta);
        Checks.require(gamma >= LEAST_GAMMA && Double.isFinite(gamma), "gamma", gamma, "finite and at least 1e-6");
        Checks.require(a >= gamma / MOST_RATIO && a <= gamma * MOST_RATIO && a > 0, "a", a,
                "positive, and within a factor of 100,000 of gamma");
        this.family = family;
        this.mu = Circle.wrap(mu);
        this.kappa = kappa;
        this.lambda = lambda;
        this.beta = beta;
        this.gamma = gamma;
        this.a = a;
        laws = new ArcMagnitude[m];
        double[] logMasses = new double[m];
        for (int k = 0; k < m; k++) {
            laws[k] = onArc(Circle.angle(2 * k - 1, 2 * m) - this.mu, Circle.TURN / m);
            logMasses[k] = laws[k].logMass();
        }
        logTotal = Logs.sum(logMasses);
    }

    /**
     * Makes the GGSSVM.
     *
     * @param m the number of sectors, 3 to 1,440
     * @param mu the direction of the largest magnitudes, in radians clockwise from sector 0
     * @param kappa the concentration about mu and the dependence, from 0 (none) to 100
     * @param lambda the skewness of the direction, from -1 to 1
     * @param beta the inverse of the scale, positive
     * @param gamma the shape of the upper tail, at least 1e-6
     * @param a the shape near 0, positive
     * @throws IllegalArgumentException if a parameter is out of its range
     */
    public static Ggssvm of(int m, double mu, double kappa, double lambda, double beta, double gamma, double a) {
        return new Ggssvm("ggssvm", m, mu, kappa, lambda, beta, gamma, a);
    }

    /** Makes the WeiSSVM, whose parameters are those of {@link #of} with a = &gamma;. */
    public static Ggssvm weissvm(int m, double mu, double kappa, double lambda, double beta, double gamma) {
        return new Ggssvm("weissvm", m, mu, kappa, lambda, beta, gamma, gamma);
    }

    /** Makes Johnson and Wehrly's distribution: that of {@link #of} with a = &gamma; = 1 and &lambda; = 0. */
    public static Ggssvm jw(int m, double mu, double kappa, double beta) {
        return new Ggssvm("jw", m, mu, kappa, 0, beta, 1, 1);
    }

    private ArcMagnitude onArc(double from, double width) {
        return new ArcMagnitude(from, width, kappa, lambda, beta, gamma, a);
    }

    @Override
    public String family() {
        return family;
    }

    /** Returns those of mu, kappa, lambda, beta, gamma and a that the family has, in that order. */
    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        parameters.put("mu", mu);
        parameters.put("kappa", kappa);
        parameters.put("lambda", lambda);
        parameters.put("beta", beta);
        parameters.put("gamma", gamma);
        if (family.equals("ggssvm")) {
            parameters.put("a", a);
        } else if (family.equals("jw")) {
            parameters.remove("lambda");
            parameters.remove("gamma");
        }
        return parameters;
    }

    @Override
    public int m() {
        return laws.length;
    }

    @Override
    public double logProbability(int sector) {
        return laws[Checks.sector(sector, m())].logMass() - logTotal;
    }

    @Override
    public MagnitudeDistribution magnitude(int sector) {
        return laws[Checks.sector(sector, m())];
    }

    @Override
    public MagnitudeDistribution magnitude() {
        return onArc(-Math.PI, Circle.TURN);
    }

    /** Draws n rows from the continuous distribution, and gives each the sector that holds its angle. */
    @Override
    public Draws sample(int n, SplittableRandom random) {
        Checks.require(n >= 0, "The number of rows to draw", n, "0 or more");
        GgssvmSampler sampler = new GgssvmSampler(kappa, lambda, a / gamma);
        Draws draws = new Draws(new int[n], new double[n]);
        for (int i = 0; i < n; i++) {
            Parallel.checkInterrupt();
            double angle = sampler.angle(random);
            draws.sectors()[i] = Math.floorMod(Math.round((mu + angle) * m() / Circle.TURN), m());
            draws.x()[i] = Math.max(Double.MIN_VALUE, Math.exp(sampler.logU(angle, random) / gamma - Math.log(beta)));
        }
        return draws;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Ggssvm that && m() == that.m() && parameters().equals(that.parameters());
    }

    @Override
    public int hashCode() {
        return 31 * m() + parameters().hashCode();
    }

    @Override
    public String toString() {
        return "Ggssvm(" + family + ", m=" + m() + ", " + parameters() + ")";
    }
}
