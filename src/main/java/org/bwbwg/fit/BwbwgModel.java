package org.bwbwg.fit;

import java.util.OptionalInt;
import org.bwbwg.data.Cells;
import org.bwbwg.internal.bwbwg.BwbwgEstimator;
import org.bwbwg.internal.estimation.OpenClass;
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
        return new BwbwgModel(alpha, BwbwgEstimator.checkEpsilon(sign));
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
        return OpenClass.checked(this, BwbwgEstimator.joint(cells, alpha, epsilon), cells);
    }

    @Override
    public Bwbwg distribution(Estimate estimate, double[] values) {
        return Bwbwg.of(estimate.m(), estimate.choices().get("alpha"), estimate.choices().get("epsilon"), values[0],
                values[1], values[2], values[3], values[4]);
    }
}
