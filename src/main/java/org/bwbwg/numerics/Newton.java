package org.bwbwg.numerics;

/**
 * Newton's method with bounds, which lands exactly on a bound where the maximum is there. One instance serves many
 * starts of one objective on one thread, and allocates nothing while it runs.
 */
public final class Newton {
    private static final int MOST_STEPS = 300;
    private static final int MOST_HALVINGS = 50;

    private final Objective objective;
    private final int size;
    private final double[] trial;
    private final double[] step;
    private final double[] taken;
    private final double[] below;
    private final double[] above;
    private final Cholesky cholesky;
    private final double[] solution;
    private final int[] free;
    private double[] gradient;
    private double[] hessian;
    private double[] trialGradient;
    private double[] trialHessian;
    private boolean concave;
    private boolean converged;

    /** Prepares to maximise an objective. */
    public Newton(Objective objective) {
        this.objective = objective;
        size = objective.dimension();
        trial = new double[size];
        step = new double[size];
        taken = new double[size];
        below = new double[size];
        above = new double[size];
        cholesky = new Cholesky(size);
        solution = new double[size];
        free = new int[size];
        gradient = new double[size];
        hessian = new double[size * size];
        trialGradient = new double[size];
        trialHessian = new double[size * size];
    }

    /** Moves the point to a local maximum and returns the value there, or -&infin; if the start has no value. */
    public double maximize(double[] point) {
        return maximize(point, Double.NEGATIVE_INFINITY);
    }

    /**
     * As {@link #maximize(double[])}, but stops early below a local maximum that is plainly lower than {@code rival}:
     * where the objective is concave, the last step gained what its quadratic model predicted, and many times the
     * predicted gain would not close the gap.
     */
    public double maximize(double[] point, double rival) {
        converged = false;
        double value = objective.evaluate(point, gradient, hessian);
        if (!Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        boolean modelHolds = false;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            Parallel.checkInterrupt();
            objective.stepLimits(point, below, above);
            double slope = direction();
            double noise = 1e-11 + 2e-15 * Math.abs(value);
            if (concave && modelHolds && value + 3 * slope + 0.5 < rival) {
                return value;
            }
            boolean last = slope <= 10 * noise;
            double length = longest();
            double next = tryStep(point, length);
            for (int halvings = 0; !(next >= value + 1e-4 * length * slope - noise); halvings++) {
                if (last || halvings == MOST_HALVINGS || !(slope > 0)) {
                    converged = slope < 1e-6 + 1e3 * noise;
                    return value;
                }
                length *= 0.4;
                next = tryStep(point, length);
            }
            double predicted = slope * length * (1 - length / 2);
            modelHolds = concave && Math.abs(next - value - predicted) <= 0.3 * predicted + noise;
            accept(point);
            value = next;
            if (last) {
                converged = true;
                return value;
            }
        }
        return value;
    }

    /** Tells whether the last run ended at a maximum. */
    public boolean converged() {
        return converged;
    }

    private double tryStep(double[] point, double length) {
        for (int i = 0; i < size; i++) {
            double move = length * step[i];
            // Rounding must not leave a coordinate a hair short of its bound.
            if (move <= -below[i] * (1 - 1e-12)) {
                move = -below[i];
            } else if (move >= above[i] * (1 - 1e-12)) {
                move = above[i];
            }
            taken[i] = move;
        }
        objective.move(point, taken, trial);
        double value = objective.evaluate(trial, trialGradient, trialHessian);
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    private void accept(double[] point) {
        System.arraycopy(trial, 0, point, 0, size);
        double[] spare = gradient;
        gradient = trialGradient;
        trialGradient = spare;
        spare = hessian;
        hessian = trialHessian;
        trialHessian = spare;
    }

    /** Returns the largest share of the step, at most 1, that stays within the limits. */
    private double longest() {
        double length = 1;
        for (int i = 0; i < size; i++) {
            double limit = step[i] < 0 ? below[i] : above[i];
            if (Math.abs(step[i]) * length > limit) {
                length = limit / Math.abs(step[i]);
            }
        }
        return length;
    }

    /** Finds the step, holding the coordinates that press against a bound, and returns the slope along it. */
    private double direction() {
        int count = 0;
        for (int i = 0; i < size; i++) {
            step[i] = 0;
            if (!blocked(i, gradient[i])) {
                free[count++] = i;
            }
        }
        while (true) {
            solve(count);
            int kept = 0;
            double slope = 0;
            for (int a = 0; a < count; a++) {
                int i = free[a];
                if (blocked(i, step[i])) {
                    step[i] = 0;
                } else {
                    free[kept++] = i;
                    slope += gradient[i] * step[i];
                }
            }
            if (kept == count) {
                return slope;
            }
            count = kept;
        }
    }

    private boolean blocked(int i, double push) {
        return push <= 0 && below[i] == 0 || push >= 0 && above[i] == 0;
    }

    /** Solves for the free coordinates. Where the objective is not concave, the step still goes uphill. */
    private void solve(int count) {
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                cholesky.set(a, b, -hessian[free[a] * size + free[b]]);
            }
            solution[a] = gradient[free[a]];
        }
        concave = cholesky.factorModified(count);
        cholesky.solve(solution);
        for (int a = 0; a < count; a++) {
            step[free[a]] = solution[a];
        }
    }
}
