package org.bwbwg.internal.mixture;

import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.numerics.DampedNewton;

/**
 * The likelihood of one component on cells whose weights change, as those of a hidden Markov model's state do from one
 * EM step to the next. It is that of a mixture of one, with the same guard. One instance serves one thread.
 */
public final class WeightedComponent {
    private final LogCells data;
    private final CollapseGuard guard;
    private final ComponentSectors sectors;
    private final ComponentWorkspace terms;

    public WeightedComponent(LogCells data, CollapseGuard guard) {
        this.data = data;
        this.guard = guard;
        sectors = new ComponentSectors(data);
        terms = new ComponentWorkspace(data, sectors);
    }

    /**
     * Fills in the logarithm of each cell's density or probability, given that x reaches the truncation point.
     *
     * @return the guard's penalty for the component
     */
    public double logFactors(Component component, double[] into) {
        Cells cells = data.cells;
        double[] point = component.with(Component.MASS, 0).coordinates();
        sectors.set(point, 0, component.epsilon());
        terms.setScale(component.scale());
        for (int k = 0; k < data.m; k++) {
            double offset = sectors.offset(k);
            for (int i = cells.start(k); i < cells.start(k + 1); i++) {
                into[i] = terms.logP(k, i, offset) - (cells.intervals() ? 0 : data.logs[data.place[i]]);
            }
        }
        return guard.penalty(point, 0, sectors, new double[point.length], new double[point.length * point.length]);
    }

    /** Returns the penalised log-likelihood in a component's coordinates, with alpha held. Keep the mass at 0. */
    public DampedNewton.Scaled objective(double[] weights, int epsilon) {
        return new MixtureObjective(data.withWeights(weights), guard, new int[] {epsilon}, false);
    }

    /** Takes at most so many Newton steps, with alpha held or relaxed to a real number. */
    public Component improve(Component start, double[] weights, boolean relaxed, int steps) {
        return optimizer(weights).improve(alone(start), relaxed, steps).get(0);
    }

    /** Returns the better of the two epsilons, with alpha relaxed. */
    public Component flip(Component start, double[] weights) {
        MixtureOptimizer optimizer = optimizer(weights);
        return optimizer.searchEpsilons(optimizer.improve(alone(start), true, 2)).get(0);
    }

    /** Returns the maximum for the component's alpha and epsilon, on q = 0 or d = 0 if it lies there. */
    public Component finish(Component start, double[] weights) {
        return optimizer(weights).finish(alone(start)).get(0);
    }

    /** Returns a component in the paper's parameters. */
    public ComponentParameters describe(Component component) {
        sectors.set(component.coordinates(), 0, component.epsilon());
        return new ComponentParameters(component, sectors, guard);
    }

    private MixtureOptimizer optimizer(double[] weights) {
        return new MixtureOptimizer(data.withWeights(weights), guard);
    }

    private static MixtureCandidate alone(Component component) {
        return new MixtureCandidate(List.of(component.with(Component.MASS, 0)), Double.NEGATIVE_INFINITY, false);
    }
}
