package org.bwbwg.internal.hmm;

import org.bwbwg.data.NoFitException;
import org.bwbwg.internal.mixture.Component;
import org.bwbwg.internal.mixture.WeightedComponent;
import org.bwbwg.numerics.DampedNewton;

/** The exact local maximum near a candidate, by Newton's method, with parameters on the boundaries they tend to. */
final class HmmMaximum {
    /** The gain, for each row, that is not worth another step. */
    private static final double FINE = 1e-13;
    /** After a smaller gain the point has moved a thousandth of a standard error, and the Hessian still holds. */
    private static final double UNMOVED = 1e-6;
    /** A round that gains less, yet does not converge, is on a level ridge. */
    private static final double LEVEL = 1e-3;
    /** A calm or a transition that is expected less often than this in the whole record has a probability of 0. */
    private static final double NEVER = 1e-6;
    private static final int STEPS = 20;
    private static final int MOST_ROUNDS = 25;

    final HmmData data;
    final HmmObjective objective;
    final double[] point;
    final double[] hessian;
    /** The penalised log-likelihood. */
    final double value;
    final boolean converged;

    private final double[] gradient;

    HmmMaximum(HmmData data, HmmCandidate start) {
        this.data = data;
        objective = new HmmObjective(data, start);
        point = objective.layout.point(start);
        gradient = new double[point.length];
        hessian = new double[point.length * point.length];
        DampedNewton newton = new DampedNewton(objective);
        double reached = Double.NEGATIVE_INFINITY;
        double gain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && gain > UNMOVED; round++) {
            double before = objective.refresh(point);
            if (!Double.isFinite(before)) {
                throw new NoFitException("The likelihood of these rows has no maximum that the search can reach. Check"
                        + " x for values far from all others, or try fewer states.");
            }
            newton.maximize(point, STEPS, FINE * data.steps().size(), Double.NEGATIVE_INFINITY);
            reached = onBoundaries();
            gain = reached - before;
        }
        value = reached;
        converged = newton.converged() || gain < LEVEL;
    }

    /** Moves parameters to the boundaries that Newton's method only nears, and returns the value there. */
    private double onBoundaries() {
        HmmCoordinates layout = objective.layout;
        objective.evaluate(point, gradient, hessian);
        WeightedComponent law = data.component();
        for (int j = 0; j < layout.states(); j++) {
            if (objective.used[j] > BaumWelch.EMPTY) {
                Component best = law.finish(objective.component(point, j), objective.weights[j]);
                layout.setLaw(point, j, best);
                objective.epsilons[j] = best.epsilon();
            }
        }
        for (int root = layout.calm(0); root < point.length; root++) {
            double kept = point[root];
            double departures = Math.max(1, objective.rows[layout.owner(root)]);
            if (objective.varies(point, root) && departures * layout.probability(point, root) < NEVER) {
                double[] shares = layout.chain(point).stationary();
                point[root] = 0;
                point[root] = keepsShares(layout.chain(point), shares) ? 0 : kept;
            }
        }
        return objective.evaluate(point, gradient, hessian);
    }

    /** Series that never change their states leave all transitions near 0, but the shares depend on their ratios. */
    private static boolean keepsShares(MarkovChain chain, double[] shares) {
        double[] now = chain.stationary();
        boolean same = chain.mixes();
        for (int j = 0; j < shares.length; j++) {
            same &= Math.abs(now[j] - shares[j]) <= 1e-4 * shares[j];
        }
        return same;
    }
}
