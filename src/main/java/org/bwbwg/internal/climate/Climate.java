package org.bwbwg.internal.climate;

import org.bwbwg.data.Dropped;
import org.bwbwg.fit.Fit;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;

/** A fitted distribution together with the calms that were left out of its fit. */
public final class Climate {
    private static final int STEPS = 64;

    private final MagnitudeDistribution law;
    private final double truncation;
    /** The share of all time that one unit of the distribution's probability stands for. */
    private final double cover;

    /** Joins a fit's calms with its own distribution, or with a resample's. */
    public Climate(Fit fit, CylindricalDistribution distribution) {
        law = distribution.magnitude();
        truncation = fit.truncation();
        Dropped dropped = fit.dropped();
        // A variable wind has no direction, but it is no calm.
        double windy = 1 - dropped.calm() / (dropped.calm() + dropped.variable() + fit.nobs());
        // With a threshold but no calm on record, such rows were removed beforehand, and only the model knows them.
        cover = dropped.calm() == 0 ? 1 : windy / law.survival(truncation);
    }

    public static void requireJoint(Fit fit, String purpose) {
        if (fit.model().conditional()) {
            throw new BadInputException("fit is a regression, which says nothing of how often each direction"
                    + " occurs, but " + purpose + " needs that. Use fit_bwbwg, fit_bwbwg_mixture or fit_cylindrical.");
        }
    }

    /** Returns the share of the time with any wind. */
    public double frequency() {
        return Math.min(1, cover);
    }

    /**
     * Returns a moment over all time. Rows above the threshold have the share that was observed. The calms follow the
     * distribution below the threshold as far as it has mass there, and the rest of them are 0.
     */
    public double moment(int order) {
        return cover * law.moment(order) - (cover > 1 ? (cover - 1) * momentBelow(order) : 0);
    }

    /** Returns E(X^order | X &lt; c), by the midpoint rule on its survival function. */
    private double momentBelow(int order) {
        double logBelow = law.logCdf(truncation);
        double sum = 0;
        for (int i = 0; i < STEPS; i++) {
            double x = truncation * (i + 0.5) / STEPS;
            sum -= order * Math.pow(x, order - 1) * Math.expm1(law.logCdf(x) - logBelow);
        }
        return sum * truncation / STEPS;
    }
}
