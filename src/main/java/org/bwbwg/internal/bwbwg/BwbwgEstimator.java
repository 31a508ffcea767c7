package org.bwbwg.internal.bwbwg;

import java.util.List;
import java.util.Map;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.fit.Estimate;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.message.BadInputException;

/** Fits one BWBWG, jointly or as a regression. An epsilon of 0 stands for both signs. */
public final class BwbwgEstimator {
    /** The joint model's continuous parameters, in the order of its estimates. */
    public static final List<String> NAMES = List.of("q", "d", "mu", "beta", "gamma");
    /** As the paper counts them: alpha counts unless it is fixed, and epsilon names the model and does not. */
    private static final int JOINT_PARAMETERS = 6;
    private static final int REGRESSION_PARAMETERS = 4;

    private BwbwgEstimator() {
    }

    /** Fits the joint model. A negative alpha is estimated. */
    public static Estimate joint(Cells cells, int alpha, int epsilon) {
        if (alpha >= cells.m()) {
            throw new BadInputException("alpha is " + alpha + ", but sector indices for m = " + cells.m()
                    + " run from 0 to " + (cells.m() - 1) + ".");
        }
        DegenerateData.check(cells, JOINT_PARAMETERS);
        int occupied = DegenerateData.occupied(cells);
        if (occupied <= 3) {
            DegenerateData.checkSteps(cells);
        }
        int[] alphas = new int[alpha < 0 ? cells.m() : 1];
        int last = 0;
        for (int k = 0; k < cells.m(); k++) {
            alphas[k % alphas.length] = alpha < 0 ? k : alpha;
            last = cells.count(k) > 0 ? k : last;
        }
        int[] epsilons = epsilons(epsilon);
        BwbwgLikelihood likelihood = new BwbwgLikelihood(cells);
        BwbwgSearch search = new BwbwgSearch(likelihood);
        LocalMaximum maximum;
        if (occupied == 1 && (alpha < 0 || alpha == last)) {
            likelihood.alpha = last;
            maximum = search.independent(Double.NaN, epsilons[0]);
        } else if (occupied == 1 && epsilon >= 0) {
            throw new NoFitException("Every row is in sector " + last + ", but alpha is fixed at " + alpha
                    + ", so the likelihood has no maximum. Leave alpha free.");
        } else {
            maximum = search.joint(alphas, epsilons);
        }
        return BwbwgEstimates.of(likelihood, maximum, true, JOINT_PARAMETERS - (alpha < 0 ? 0 : 1), search.close());
    }

    /** Fits the regression. A gamma of NaN is estimated, and d is held at 0 unless the model is {@code dependent}. */
    public static Estimate regression(Cells cells, int epsilon, double gamma, boolean dependent) {
        int count = REGRESSION_PARAMETERS - (dependent ? 0 : 2) - (Double.isNaN(gamma) ? 0 : 1);
        DegenerateData.check(cells, count + 1);
        if (dependent && Double.isNaN(gamma)) {
            DegenerateData.checkSteps(cells);
        }
        int[] epsilons = epsilons(epsilon);
        BwbwgLikelihood likelihood = new BwbwgLikelihood(cells);
        BwbwgSearch search = new BwbwgSearch(likelihood);
        LocalMaximum maximum = dependent && DegenerateData.occupied(cells) > 1 ? search.regression(epsilons, gamma)
                : search.independent(gamma, epsilons[0]);
        double[] counts = new double[cells.m()];
        for (int k = 0; k < counts.length; k++) {
            counts[k] = cells.count(k);
        }
        return BwbwgEstimates.of(likelihood, maximum, false, count,
                Map.of("counts", counts, "truncation", new double[] {cells.truncation()}, BwbwgSearch.CLOSE_EPSILONS,
                        search.close().get(BwbwgSearch.CLOSE_EPSILONS)));
    }

    /** Returns a value at which the user has fixed epsilon, after checking it. */
    public static int checkEpsilon(int epsilon) {
        if (Math.abs(epsilon) != 1) {
            throw new BadInputException("epsilon is " + epsilon
                    + ", but it must be +1 or -1. Leave it out to have it estimated.");
        }
        return epsilon;
    }

    private static int[] epsilons(int epsilon) {
        return epsilon == 0 ? new int[] {1, -1} : new int[] {epsilon};
    }
}
