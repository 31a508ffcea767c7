package org.bwbwg.fit;

import org.bwbwg.data.Cells;
import org.bwbwg.data.NoFitException;
import org.bwbwg.data.Sample;
import org.bwbwg.data.Tally;
import org.bwbwg.model.CylindricalDistribution;

/** A family of distributions together with the search for its maximum. Implementations are immutable. */
public interface Model {
    /** Returns the short name that tables use, such as {@code "weissvm"}. */
    String name();

    /** Returns the name that heads a printed fit. */
    String title();

    /** Tells whether the likelihood is that of x given the direction, as in a regression. */
    default boolean conditional() {
        return false;
    }

    /**
     * Fits rows.
     *
     * @throws NoFitException if they are too few, or their likelihood has no maximum
     */
    default Fit fit(Sample sample) {
        return Fit.of(this, sample.tally(), sample);
    }

    /**
     * Fits the tally of a {@link org.bwbwg.data.Summary}.
     *
     * @throws RowsNeededException in the rare case that the summary is too coarse for the fitted shape
     */
    default Fit fit(Tally tally) {
        return Fit.of(this, tally, null);
    }

    /**
     * Finds the maximum of the likelihood.
     *
     * @throws NoFitException if the data have none
     */
    Estimate estimate(Cells cells);

    /** Finds the maximum for data that resemble those of an earlier estimate, as a resample does. */
    default Estimate reestimate(Cells cells, Estimate near) {
        return estimate(cells);
    }

    /** Returns the distribution that has an estimate's choices, and these values for its continuous parameters. */
    CylindricalDistribution distribution(Estimate estimate, double[] values);
}
