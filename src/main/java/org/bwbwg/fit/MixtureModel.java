package org.bwbwg.fit;

import static org.bwbwg.internal.mixture.MixtureEstimator.AUTO;
import static org.bwbwg.internal.mixture.MixtureEstimator.BICS;
import static org.bwbwg.internal.mixture.MixtureEstimator.LOG_LIKELIHOODS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.mixture.MixtureEstimates;
import org.bwbwg.internal.mixture.MixtureEstimator;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Progress;

/**
 * A mixture of BWBWG components, each with its own alpha and epsilon. The search is random, and gives the same fit for
 * the same seed on any number of threads. Components come out with the heaviest first.
 *
 * <pre>{@code
 * Fit four = MixtureModel.of(4).fit(sample);
 * Fit chosen = MixtureModel.auto().withSeed(7).fit(sample);
 * BwbwgMixture law = (BwbwgMixture) chosen.distribution();
 * }</pre>
 */
public final class MixtureModel implements Model {
    /** 0 stands for "auto". */
    private final int components;
    private final long seed;
    private final Progress progress;

    /**
     * One number of components that was tried.
     *
     * @param components the number
     * @param parameterCount 7 for each, less 1
     * @param logLikelihood the best that was found; NaN if there is no maximum
     * @param bic the Bayesian information criterion
     */
    public record Trial(int components, int parameterCount, double logLikelihood, double bic) {
    }

    private MixtureModel(int components, long seed, Progress progress) {
        this.components = components;
        this.seed = seed;
        this.progress = progress;
    }

    /**
     * Returns the model with so many components.
     *
     * @throws IllegalArgumentException unless that is from 1 to 12
     */
    public static MixtureModel of(int components) {
        if (components < 1 || components > BwbwgMixture.MOST_COMPONENTS) {
            throw new BadInputException("components is " + components + ", but it must be from 1 to the limit"
                    + " of " + BwbwgMixture.MOST_COMPONENTS + ", or \"auto\".");
        }
        return new MixtureModel(components, 0, Progress.NONE);
    }

    /** Returns the model whose number of components is the one with the lowest BIC. */
    public static MixtureModel auto() {
        return new MixtureModel(0, 0, Progress.NONE);
    }

    /** Returns this model with another seed for its search. The default is 0. */
    public MixtureModel withSeed(long otherSeed) {
        return new MixtureModel(components, otherSeed, progress);
    }

    /** Returns this model reporting each number of components that its search has finished. */
    public MixtureModel withProgress(Progress listener) {
        return new MixtureModel(components, seed, Objects.requireNonNull(listener, "listener"));
    }

    /** Returns the numbers of components that were tried on the way to a mixture's estimate, from 1 up. */
    public static List<Trial> selection(Estimate estimate) {
        double[] logLikelihoods = estimate.details().getOrDefault(LOG_LIKELIHOODS, new double[0]);
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < logLikelihoods.length; i++) {
            trials.add(new Trial(i + 1, MixtureEstimates.parameterCount(i + 1), logLikelihoods[i],
                    estimate.details().get(BICS)[i]));
        }
        return trials;
    }

    /** Tells whether the number of components of a mixture's estimate was chosen by BIC, and not given. */
    public static boolean chosenByBic(Estimate estimate) {
        return estimate.details().containsKey(AUTO) && estimate.details().get(AUTO)[0] == 1;
    }

    @Override
    public String name() {
        return "mixture";
    }

    @Override
    public String title() {
        return "BWBWG mixture";
    }

    @Override
    public Estimate estimate(Cells cells) {
        return MixtureEstimator.estimate(cells, components, seed, progress);
    }

    /** Starts from the earlier estimate, and keeps its number of components and their order. */
    @Override
    public Estimate reestimate(Cells cells, Estimate near) {
        return MixtureEstimator.reestimate(cells, near);
    }

    @Override
    public BwbwgMixture distribution(Estimate estimate, double[] values) {
        return MixtureEstimator.distribution(estimate, values);
    }
}
