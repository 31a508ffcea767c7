package org.bwbwg.internal.distribution;

import org.bwbwg.model.MagnitudeDistribution;

/** Inverts a distribution function that has no closed-form inverse. */
public final class Quantiles {
    private static final double LOG_RANGE = 745;

    private Quantiles() {
    }

    /**
     * Returns the x that has these logarithms of the mass under and over it. Newton's method runs on
     * log x and the smaller tail, scaled so that a Weibull's is nearly straight, inside a bracket that it halves when
     * a step leaves it.
     */
    public static double solve(MagnitudeDistribution law, double below, double above) {
        if (!Double.isFinite(below + above)) {
            return Double.isNaN(below + above) ? Double.NaN : Math.exp(below - above);
        }
        boolean lowerTail = below <= above;
        double target = lowerTail ? below : Math.log(-above);
        double low = -LOG_RANGE;
        double high = LOG_RANGE;
        double mean = law.mean();
        double at = mean > 0 && Double.isFinite(mean) ? Math.log(mean) : 0;
        for (int steps = 0; steps < 200; steps++) {
            double x = Math.exp(at);
            double tail = lowerTail ? law.logCdf(x) : law.logSurvival(x);
            double miss = (lowerTail ? tail : Math.log(-tail)) - target;
            if (Double.isNaN(tail)) {
                return Double.NaN;
            }
            if (miss > 0) {
                high = at;
            } else {
                low = at;
            }
            double slope = Math.exp(law.logDensity(x) + at - tail) / (lowerTail ? 1 : -tail);
            double next = at - miss / slope;
            double close = 2e-15 * (1 + Math.abs(at));
            if (Math.abs(next - at) <= close && Math.abs(miss) < 1e-6 || high - low <= close) {
                return x;
            }
            at = next > low && next < high && steps % 12 != 11 ? next : (low + high) / 2;
        }
        return Math.exp(at);
    }
}
