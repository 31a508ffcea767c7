package org.bwbwg.internal.hmm;

import static org.bwbwg.internal.mixture.Component.SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Estimate;
import org.bwbwg.fit.Parameter;
import org.bwbwg.fit.Parameter.Range;
import org.bwbwg.fit.Parameter.Role;
import org.bwbwg.fit.Parameter.Status;
import org.bwbwg.internal.estimation.Covariance;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.mixture.Component;
import org.bwbwg.internal.mixture.ComponentParameters;
import org.bwbwg.internal.mixture.MixtureEstimates;
import org.bwbwg.internal.mixture.WeightedComponent;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.numerics.Logs;

/**
 * Turns a maximum into the reported parameters, with the states in the order of their mean x, and with the covariance
 * from the observed information and the delta method.
 *
 * <p>First come the parameters of the stationary mixture, exactly as a mixture's fit has them. Each state's share,
 * duration and calm follow, and then the transitions, row by row.
 */
final class HmmEstimates {
    /** Independent rows readily yield a state of fewer rows than this. */
    private static final int FEW_ROWS = 20;

    private final HmmMaximum maximum;
    private final HmmCoordinates layout;
    private final double[] point;
    private final int states;
    private final MarkovChain chain;
    private final double[] shares;
    private final double[] calm;
    private final List<Bwbwg> laws = new ArrayList<>();
    private final List<ComponentParameters> described = new ArrayList<>();
    /** The search's number for each reported state. */
    private final int[] order;
    /** The parameters so far, still without standard errors, and the derivatives of each in the coordinates. */
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<double[]> jacobian = new ArrayList<>();

    private HmmEstimates(HmmMaximum maximum) {
        this.maximum = maximum;
        layout = maximum.objective.layout;
        point = maximum.point;
        states = layout.states();
        chain = layout.chain(point);
        shares = chain.stationary();
        calm = layout.calms(point);
        WeightedComponent work = maximum.data.component();
        for (int j = 0; j < states; j++) {
            Component component = maximum.objective.component(point, j);
            laws.add(component.law(maximum.data.m()));
            described.add(work.describe(component));
        }
        order = IntStream.range(0, states).boxed().sorted(Comparator.comparingDouble(
                j -> HmmLaw.mean(laws.get(j), calm[j], truncation()))).mapToInt(Integer::intValue).toArray();
    }

    /** Takes, in the search's order, whether the rows leave each state's alpha or epsilon open. */
    static Estimate of(HmmMaximum maximum, List<Boolean> open) {
        return new HmmEstimates(maximum).estimate(open);
    }

    /** Counts six parameters for each state's law, the free transitions, and the calms if the record has any. */
    static int parameterCount(int states, boolean calms) {
        return states * (6 + states - 1 + (calms ? 1 : 0));
    }

    private double truncation() {
        return maximum.data.steps().cells.truncation();
    }

    /** Tells whether a state has fewer used rows than its law has continuous parameters. */
    private boolean empty(int state) {
        return maximum.objective.used[state] < ComponentParameters.COUNT;
    }

    private Estimate estimate(List<Boolean> open) {
        Map<String, Integer> choices = new LinkedHashMap<>();
        for (int s = 0; s < states; s++) {
            choices.put("alpha_" + (s + 1), laws.get(order[s]).alpha());
            choices.put("epsilon_" + (s + 1), laws.get(order[s]).epsilon());
        }
        addMixture();
        addChain();
        List<String> messages = doubts();
        double[][] covariance = covariance(messages);
        List<Parameter> reported = new ArrayList<>();
        for (Parameter each : parameters) {
            int i = reported.size();
            reported.add(new Parameter(each.name(), each.estimate(), Math.sqrt(covariance[i][i]), each.range(),
                    each.status(), each.role(), each.component()));
        }
        double logLikelihood = maximum.value + described.stream().mapToDouble(each -> each.penalty).sum();
        return new Estimate(maximum.data.m(), choices, reported, covariance, logLikelihood,
                parameterCount(states, maximum.data.steps().hasCalms()), maximum.converged,
                messages.stream().map(message -> new Notice(Notice.Category.BOUNDARY, message)).toList(),
                Map.of(MixtureEstimates.OPEN_COMPONENTS,
                        IntStream.range(0, states).filter(s -> open.get(order[s])).asDoubleStream().toArray()));
    }

    /** A state's weight is its share of the used rows, scaled up by the part of its law below the threshold. */
    private void addMixture() {
        double[] logWeights = new double[states];
        double[][] logSlopes = new double[states][];
        for (int j = 0; j < states; j++) {
            logWeights[j] = Math.log(shares[j] * (1 - calm[j])) - laws.get(j).magnitude().logSurvival(truncation());
            logSlopes[j] = shareSlopes(j, shares[j] > 0 ? 1 / shares[j] : 0);
            layout.setCalmSlopes(point, j, 0, 1, logSlopes[j]);
            for (int i = 0; i < SIZE; i++) {
                logSlopes[j][layout.law(j) + i] = -described.get(j).visibleSlope[i];
            }
        }
        double[] weights = Logs.shares(logWeights);
        for (int s = 0; s < states; s++) {
            int j = order[s];
            double[] slopes = new double[point.length];
            for (int l = 0; l < states; l++) {
                for (int at = 0; at < slopes.length; at++) {
                    slopes[at] += weights[j] * ((l == j ? 1 : 0) - weights[l]) * logSlopes[l][at];
                }
            }
            add("weight_" + (s + 1), weights[j], Range.SHARE, inside(weights[j]), Role.SHARE, s, slopes);
            for (int i = 0; i < ComponentParameters.COUNT; i++) {
                ComponentParameters own = described.get(j);
                slopes = new double[point.length];
                System.arraycopy(own.jacobian[i], 0, slopes, layout.law(j), SIZE);
                add(MixtureEstimates.NAMES.get(i + 1) + "_" + (s + 1), own.values[i], MixtureEstimates.RANGES[i + 1],
                        empty(j) ? Status.UNIDENTIFIED : own.statuses[i], MixtureEstimates.ROLES[i + 1], s, slopes);
            }
        }
    }

    private void addChain() {
        for (int s = 0; s < states; s++) {
            int j = order[s];
            add(HmmNames.SHARE.of(s), shares[j], Range.SHARE, inside(shares[j]), Role.OTHER, s, shareSlopes(j, 1));
            double duration = 1 / chain.leaving(j);
            add(HmmNames.DURATION.of(s), duration, Range.POSITIVE, inside(chain.transitions[j * states + j]),
                    Role.OTHER, s, transitionSlopes(j, j, duration * duration));
            double[] slopes = new double[point.length];
            layout.setCalmSlopes(point, j, calm[j], 0, slopes);
            add(HmmNames.CALM.of(s), calm[j], Range.SHARE, inside(calm[j]), Role.OTHER, s, slopes);
        }
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                double probability = chain.transitions[order[from] * states + order[to]];
                add(HmmNames.transition(from, to), probability, Range.SHARE, inside(probability),
                        Role.OTHER, from, transitionSlopes(order[from], order[to], 1));
            }
        }
    }

    private double[] shareSlopes(int state, double factor) {
        return slopes(MarkovChain.START, state, factor);
    }

    private double[] transitionSlopes(int from, int to, double factor) {
        return slopes(1, from * states + to, factor);
    }

    /** Returns a multiple of the derivatives of one transition probability over so many steps. */
    private double[] slopes(long steps, int entry, double factor) {
        double[] byMatrix = new double[states * states];
        byMatrix[entry] = factor;
        double[] slopes = new double[point.length];
        layout.setTransitionSlopes(point, chain.gradient(new long[] {steps}, new double[][] {byMatrix}), slopes);
        return slopes;
    }

    private static Status inside(double probability) {
        return probability > 0 && probability < 1 ? Status.FREE : Status.BOUNDARY;
    }

    private void add(String name, double value, Range range, Status status, Role role, int state, double[] slopes) {
        parameters.add(new Parameter(name, value, Double.NaN, range, status, role, state));
        jacobian.add(status == Status.FREE ? slopes : new double[point.length]);
    }

    /**
     * Returns the covariance. Where the information is singular it may be that only the transitions are unknown, so
     * they are then held, and what depends on them goes without.
     */
    private double[][] covariance(List<String> messages) {
        boolean[] free = new boolean[point.length];
        for (int at = 0; at < free.length; at++) {
            free[at] = at >= layout.calm(0) ? maximum.objective.varies(point, at)
                    : !empty(at / SIZE) && described.get(at / SIZE).free[at % SIZE];
        }
        double[][] slopes = jacobian.toArray(double[][]::new);
        double[][] covariance = Covariance.of(maximum.hessian, free, slopes);
        if (known(covariance)) {
            return covariance;
        }
        Arrays.fill(free, layout.transitions(0), free.length, false);
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = parameters.get(i).role() == Role.SHARE ? new double[point.length] : slopes[i];
        }
        covariance = Covariance.of(maximum.hessian, free, slopes);
        messages.add(known(covariance) ? "The rows say too little of the transitions, as when no series changes its"
                + " state or few rows are neighbours in time. So shares, durations and transitions have no standard"
                + " errors, and the others take them as known. Check time and series, or try fewer states."
                : "The data cannot tell all the parameters apart, so there are no standard errors. Try "
                        + (states > 1 ? "fewer states." : "more rows."));
        return covariance;
    }

    private static boolean known(double[][] covariance) {
        return IntStream.range(0, covariance.length).anyMatch(i -> !Double.isNaN(covariance[i][i]));
    }

    /** Returns the warnings about single states. */
    private List<String> doubts() {
        List<String> messages = new ArrayList<>();
        if (DegenerateData.occupied(maximum.data.steps().cells) == 1) {
            messages.add("Every row is in one sector, so d and mu cannot be told from beta, and each state is a plain"
                    + " Weibull. Check the direction column and its units.");
        }
        for (int s = 0; s < states; s++) {
            int j = order[s];
            long rows = Math.round(maximum.objective.rows[j]);
            if (states > 1 && rows < FEW_ROWS) {
                messages.add("State " + (s + 1) + " holds " + (rows == 0 ? "no rows" : rows == 1 ? "only one row"
                        : "only about " + rows + " rows") + ", too few to tell a regime from chance or from stray"
                        + " values. Try fewer states.");
            } else if (empty(j)) {
                messages.add("State " + (s + 1) + " holds almost only calms, so its law of direction and x means"
                        + " nothing. Long runs of calm may come from a sensor that had stopped.");
            } else if (described.get(j).penalty > 0) {
                messages.add("State " + (s + 1) + " sits on the guard that keeps a state from collapsing on one value"
                        + " of x, so the guard sets its gamma or beta and the data do not. "
                        + (maximum.data.steps().cells.intervals() ? "Try"
                                : "If x is rounded, give its resolution; or try") + " fewer states.");
            }
        }
        return messages;
    }
}
