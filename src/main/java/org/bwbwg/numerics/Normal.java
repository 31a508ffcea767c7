package org.bwbwg.numerics;

import org.apache.commons.math3.special.Erf;

/** The standard normal quantile in tails so far out that Commons Math returns infinity. */
public final class Normal {
    private static final double FAR = -14;

    private Normal() {
    }

    /** Returns the z with log P(Z &le; z) = logP; accurate for probabilities up to about a half. */
    public static double quantileOfLog(double logP) {
        if (!(logP < FAR) || Double.isInfinite(logP)) {
            return Math.sqrt(2) * Erf.erfInv(2 * Math.exp(logP) - 1);
        }
        double z = Math.sqrt(-2 * logP);
        for (int steps = 0; steps < 6; steps++) {
            // Laplace's continued fraction for the hazard, density / tail.
            double hazard = z;
            for (int j = 30; j > 0; j--) {
                hazard = z + j / hazard;
            }
            z += (-z * z / 2 - Math.log(hazard * Math.sqrt(Circle.TURN)) - logP) / hazard;
        }
        return -z;
    }
}
