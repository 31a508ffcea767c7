package org.bwbwg.numerics;

/**
 * Newton's method with bounds and Levenberg-Marquardt damping (Levenberg 1944; Marquardt 1963). It is for objectives of
 * many coordinates with saddles and flat ridges, where the line search of {@link Newton} is slow. One instance serves
 * many starts of one objective on one thread.
 */
public final class DampedNewton {
    private static final double FIRST_DAMPING = 0.02;
    private static final double LEAST_DAMPING = 1e-10;
    private static final double MOST_DAMPING = 1e10;
    /** With less damping than this, a step's predicted gain is about all that is left to gain. */
    private static final double LIGHT_DAMPING = 1e-3;
    /** With more, a step's predicted gain says too little to give a run up. */
    private static final double HEAVY_DAMPING = 0.03;
    /** A run is given up when so many times its predicted gain would not reach its rival. */
    private static final double HOPE = 4;

    /** An objective that knows the scale of its coordinates, by which the damping is weighted. */
    public interface Scaled extends Objective {
        /** Fills in a typical, positive curvature for each coordinate at the point last evaluated. */
        void typicalCurvature(double[] curvature);
    }

    private final Scaled objective;
    private final int size;
    private final double[] trial;
    private final double[] step;
    private final double[] below;
    private final double[] above;
    private final double[] curvature;
    private final Cholesky cholesky;
    private final double[] solution;
    private final int[] free;
    private final boolean[] held;
    private double[] gradient;
    private double[] hessian;
    private double[] trialGradient;
    private double[] trialHessian;
    private boolean converged;

    /** Prepares to maximise an objective. */
    public DampedNewton(Scaled objective) {
        this.objective = objective;
        size = objective.dimension();
        trial = new double[size];
        step = new double[size];
        below = new double[size];
        above = new double[size];
        curvature = new double[size];
        cholesky = new Cholesky(size);
        solution = new double[size];
        free = new int[size];
        held = new boolean[size];
        gradient = new double[size];
        hessian = new double[size * size];
        trialGradient = new double[size];
        trialHessian = new double[size * size];
    }

    /**
     * Moves the point uphill and returns the value there, or -&infin; if the start has no value.
     *
     * @param mostSteps how often the objective may be evaluated after the start
     * @param tolerance the gain that is not worth another step
     * @param rival the run stops early once a few times the predicted gain would not reach this value
     */
    public double maximize(double[] point, int mostSteps, double tolerance, double rival) {
        return maximize(point, mostSteps, tolerance, rival, FIRST_DAMPING, HOPE);
    }

    /**
     * Does the same from a start that is thought to be near a maximum, where the first steps need little damping.
     *
     * @param hope the run stops once so many times the predicted gain would not reach {@code rival}
     */
    public double maximizeNearby(double[] point, int mostSteps, double tolerance, double rival, double hope) {
        return maximize(point, mostSteps, tolerance, rival, LIGHT_DAMPING, hope);
    }

    private double maximize(double[] point, int mostSteps, double tolerance, double rival, double firstDamping,
            double hope) {
        converged = false;
        double value = objective.evaluate(point, gradient, hessian);
        if (!Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        objective.typicalCurvature(curvature);
        double damping = firstDamping;
        for (int steps = 0; steps < mostSteps; steps++) {
            Parallel.checkInterrupt();
            objective.stepLimits(point, below, above);
            double predicted = propose(damping);
            while (!(predicted >= 0) && damping < MOST_DAMPING) {
                damping *= 3;
                predicted = propose(damping);
            }
            double left = predicted * Math.max(1, damping / LIGHT_DAMPING);
            if (!(left > tolerance) || value + hope * predicted * Math.max(1, damping / HEAVY_DAMPING) < rival) {
                converged = left >= 0 && left <= tolerance;
                return value;
            }
            objective.move(point, step, trial);
            double next = objective.evaluate(trial, trialGradient, trialHessian);
            double noise = 4e-15 * Math.abs(value);
            double ratio = Double.isFinite(next) ? (next - value + noise) / predicted : -1;
            if (ratio > 0) {
                accept(point);
                value = next;
            }
            double change = ratio > 0.95 ? 0.2 : ratio > 0.7 ? 0.35 : ratio > 0.3 ? 0.7 : ratio > 0 ? 2 : 4;
            damping = Math.max(ratio > 0 ? LEAST_DAMPING : 1e-5, damping * change);
        }
        return value;
    }

    /** Tells whether the last run ended at a maximum. */
    public boolean converged() {
        return converged;
    }

    private void accept(double[] point) {
        System.arraycopy(trial, 0, point, 0, size);
        objective.typicalCurvature(curvature);
        double[] spare = gradient;
        gradient = trialGradient;
        trialGradient = spare;
        spare = hessian;
        hessian = trialHessian;
        trialHessian = spare;
    }

    /** Finds a step within the limits and returns its predicted gain: NaN or negative if it needs more damping. */
    private double propose(double damping) {
        for (int i = 0; i < size; i++) {
            step[i] = 0;
            held[i] = gradient[i] <= 0 && below[i] == 0 || gradient[i] >= 0 && above[i] == 0;
        }
        boolean cut = true;
        for (int round = 0; cut && round < 3; round++) {
            int count = 0;
            for (int i = 0; i < size; i++) {
                if (!held[i]) {
                    free[count++] = i;
                }
            }
            if (!solve(count, damping)) {
                return Double.NaN;
            }
            cut = false;
            for (int a = 0; a < count; a++) {
                int i = free[a];
                step[i] = Math.max(-below[i], Math.min(above[i], solution[a]));
                held[i] = step[i] != solution[a];
                cut |= held[i];
            }
        }
        double gain = 0;
        for (int i = 0; i < size; i++) {
            double slope = gradient[i] + hessian[i * size + i] * step[i] / 2;
            for (int j = 0; j < i; j++) {
                slope += hessian[i * size + j] * step[j];
            }
            gain += slope * step[i];
        }
        return gain;
    }

    /** Solves for the free coordinates, given the steps of the held ones. */
    private boolean solve(int count, double damping) {
        for (int a = 0; a < count; a++) {
            int i = free[a];
            solution[a] = gradient[i];
            for (int b = 0; b < a; b++) {
                cholesky.set(a, b, -hessian[i * size + free[b]]);
            }
            cholesky.set(a, a, damping * curvature[i] - hessian[i * size + i]);
        }
        if (!cholesky.factor(count, 0)) {
            return false;
        }
        for (int j = 0; j < size; j++) {
            for (int a = 0; a < count && held[j] && step[j] != 0; a++) {
                solution[a] += hessian[Math.max(free[a], j) * size + Math.min(free[a], j)] * step[j];
            }
        }
        cholesky.solve(solution);
        return true;
    }
}
