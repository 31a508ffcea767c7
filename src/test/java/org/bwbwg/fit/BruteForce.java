package org.bwbwg.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * A fitter that shares no code with the engine's search: a dense grid over every parameter, then Nelder and Mead's
 * simplex on the plain likelihood from the best grid point of every (alpha, epsilon), and from the best few overall.
 */
final class BruteForce {
    private static final double[] RADII = {0.001, 0.25, 0.5, 0.7, 0.85, 0.95, 0.99, 0.999, 1};
    private static final int EXTRA_STARTS = 12;

    private final Problem problem;
    private final boolean joint;
    private final double[] x;
    private final double[] counts;
    private final double scale;
    private double best = Double.NEGATIVE_INFINITY;

    private record Start(int alpha, int epsilon, double q, double t, double phi, double gamma, double value) {
    }

    private BruteForce(Problem problem, boolean joint) {
        this.problem = problem;
        this.joint = joint;
        x = IntStream.range(0, problem.k().length).mapToDouble(i -> problem.upper() == null ? problem.lower()[i]
                : Math.min(1.2 * problem.lower()[i] + (problem.lower()[i] == 0 ? problem.upper()[i] / 2 : 0),
                        problem.upper()[i])).toArray();
        scale = Math.exp(Arrays.stream(x).map(Math::log).average().orElseThrow());
        counts = new double[problem.m()];
        IntStream.of(problem.k()).forEach(k -> counts[k]++);
    }

    /** Returns the highest log-likelihood found, over the given alphas, or of the regression if there are none. */
    static double maximum(Problem problem, int... alphas) {
        BruteForce search = new BruteForce(problem, alphas.length > 0);
        List<Start> others = new ArrayList<>();
        for (int epsilon : new int[] {1, -1}) {
            List<Start> disc = search.disc(epsilon);
            List<double[]> inverseH = disc.stream().map(s -> problem.h(-epsilon, s.t, s.phi)).toList();
            for (int alpha : alphas) {
                List<Start> starts = search.bestForEachQ(alpha, disc, inverseH);
                search.polish(starts.get(0));
                others.addAll(starts.subList(1, starts.size()));
            }
            // For the regression, the best radius at each angle.
            for (int a = 0; a < disc.size() && alphas.length == 0; a += RADII.length) {
                search.polish(ranked(disc.subList(a, a + RADII.length)).get(0));
            }
        }
        ranked(others).stream().limit(EXTRA_STARTS).forEach(search::polish);
        return search.best;
    }

    private static List<Start> ranked(List<Start> starts) {
        return starts.stream().sorted(Comparator.comparingDouble(s -> Double.isNaN(s.value) ? 1e300 : -s.value))
                .toList();
    }

    /** Returns points of the disc, each with the shape and value that suit x given the direction best. */
    private List<Start> disc(int epsilon) {
        int m = problem.m();
        double[] gammas = IntStream.range(0, 50).mapToDouble(i -> 0.1 * Math.pow(1.15, i)).toArray();
        double[][] sums = Arrays.stream(gammas).mapToObj(this::powerSums).toArray(double[][]::new);
        List<Start> disc = new ArrayList<>();
        int angles = Math.max(24, 3 * m);
        for (int a = 0; a < angles; a++) {
            for (double t : RADII) {
                double phi = 2 * Math.PI * (a + 0.13) / angles;
                double[] h = problem.h(epsilon, t, phi);
                double logH = dot(counts, Arrays.stream(h).map(Math::log).toArray());
                disc.add(ranked(IntStream.range(0, gammas.length)
                        .mapToObj(g -> new Start(0, epsilon, 1, t, phi, gammas[g],
                        x.length * Math.log(gammas[g] / dot(h, sums[g])) + (joint ? 0 : logH))).toList()).get(0));
            }
        }
        return disc;
    }

    private List<Start> bestForEachQ(int alpha, List<Start> disc, List<double[]> inverseH) {
        List<Start> starts = new ArrayList<>();
        for (double rate = 0.7 / problem.m(); rate < 12; rate *= 1.7) {
            double[] w = problem.w(alpha, Math.exp(-rate));
            double logW = dot(counts, Arrays.stream(w).map(Math::log).toArray());
            Start top = null;
            for (int i = 0; i < disc.size(); i++) {
                Start s = disc.get(i);
                double value = s.value + logW - x.length * Math.log(dot(w, inverseH.get(i)));
                if (top == null || value > top.value) {
                    top = new Start(alpha, s.epsilon, Math.exp(-rate), s.t, s.phi, s.gamma, value);
                }
            }
            starts.add(top);
        }
        return ranked(starts);
    }

    /** Runs the simplex in coordinates without bounds, and twice more if it comes near the best. */
    private void polish(Start start) {
        double[] point = {Math.acos(Math.sqrt(start.q)), Math.asin(start.t), start.phi, Math.log(start.gamma), 0};
        double[][] top = {point, {Double.NEGATIVE_INFINITY}};
        for (int round = 0; round < 3 && (round == 0 || top[1][0] > best - 0.5); round++) {
            try {
                new SimplexOptimizer(1e-14, round == 0 ? 1e-3 : 1e-9).optimize(new MaxEval(round == 0 ? 300 : 2500),
                        GoalType.MAXIMIZE, new InitialGuess(top[0]), new NelderMeadSimplex(5, round == 2 ? 0.01 : 0.08),
                        new ObjectiveFunction(p -> {
                            double value = value(start, p);
                            if (value > top[1][0]) {
                                top[0] = p.clone();
                                top[1][0] = value;
                            }
                            return value;
                        }));
            } catch (TooManyEvaluationsException spent) {
                continue;
            } finally {
                best = Math.max(best, top[1][0]);
            }
        }
    }

    /** The last coordinate moves beta away from the value that is best for exact, untruncated rows. */
    private double value(Start start, double[] p) {
        double t = Math.sin(p[1]);
        double[] h = problem.h(start.epsilon, Math.abs(t), t < 0 ? p[2] + Math.PI : p[2]);
        double gamma = Math.exp(p[3]);
        double beta = Math.pow(Math.exp(p[4]) * x.length / dot(h, powerSums(gamma)), 1 / gamma) / scale;
        double value = problem.logLikelihood(joint ? problem.w(start.alpha, Math.pow(Math.cos(p[0]), 2))
                : null, h, beta,
                gamma);
        return Double.isFinite(value) ? value : -1e300;
    }

    private double[] powerSums(double gamma) {
        double[] sums = new double[problem.m()];
        for (int i = 0; i < x.length; i++) {
            sums[problem.k()[i]] += Math.pow(x[i] / scale, gamma);
        }
        return sums;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] == 0 || b[i] == 0 ? 0 : a[i] * b[i];
        }
        return sum;
    }
}
