package org.bwbwg.fit;

import java.util.OptionalInt;
import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.internal.bwbwg.BwbwgEstimates;
import org.bwbwg.internal.bwbwg.BwbwgLikelihood;
import org.bwbwg.internal.bwbwg.BwbwgSearch;
import org.bwbwg.internal.bwbwg.BwbwgSearch.LocalMaximum;
import org.bwbwg.internal.estimation.DegenerateData;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.Bwbwg;

/**
 * The joint BWBWG model. Its fit is deterministic and needs no start values.
 *
 * <pre>{@code
 * Fit fit = BwbwgModel.FREE.fit(Sample.of(sectors, speeds, 16));
 * Fit fixed = BwbwgModel.FREE.withEpsilon(1).withAlpha(4).fit(sample);
 * }</pre>
 */
public final class BwbwgModel implements Model {
    /** The model with every parameter estimated. */
    public static final BwbwgModel FREE = new BwbwgModel(-1, 0);
    /** As the paper counts them: alpha counts unless it is fixed, and epsilon names the model and does not. */
    private static final int PARAMETERS = 6;

    private final int alpha;
    private final int epsilon;

    private BwbwgModel(int alpha, int epsilon) {
        this.alpha = alpha;
        this.epsilon = epsilon;
    }

    /** Returns this model with alpha fixed at a sector index. */
    public BwbwgModel withAlpha(int sector) {
        if (sector < 0) {
            throw new BadInputException("alpha is " + sector
                    + ", but it must be a sector index, from 0 to m - 1.");
        }
        return new BwbwgModel(sector, epsilon);
    }

    /** Returns this model with epsilon fixed at +1 or -1. */
    public BwbwgModel withEpsilon(int sign) {
        return new BwbwgModel(alpha, BwbwgEstimates.checkEpsilon(sign));
    }

    /** Returns epsilon if it is fixed. */
    public OptionalInt epsilon() {
        return epsilon == 0 ? OptionalInt.empty() : OptionalInt.of(epsilon);
    }

    @Override
    public String name() {
        return "bwbwg";
    }

    @Override
    public String title() {
        return "BWBWG";
    }

    @Override
    public Estimate estimate(Cells cells) {
        if (alpha >= cells.m()) {
            throw new BadInputException("alpha is " + alpha + ", but sector indices for m = " + cells.m()
                    + " run from 0 to " + (cells.m() - 1) + ".");
        }
        DegenerateData.check(cells, PARAMETERS);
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
        int[] epsilons = BwbwgEstimates.epsilons(epsilon);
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
        int count = PARAMETERS - (alpha < 0 ? 0 : 1);
        return BwbwgEstimates.of(likelihood, maximum, true, count, search.close());
    }

    @Override
    public Bwbwg distribution(Estimate estimate, double[] values) {
        return Bwbwg.of(estimate.m(), estimate.choices().get("alpha"), estimate.choices().get("epsilon"), values[0],
                values[1], values[2], values[3], values[4]);
    }
}
