package org.bwbwg.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The GGSSVM's likelihood, row by row from its definition with evenly spread nodes, and Nelder and Mead's search from
 * many starts. It shares no code with the product. Parameters are mu, kappa, lambda, beta, gamma and a.
 */
final class RivalBruteForce {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6, 0, 1);
    private static final int ROUGH_PANELS = 12;
    private static final int FINE_PANELS = 400;

    private final Problem rows;
    private final double centre;
    private final double spread;

    RivalBruteForce(Problem rows) {
        this.rows = rows;
        double[] logs = new double[rows.k().length];
        Arrays.setAll(logs, i -> Math.log(rows.upper() == null || rows.upper()[i] > 1e300 ? rows.lower()[i]
                : (rows.lower()[i] + rows.upper()[i]) / 2));
        centre = StatUtils.mean(logs);
        spread = Math.sqrt(StatUtils.variance(logs));
    }

    /** Returns all six parameters from the three of JW, the five of WeiSSVM or the six of GGSSVM. */
    static double[] complete(double[] values) {
        return values.length == 3 ? new double[] {values[0], values[1], 0, values[2], 1, 1}
                : new double[] {values[0], values[1], values[2], values[3], values[4], values[values.length - 1]};
    }

    double logLikelihood(double[] values) {
        return logLikelihood(complete(values), FINE_PANELS);
    }

    private double logLikelihood(double[] p, int panelsInAll) {
        int m = rows.m();
        int panels = (panelsInAll + m - 1) / m;
        double s = p[5] / p[4];
        double[][] h = new double[m][6 * panels];
        double[][] weight = new double[m][6 * panels];
        double total = 0;
        double least = 1 - Math.tanh(p[1]);
        for (int k = 0; k < m; k++) {
            for (int j = 0; j < 6 * panels; j++) {
                double angle = 2 * Math.PI * (k - 0.5 + (j / 6 + RULE.getPoint(j % 6)) / panels) / m - p[0];
                h[k][j] = 1 - Math.tanh(p[1]) * Math.cos(angle);
                weight[k][j] = RULE.getWeight(j % 6) * (1 + p[2] * Math.sin(angle));
            }
            total += mass(p, h[k], weight[k], rows.truncation(), Double.POSITIVE_INFINITY);
        }
        double sum = -rows.k().length * Math.log(total);
        Map<List<Double>, Double> known = new HashMap<>();
        for (int i = 0; i < rows.k().length; i++) {
            int k = rows.k()[i];
            if (rows.upper() != null) {
                sum += known.computeIfAbsent(List.of((double) k, rows.lower()[i], rows.upper()[i]),
                        key -> Math.log(mass(p, h[k], weight[k], key.get(1), key.get(2))));
                continue;
            }
            double logU = p[4] * Math.log(p[3] * rows.lower()[i]);
            double u = Math.exp(logU);
            double floor = StatUtils.min(h[k]);
            double integral = 0;
            for (int j = 0; j < h[k].length; j++) {
                integral += weight[k][j] * Math.exp(-u * (h[k][j] - floor));
            }
            sum += Math.log(integral * p[4] / rows.lower()[i]) + s * (logU + Math.log(least)) - u * floor
                    - Gamma.logGamma(s);
        }
        return sum;
    }

    private static double mass(double[] p, double[] h, double[] weight, double lower, double upper) {
        double s = p[5] / p[4];
        double least = 1 - Math.tanh(p[1]);
        double low = Math.pow(p[3] * lower, p[4]);
        double high = Math.pow(p[3] * upper, p[4]);
        double mass = 0;
        for (int j = 0; j < h.length; j++) {
            double share = low * h[j] > s ? above(s, low * h[j]) - above(s, high * h[j])
                    : below(s, high * h[j]) - below(s, low * h[j]);
            mass += weight[j] * Math.pow(least / h[j], s) * share;
        }
        return mass;
    }

    private static double above(double s, double z) {
        return z > 1e6 ? 0 : s == 1 ? Math.exp(-z) : Gamma.regularizedGammaQ(s, z);
    }

    private static double below(double s, double z) {
        return z > 1e6 ? 1 : s == 1 ? -Math.expm1(-z) : Gamma.regularizedGammaP(s, z);
    }

    /** Returns the highest log-likelihood found for the model with 3, 5 or 6 parameters. */
    double best(int size, int starts) {
        SplittableRandom random = new SplittableRandom(1);
        double best = Double.NEGATIVE_INFINITY;
        for (int start = 0; start < starts; start++) {
            double[] at = Arrays.copyOf(new double[] {2 * Math.PI * start / starts, 1.5 * random.nextDouble(), 0,
                random.nextDouble(-1.5, 1.5), 0, random.nextDouble(-3, 3)}, size);
            // A simplex that has collapsed gets a second life.
            for (int life = 0; life < 2; life++) {
                at = new SimplexOptimizer(new SimpleValueChecker(-1, 1e-7, 120 * size)).optimize(MaxEval.unlimited(),
                        new ObjectiveFunction(point -> finite(logLikelihood(decode(point), ROUGH_PANELS))),
                        GoalType.MAXIMIZE, new InitialGuess(at), new NelderMeadSimplex(size, 0.4)).getPoint();
            }
            best = Math.max(best, finite(logLikelihood(decode(at), FINE_PANELS)));
        }
        return best;
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : -1e300;
    }

    /** The simplex moves mu, kappa, the mean of log x, asin(lambda), the spread of log x and log(a / gamma). */
    private double[] decode(double[] point) {
        double s = point.length < 6 ? 1 : Math.exp(Math.max(-4.5, Math.min(4.5, point[5])));
        double gamma = point.length < 5 ? 1 : Math.max(0.04 / s, Math.sqrt(Gamma.trigamma(s)) / spread
                * Math.exp(Math.max(-3, Math.min(3, point[4]))));
        double beta = Math.exp(Gamma.digamma(s) / gamma - centre - spread * point[2]);
        return new double[] {point[0], Math.min(4, Math.abs(point[1])), point.length < 5 ? 0 : Math.sin(point[3]), beta,
            gamma, s * gamma};
    }
}
