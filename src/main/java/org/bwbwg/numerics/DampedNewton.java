package org.bwbwg.numerics;

/**
 * Newton's method with Levenberg's damping and bounds, for surfaces of many coordinates with saddles and flat ridges,
 * where the line search of {@link Newton} crawls. One instance serves many climbs of one surface on one thread.
 */
public final class DampedNewton {
    private static final double LEAST_DAMPING = 1e-10;
    private static final double MOST_DAMPING = 1e10;
    /** With less damping than this, a step promises about what is left to gain. */
    private static final double LIGHT_DAMPING = 1e-3;

    /** A surface that knows how far its coordinates can be trusted to move. */
    public interface Scaled extends Objective {
        /** Fills in a typical, positive curvature for each coordinate at the point last evaluated. */
        void stiffness(double[] stiffness);
    }

    private final Scaled surface;
    private final int size;
    private final double[] trial;
    private final double[] step;
    private final double[] below;
    private final double[] above;
    private final double[] stiffness;
    private final double[] factor;
    private final double[] solution;
    private final int[] free;
    private final boolean[] held;
    private double[] gradient;
    private double[] hessian;
    private double[] trialGradient;
    private double[] trialHessian;
    private boolean converged;

    /** Prepares to climb a surface. */
    public DampedNewton(Scaled surface) {
        this.surface = surface;
        size = surface.dimension();
        trial = new double[size];
        step = new double[size];
        below = new double[size];
        above = new double[size];
        stiffness = new double[size];
        factor = new double[size * size];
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
     * @param mostSteps how often the surface may be evaluated after the start
     * @param tolerance the gain that is not worth another step
     * @param rival the climb is given up once many times what is still promised would not reach this
     */
    public double climb(double[] point, int mostSteps, double tolerance, double rival) {
        converged = false;
        double value = surface.evaluate(point, gradient, hessian);
        if (!Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        surface.stiffness(stiffness);
        double damping = 0.02;
        for (int steps = 0; steps < mostSteps; steps++) {
            Parallel.checkInterrupt();
            surface.room(point, below, above);
            double promised = propose(damping);
            while (!(promised >= 0) && damping < MOST_DAMPING) {
                damping *= 3;
                promised = propose(damping);
            }
            double left = promised * Math.max(1, damping / LIGHT_DAMPING);
            if (!(left > tolerance) || value + 4 * left < rival) {
                converged = left >= 0 && left <= tolerance;
                return value;
            }
            surface.move(point, step, trial);
            double next = surface.evaluate(trial, trialGradient, trialHessian);
            double noise = 4e-15 * Math.abs(value);
            double kept = Double.isFinite(next) ? (next - value + noise) / promised : -1;
            if (kept > 0) {
                accept(point);
                value = next;
            }
            double change = kept > 0.7 ? 0.15 : kept > 0.3 ? 0.7 : kept > 0 ? 2 : 6;
            damping = Math.max(kept > 0 ? LEAST_DAMPING : 1e-5, damping * change);
        }
        return value;
    }

    /** Tells whether the last climb ended at a maximum. */
    public boolean converged() {
        return converged;
    }

    private void accept(double[] point) {
        System.arraycopy(trial, 0, point, 0, size);
        surface.stiffness(stiffness);
        double[] spare = gradient;
        gradient = trialGradient;
        trialGradient = spare;
        spare = hessian;
        hessian = trialHessian;
        trialHessian = spare;
    }

    /** Finds a step within the room and returns the gain it promises: NaN or negative if it needs more damping. */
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

    /** Solves for the free coordinates by Cholesky's method, given the held ones' steps. */
    private boolean solve(int count, double damping) {
        for (int a = 0; a < count; a++) {
            int i = free[a];
            int row = a * size;
            double push = gradient[i];
            for (int j = 0; j < size; j++) {
                if (held[j]) {
                    push += hessian[Math.max(i, j) * size + Math.min(i, j)] * step[j];
                }
            }
            double pivot = damping * stiffness[i] - hessian[i * size + i];
            for (int b = 0; b < a; b++) {
                double sum = -hessian[i * size + free[b]];
                for (int c = 0; c < b; c++) {
                    sum -= factor[row + c] * factor[b * size + c];
                }
                double entry = sum * factor[b * size + b];
                factor[row + b] = entry;
                pivot -= entry * entry;
                push -= entry * solution[b];
            }
            if (!(pivot > 0)) {
                return false;
            }
            factor[row + a] = 1 / Math.sqrt(pivot);
            solution[a] = push * factor[row + a];
        }
        for (int a = count - 1; a >= 0; a--) {
            solution[a] *= factor[a * size + a];
            for (int b = 0; b < a; b++) {
                solution[b] -= factor[a * size + b] * solution[a];
            }
        }
        return true;
    }
}
