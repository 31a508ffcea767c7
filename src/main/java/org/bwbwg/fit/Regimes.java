package org.bwbwg.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bwbwg.data.Sample;
import org.bwbwg.internal.diagnostics.FittedRows;
import org.bwbwg.internal.hmm.Decoder;
import org.bwbwg.internal.hmm.HmmLaw;
import org.bwbwg.internal.hmm.HmmNames;
import org.bwbwg.model.Bwbwg;

/**
 * The states of a fitted {@link HiddenMarkovModel}. They are counted from 0 here, and from 1 in parameters' names and
 * in print. Rows to decode may be the fitted ones, or others that were read with the same options. Immutable.
 *
 * <pre>{@code
 * Regimes regimes = Regimes.of(HiddenMarkovModel.of(3).fit(sample));
 * double hours = regimes.states().get(2).duration().estimate();
 * int[] path = regimes.decode(sample);
 * }</pre>
 */
public final class Regimes {
    private final Fit fit;
    private final HmmLaw law;

    /**
     * One regime.
     *
     * @param share the share of time that is spent in it
     * @param duration the mean number of steps in a visit
     * @param calm the probability of a calm
     * @param distribution the law of the other rows, which covers magnitudes below a calm threshold too
     * @param mean the mean of x, with a calm as 0
     */
    public record State(Parameter share, Parameter duration, Parameter calm, Bwbwg distribution, double mean) {
    }

    private Regimes(Fit fit) {
        this.fit = fit;
        law = HmmLaw.of(fit);
    }

    /**
     * Returns the regimes of a fit.
     *
     * @throws IllegalArgumentException unless it is the fit of a hidden Markov model
     */
    public static Regimes of(Fit fit) {
        return new Regimes(fit);
    }

    /** Returns the states, in the order of their means. */
    public List<State> states() {
        return IntStream.range(0, law.size()).mapToObj(j -> new State(HmmNames.SHARE.of(fit, j),
                HmmNames.DURATION.of(fit, j), HmmNames.CALM.of(fit, j), law.law(j), law.mean(j, fit.truncation())))
                .toList();
    }

    /** Returns the probability of moving from one state to another in one step, with its standard error. */
    public Parameter transition(int from, int to) {
        return HmmNames.transition(fit, from, to);
    }

    /** Returns the transition matrix, whose rows add up to 1. */
    public double[][] transitions() {
        return IntStream.range(0, law.size()).mapToObj(from -> IntStream.range(0, law.size())
                .mapToDouble(to -> transition(from, to).estimate()).toArray()).toArray(double[][]::new);
    }

    /**
     * Returns the likeliest path of states, with a state for each row in the order given. A calm or missing row has one
     * too. A row without a place in time has -1.
     */
    public int[] decode(Sample sample) {
        Decoder decoder = decoder(sample);
        int[] path = decoder.path();
        return Arrays.stream(decoder.byRow(position -> path[position]))
                .mapToInt(state -> Double.isNaN(state) ? -1 : (int) state).toArray();
    }

    /**
     * Returns the states' probabilities given the whole of each series, by state and then by row in the order given. A
     * row without a place in time has NaN.
     */
    public double[][] stateProbabilities(Sample sample) {
        Decoder decoder = decoder(sample);
        double[] all = decoder.probabilities();
        return IntStream.range(0, law.size()).mapToObj(j -> decoder.byRow(position -> all[position * law.size() + j]))
                .toArray(double[][]::new);
    }

    private Decoder decoder(Sample sample) {
        FittedRows.requireSameSectors(fit, sample.tally().cells());
        return new Decoder(law, sample);
    }
}
