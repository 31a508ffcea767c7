package org.bwbwg.inference;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.bwbwg.data.Sample;
import org.bwbwg.model.Bwbwg;

/** Time series in which each row has a known law, and both the direction and x follow their last values. */
final class Series {
    static final Bwbwg TRUTH = Bwbwg.of(8, 4, 1, 0.6, 0.6, 1, 0.2, 2);

    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private Series() {
    }

    /** Sends two normal autoregressions with this lag-1 correlation through the quantiles of {@link #TRUTH}. */
    static Sample of(int n, double correlation, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] pmf = TRUTH.directionPmf();
        double fresh = Math.sqrt(1 - correlation * correlation);
        double turn = random.nextGaussian();
        double strength = random.nextGaussian();
        int[] sectors = new int[n];
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            turn = correlation * turn + fresh * random.nextGaussian();
            strength = correlation * strength + fresh * random.nextGaussian();
            double left = NORMAL.cumulativeProbability(turn) - pmf[0];
            while (left > 0 && sectors[i] < pmf.length - 1) {
                left -= pmf[++sectors[i]];
            }
            x[i] = TRUTH.magnitude(sectors[i]).quantile(NORMAL.cumulativeProbability(strength));
        }
        return Sample.of(sectors, x, pmf.length);
    }
}
