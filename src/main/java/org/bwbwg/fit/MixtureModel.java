package org.bwbwg.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Notice;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.internal.mixture.CollapseGuard;
import org.bwbwg.internal.mixture.Component;
import org.bwbwg.internal.mixture.LogCells;
import org.bwbwg.internal.mixture.MixtureCandidate;
import org.bwbwg.internal.mixture.MixtureEstimates;
import org.bwbwg.internal.mixture.MixtureOptimizer;
import org.bwbwg.internal.mixture.MixtureSearch;
import org.bwbwg.internal.mixture.SingleFit;
import org.bwbwg.model.Bwbwg;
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
    /** "Auto" stops once this many sizes in a row have failed to lower the BIC. */
    private static final int PATIENCE = 2;
    private static final String LOG_LIKELIHOODS = "selection_loglik";
    private static final String BICS = "selection_bic";
    private static final String AUTO = "auto";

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
        DegenerateData.check(cells, MixtureEstimates.parameterCount(Math.max(1, components)));
        int affordable = (int) Math.min(BwbwgMixture.MOST_COMPONENTS,
                (Math.max(cells.total(), cells.size()) + 1) / Component.SIZE);
        int most = components > 0 ? components : affordable;
        progress.report(0, most);
        Estimate single = most == 1 ? SingleFit.of(cells) : SingleFit.start(cells);
        List<Estimate> tried = new ArrayList<>(List.of(single));
        MixtureSearch search = most == 1 ? null : new MixtureSearch(cells, component(single), seed);
        int chosen = 0;
        while (tried.size() < most && tried.size() <= chosen + PATIENCE) {
            progress.report(tried.size(), most);
            Estimate next = MixtureEstimates.of(search.exact, MixtureEstimates.sorted(search.next(), cells));
            if (components > 0 || !(next.bic(cells.total()) >= tried.get(chosen).bic(cells.total()))) {
                chosen = tried.size();
            }
            tried.add(next);
        }
        progress.report(most, most);
        Estimate best = tried.get(chosen);
        List<Notice> notices = new ArrayList<>(best.notices());
        if (components == 0 && chosen + 1 == BwbwgMixture.MOST_COMPONENTS) {
            notices.add(new Notice(Notice.Category.FIT, "The BIC is lowest at the limit of " + most + " components. It"
                    + " takes rows as independent, so on a long series it keeps asking for more; fewer may predict as"
                    + " well. The selection table shows what each one gains."));
        }
        return annotate(best, notices, Map.of(AUTO, new double[] {components == 0 ? 1 : 0},
                LOG_LIKELIHOODS, tried.stream().mapToDouble(Estimate::logLikelihood).toArray(),
                BICS, tried.stream().mapToDouble(estimate -> estimate.bic(cells.total())).toArray()));
    }

    /** Climbs from the earlier estimate, and keeps its number of components and their order. */
    @Override
    public Estimate reestimate(Cells cells, Estimate near) {
        BwbwgMixture earlier = distribution(near, near.values());
        if (earlier.components().size() == 1) {
            Estimate single = SingleFit.of(cells);
            return annotate(single, single.notices(), near.details());
        }
        List<Component> parts = new ArrayList<>();
        for (Bwbwg law : earlier.components()) {
            double seen = earlier.weights()[parts.size()] * law.magnitude().survival(cells.truncation());
            parts.add(Component.of(seen, law).awayFromBounds(cells.m()));
        }
        LogCells data = new LogCells(cells);
        MixtureOptimizer optimizer = new MixtureOptimizer(data, new CollapseGuard(data, component(SingleFit.start(cells))));
        Estimate found = MixtureEstimates.of(optimizer, optimizer.finish(optimizer.searchAlphas(MixtureCandidate.start(parts))));
        return annotate(found, found.notices(), near.details());
    }

    @Override
    public BwbwgMixture distribution(Estimate estimate, double[] values) {
        double[] weights = new double[values.length / MixtureEstimates.NAMES.size()];
        List<Bwbwg> laws = new ArrayList<>();
        for (int j = 0; j < weights.length; j++) {
            int at = j * MixtureEstimates.NAMES.size();
            weights[j] = values[at];
            laws.add(Bwbwg.of(estimate.m(), estimate.choices().get("alpha_" + (j + 1)),
                    estimate.choices().get("epsilon_" + (j + 1)), values[at + 1], values[at + 2], values[at + 3],
                    values[at + 4], values[at + 5]));
        }
        return BwbwgMixture.of(weights, laws);
    }

    private static Estimate annotate(Estimate plain, List<Notice> notices, Map<String, double[]> details) {
        return new Estimate(plain.m(), plain.choices(), plain.parameters(), plain.covariance(), plain.logLikelihood(),
                plain.parameterCount(), plain.converged(), notices, details);
    }

    private Component component(Estimate single) {
        return Component.of(1, distribution(single, single.values()).components().get(0));
    }
}
