package org.bwbwg.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Sample;
import org.bwbwg.internal.hmm.HmmFamily;
import org.bwbwg.internal.hmm.HmmReport;
import org.bwbwg.internal.hmm.HmmSearch;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.mixture.MixtureEstimates;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Progress;

/**
 * A hidden Markov model for rows in time. Each state, or regime, is a BWBWG with its own share of calms, and each
 * series starts in the chain's stationary law. The search needs no start values, and gives the same fit for the same
 * seed on any number of threads. States come out in the order of their mean x.
 *
 * <p>The fit's distribution is the stationary mixture, so it serves wherever a mixture's fit does. Its parameters are
 * those of that mixture, then {@code share_1}, {@code duration_1} and {@code calm_1} for each state, then
 * {@code transition_1_2} and so on. {@link Regimes} gives the states and decodes rows.
 *
 * <pre>{@code
 * Sample sample = Sample.read(columns.withTime(Column.of(timestamps)), options);
 * Fit fit = HiddenMarkovModel.of(3).fit(sample);
 * int[] path = Regimes.of(fit).decode(sample);
 * }</pre>
 */
public final class HiddenMarkovModel implements Model {
    private final int states;
    private final long seed;
    private final Progress progress;

    private HiddenMarkovModel(int states, long seed, Progress progress) {
        this.states = states;
        this.seed = seed;
        this.progress = progress;
    }

    /**
     * Returns the model with so many states.
     *
     * @throws IllegalArgumentException unless that is from 1 to 12
     */
    public static HiddenMarkovModel of(int states) {
        if (states < 1 || states > BwbwgMixture.MOST_COMPONENTS) {
            throw new BadInputException("states is " + states + ", but it must be from 1 to the limit of "
                    + BwbwgMixture.MOST_COMPONENTS + ".");
        }
        return new HiddenMarkovModel(states, 0, Progress.NONE);
    }

    /** Returns this model with another seed for its search. The default is 0. */
    public HiddenMarkovModel withSeed(long otherSeed) {
        return new HiddenMarkovModel(states, otherSeed, progress);
    }

    /** Returns this model reporting each number of states that its search has finished. */
    public HiddenMarkovModel withProgress(Progress listener) {
        return new HiddenMarkovModel(states, seed, Objects.requireNonNull(listener, "listener"));
    }

    @Override
    public String name() {
        return HmmFamily.NAME;
    }

    @Override
    public String title() {
        return "BWBWG hidden Markov";
    }

    /**
     * Fits rows in the order of their timeline.
     *
     * @throws IllegalArgumentException if they have weights, or are too few
     */
    @Override
    public Fit fit(Sample sample) {
        Estimate found = HmmSearch.estimate(sample, states, seed, progress);
        Observed observed = Observed.of(sample.tally());
        Map<String, double[]> details = new LinkedHashMap<>(found.details());
        details.putAll(HmmReport.details(new Fit(this, found, observed), sample));
        Estimate estimate = new Estimate(found.m(), found.choices(), found.parameters(), found.covariance(),
                found.logLikelihood(), found.parameterCount(), found.converged(), found.notices(), details);
        return new Fit(this, estimate, observed, sample.tally());
    }

    /**
     * Refuses a table or a summary, which has lost the order of its rows.
     *
     * @throws IllegalArgumentException always
     */
    @Override
    public Estimate estimate(Cells cells) {
        throw new BadInputException("fit_bwbwg_hmm needs the rows in their order in time, which a table or a summary"
                + " of them has lost. Fit the rows themselves, held in memory.");
    }

    @Override
    public BwbwgMixture distribution(Estimate estimate, double[] values) {
        int size = estimate.choices().size() / 2;
        return MixtureModel.of(size).distribution(estimate,
                Arrays.copyOf(values, size * MixtureEstimates.NAMES.size()));
    }
}
