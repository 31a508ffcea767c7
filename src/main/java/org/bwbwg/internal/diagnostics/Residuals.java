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
            residuals[sample.row(i)] = ofRow(laws[k], truncation, logSeen[k], sample, i, random.nextDouble());
        }
        return residuals;
    }

    /**
     * Returns the residual of one usable row under a law of x.
     *
     * @param logSeen the law's log survival at the truncation point
     * @param share a uniform number, which places the row within its interval
     */
    public static double ofRow(MagnitudeDistribution law, double truncation, double logSeen, Sample sample, int i,
            double share) {
        double lower = sample.lower(i);
        double upper = sample.upper(i);
        double logMass = upper > lower ? law.logProbability(lower, upper) : Double.NEGATIVE_INFINITY;
        double logAbove = Logs.add(law.logSurvival(upper), logMass + Math.log1p(-share)) - logSeen;
        if (logAbove < -Logs.LOG_2) {
            return -Normal.quantileOfLog(logAbove);
        }
        // A point exactly on the threshold has no mass under it; it gets half of what one row stands for.
        double logBelow = Logs.add(law.logProbability(truncation, lower), logMass + Math.log(share));
        return Normal.quantileOfLog(upper <= truncation ? Math.log(0.5 / sample.size()) : logBelow - logSeen);
    }
}
