package org.bwbwg.internal.hmm;

import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.Arrays;
import org.bwbwg.internal.mixture.Component;
import org.bwbwg.internal.mixture.WeightedComponent;
import org.bwbwg.numerics.DampedNewton;
import org.bwbwg.numerics.Parallel;

/**
 * The penalised log-likelihood in {@link HmmCoordinates}, for given alphas and epsilons.
 *
 * <p>Its gradient is that of the weighted fits of the M-step, by Fisher's identity. Its Hessian is theirs plus the
 * change of that gradient with the expected counts, by the identity of Oakes (1999). That second part takes a pass over
 * the rows for each coordinate, so it is worked out only by {@link #refresh}, and serves for the steps that follow.
 */
final class HmmObjective implements DampedNewton.Scaled {
    /** The step of a finite difference, in standard errors. */
    private static final double NUDGE = 1e-4;
    private static final double LONGEST_ROOT_STEP = 0.3;
    /** With more numbers than this in a workspace, threads would cost too much memory. */
    private static final long MOST_SHARED = 4_000_000;

    final HmmCoordinates layout;
    final int[] epsilons;
    /** By state, at the point last evaluated: the expected rows in each cell, their sum, and the calms too. */
    final double[][] weights;
    final double[] used;
    final double[] rows;

    private final HmmData data;
    private final int states;
    private final int size;
    private final boolean[] largest;
    private final WeightedComponent law;
    private final ForwardBackward recursions;
    private final double[][] logFactors;
    private final double[] curvatures;
    /** The weighted objective of some state. All states share its rules for taking steps. */
    private DampedNewton.Scaled anyLaw;
    /** The Hessian less that of the weighted fits, as {@link #refresh} last found it. */
    private double[] remainder;

    HmmObjective(HmmData data, HmmCandidate start) {
        this.data = data;
        states = start.size();
        layout = new HmmCoordinates(states);
        size = layout.size();
        epsilons = start.components().stream().mapToInt(Component::epsilon).toArray();
        largest = layout.largestRoots(layout.point(start));
        law = data.component();
        recursions = new ForwardBackward(data.steps(), states);
        logFactors = new double[states][data.steps().calm()];
        weights = new double[states][data.steps().calm()];
        used = new double[states];
        rows = new double[states];
        curvatures = new double[size];
        remainder = new double[size * size];
    }

    Component component(double[] point, int state) {
        return Component.read(point, layout.law(state), epsilons[state]);
    }

    /** Tells whether a root varies: it is neither 0 nor the one that sets its row's scale. */
    boolean varies(double[] point, int root) {
        return !largest[root] && point[root] != 0;
    }

    @Override
    public int dimension() {
        return size;
    }

    @Override
    public double evaluate(double[] point, double[] gradient, double[] hessian) {
        double penalty = 0;
        for (int j = 0; j < states; j++) {
            penalty += law.logFactors(component(point, j), logFactors[j]);
        }
        double value = pass(recursions, logFactors, point, gradient);
        if (!Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        System.arraycopy(remainder, 0, hessian, 0, remainder.length);
        double[] block = new double[SIZE * SIZE];
        double[] curvature = new double[SIZE];
        for (int j = 0; j < states; j++) {
            used[j] = recursions.cellCounts(j, weights[j]);
            rows[j] = used[j] + recursions.calmCount(j);
            layout.setCalmSlopes(point, j, recursions.calmCount(j), used[j], gradient);
            int at = layout.law(j);
            anyLaw = lawSlopes(law, point, j, weights[j], gradient, block);
            anyLaw.typicalCurvature(curvature);
            for (int a = 0; a < SIZE; a++) {
                curvatures[at + a] = Math.max(BaumWelch.EMPTY, curvature[a]);
                for (int b = 0; b <= a; b++) {
                    hessian[(at + a) * size + at + b] += block[a * SIZE + b];
                }
            }
        }
        for (int root = layout.calm(0); root < size; root++) {
            curvatures[root] = 4 * (rows[layout.owner(root)] + 1);
        }
        return value - penalty;
    }

    /** Runs both recursions, fills in the derivatives in the transitions, and returns the log-likelihood. */
    private double pass(ForwardBackward work, double[][] logs, double[] point, double[] gradient) {
        MarkovChain chain = layout.chain(point);
        work.tabulate(logs, layout.calms(point));
        double value = chain.mixes() ? work.forward(chain) : Double.NEGATIVE_INFINITY;
        if (Double.isFinite(value)) {
            work.backward();
            layout.setTransitionSlopes(point, work.transitionSlopes(chain), gradient);
        }
        return value;
    }

    private DampedNewton.Scaled lawSlopes(WeightedComponent work, double[] point, int state, double[] counts,
            double[] gradient, double[] block) {
        DampedNewton.Scaled objective = work.objective(counts, epsilons[state]);
        double[] slopes = new double[SIZE];
        objective.evaluate(component(point, state).coordinates(), slopes, block);
        System.arraycopy(slopes, 0, gradient, layout.law(state), SIZE);
        return objective;
    }

    /** Works out the Hessian's costly part at a point, and returns the value there. */
    double refresh(double[] point) {
        double[] gradient = new double[size];
        double value = evaluate(point, gradient, new double[size * size]);
        double[] below = new double[size];
        double[] above = new double[size];
        stepLimits(point, below, above);
        boolean small = (long) states * (data.steps().size() + 4L * data.steps().calm()) <= MOST_SHARED;
        int tasks = small ? Parallel.threads() : 1;
        double[] fresh = new double[size * size];
        Parallel.map(Double.isFinite(value) ? tasks : 0, task -> {
            Differences work = new Differences(task == 0 ? recursions : new ForwardBackward(data.steps(), states));
            for (int column = task; column < size; column += tasks) {
                double nudge = Math.min(NUDGE / Math.sqrt(curvatures[column]), Math.max(below[column], above[column]));
                if (nudge > 0) {
                    work.fill(point, gradient, column, above[column] >= nudge ? nudge : -nudge, fresh);
                }
            }
            return task;
        });
        remainder = fresh;
        return value;
    }

    /** One thread's workspace for finite differences. */
    private final class Differences {
        private final ForwardBackward work;
        private final WeightedComponent ownLaw = data.component();
        private final double[] nudgedLogs = new double[data.steps().calm()];
        private final double[] counts = new double[data.steps().calm()];

        Differences(ForwardBackward work) {
            this.work = work;
        }

        /** Fills in a column from the diagonal down. The laws' slopes are taken where they were, with new counts. */
        void fill(double[] point, double[] gradient, int column, double nudge, double[] into) {
            double[] step = new double[size];
            double[] nudged = new double[size];
            step[column] = nudge;
            move(point, step, nudged);
            int state = column / SIZE;
            double[][] logs = logFactors.clone();
            if (state < states) {
                ownLaw.logFactors(component(nudged, state), nudgedLogs);
                logs[state] = nudgedLogs;
            }
            double[] slopes = new double[size];
            if (!Double.isFinite(pass(work, logs, nudged, slopes))) {
                return;
            }
            for (int j = 0; j < states && column < layout.transitions(0); j++) {
                layout.setCalmSlopes(nudged, j, work.calmCount(j), work.cellCounts(j, counts), slopes);
                if (j >= state) {
                    lawSlopes(ownLaw, point, j, counts, slopes, new double[SIZE * SIZE]);
                }
            }
            for (int row = column; row < size; row++) {
                into[row * size + column] = (slopes[row] - gradient[row]) / nudge;
            }
        }
    }

    @Override
    public void typicalCurvature(double[] curvature) {
        System.arraycopy(curvatures, 0, curvature, 0, size);
    }

    @Override
    public void stepLimits(double[] point, double[] below, double[] above) {
        double[] down = new double[SIZE];
        double[] up = new double[SIZE];
        for (int j = 0; j < states; j++) {
            anyLaw.stepLimits(component(point, j).coordinates(), down, up);
            for (int i = 0; i < SIZE; i++) {
                boolean held = i == Component.MASS || used[j] <= BaumWelch.EMPTY;
                below[layout.law(j) + i] = held ? 0 : down[i];
                above[layout.law(j) + i] = held ? 0 : up[i];
            }
        }
        for (int root = layout.calm(0); root < size; root++) {
            below[root] = varies(point, root) ? LONGEST_ROOT_STEP : 0;
            above[root] = below[root];
        }
    }

    @Override
    public void move(double[] from, double[] step, double[] to) {
        DampedNewton.Scaled.super.move(from, step, to);
        double[] moved = new double[SIZE];
        for (int j = 0; j < states; j++) {
            int at = layout.law(j);
            anyLaw.move(Arrays.copyOfRange(from, at, at + SIZE), Arrays.copyOfRange(step, at, at + SIZE), moved);
            System.arraycopy(moved, 0, to, at, SIZE);
        }
    }
}
