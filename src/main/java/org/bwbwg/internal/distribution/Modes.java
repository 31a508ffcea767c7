package org.bwbwg.internal.distribution;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds the local maxima of probabilities round a circle. */
public final class Modes {
    /** Log probabilities this close are equal but for rounding. */
    private static final double TIE = 1e-12;

    private Modes() {
    }

    /** Returns the modes, the highest first. Every sector of a flat top is one, so a uniform law has m of them. */
    public static int[] of(double[] logPmf) {
        return IntStream.range(0, logPmf.length)
                .filter(k -> Double.isFinite(logPmf[k]) && falls(logPmf, k, 1) && falls(logPmf, k, -1)).boxed()
                .sorted(Comparator.comparingDouble(k -> Math.rint(-logPmf[k] / TIE)))
                .mapToInt(Integer::intValue).toArray();
    }

    private static boolean falls(double[] logPmf, int from, int way) {
        for (int steps = 1; steps < logPmf.length; steps++) {
            double rise = logPmf[Math.floorMod(from + way * steps, logPmf.length)] - logPmf[from];
            if (Math.abs(rise) > TIE) {
                return rise < 0;
            }
        }
        return true;
    }
}
