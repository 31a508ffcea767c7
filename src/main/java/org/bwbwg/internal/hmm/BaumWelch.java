package org.bwbwg.internal.hmm;

import java.util.ArrayList;
import java.util.List;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.BwbwgModel;
import org.bwbwg.fit.Estimate;
import org.bwbwg.internal.mixture.Component;
import org.bwbwg.internal.mixture.WeightedComponent;
import org.bwbwg.internal.summary.CellTables;

/**
 * The EM algorithm, which takes a start near to a local maximum. A state's M-step is one Newton step of the weighted
 * fit. The expected counts are extrapolated with Nesterov's momentum, which is dropped whenever the likelihood falls.
 * One instance serves one thread.
 */
final class BaumWelch {
    /** A state with fewer expected rows keeps its law, of which nothing can be learnt. */
    static final double EMPTY = 1e-6;
    /** No calm or transition is expected less often than this, so that one near 0 can soon grow again. */
    private static final double LEAST_COUNT = 1e-4;
    /** Extrapolation leaves at least this share of a count. */
    private static final double LEAST_SHARE = 0.3;
    /** A run is given up once this many times its last gain would not reach its rival. */
    private static final double HOPE = 10;

    private final HmmData data;
    private final int states;
    private final WeightedComponent law;
    private final ForwardBackward recursions;
    private final double[][] logFactors;

    BaumWelch(HmmData data, int states) {
        this.data = data;
        this.states = states;
        law = data.component();
        recursions = new ForwardBackward(data.steps(), states);
        logFactors = new double[states][data.steps().calm()];
    }

    /**
     * A candidate with its value, and the E-step's expected counts under it.
     *
     * @param counts by state its rows in each cell; then each state's calms and used rows; then the transitions
     */
    record Expectation(HmmCandidate candidate, double[][] counts) {
        double value() {
            return candidate.value();
        }
    }

    /** The E-step. */
    Expectation expect(HmmCandidate candidate) {
        double penalty = 0;
        for (int j = 0; j < states; j++) {
            penalty += law.logFactors(candidate.components().get(j), logFactors[j]);
        }
        MarkovChain chain = candidate.chain();
        recursions.tabulate(logFactors, candidate.calm());
        double value = recursions.forward(chain) - penalty;
        if (!Double.isFinite(value)) {
            return new Expectation(candidate.withValue(Double.NEGATIVE_INFINITY), null);
        }
        recursions.backward();
        double[][] counts = new double[states + 2][];
        double[] calms = new double[2 * states];
        for (int j = 0; j < states; j++) {
            counts[j] = new double[data.steps().calm()];
            calms[2 * j] = recursions.calmCount(j);
            calms[2 * j + 1] = recursions.cellCounts(j, counts[j]);
        }
        // Without gaps and starts these are the expected transitions. With them they make a step of scoring.
        double[] moves = recursions.transitionSlopes(chain);
        double[] departures = recursions.departures(chain);
        for (int at = 0; at < moves.length; at++) {
            double from = departures[at / states];
            moves[at] = chain.transitions[at] * Math.max(from + moves[at], from / 20);
        }
        counts[states] = calms;
        counts[states + 1] = moves;
        return new Expectation(candidate.withValue(value), counts);
    }

    /**
     * Iterates until two steps in a row gain less than the tolerance.
     *
     * @param relaxed whether the alphas may lie between sectors
     * @param rival a value that the run is of no use without reaching
     */
    Expectation maximize(Expectation start, boolean relaxed, int mostSteps, double tolerance, double rival) {
        Expectation best = start;
        double[][] earlier = null;
        int run = 0;
        int idle = 0;
        for (int step = 0; step < mostSteps && idle < 2 && best.counts() != null; step++) {
            double[][] target = run == 0 ? best.counts() : extrapolated(best.counts(), earlier, run / (run + 2.0));
            Expectation next = expect(update(best.candidate(), target, relaxed));
            double gain = next.value() - best.value();
            if (gain > 0) {
                earlier = best.counts();
                best = next;
                run++;
                idle = gain < tolerance ? idle + 1 : 0;
                idle = step > 0 && best.value() + HOPE * gain < rival ? 2 : idle;
            } else {
                idle = run == 0 ? 2 : idle;
                run = 0;
            }
        }
        return best;
    }

    /** Returns a start in which each state has the epsilon that suits its expected rows better. */
    HmmCandidate withBetterEpsilons(Expectation current) {
        HmmCandidate changed = current.candidate();
        for (int j = 0; j < states; j++) {
            if (occupied(current, j)) {
                changed = changed.with(j, law.flip(changed.components().get(j), current.counts()[j]));
            }
        }
        return changed;
    }

    /** Returns a start in which a state has another law, fitted to its expected rows with that alpha and epsilon. */
    HmmCandidate refitted(Expectation current, int state, Component other) {
        return current.candidate().with(state, law.improve(other, current.counts()[state], false, 6));
    }

    /** Returns the best law for a state's expected rows over every alpha and epsilon, or its own if there is none. */
    Component bestLaw(Expectation current, int state) {
        Cells cells = data.steps().cells;
        double[] lower = new double[cells.size()];
        double[] upper = new double[cells.size()];
        double[] weights = current.counts()[state].clone();
        for (int cell = 0; cell < lower.length; cell++) {
            lower[cell] = cells.lower(cell);
            upper[cell] = cells.upper(cell);
            weights[cell] = weights[cell] < EMPTY ? 0 : weights[cell];
        }
        try {
            Estimate best = BwbwgModel.FREE.estimate(CellTables.of(cells.m(), data.steps().sectors(), lower,
                    cells.intervals() ? upper : null, weights, cells.truncation()));
            return Component.of(1, BwbwgModel.FREE.distribution(best, best.values())).awayFromBounds(cells.m());
        } catch (NoFitException none) {
            return current.candidate().components().get(state);
        }
    }

    boolean occupied(Expectation current, int state) {
        return current.counts() != null && current.counts()[states][2 * state + 1] > EMPTY;
    }

    /** The M-step. */
    private HmmCandidate update(HmmCandidate current, double[][] counts, boolean relaxed) {
        List<Component> components = new ArrayList<>();
        double[] calm = new double[states];
        for (int j = 0; j < states; j++) {
            double calms = data.steps().hasCalms() ? Math.max(LEAST_COUNT, counts[states][2 * j]) : 0;
            double used = counts[states][2 * j + 1];
            double rows = calms + Math.max(LEAST_COUNT, used);
            Component component = current.components().get(j);
            components.add((used > EMPTY ? law.improve(component, counts[j], relaxed, 1) : component)
                    .with(Component.MASS, Math.log(rows / data.steps().size())));
            calm[j] = calms / rows;
        }
        double[] moves = counts[states + 1].clone();
        for (int at = 0; at < moves.length; at++) {
            moves[at] = Math.max(LEAST_COUNT, moves[at]);
        }
        return new HmmCandidate(components, calm, MarkovChain.normalized(states, moves), Double.NEGATIVE_INFINITY);
    }

    private static double[][] extrapolated(double[][] now, double[][] before, double momentum) {
        double[][] ahead = new double[now.length][];
        for (int i = 0; i < now.length; i++) {
            ahead[i] = new double[now[i].length];
            for (int j = 0; j < now[i].length; j++) {
                ahead[i][j] = Math.max(LEAST_SHARE * now[i][j], now[i][j] + momentum * (now[i][j] - before[i][j]));
            }
        }
        return ahead;
    }
}
