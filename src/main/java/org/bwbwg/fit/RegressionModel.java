package org.bwbwg.fit;

import org.bwbwg.data.Cells;
import org.bwbwg.internal.bwbwg.BwbwgEstimator;
import org.bwbwg.internal.estimation.OpenClass;
import org.bwbwg.internal.message.BadInputException;
import org.bwbwg.model.SectorWeibull;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Text;

/**
 * The BWBWG regression: the law of x given the direction, with &alpha; = 0. The model says nothing of how often each
 * direction occurs, so a fit's distribution takes that from the data.
 *
 * <pre>{@code
 * Fit fit = RegressionModel.FREE.fit(sample);
 * Prediction west = fit.predict(0.95).get(12);
 * }</pre>
 */
public final class RegressionModel implements Model {
    /** The regression with every parameter estimated. */
    public static final RegressionModel FREE = new RegressionModel(0, Double.NaN, true);

    private final int epsilon;
    private final double gamma;
    private final boolean dependent;

    private RegressionModel(int epsilon, double gamma, boolean dependent) {
        this.epsilon = epsilon;
        this.gamma = gamma;
        this.dependent = dependent;
    }

    /** Returns this model with epsilon fixed at +1, which is Abe and Ley's regression, or at -1. */
    public RegressionModel withEpsilon(int sign) {
        return new RegressionModel(BwbwgEstimator.checkEpsilon(sign), gamma, dependent);
    }

    /** Returns this model with the shape fixed. With shape 1 and epsilon +1 it is Johnson and Wehrly's regression. */
    public RegressionModel withGamma(double shape) {
        if (!(shape > 0 && Double.isFinite(shape))) {
            throw new BadInputException("gamma is " + Text.plain(shape)
                    + ", but it must be positive and finite.");
        }
        return new RegressionModel(epsilon, shape, dependent);
    }

    /** Returns this model with d fixed at 0: one Weibull for all sectors. */
    public RegressionModel withoutDependence() {
        return new RegressionModel(epsilon, gamma, false);
    }

    @Override
    public String name() {
        return "regression";
    }

    @Override
    public String title() {
        return "BWBWG regression";
    }

    @Override
    public boolean conditional() {
        return true;
    }

    @Override
    public Estimate estimate(Cells cells) {
        return OpenClass.checked(this, BwbwgEstimator.regression(cells, epsilon, gamma, dependent), cells);
    }

    @Override
    public SectorWeibull distribution(Estimate estimate, double[] values) {
        int sign = estimate.choices().get("epsilon");
        double[] counts = estimate.details().get("counts");
        double[] cut = estimate.details().get("truncation");
        if (counts == null || cut == null || cut.length != 1) {
            throw new BadInputException("This regression has lost its sector counts or its threshold."
                    + " Fit it again.");
        }
        double truncation = cut[0];
        SectorWeibull seen = SectorWeibull.regression(counts, sign, values[0], values[1], values[2], values[3]);
        if (truncation == 0) {
            return seen;
        }
        // A sector with lighter winds loses more of its rows below the threshold, and is commoner than it looks.
        double[] logCounts = new double[counts.length];
        for (int k = 0; k < counts.length; k++) {
            logCounts[k] = Math.log(counts[k]) - (counts[k] > 0 ? seen.magnitude(k).logSurvival(truncation) : 0);
        }
        return SectorWeibull.regression(Logs.shares(logCounts), sign, values[0], values[1], values[2], values[3]);
    }
}
