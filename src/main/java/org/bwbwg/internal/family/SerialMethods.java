package org.bwbwg.internal.family;

import java.util.SplittableRandom;
import org.bwbwg.data.Sample;
import org.bwbwg.fit.Fit;
import org.bwbwg.model.Draws;

/** What a model of rows in time does in its own way, because its rows are not independent. */
public interface SerialMethods {
    /** Returns a one-step normal quantile residual for each row that was given, NaN where it was left out. */
    double[] residuals(Fit fit, Sample sample);

    /** Returns the log-likelihood of any rows at the fit's estimates. */
    double score(Fit fit, Sample sample);

    /** Draws n consecutive rows. A calm has the sector -1 and the magnitude 0. */
    Draws simulate(Fit fit, int n, SplittableRandom random);
}
