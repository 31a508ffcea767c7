package org.bwbwg.internal.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.data.Notice;
import org.bwbwg.fit.Estimate;
import org.bwbwg.internal.bwbwg.BwbwgSearch;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.model.Bwbwg;
import org.bwbwg.model.BwbwgMixture;
import org.bwbwg.model.Progress;

/** Fits a mixture of BWBWG components, with their number given or chosen by BIC. */
public final class MixtureEstimator {
    /** The details that hold the log-likelihood and the BIC of each number of components that was tried, from 1 up. */
    public static final String LOG_LIKELIHOODS = "selection_loglik";
    public static final String BICS = "selection_bic";
    /** The detail that is 1 if BIC chose the number of components. */
    public static final String AUTO = "auto";
    /** The choice by BIC stops once this many sizes in a row have failed to lower it. */
    private static final int PATIENCE = 2;
    /** That choice can take long, so it reports its progress within each size too, in so many steps. */
    private static final int AUTO_STEPS = 10;

    private MixtureEstimator() {
    }

    /** Searches for the best mixture. With 0 components their number is chosen. */
    public static Estimate estimate(Cells cells, int components, long seed, Progress progress) {
        DegenerateData.check(cells, MixtureEstimates.parameterCount(Math.max(1, components)));
        int affordable = (int) Math.min(BwbwgMixture.MOST_COMPONENTS,
                (Math.max(cells.total(), cells.size()) + 1) / Component.SIZE);
        int most = components > 0 ? components : affordable;
        int steps = components > 0 ? 1 : AUTO_STEPS;
        progress.report(0, most * steps);
        Estimate single = most == 1 ? SingleFit.of(cells) : SingleFit.start(cells);
        List<Estimate> tried = new ArrayList<>(List.of(single));
        MixtureSearch search = most == 1 ? null : new MixtureSearch(cells, SingleFit.component(single), seed);
        int chosen = 0;
        MixtureCandidate winner = null;
        while (tried.size() < most && tried.size() <= chosen + PATIENCE) {
            int done = tried.size();
            progress.report(done * steps, most * steps);
            MixtureCandidate found = search.next(share -> {
                if (steps > 1) {
                    progress.report(done * steps + (int) (share * (steps - 1)), most * steps);
                }
            });
            found = MixtureEstimates.sorted(found, cells);
            Estimate next = MixtureEstimates.of(search.exact, found);
            if (components > 0 || !(bic(next, cells) >= bic(tried.get(chosen), cells))) {
                chosen = tried.size();
                winner = found;
            }
            tried.add(next);
        }
        progress.report(most * steps, most * steps);
        Estimate best = tried.get(chosen);
        List<Notice> notices = new ArrayList<>(best.notices());
        if (components == 0 && chosen + 1 == BwbwgMixture.MOST_COMPONENTS) {
            notices.add(new Notice(Notice.Category.FIT, "The BIC is lowest at the limit of " + most + " components. It"
                    + " takes rows as independent, so on a long series it keeps asking for more; fewer may predict as"
                    + " well. The selection table shows what each one gains."));
        }
        return annotate(best, notices, Map.of(AUTO, new double[] {components == 0 ? 1 : 0},
                MixtureEstimates.OPEN_COMPONENTS,
                winner == null ? new double[0] : search.fine.openComponents(winner, BwbwgSearch.CLOSE),
                LOG_LIKELIHOODS, tried.stream().mapToDouble(Estimate::logLikelihood).toArray(),
                BICS, tried.stream().mapToDouble(estimate -> bic(estimate, cells)).toArray()));
    }

    /** Finds the maximum near an earlier estimate, and keeps its number of components and their order. */
    public static Estimate reestimate(Cells cells, Estimate near) {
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
        CollapseGuard guard = new CollapseGuard(data, SingleFit.component(SingleFit.start(cells)));
        MixtureOptimizer exact = new MixtureOptimizer(data, guard);
        MixtureCandidate start = MixtureCandidate.start(parts);
        // As in the search, a fine table of classes proposes the alphas and epsilons, and the data have the last word.
        MixtureOptimizer fine = exact.fine();
        MixtureCandidate best = fine.searchAlphas(start);
        if (fine.data != data) {
            MixtureCandidate proposed = exact.wholeAlphas(best);
            MixtureCandidate kept = best.sameChoices(start, cells.m()) ? proposed : exact.wholeAlphas(start);
            best = kept.value() > proposed.value() ? kept : proposed;
        }
        Estimate found = MixtureEstimates.of(exact, exact.finish(best));
        return annotate(found, found.notices(), near.details());
    }

    /** Returns the mixture that has an estimate's choices, and these values for its continuous parameters. */
    public static BwbwgMixture distribution(Estimate estimate, double[] values) {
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

    private static double bic(Estimate estimate, Cells cells) {
        return estimate.parameterCount() * Math.log(cells.total()) - 2 * estimate.logLikelihood();
    }

    private static Estimate annotate(Estimate plain, List<Notice> notices, Map<String, double[]> details) {
        return new Estimate(plain.m(), plain.choices(), plain.parameters(), plain.covariance(), plain.logLikelihood(),
                plain.parameterCount(), plain.converged(), notices, details);
    }
}
