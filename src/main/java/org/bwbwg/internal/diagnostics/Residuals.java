package org.bwbwg.internal.diagnostics;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bwbwg.data.Sample;
import org.bwbwg.model.CylindricalDistribution;
import org.bwbwg.model.MagnitudeDistribution;
import org.bwbwg.numerics.Logs;
import org.bwbwg.numerics.Normal;
import org.bwbwg.numerics.Parallel;

/** Quantile residuals of x given the direction, which are standard normal when the model is right. */
public final class Residuals {
    private Residuals() {
    }

    public static double[] of(CylindricalDistribution distribution, Sample sample, double truncation) {
        MagnitudeDistribution[] laws = new MagnitudeDistribution[distribution.m()];
        Arrays.setAll(laws, distribution::magnitude);
        double[] logSeen = new double[laws.length];
        Arrays.setAll(logSeen, k -> laws[k].logSurvival(truncation));
        double[] residuals = new double[sample.rowsGiven()];
        Arrays.fill(residuals, Double.NaN);
        // A fixed seed: the same fit and rows always give the same residuals.
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < sample.size(); i++) {
            Parallel.checkInterrupt();
            int k = sample.sector(i);
            double lower = sample.lower(i);
            double upper = sample.upper(i);
            double share = random.nextDouble();
            double logMass = upper > lower ? laws[k].logProbability(lower, upper) : Double.NEGATIVE_INFINITY;
            double logAbove = Logs.add(laws[k].logSurvival(upper), logMass + Math.log1p(-share)) - logSeen[k];
            if (logAbove < -Logs.LOG_2) {
                residuals[sample.row(i)] = -Normal.quantileOfLog(logAbove);
            } else {
                // A point exactly on the threshold has no mass under it; it gets half of what one row stands for.
                double logBelow = Logs.add(laws[k].logProbability(truncation, lower), logMass + Math.log(share));
                residuals[sample.row(i)] = Normal.quantileOfLog(upper <= truncation ? Math.log(0.5 / sample.size())
                        : logBelow - logSeen[k]);
            }
        }
        return residuals;
    }
}
